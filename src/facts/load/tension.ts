import { type SideTensions, tensionsAbout } from "../../mechanics/shaft-load.js";
import type { Drive } from "../core/drive.js";
import { factsFor, memo } from "../core/fact.js";
import { derive, type Maybe, withFloors } from "../core/maybe.js";
import { installedTension } from "./installed-tension.js";
import { beltCount, pullOrIdle } from "./load.js";

const { driveFact, caseFact } = factsFor();

export const staticTension = driveFact(
  "staticTension",
  "force",
  "Tension in each span of one belt at rest: as stated, else what the guide advises.",
  (drive) => {
    const advised = drive.design.belt.tension === undefined ? drive.model.advisedTension?.(drive) : undefined;
    if (advised === undefined) return installedTension(drive);
    return derive([advised], (force) => {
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

export const sidesOf = memo(
  (drive: Drive): Maybe<SideTensions> =>
    derive(
      [pullOrIdle(drive)],
      (pull) =>
        drive.model.sides?.(drive, pull) ??
        derive([restingTension(drive)], (installed) => tensionsAbout(installed, pull)),
    ),
);

export const tightTension = caseFact(
  "tightTension",
  "force",
  "Tension on the tight side; for a metal belt F₁, the least that carries the load.",
  (drive) =>
    drive.model.leastTightSide?.(drive) ??
    withFloors(
      derive([sidesOf(drive)], ({ tight }) => tight),
      pullOrIdle(drive),
      staticTension(drive),
    ),
);

export const slackTension = caseFact(
  "slackTension",
  "force",
  "Tension on the slack side; for a metal belt F₂.",
  (drive) =>
    drive.model.leastTightSide
      ? derive([drive.model.leastTightSide(drive), pullOrIdle(drive)], (tight, pull) => tight - pull)
      : derive([sidesOf(drive)], ({ slack }) => slack),
);
