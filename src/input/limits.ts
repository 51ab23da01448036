/** Bounds on any file that is read, so that none can exhaust time or memory. */
export const MAX_BYTES = 1024 * 1024;
export const MAX_DEPTH = 32;
export const MAX_VALUES = 20_000;
export const MAX_ALIASES = 100;
export const MAX_ERRORS = 100;

export const tooLarge = (most = MAX_BYTES): string => `The file is larger than the limit of ${most / MAX_BYTES} MiB.`;
export const TOO_LARGE = tooLarge();
export const TOO_DEEP = `The file is nested deeper than the limit of ${MAX_DEPTH} levels.`;
export const TOO_MANY_VALUES = `The file holds more than the limit of ${MAX_VALUES} values.`;

/** Room for the most rows, with remarks, in UTF-16. */
export const MAX_TABLE_BYTES = 4 * MAX_BYTES;
export const MAX_ROWS = 5000;

/** How much of a file is worth reading. A spreadsheet saves tab-separated text as `.txt`. */
export const mostBytesOf = (file = ""): number => (/\.(csv|tsv|txt)$/i.test(file) ? MAX_TABLE_BYTES : MAX_BYTES);
