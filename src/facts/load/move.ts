import { topSpeedOf } from "../../mechanics/move.js";
import { toRadians } from "../../mechanics/plane.js";
import { factor } from "../../tables/tables.js";
import type { Drive } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { derive, type Maybe, NONE, needs } from "../core/maybe.js";
import { speedDiameter } from "../layout/pulley-size.js";

/** The speed and the acceleration that `load.move` gives the belt. */

const { driveFact } = factsFor();

export const hasMove = ({ design }: Drive): boolean => design.load?.move !== undefined;

const stated = ({ design: { load } }: Drive, key: "distance" | "time"): Maybe<number> =>
  load?.move ? (load.move[key] ?? needs(`load.move.${key}`)) : NONE;

export const moveAngle = driveFact("moveAngle", "angle", "`load.move.distance`, where it is an angle.", (drive) =>
  drive.parsed.writtenAs["load.move.distance"] ? stated(drive, "distance") : NONE,
);

export const moveDiameter = driveFact(
  "moveDiameter",
  "length",
  "The diameter of the driven pulley, on the belt's neutral line, where the move is an angle of it.",
  (drive) => derive([moveAngle(drive), drive.driven[0] ?? NONE], (_, pulley) => speedDiameter(pulley)),
);

export const moveDistance = driveFact("moveDistance", "length", "How far the belt travels in the move.", (drive) =>
  drive.parsed.writtenAs["load.move.distance"]
    ? derive([moveAngle(drive), moveDiameter(drive)], (angle, diameter) => (toRadians(angle) * diameter) / 2)
    : stated(drive, "distance"),
);

export const accelerationTime = driveFact(
  "accelerationTime",
  "time",
  "The time in which the move reaches its top speed, and in which it brakes.",
  (drive) =>
    drive.design.load?.move?.accelerationTime ??
    derive([stated(drive, "time")], (time) => {
      drive.assume("load.move.accelerationTime", "equalThirds");
      return time / factor("moveParts");
    }),
);

export const topSpeedTime = driveFact("topSpeedTime", "time", "The time that the move is at its top speed.", (drive) =>
  derive([stated(drive, "time"), accelerationTime(drive)], (time, ramp) => Math.max(0, time - 2 * ramp)),
);

export const dwellTime = driveFact("dwellTime", "time", "The time at rest between two moves.", (drive) => {
  if (!hasMove(drive)) return NONE;
  const dwell = drive.design.load?.move?.dwell;
  if (dwell === undefined) drive.imply("load.move.dwell", "zero");
  return dwell ?? 0;
});

export const moveSpeed = driveFact("moveSpeed", "speed", "The belt's top speed in the move.", (drive) =>
  derive([moveDistance(drive), stated(drive, "time"), accelerationTime(drive)], topSpeedOf),
);

export const moveAcceleration = driveFact(
  "moveAcceleration",
  "acceleration",
  "The belt's acceleration in the move.",
  (drive) => derive([moveSpeed(drive), accelerationTime(drive)], (speed, time) => speed / time),
);
