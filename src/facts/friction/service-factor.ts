import { ratio } from "../../mechanics/numeric.js";
import { factsFor } from "../core/fact.js";
import { derive, least } from "../core/maybe.js";
import { machineClassName } from "../load/duty.js";
import { effectiveTension, lastingCases, weakerCaseAmong } from "../load/load.js";
import { allowedPull } from "./grip.js";

/** Friction belts against their load, whether the rating is built in or stated. */

const { driveFact, caseFact } = factsFor(({ friction, duty }) => friction && duty);

export const machineDuty = driveFact(
  "machineDuty",
  "text",
  "`application.machineClass` of a V, ribbed or flat belt drive, which is a word and not a number.",
  (drive) => machineClassName(drive),
);

export const serviceFactor = caseFact(
  "serviceFactor",
  "number",
  "For V, ribbed and flat belts, the rating of all the belts ÷ the load.",
  (drive) => derive([allowedPull(drive), effectiveTension(drive)], ratio),
);

export const lowestServiceFactor = driveFact(
  "lowestServiceFactor",
  "number",
  "For V, ribbed and flat belts, the lowest service factor at any lasting load.",
  (drive) => least(lastingCases(drive).map(serviceFactor)),
);

export const ratingCase = driveFact(
  "ratingCase",
  "text",
  "For V, ribbed and flat belts, it may be any lasting load.",
  (drive) => weakerCaseAmong(lastingCases(drive), serviceFactor),
);
