import { slackSideForce } from "../../mechanics/capstan.js";
import { cyclic, leastBy } from "../../mechanics/numeric.js";
import type { Drive, LoadCase, Pulley } from "../core/drive.js";
import { memo } from "../core/fact.js";
import { allOf, derive, type Maybe, NONE, needs } from "../core/maybe.js";
import { pulleysAfterDriver } from "../layout/carriage.js";
import { contactOf } from "../layout/geometry.js";
import { liveSpring } from "../layout/springs.js";
import { changesPerBelt } from "../load/spans.js";
import { centrifugalPull } from "../load/tension.js";

/** The capstan law, applied to each loaded pulley of one belt, in either direction and wherever the load stands. */

export interface Grip {
  pulley: Pulley;
  /** In radians. */
  wrap: number;
  /** The difference between the pulley's two spans. */
  pull: number;
  /** What the slacker of them has lost from the tension at rest. */
  drop: number;
  /** How far the belt's tightest span lies above that one. */
  belowTightest: number;
}

export const pulleyGrips = memo(
  (drive: LoadCase): Maybe<Grip[]> =>
    derive([changesPerBelt(drive), allOf(drive.loaded.map(contactOf))], (states, contacts) =>
      states.flatMap(({ atPulleys, tight }) =>
        drive.loaded.map((pulley, index) => {
          const { before, after } = cyclic(atPulleys, pulleysAfterDriver(pulley));
          const slack = Math.min(before, after);
          const { wrap } = cyclic(contacts, index);
          return { pulley, wrap, pull: Math.abs(after - before), drop: -slack, belowTightest: tight - slack };
        }),
      ),
    ),
);

/** The least tension at rest at which this pulley grips, before the centrifugal force is added. */
export const tensionToGrip = ({ pull, wrap, drop }: Grip, friction: number): number =>
  slackSideForce(pull, friction, wrap) + drop;

/** The pulley that slips first. With no wrap at all, no tension is enough. */
export const weakestGrip = (drive: LoadCase, friction: Maybe<number>): Maybe<Grip> =>
  derive([pulleyGrips(drive), friction], (grips, coefficient) =>
    grips.some(({ wrap, pull }) => pull > 0 && wrap <= 0)
      ? NONE
      : leastBy(grips, (grip) => -tensionToGrip(grip, coefficient)),
  );

/** The centrifugal force lifts the belt from its pulleys, unless a live spring takes it up. */
export const liftOf = (drive: LoadCase): Maybe<number> => (liveSpring(drive) ? 0 : centrifugalPull(drive));

/** A rating and a friction that count on the wedging in a groove do not hold on a pulley that has none. */
export const drivesOnBack = ({ model, loaded }: Drive): boolean =>
  model.grooves !== undefined && loaded.some(({ stated }) => stated.side === "backside");

export const hasUsualFriction = (drive: Drive): boolean =>
  !drive.model.friction?.onlyByDataSheet && !drivesOnBack(drive);

export function frictionOf(drive: LoadCase): Maybe<number> {
  const { friction, type } = drive.design.belt;
  if (friction !== undefined) return friction;
  if (!hasUsualFriction(drive))
    return needs("belt.friction", drivesOnBack(drive) ? "frictionOnBack" : "frictionByMaker");
  drive.imply("belt.friction", "ruleFigure");
  return drive.threshold("drive/slip", type);
}

/** The least tension at rest in each span at which friction carries the pull. */
export function capstanTension(drive: LoadCase): Maybe<number> {
  const friction = frictionOf(drive);
  return derive(
    [weakestGrip(drive, friction), friction, liftOf(drive)],
    (grip, coefficient, lift) => tensionToGrip(grip, coefficient) + lift,
  );
}
