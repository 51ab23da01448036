import { type SideTensions, tensionsAbout } from "../../mechanics/shaft-load.js";
import { deflectionOf, runningTensions } from "../../mechanics/timing-belt.js";
import type { BeltType } from "../../spec/schema/fields.js";
import type { Drive } from "../core/drive.js";
import { factsFor, memo } from "../core/fact.js";
import { derive, type Maybe } from "../core/maybe.js";
import { application, belt } from "../core/stated.js";
import { centerDistance, isTwoPulleyLoop, longestSpan } from "../layout/geometry.js";
import { advisedTension, tightSideLimit } from "../metal/friction.js";
import { recommendedTension } from "../sync/tension-table.js";
import { pullOrIdle } from "./load.js";

const { driveFact } = factsFor();

export const installedTension = driveFact(
  "installedTension",
  "force",
  "`belt.tension` as a force in each span.",
  (drive) => {
    if (!drive.spec.tensionIsStress) return belt(drive, "tension");
    return derive(
      [belt(drive, "tension"), belt(drive, "width"), belt(drive, "thickness")],
      (stress, width, thickness) => stress * width * thickness,
    );
  },
);

/** What the guides would have the tension set to. They give none for the other belts. */
const ADVISED: Partial<Record<BeltType, (drive: Drive) => Maybe<number>>> = {
  synchronous: recommendedTension,
  metal: advisedTension,
};

export const staticTension = driveFact(
  "staticTension",
  "force",
  "Tension in each span at rest: as stated, else what the guide advises.",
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

function timingBeltSides(drive: Drive, pull: number): Maybe<SideTensions> {
  const byFormula = runningTensions(pull);
  if (drive.design.belt.tension === undefined && application(drive, "duty") === "power") return byFormula;
  // The 8:1 ratio of the formulas holds for the advised tension of a power drive; a higher tension stays in the belt.
  return derive([staticTension(drive)], (installed) => {
    const elastic = tensionsAbout(installed, pull);
    return elastic.tight > byFormula.tight ? elastic : byFormula;
  });
}

export const sidesOf = memo(
  (drive: Drive): Maybe<SideTensions> =>
    derive([pullOrIdle(drive)], (pull) =>
      drive.design.belt.type === "synchronous"
        ? timingBeltSides(drive, pull)
        : derive([staticTension(drive)], (installed) => tensionsAbout(installed, pull)),
    ),
);

export const tensionGoverns = factsFor("synchronous").driveFact(
  "tensionGoverns",
  "boolean",
  "The tension at rest, not the guide's 8:1 ratio, sets the running tensions.",
  (drive) => derive([sidesOf(drive), pullOrIdle(drive)], ({ tight }, pull) => tight > runningTensions(pull).tight),
);

export const tightTension = driveFact(
  "tightTension",
  "force",
  "Running tension on the tight side; for a metal belt F₁, the least that carries the load.",
  (drive) =>
    drive.design.belt.type === "metal" ? tightSideLimit(drive) : derive([sidesOf(drive)], ({ tight }) => tight),
);

export const slackTension = driveFact(
  "slackTension",
  "force",
  "Running tension on the slack side; for a metal belt F₂.",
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
