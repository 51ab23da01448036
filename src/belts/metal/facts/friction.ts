import type { Drive } from "../../../facts/core/drive.js";
import { factsFor } from "../../../facts/core/fact.js";
import { derive, greatest, type Maybe, needs, orUndefined, total } from "../../../facts/core/maybe.js";
import { belt } from "../../../facts/core/stated.js";
import { type Grip, pulleyGrips, tensionToGrip, weakestGrip } from "../../../facts/friction/capstan.js";
import { isTwoPulleyLoop, smallestLoadedWrap } from "../../../facts/layout/geometry.js";
import { placementOf } from "../../../facts/layout/placement.js";
import { liveSpring } from "../../../facts/layout/springs.js";
import { effectiveTension, lastingCases, peaksOf } from "../../../facts/load/load.js";
import { beltSpeed } from "../../../facts/load/speed.js";
import { slackSideForce } from "../../../mechanics/capstan.js";
import { toDegrees } from "../../../mechanics/plane.js";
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

/** The guide's example is a conveyor on two locked pulleys, so its half of the pull stays as a floor under their drop. */
const weakestOf = (drive: Drive): Maybe<Grip> =>
  derive([effectiveTension(drive), smallestLoadedWrap(drive), placementOf(drive)], (pull, wrap, { field }) => {
    if (wrap <= 0) return needs(field, "noWrap");
    const floor = isTwoPulleyLoop(drive) && !liveSpring(drive) ? pull / 2 : Number.NEGATIVE_INFINITY;
    return derive([weakestGrip(drive, belt(drive, "friction"))], (grip) => ({
      ...grip,
      drop: Math.max(grip.drop, floor),
    }));
  });

export const gripPull = caseFact("gripPull", "force", "The pull at the pulley that slips first.", (drive) =>
  derive([weakestOf(drive)], ({ pull }) => pull),
);

export const gripWrap = caseFact("gripWrap", "angle", "The wrap of the pulley that slips first.", (drive) =>
  derive([weakestOf(drive)], ({ wrap }) => toDegrees(wrap)),
);

export const gripDrop = caseFact(
  "gripDrop",
  "force",
  "What the slack side of that pulley loses from the tension at rest.",
  (drive) => derive([weakestOf(drive)], ({ drop }) => drop),
);

export const gripBelowTightest = caseFact(
  "gripBelowTightest",
  "force",
  "How far that slack side lies below the tightest span. On two pulleys it is the whole pull.",
  (drive) => derive([weakestOf(drive)], ({ belowTightest }) => belowTightest),
);

/** The tightest span when the belt is just tight enough to grip on every pulley. */
const gripForce = (drive: Drive): Maybe<number> =>
  derive([weakestOf(drive), pulleyGrips(drive), belt(drive, "friction")], (_, grips, friction) =>
    Math.max(...grips.map(({ pull, wrap, belowTightest }) => slackSideForce(pull, friction, wrap) + belowTightest)),
  );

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
  "The least tension at rest at which friction carries the load. On two pulleys with locked shafts, it is F₁ − F_w ÷ 2.",
  (drive) =>
    total([
      derive([weakestOf(drive), belt(drive, "friction")], tensionToGrip),
      liveSpring(drive) ? 0 : centrifugalForce(drive),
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
