import type { Drive } from "../../../facts/core/drive.js";
import { factsFor } from "../../../facts/core/fact.js";
import { derive, greatest, isKnown, type Maybe, scaled, withFloors } from "../../../facts/core/maybe.js";
import { application } from "../../../facts/core/stated.js";
import { conveyor, hasCarriage, loadStates } from "../../../facts/layout/carriage.js";
import { beltCount, pullOrIdle } from "../../../facts/load/load.js";
import { restingTension, sidesOf, tightTension } from "../../../facts/load/tension.js";
import { type SideTensions, tensionsAbout } from "../../../mechanics/shaft-load.js";
import { extremesOf } from "../../../mechanics/two-springs.js";
import { runningTensions } from "../formulas.js";

const { caseFact } = factsFor("synchronous");

/** With the load wherever it can stand, pulling either way. */
const worstSides = (drive: Drive): Maybe<SideTensions> =>
  derive([loadStates(drive, restingTension(drive), pullOrIdle(drive))], extremesOf);

export function timingBeltSides(drive: Drive, pull: number): Maybe<SideTensions> {
  if (hasCarriage(drive)) return worstSides(drive);
  const byFormula = runningTensions(pull);
  const installed = restingTension(drive);
  // With no tension to advise, a power drive is taken to be set as the formulas suppose.
  if (!isKnown(installed) && drive.design.belt.tension === undefined && application(drive, "duty") === "power")
    return byFormula;
  // The 8:1 ratio of the formulas holds for Formula 1's tension; a higher tension stays in the belt.
  return derive([installed], (tension) => {
    const elastic = tensionsAbout(tension, pull);
    return elastic.tight > byFormula.tight ? elastic : byFormula;
  });
}

export const tensionGoverns = caseFact(
  "tensionGoverns",
  "boolean",
  "The tension at rest, not the guide's 8:1 ratio, sets the running tensions.",
  (drive) =>
    hasCarriage(drive) ||
    derive([sidesOf(drive), pullOrIdle(drive)], ({ tight }, pull) => tight > runningTensions(pull).tight),
);

export const tightTensionPerBelt = caseFact(
  "tightTensionPerBelt",
  "force",
  "`tightTension` in each of the belts that run side by side; on a conveyor, `cordTension` if that is higher.",
  (drive) => greatest([scaled(tightTension(drive), 1 / beltCount(drive)), conveyor(drive) ? cordTension(drive) : 0]),
);

export const cordTension = caseFact(
  "cordTension",
  "force",
  "The most that the cords of one belt carry, with a carriage or a conveyor's load wherever it can stand.",
  (drive) => {
    const [pull, atRest] = [pullOrIdle(drive), restingTension(drive)];
    if (pull === 0 && !isKnown(atRest) && drive.design.belt.tension === undefined) return 0;
    const sides = hasCarriage(drive) || conveyor(drive) ? worstSides(drive) : derive([atRest, pull], tensionsAbout);
    const tight = derive([sides], ({ tight }) => tight);
    return scaled(withFloors(tight, pull, atRest), 1 / beltCount(drive));
  },
);
