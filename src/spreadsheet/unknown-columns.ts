import WORDS from "../../templates/headings.json" with { type: "json" };
import { beltsThat } from "../belts/families.js";
import { machinesCalled } from "../design/machine-names.js";
import { nearest } from "../input/nearest.js";
import { orUnreadable, Unreadable } from "../input/problem.js";
import { numberIn } from "../input/schema/notations.js";
import { plainText } from "../input/typography.js";
import { isGaugeReading } from "../input/units/gauge-reading.js";
import { parseQuantity } from "../input/units/quantity.js";
import { nearestHeading, splitAtBrackets } from "./headings.js";
import { sentence } from "./wording.js";

/** Whether a column that is not known may hold an input, which the check would then lack. */

const INPUTS = ["power", "torque", "force", "rotationalSpeed", "frequency", "temperature", "angle"] as const;
const PATH = /^(belt|pulleys|layout|load|application|environment|storage|requirements)[.[]\w/i;
const LONGEST_TEXT = 100;
const SHORT_WORD = 4;
const DAY = 24;

const wordsOf = (heading: string): string[] =>
  plainText(heading)
    .replace(/(?<=[a-z]{2})(?=[A-Z][a-z])/g, " ")
    .toLowerCase()
    .split(/[^\p{L}]+/u)
    .filter(Boolean);

/** Its user has said that the column is no input. */
export const isRemark = (heading: string): boolean => WORDS.remarkWords.includes(wordsOf(heading)[0] ?? "");

const measures = (text: string, dimensions: readonly Parameters<typeof parseQuantity>[1][]): boolean =>
  dimensions.some((dimension) => !(orUnreadable(() => parseQuantity(text, dimension)) instanceof Unreadable));

/** A tag such as 12C or 3W has no space before its letter. */
function isFigureOfLoad(text: string): boolean {
  if (!/^\d/.test(text) || /^\d+[a-z]?$/i.test(text) || /^[\d.,]+$/.test(text)) return false;
  return isGaugeReading(text) || measures(text, INPUTS) || (numberIn(text, false, "hours") ?? DAY + 1) <= DAY;
}

/** A word without its plural is no slip of it: a cost centre has nothing to do with the centres. */
function isLoadWord(word: string): boolean {
  const meant = word.length > SHORT_WORD ? nearest(word, WORDS.loadWords) : undefined;
  return WORDS.loadWords.includes(word) || (meant !== undefined && !meant.startsWith(word));
}

const namesMachine = (cell: string): boolean =>
  beltsThat(({ duty }) => duty).some((type) => machinesCalled(cell, type).fits.length > 0);

/** What to advise, or nothing for a column that may be carried. `lacksMachine`: no other column gives the machine. */
export function adviceOnUnknown(heading: string, written: string[], lacksMachine: boolean): string | undefined {
  const text = plainText(heading.slice(0, LONGEST_TEXT));
  const cells = [...new Set(written)].filter((cell) => cell && cell.length <= LONGEST_TEXT).map(plainText);
  const [name = text, unit] = splitAtBrackets(text);
  const close = nearestHeading(name) ?? (lacksMachine && cells.some(namesMachine) && "machine");
  if (close) return ` Did you mean "${close}"?`;
  const hasUnit = unit !== undefined && (isFigureOfLoad(`1 ${unit}`) || measures(`1 ${unit}`, ["length"]));
  return PATH.test(name) || hasUnit || wordsOf(text).some(isLoadWord) || cells.some(isFigureOfLoad)
    ? sentence("useKnown")
    : undefined;
}
