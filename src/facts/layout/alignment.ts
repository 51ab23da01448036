import { toDegrees, toRadians } from "../../mechanics/plane.js";
import { factsFor } from "../core/fact.js";
import { derive, NONE, needs, total } from "../core/maybe.js";
import { shortestSpan } from "./geometry.js";

const { driveFact } = factsFor();
const toothedBelts = factsFor(({ teeth }) => teeth?.allowedMisalignment);

export const offsetAngle = driveFact(
  "offsetAngle",
  "angle",
  "The parallel offset of the pulleys, as an angle over the shortest span.",
  (drive) => {
    const offset = drive.design.layout?.parallelOffset;
    if (offset === undefined) drive.imply("layout.parallelOffset", "zero");
    return offset ? derive([shortestSpan(drive)], (span) => toDegrees(Math.atan2(offset, span))) : 0;
  },
);

export const totalMisalignment = driveFact(
  "totalMisalignment",
  "angle",
  "Angular misalignment, plus any parallel offset as an angle over the shortest span.",
  (drive) =>
    total([drive.design.layout?.misalignment ?? needs("layout.misalignment", "misalignment"), offsetAngle(drive)]),
);

export const statedMisalignment = driveFact(
  "statedMisalignment",
  "angle",
  "`totalMisalignment`, as far as the design states its two parts.",
  (drive) => total([drive.design.layout?.misalignment ?? 0, offsetAngle(drive)]),
);

export const allowedMisalignment = toothedBelts.driveFact(
  "allowedMisalignment",
  "angle",
  "The limit of `sync/misalignment`, or of `cable/misalignment`.",
  (drive) => drive.model.teeth?.allowedMisalignment?.(drive) ?? NONE,
);

export const allowedOffset = toothedBelts.driveFact(
  "allowedOffset",
  "length",
  "The allowed misalignment as an offset over the shortest span.",
  (drive) =>
    derive([allowedMisalignment(drive), shortestSpan(drive)], (angle, span) => span * Math.tan(toRadians(angle))),
);
