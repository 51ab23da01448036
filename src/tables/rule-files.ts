import type { ShippedChange } from "../generated/result.js";

/**
 * The folder `rules/` as plain data. `#rule-files` in package.json says where it comes from: the build for the library
 * and the page, and the disk for the command and the server, so that an edit there needs no build.
 */
export interface RuleFiles {
  /** Where errors say that the files stand. */
  folder: string;
  /** By path from that folder, with slashes. */
  texts: Record<string, string>;
  /** Of every file that can change a verdict. */
  digest: string;
  /** How those files differ from the ones that were built. */
  changes: ShippedChange[];
}
