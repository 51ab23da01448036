import { isRecord } from "./paths.js";

/** How a design and a machine are told from each other, and from other files. */

export const DESIGN_NAME = /\.belt\.(jsonc?|ya?ml)$/i;
export const MACHINE_NAME = /\.machine\.(jsonc?|ya?ml)$/i;

export const hasKey = (value: unknown, key: string): boolean =>
  isRecord(value) && Object.keys(value).some((each) => each.trim().toLowerCase() === key);

/** By what it holds, or else by its name, so that a machine that lacks its drives is told so. */
export const isMachine = (value: unknown, file = ""): boolean =>
  !hasKey(value, "belt") && (hasKey(value, "drives") || MACHINE_NAME.test(file));
