import type { Drive } from "../../../facts/core/drive.js";
import { factsFor } from "../../../facts/core/fact.js";
import { derive, greatest, type Maybe, needs, orUndefined, total } from "../../../facts/core/maybe.js";
import { belt } from "../../../facts/core/stated.js";
import { sideShare } from "../../../facts/layout/carriage.js";
import { smallestLoadedWrap } from "../../../facts/layout/geometry.js";
import { placementOf } from "../../../facts/layout/placement.js";
import { effectiveTension, lastingCases, peaksOf } from "../../../facts/load/load.js";
import { beltSpeed } from "../../../facts/load/speed.js";
import { tightSideForce } from "../../../mechanics/capstan.js";
import { toRadians } from "../../../mechanics/plane.js";
import { centrifugalTension } from "../../../mechanics/span.js";
import { densestAlloy, density } from "./alloy.js";

const { driveFact, caseFact } = factsFor("metal");

export const stripMass = driveFact(
  "stripMass",
  "massPerLength",
  "Mass of the belt per length.",
  (drive) =>
    drive.design.belt.massPerLength ??
    derive(
      [orUndefined(density(drive)) ?? densestAlloy(drive), belt(drive, "width"), belt(drive, "thickness")],
      (rho, b, t) => (rho * b * t) / 1e6,
    ),
);

export const centrifugalForce = caseFact(
  "centrifugalForce",
  "force",
  "F_c: the belt's mass per length × its speed².",
  (drive) => derive([stripMass(drive), beltSpeed(drive)], centrifugalTension),
);

function gripForce(drive: Drive): Maybe<number> {
  return derive(
    [effectiveTension(drive), belt(drive, "friction"), smallestLoadedWrap(drive), placementOf(drive)],
    (pull, friction, wrap, { field }) =>
      wrap > 0 ? tightSideForce(pull, friction, toRadians(wrap)) : needs(field, "noWrap"),
  );
}

export const frictionStated = driveFact(
  "frictionStated",
  "boolean",
  "The design states its coefficient of friction.",
  (drive) => drive.design.belt.friction !== undefined,
);

export const tightSideLimit = caseFact(
  "tightSideForce",
  "force",
  "F₁: the least tight-side force at which friction carries the load, with the centrifugal force.",
  (drive) => total([gripForce(drive), centrifugalForce(drive)]),
);

export const leastTension = caseFact(
  "leastTension",
  "force",
  "The least tension in each span that carries the load: F₁ − F_w ÷ 2, or more where a carriage can stand near the driver.",
  (drive) =>
    total([
      derive(
        [gripForce(drive), effectiveTension(drive), sideShare(drive)],
        (grip, pull, share) => grip - pull * (1 - share),
      ),
      centrifugalForce(drive),
    ]),
);

export const neededTension = driveFact(
  "neededTension",
  "force",
  "The least tension in each span that carries every lasting load.",
  (drive) => greatest(lastingCases(drive).map(leastTension)),
);

export const peakTension = driveFact(
  "peakTension",
  "force",
  "The least tension in each span that carries the peaks too.",
  (drive) => greatest(peaksOf(drive).map(leastTension)),
);

export const advisedTension = driveFact(
  "advisedTension",
  "force",
  "The least tension that carries every lasting load, or the lowest of `metal/pretension` if that is more.",
  (drive) =>
    derive([neededTension(drive), belt(drive, "width"), belt(drive, "thickness")], (least, width, thickness) =>
      Math.max(least, drive.threshold("metal/pretension", "frictionLeast") * width * thickness),
    ),
);
