import { parsePath } from "../../input/paths.js";
import { designFields, fieldAt } from "../../input/schema/fields.js";
import type { Drive } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { type Need, Unknown } from "../core/maybe.js";

/** What the calculations leave out: placeholders, and figures such as 2.900 rpm until they have one meaning. */

const { driveFact } = factsFor();

export const doubtsOf = ({ parsed }: Drive): Need[] => [
  ...Object.keys(parsed.doubtful).map((field): Need => ({ field, gap: "twoMeanings" })),
  ...parsed.placeholders.map((field) => ({ field })),
];

/** The placeholders in whose place the calculations have taken a default. Ask once the rules have run. */
export function defaultedPlaceholders({ parsed, design, assumed }: Drive): Need[] {
  const isDefaulted = (field: string): boolean =>
    fieldAt(designFields(design.belt.type), parsePath(field))?.default !== undefined ||
    [...assumed.values()].some((each) => each.field === field);
  return parsed.placeholders.filter(isDefaulted).map((field) => ({ field }));
}

export const doubtfulFigures = driveFact(
  "doubtfulFigures",
  "number",
  "The figures whose point may be a decimal point or may mark thousands, a machine's name that gives no class, and the placeholders.",
  (drive) => doubtsOf(drive).length,
);

export const figuresRead = driveFact(
  "figuresRead",
  "boolean",
  "True, but unknown while there are `doubtfulFigures`.",
  (drive) => !doubtfulFigures(drive) || new Unknown(doubtsOf(drive)),
);

const groupOf = ({ field }: Need): string => field.slice(0, field.lastIndexOf("."));

/** What is missing beside a doubtful figure may be missing only for want of it, as a torque is for want of a power. */
export function doubtsInstead(needs: Need[], drive: Drive): Need[] {
  const doubts = doubtsOf(drive);
  return needs.flatMap((need) => {
    const beside = need.drive ? [] : doubts.filter((doubt) => groupOf(doubt) === groupOf(need));
    return beside.length ? beside : need;
  });
}
