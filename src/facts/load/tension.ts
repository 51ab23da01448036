import { advisedTension, tightSideLimit } from "../../belts/metal/facts/friction.js";
import { recommendedTension } from "../../belts/synchronous/facts/advised-tension.js";
import { deflectionOf, runningTensions } from "../../belts/synchronous/formulas.js";
import { tensionByMaker, recommendedTension as vBeltTension } from "../../belts/v/facts/tension.js";
import type { BeltType } from "../../input/schema/fields.js";
import { type SideTensions, tensionsAbout } from "../../mechanics/shaft-load.js";
import { extremesOf } from "../../mechanics/two-springs.js";
import type { Drive } from "../core/drive.js";
import { factsFor, memo } from "../core/fact.js";
import { derive, greatest, isKnown, type Maybe, scaled, withFloors } from "../core/maybe.js";
import { application } from "../core/stated.js";
import { conveyor, hasCarriage, loadStates } from "../layout/carriage.js";
import { centerDistance, isTwoPulleyLoop, longestSpan } from "../layout/geometry.js";
import { installedTension } from "./installed-tension.js";
import { beltCount, pullOrIdle } from "./load.js";

const { driveFact, caseFact } = factsFor();

/** What the guides would have the tension set to. They give none for the other belts. */
const ADVISED: Partial<Record<BeltType, (drive: Drive) => Maybe<number>>> = {
  synchronous: recommendedTension,
  metal: advisedTension,
  v: (drive) => (tensionByMaker(drive) ? vBeltTension(drive) : installedTension(drive)),
};

export const staticTension = driveFact(
  "staticTension",
  "force",
  "Tension in each span of one belt at rest: as stated, else what the guide advises.",
  (drive) => {
    const { type, tension } = drive.design.belt;
    const advised = tension === undefined ? ADVISED[type] : undefined;
    if (!advised) return installedTension(drive);
    return derive([advised(drive)], (force) => {
      drive.assume("belt.tension", "advisedTension");
      return force;
    });
  },
);

export const restingTension = driveFact(
  "restingTension",
  "force",
  "Tension in each span at rest, in all the belts that run side by side.",
  (drive) => derive([staticTension(drive)], (tension) => tension * beltCount(drive)),
);

/** With the load wherever it can stand, pulling either way. */
const worstSides = (drive: Drive): Maybe<SideTensions> =>
  derive([loadStates(drive, restingTension(drive), pullOrIdle(drive))], extremesOf);

function timingBeltSides(drive: Drive, pull: number): Maybe<SideTensions> {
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

export const sidesOf = memo(
  (drive: Drive): Maybe<SideTensions> =>
    derive([pullOrIdle(drive)], (pull) =>
      drive.design.belt.type === "synchronous"
        ? timingBeltSides(drive, pull)
        : derive([restingTension(drive)], (installed) => tensionsAbout(installed, pull)),
    ),
);

export const tensionGoverns = factsFor("synchronous").caseFact(
  "tensionGoverns",
  "boolean",
  "The tension at rest, not the guide's 8:1 ratio, sets the running tensions.",
  (drive) =>
    hasCarriage(drive) ||
    derive([sidesOf(drive), pullOrIdle(drive)], ({ tight }, pull) => tight > runningTensions(pull).tight),
);

export const tightTension = caseFact(
  "tightTension",
  "force",
  "Tension on the tight side; for a metal belt F₁, the least that carries the load.",
  (drive) =>
    drive.design.belt.type === "metal"
      ? tightSideLimit(drive)
      : withFloors(
          derive([sidesOf(drive)], ({ tight }) => tight),
          pullOrIdle(drive),
          staticTension(drive),
        ),
);

export const tightTensionPerBelt = factsFor("synchronous").caseFact(
  "tightTensionPerBelt",
  "force",
  "`tightTension` in each of the belts that run side by side; on a conveyor, `cordTension` if that is higher.",
  (drive) => greatest([scaled(tightTension(drive), 1 / beltCount(drive)), conveyor(drive) ? cordTension(drive) : 0]),
);

export const cordTension = factsFor("synchronous").caseFact(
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

export const slackTension = caseFact(
  "slackTension",
  "force",
  "Tension on the slack side; for a metal belt F₂.",
  (drive) =>
    drive.design.belt.type === "metal"
      ? derive([tightSideLimit(drive), pullOrIdle(drive)], (tight, pull) => tight - pull)
      : derive([sidesOf(drive)], ({ slack }) => slack),
);

export const deflection = factsFor("synchronous", "cable").driveFact(
  "deflection",
  "length",
  "How far to press the middle of the longest span when checking tension.",
  (drive) => {
    const onCentres = drive.design.belt.type === "cable" && isTwoPulleyLoop(drive);
    return derive([onCentres ? centerDistance(drive) : longestSpan(drive)], deflectionOf);
  },
);
