import { isRecord } from "./paths.js";

/** How a design, a machine and a table are told from each other, and from other files. */

export const DESIGN_NAME = /\.belt\.(jsonc?|ya?ml)$/i;
export const MACHINE_NAME = /\.machine\.(jsonc?|ya?ml)$/i;
export const TABLE_NAME = /\.belt\.(csv|tsv)$/i;
/** Among files that are opened together, the one that holds a table's defaults. */
export const DEFAULTS_NAME = /defaults(?!.*\.(belt|machine)\.).*\.(jsonc?|ya?ml)$/i;

export const hasKey = (value: unknown, key: string): boolean =>
  isRecord(value) && Object.keys(value).some((each) => each.trim().toLowerCase() === key);

/** By what it holds, or else by its name, so that a machine that lacks its drives is told so. */
export const isMachine = (value: unknown, file = ""): boolean =>
  !hasKey(value, "belt") && (hasKey(value, "drives") || MACHINE_NAME.test(file));

const OPENING_LENGTH = 8000;
/** The headings of our CSV outputs, also after a spreadsheet has saved them again. */
const OWN_CSV = /^\W*(File\W+Design\W+Revision|Design\W+Topic\W+Rule|File\W+Row\W+Drive|Quantity\W+Part\W+Size)\b/;
/** How JSON, a design in YAML and a report of ours start a line. */
const OTHER_SYNTAX =
  /^[ \t]*\{|^["']?(belt|pulleys|drives|load|requirements)["']?\s*:|^(PASS|FAIL|INCOMPLETE|INVALID) {2}/im;

export const isOwnCsv = (text: string): boolean => OWN_CSV.test(text.slice(0, OPENING_LENGTH));

/** Whether one of the first lines could be the headings of a table of drives. */
export function hasHeadings(text: string): boolean {
  const lines = text.slice(0, OPENING_LENGTH).split(/[\r\n]+/);
  const areHeadings = (line: string): boolean =>
    /(^|[,;\t])[\s"]*(belt|designation|driver|section|pulleys\[)/i.test(line) && line.split(/[,;\t]/).length > 2;
  return lines.some(areHeadings) && !OTHER_SYNTAX.test(text);
}

/** By the file's extension; without a telling one, by its text. */
export const isTable = (text: string, file = ""): boolean =>
  /\.(csv|tsv)$/i.test(file) || (!/\.(jsonc?|ya?ml)$/i.test(file) && hasHeadings(text));
