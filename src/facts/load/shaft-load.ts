import { cyclic, nearlyEqual } from "../../mechanics/numeric.js";
import { directionOf, type Point } from "../../mechanics/plane.js";
import { beltPull } from "../../mechanics/shaft-load.js";
import type { SpanPair, Spans } from "../../mechanics/span-tensions.js";
import { type Pulley, pulleyIn } from "../core/drive.js";
import { factsFor, memo } from "../core/fact.js";
import { derive, greatest, isKnown, type Maybe, NONE, scaled, total, withFloors } from "../core/maybe.js";
import { conveyor, pulleysAfterDriver } from "../layout/carriage.js";
import { contactOf } from "../layout/geometry.js";
import { elasticSpans, restingTension, spansOf } from "./tension.js";

const { pulleyFact, directedFact } = factsFor();

const magnitude = ({ x, y }: Point): number => Math.hypot(x, y);

/** Of all the places where the load can stand, and the ways that it can pull, the one that loads this shaft most. */
const worstOf = (pulley: Pulley, spans: Maybe<Spans[]>): Maybe<SpanPair> =>
  derive([spans, contactOf(pulley)], (states, contact) => {
    const pairs = states.map(({ atPulleys }) => cyclic(atPulleys, pulleysAfterDriver(pulley)));
    const loads = pairs.map(({ before, after }) => magnitude(beltPull(contact, before, after)));
    // Of mirrored states the first is taken, so that rounding never chooses the load's direction.
    const most = Math.max(...loads);
    return cyclic(
      pairs,
      loads.findIndex((load) => nearlyEqual(load, most)),
    );
  });

const spansAt = memo((pulley: Pulley) => worstOf(pulley, spansOf(pulley.drive)));

export const leavingTension = directedFact(
  "pulley.leavingTension",
  "force",
  "Tension in the span that is listed after the pulley.",
  (pulley) => derive([spansAt(pulley)], ({ after }) => after),
);

export const arrivingTension = directedFact(
  "pulley.arrivingTension",
  "force",
  "Tension in the span that is listed before the pulley.",
  (pulley) => derive([spansAt(pulley)], ({ before }) => before),
);

const pullOfSpans = (pulley: Pulley, spans: Maybe<SpanPair>): Maybe<Point> =>
  derive([contactOf(pulley), spans], (contact, { before, after }) => beltPull(contact, before, after));

export const loadedPull = (pulley: Pulley): Maybe<Point> => pullOfSpans(pulley, spansAt(pulley));

/** With the slack side loose. Any tension adds to it, so it is a floor where the tension is unknown. */
const loosePull = (pulley: Pulley): Maybe<Point> => pullOfSpans(pulley, worstOf(pulley, elasticSpans(pulley.drive, 0)));

export function staticPull(pulley: Pulley): Maybe<Point> {
  return derive([contactOf(pulley), restingTension(pulley.drive)], (contact, tension) =>
    beltPull(contact, tension, tension),
  );
}

const size = (force: Maybe<Point>): Maybe<number> => derive([force], magnitude);

export const shaftLoad = directedFact(
  "pulley.shaftLoad",
  "force",
  "Belt pull on the shaft under load, wherever the load stands.",
  (pulley) => {
    const load = size(loadedPull(pulley));
    return isKnown(load) ? load : withFloors(load, size(loosePull(pulley)));
  },
);

export const shaftLoadAngle = directedFact(
  "pulley.shaftLoadAngle",
  "angle",
  "Direction of the belt pull on the shaft under load, anticlockwise from +x.",
  (pulley) => derive([loadedPull(pulley)], (force) => (nearlyEqual(magnitude(force), 0) ? NONE : directionOf(force))),
);

export const staticShaftLoad = pulleyFact(
  "pulley.staticShaftLoad",
  "force",
  "Belt pull on the shaft at rest.",
  (pulley) => size(staticPull(pulley)),
);

export const conveyorShaftLoad = directedFact(
  "pulley.conveyorShaftLoad",
  "force",
  "`pulley.shaftLoad`, on a conveyor only.",
  (pulley) => (conveyor(pulley.drive) ? shaftLoad(pulley) : NONE),
);

export const caseShaftLoad = directedFact(
  "pulley.caseShaftLoad",
  "force",
  "The largest belt pull on the shaft in this case: at rest, under load, or with new V belts.",
  (pulley) => {
    const runIn = greatest([shaftLoad(pulley), staticShaftLoad(pulley)]);
    const extra = (pulley.drive.model.tighteningWhenNew?.(pulley.drive) ?? 1) - 1;
    return extra ? total([runIn, scaled(staticShaftLoad(pulley), extra)]) : runIn;
  },
);

export const highestShaftLoad = pulleyFact(
  "pulley.highestShaftLoad",
  "force",
  "The largest belt pull on the shaft: at rest, or in any case and either direction.",
  (pulley) => greatest(pulley.drive.cases.map((loadCase) => caseShaftLoad(pulleyIn(loadCase, pulley)))),
);
