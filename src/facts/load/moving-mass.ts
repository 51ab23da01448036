import { frictionOn, massOfInertia, weightAlong } from "../../mechanics/moving-mass.js";
import type { Drive } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { derive, type Maybe, needs, total } from "../core/maybe.js";
import { canRunBack } from "../core/operating-point.js";
import { load } from "../core/stated.js";
import { loadDiameter } from "../layout/pulley-size.js";

/** The terms of the main running pull, where the design gives it as a force or as a mass. */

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

export const loadIncline = driveFact("loadIncline", "angle", "`load.incline`, or level without it.", (drive) => {
  const { incline, friction } = drive.design.load ?? {};
  if (incline === undefined && friction !== undefined) drive.assume("load.incline", "level");
  return incline ?? 0;
});

export const inertiaStated = driveFact(
  "inertiaStated",
  "boolean",
  "A driven pulley states its inertia.",
  ({ pulleys }) => pulleys.some(({ stated }) => stated.inertia !== undefined),
);

export const acceleratedMass = driveFact(
  "acceleratedMass",
  "mass",
  "`load.mass`, with the inertia of each driven pulley as a mass at the belt.",
  (drive) => {
    const turned = drive.pulleys.flatMap((pulley) => {
      const { inertia } = pulley.stated;
      return inertia === undefined ? [] : [derive([inertia, loadDiameter(pulley)], massOfInertia)];
    });
    return total([turned.length ? (drive.design.load?.mass ?? 0) : load(drive, "mass"), ...turned]);
  },
);

export const steadyPull = driveFact(
  "steadyPull",
  "force",
  "`load.force`, which a design with an incline or a friction may leave out.",
  (drive) => drive.design.load?.force ?? (massIsCarried(drive) ? 0 : needs("load.force", "forceWithMass")),
);

export const inertiaPull = driveFact("inertiaPull", "force", "Mass × acceleration.", (drive) => {
  const { mass, acceleration } = drive.design.load ?? {};
  if (acceleration !== undefined) return derive([acceleratedMass(drive)], (moving) => moving * acceleration);
  if (mass === undefined) return 0;
  if (!massIsCarried(drive)) return load(drive, "acceleration");
  drive.assume("load.acceleration", "noAcceleration");
  return 0;
});

const ofCarriedMass = (drive: Drive, force: (mass: number, incline: number) => number): Maybe<number> =>
  massIsCarried(drive) ? derive([load(drive, "mass"), loadIncline(drive)], force) : 0;

export const weightPull = driveFact(
  "weightPull",
  "force",
  "The part of the weight that acts along the belt.",
  (drive) => {
    if (drive.design.load?.mass !== undefined && !massIsCarried(drive)) drive.assume("load.incline", "weightInForce");
    return ofCarriedMass(drive, weightAlong);
  },
);

export const frictionPull = driveFact("frictionPull", "force", "Friction of the mass on its guide or bed.", (drive) =>
  ofCarriedMass(drive, (mass, incline) => {
    const { friction } = drive.design.load ?? {};
    if (friction === undefined && frictionOn(mass, incline, 1) > 0) drive.assume("load.friction", "noFriction");
    return frictionOn(mass, incline, friction ?? 0);
  }),
);
