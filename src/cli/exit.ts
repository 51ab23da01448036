import type { Verdict } from "../generated/result.js";

/** `invalid` also serves for wrong usage and for an internal error. */
export const EXIT: Record<Verdict, number> = { pass: 0, fail: 1, invalid: 2, incomplete: 3 };
