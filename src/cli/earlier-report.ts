import { realpathSync, statSync } from "node:fs";
import { attempt, isOrdinaryFile, readBounded } from "../disk/read.js";
import { isOwnCsv } from "../input/kinds.js";

const DATA_FILE = /\.(jsonc?|ya?ml)$/i;
const OPENING_BYTES = 1000;

/** How each format that beltcheck writes begins. A flag can put any of them into a file of any name. */
const OPENINGS = [
  /^\{\s*"verdict":\s*"\w+",\s*"version":\s*"[^"]*",\s*"skipped":/,
  /^\{\s*"\$schema":\s*"[^"]*sarif[^"]*",.*?"driver":\s*\{\s*"name":\s*"beltcheck"/s,
  /^\{\s*"old":\s*\{.*?"verdict":.*?"(fingerprint|added)":/s,
  /^(PASS|FAIL|INCOMPLETE|INVALID)( {2}| →)/,
  /^##? (PASS|FAIL|INCOMPLETE|INVALID)(:| →)/,
  /^(# )?(Design review checklist|Belt drive compliance): /,
  /^<!doctype html>/,
  /^<\?xml[^>]*>\s*<(testsuites name="beltcheck"|svg )/,
  /^0\s+SECTION\s/,
];

export const isOwnReport = (text: string): boolean => isOwnCsv(text) || OPENINGS.some((pattern) => pattern.test(text));

/** Whether this is a JSON or YAML file with content that beltcheck did not write. A link counts by both its names. */
export function holdsOtherData(file: string): boolean {
  const namedAsData = DATA_FILE.test(file) || attempt(() => DATA_FILE.test(realpathSync(file)));
  if (!namedAsData || !isOrdinaryFile(file)) return false;
  const opening = attempt(() => readBounded(file).subarray(0, OPENING_BYTES));
  if (!opening) return true;
  // A redirection in PowerShell saves a report as UTF-16.
  const text = new TextDecoder(opening[0] === 0xff && opening[1] === 0xfe ? "utf-16le" : "utf-8")
    .decode(opening)
    .trim();
  return (text !== "" || statSync(file).size > OPENING_BYTES) && !isOwnReport(text);
}
