/** Bounds on any file that is read, so that none can exhaust time or memory. */
export const MAX_BYTES = 1024 * 1024;
export const MAX_DEPTH = 32;
export const MAX_VALUES = 20_000;
export const MAX_ALIASES = 100;
export const MAX_ERRORS = 100;

export const TOO_LARGE = "The file is larger than the limit of 1 MiB.";
export const TOO_DEEP = `The file is nested deeper than the limit of ${MAX_DEPTH} levels.`;
export const TOO_MANY_VALUES = `The file holds more than the limit of ${MAX_VALUES} values.`;
