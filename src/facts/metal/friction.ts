import { tightSideForce } from "../../mechanics/metal-belt.js";
import { toRadians } from "../../mechanics/plane.js";
import type { Drive } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { derive, type Maybe, needs } from "../core/maybe.js";
import { belt } from "../core/stated.js";
import { smallestLoadedWrap } from "../layout/geometry.js";
import { placementOf } from "../layout/placement.js";
import { effectiveTension } from "../load/load.js";

const { driveFact } = factsFor("metal");

export function tightSideAt(drive: Drive, pull: Maybe<number>): Maybe<number> {
  return derive(
    [pull, belt(drive, "friction"), smallestLoadedWrap(drive), placementOf(drive)],
    (force, friction, wrap, { field }) =>
      wrap > 0 ? tightSideForce(force, friction, toRadians(wrap)) : needs(field, "noWrap"),
  );
}

export const frictionStated = driveFact(
  "frictionStated",
  "boolean",
  "The design states its coefficient of friction.",
  (drive) => drive.design.belt.friction !== undefined,
);

export const tightSideLimit = driveFact(
  "tightSideForce",
  "force",
  "F₁: the least tight-side force at which friction carries the running load.",
  (drive) => tightSideAt(drive, effectiveTension(drive)),
);

export const leastTension = driveFact(
  "leastTension",
  "force",
  "The least tension in each span that carries the running load: F₁ − F_w ÷ 2.",
  (drive) => derive([tightSideLimit(drive), effectiveTension(drive)], (tight, pull) => tight - pull / 2),
);

export const advisedTension = driveFact(
  "advisedTension",
  "force",
  "The least tension that carries the load, or the lowest of `metal/pretension` if that is more.",
  (drive) =>
    derive([leastTension(drive), belt(drive, "width"), belt(drive, "thickness")], (least, width, thickness) =>
      Math.max(least, drive.threshold("metal/pretension", "frictionLeast") * width * thickness),
    ),
);
