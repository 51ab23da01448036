import type { Drive, Pulley } from "../../facts/core/drive.js";
import { factsFor } from "../../facts/core/fact.js";
import { allOf, derive, greatest, isKnown, least, type Maybe, NONE } from "../../facts/core/maybe.js";
import { belt } from "../../facts/core/stated.js";
import { outsideDiameter } from "../../facts/layout/pulley-size.js";
import { stepUpTo } from "../../mechanics/numeric.js";
import { table } from "../../tables/tables.js";

const { driveFact, pulleyFact } = factsFor("flat");

type DutyFactor = { machineClass: string; factor: number };

const dutyFactors = (): DutyFactor[] => table<DutyFactor>("flat-duty-factors");

/** The maker lowers the belt's rating by a duty factor, and a service factor is the inverse of that. */
export function serviceFactorFor(machineClass: number | string): number {
  const row = dutyFactors().find((each) => each.machineClass === machineClass);
  if (!row) throw new Error(`rules/tables/flat-duty-factors.json has no row for class ${machineClass}`);
  return 1 / row.factor;
}

export const heaviestDutyFactor = driveFact(
  "heaviestDutyFactor",
  "number",
  "The service factor that a flat belt needs on a machine of the heaviest class.",
  () => 1 / Math.min(...dutyFactors().map(({ factor }) => factor)),
);

type ByWidth = { upTo: number; face: number; crown: number };

const widthRows = (): ByWidth[] => table<ByWidth>("flat-faces");

export const leastFaceWidth = driveFact(
  "leastFaceWidth",
  "length",
  "The face that a flat belt needs. A width that the table lacks takes the proportion of the next wider belt, or of the widest.",
  (drive) =>
    derive([belt(drive, "width")], (width) => {
      const { upTo, face } = stepUpTo(widthRows(), width) ?? (widthRows().at(-1) as ByWidth);
      return (width * face) / upTo;
    }),
);

const crownByWidth = (drive: Drive): Maybe<number> =>
  derive([belt(drive, "width")], (width) => stepUpTo(widthRows(), width)?.crown ?? NONE);

const crownByDiameter = (pulley: Pulley): Maybe<number> =>
  derive(
    [outsideDiameter(pulley)],
    (diameter) => stepUpTo(table<{ upTo: number; crown: number }>("flat-crowns"), diameter)?.crown ?? NONE,
  );

export const advisedCrown = driveFact(
  "advisedCrown",
  "length",
  "The height of the crown for a flat belt: by its width, or past that table by the driver's diameter.",
  (drive) => [crownByWidth(drive), crownByDiameter(drive.driver)].find(isKnown) ?? NONE,
);

function crownsFor(pulley: Pulley): Maybe<number[]> {
  const known = [crownByWidth(pulley.drive), crownByDiameter(pulley)].filter(isKnown);
  return known.length ? allOf(known) : NONE;
}

export const lowerCrown = pulleyFact(
  "pulley.lowerCrown",
  "length",
  "The lower of the two tabulated crowns, by the flat belt's width and by the pulley's diameter.",
  (pulley) => derive([crownsFor(pulley)], least),
);

export const higherCrown = pulleyFact("pulley.higherCrown", "length", "The higher of those two crowns.", (pulley) =>
  derive([crownsFor(pulley)], greatest),
);

const isCrowned = ({ stated: { crown } }: Pulley): boolean => (crown?.shape ?? crown?.height) !== undefined;

export const somePulleyCrowned = driveFact(
  "somePulleyCrowned",
  "boolean",
  "A pulley of the flat belt states a crown.",
  ({ pulleys }) => pulleys.some(isCrowned),
);

export const loadedPulleysCrowned = driveFact(
  "loadedPulleysCrowned",
  "boolean",
  "The driver and each driven pulley of the flat belt state a crown.",
  ({ loaded }) => loaded.every(isCrowned),
);
