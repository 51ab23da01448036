import type { Drive } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { type Need, Unknown } from "../core/maybe.js";

/** Figures such as 2.900 rpm, which the calculations leave out until they have one meaning. */

const { driveFact } = factsFor();

export const doubtsOf = ({ parsed }: Drive): Need[] =>
  Object.keys(parsed.doubtful).map((field) => ({ field, gap: "twoMeanings" }));

export const doubtfulFigures = driveFact(
  "doubtfulFigures",
  "number",
  "The figures whose point may be a decimal point or may mark thousands.",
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
    const beside = doubts.filter((doubt) => groupOf(doubt) === groupOf(need));
    return beside.length ? beside : need;
  });
}
