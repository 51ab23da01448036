import { frictionOn, massOfInertia, weightAlong } from "../../mechanics/moving-mass.js";
import { atMost, nearlyEqual } from "../../mechanics/numeric.js";
import { toDegrees } from "../../mechanics/plane.js";
import { factor } from "../../tables/tables.js";
import { beltCount } from "../belt/belt.js";
import type { Drive, Pulley } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { derive, greatest, isKnown, type Maybe, needs, orUndefined, total } from "../core/maybe.js";
import { canRunBack } from "../core/operating-point.js";
import { layout, load, own } from "../core/stated.js";
import { carriesLoad, carryingSpans, conveyor } from "../layout/carriage.js";
import { fittedPathOf } from "../layout/fitted-path.js";
import { fittedLength } from "../layout/path-parts.js";
import { driverDiameter, loadDiameter } from "../layout/pulley-size.js";
import { massOf } from "./installed-tension.js";
import { hasMove, moveAcceleration } from "./move.js";

/** What the belt moves, and the weight and friction of that. */

const { driveFact } = factsFor();

export const massIsCarried = driveFact(
  "massIsCarried",
  "boolean",
  "The design gives an incline or a friction, so the weight of `load.mass` adds to the pull.",
  ({ design: { load } }) => (load?.incline ?? load?.friction) !== undefined,
);

export const loadRunsBack = driveFact(
  "loadRunsBack",
  "boolean",
  "The load's weight overcomes its friction, so it runs back unless it is held.",
  ({ design }) => canRunBack(design),
);

export const drawnSlope = driveFact(
  "drawnSlope",
  "angle",
  "The slope at which the span that carries the load is drawn. With vertical shafts, or only centre distances, it is level.",
  (drive) => {
    const spans = drive.design.layout?.centerDistances ? [] : (orUndefined(carryingSpans(drive)) ?? []);
    const rise = Math.max(0, ...spans.map(({ heading }) => Math.abs(Math.sin(heading))));
    return nearlyEqual(rise, 0) || layout(drive, "shafts") === "vertical" ? 0 : toDegrees(Math.asin(rise));
  },
);

export const loadUnderLoop = driveFact(
  "loadUnderLoop",
  "boolean",
  "On a conveyor whose direction is stated and whose shafts are horizontal, the load is taken to be on a span with the loop above it.",
  (drive) => {
    const { rotation, shafts, centerDistance, centerDistances } = drive.design.layout ?? {};
    if (!conveyor(drive) || !rotation || shafts === "vertical" || (centerDistance ?? centerDistances)) return false;
    return derive([fittedPathOf(drive), carryingSpans(drive)], ({ turn }, spans) =>
      spans.some(({ heading }) => turn * Math.cos(heading) > 1e-9),
    );
  },
);

export const loadIncline = driveFact(
  "loadIncline",
  "angle",
  "`load.incline`, or level without it, unless the mass is on a span that is drawn steep.",
  (drive) => {
    const { incline, friction, mass } = drive.design.load ?? {};
    if (incline !== undefined) return incline;
    const slope = mass === undefined ? 0 : (orUndefined(drawnSlope(drive)) ?? 0);
    if (!atMost(slope, factor("steepestLevelSpan"))) return needs("load.incline", "steepSpan");
    if (slope > factor("nearlyLevelSpan")) drive.assume("load.incline", "levelThoughDrawn");
    else if (friction !== undefined) drive.assume("load.incline", "level");
    else if (mass !== undefined) drive.assume("load.incline", carriesLoad(drive) ? "weightInForce" : "massNotCarried");
    return 0;
  },
);

export const inertiaStated = driveFact(
  "inertiaStated",
  "boolean",
  "A driven pulley states its inertia.",
  ({ pulleys }) => pulleys.some(({ stated }) => stated.inertia !== undefined),
);

export const massAtBelt = (pulley: Pulley): Maybe<number> =>
  pulley.stated.inertia ? derive([pulley.stated.inertia, loadDiameter(pulley)], massOfInertia) : 0;

export const acceleratedMass = driveFact(
  "acceleratedMass",
  "mass",
  "`load.mass`, with the inertia of each driven pulley as a mass at the belt.",
  (drive) => {
    const mass = drive.design.load?.mass;
    const rotary = mass === undefined && !carriesLoad(drive);
    // An inertia that is left out would lower the motor's torque.
    if (rotary && hasMove(drive))
      return total(drive.driven.map((pulley) => derive([own(pulley, "inertia")], () => massAtBelt(pulley))));
    if (hasMove(drive) && mass === undefined) return load(drive, "mass");
    if (inertiaStated(drive)) return total([mass ?? 0, ...drive.driven.map(massAtBelt)]);
    const [turned] = rotary && drive.parsed.writtenAs["load.acceleration"] ? drive.driven : [];
    return turned ? own(turned, "inertia") : load(drive, "mass");
  },
);

export const movingBeltMass = driveFact(
  "movingBeltMass",
  "mass",
  "The mass of all the belts, if it is known and their ends are not both fixed; otherwise nothing.",
  (drive) => {
    const { clamps, clampGap = 0 } = drive.design.layout ?? {};
    if (clamps) return 0;
    const perLength = massOf(drive);
    if (isKnown(perLength))
      return derive([fittedLength(drive)], (length) => (perLength * (length - clampGap) * beltCount(drive)) / 1e3);
    drive.imply("belt.massPerLength", "zero");
    return 0;
  },
);

const statedAcceleration = (drive: Drive): Maybe<number> =>
  drive.parsed.writtenAs["load.acceleration"]
    ? derive([load(drive, "acceleration"), driverDiameter(drive)], (angular, diameter) => (angular * diameter) / 2e3)
    : load(drive, "acceleration");

/** The belt's acceleration according to each figure that gives it. */
export const accelerationsOf = (drive: Drive): Maybe<number>[] => [
  ...(hasMove(drive) && drive.design.load?.acceleration === undefined ? [] : [statedAcceleration(drive)]),
  ...(hasMove(drive) ? [moveAcceleration(drive)] : []),
];

export const beltAcceleration = Object.assign(
  driveFact(
    "load.acceleration",
    "acceleration",
    "The acceleration of the belt, also where the design states that of the driver, or a move.",
    (drive) => greatest(accelerationsOf(drive)),
  ),
  { field: "load.acceleration" },
);

const ofCarriedMass = (drive: Drive, force: (mass: number, incline: number) => number): Maybe<number> =>
  derive([massIsCarried(drive) ? load(drive, "mass") : 0, loadIncline(drive)], force);

export const weightPull = driveFact(
  "weightPull",
  "force",
  "The part of the weight that acts along the belt.",
  (drive) => ofCarriedMass(drive, weightAlong),
);

export const frictionPull = driveFact("frictionPull", "force", "Friction of the mass on its guide or bed.", (drive) =>
  ofCarriedMass(drive, (mass, incline) => {
    const { friction, force } = drive.design.load ?? {};
    const slides = frictionOn(mass, incline, 1) > 0;
    if (friction === undefined && force !== undefined && slides) drive.assume("load.friction", "frictionInForce");
    return frictionOn(mass, incline, friction ?? 0);
  }),
);
