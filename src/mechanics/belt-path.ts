import { cyclic, nearlyEqual, sum } from "./numeric.js";
import { distance, FULL_TURN, heading, moved, type Point, type Segment } from "./plane.js";

/** A pulley as the belt's neutral line sees it. */
export interface Wheel extends Point {
  radius: number;
  backside: boolean;
}

/** 1 is anticlockwise, with y up. */
export type Turn = 1 | -1;

export interface Layout {
  /** In the order that the belt travels. */
  wheels: Wheel[];
  /** How the inside wheels turn. */
  turn: Turn;
  /** The two ends of a belt that is no loop. */
  clamps?: Point[];
}

export interface Span extends Segment {
  length: number;
  heading: number;
  /** The wheels at its ends; a clamp is none. */
  wheels: number[];
  /** False where the circles lie too close for a tangent. */
  exists: boolean;
}

export interface Contact {
  arriving: Span;
  leaving: Span;
  /** In radians, never negative. */
  wrap: number;
  turn: Turn;
}

export interface BeltPath extends Layout {
  spans: Span[];
  /** One for each wheel. */
  contacts: Contact[];
  length: number;
}

/** A circle whose radius is positive if its centre lies to the left of the travelling belt. */
interface Station extends Point {
  signedRadius: number;
  wheels: number[];
}

// A belt that runs straight past a wheel has no wrap, not a whole turn less a rounding error.
const STRAIGHT = 1e-9;

function tangent(from: Station, to: Station): Span {
  const centres = distance(from, to);
  const step = to.signedRadius - from.signedRadius;
  const exists = centres > 0 && (Math.abs(step) < centres || nearlyEqual(Math.abs(step), centres));
  const direction = heading(from, to) - Math.asin(Math.max(-1, Math.min(1, step / (centres || 1))));
  const toTheRight = direction - Math.PI / 2;
  return {
    from: moved(from, toTheRight, from.signedRadius),
    to: moved(to, toTheRight, to.signedRadius),
    length: Math.sqrt(Math.max(0, centres ** 2 - step ** 2)),
    heading: direction,
    wheels: [...from.wheels, ...to.wheels],
    exists,
  };
}

function wrapBetween(arriving: Span, leaving: Span, turn: Turn): number {
  const wrap = (((turn * (leaving.heading - arriving.heading)) % FULL_TURN) + FULL_TURN) % FULL_TURN;
  return FULL_TURN - wrap < STRAIGHT ? 0 : wrap;
}

export function turnOf(wheel: Pick<Wheel, "backside">, insideTurn: Turn): Turn {
  return (wheel.backside ? -insideTurn : insideTurn) as Turn;
}

/** The exact tangent path. It is finite for any layout; `faultOf` says whether a real belt could follow it. */
export function tracePath(layout: Layout): BeltPath {
  const { wheels, clamps = [] } = layout;
  const circles = wheels.map((wheel, index) => ({
    x: wheel.x,
    y: wheel.y,
    signedRadius: turnOf(wheel, layout.turn) * wheel.radius,
    wheels: [index],
  }));
  const [start, end] = clamps.map(({ x, y }) => ({ x, y, signedRadius: 0, wheels: [] }));
  const stations = start && end ? [start, ...circles, end] : [...circles, cyclic(circles, 0)];
  const spans = stations.slice(1).map((station, index) => tangent(cyclic(stations, index), station));
  const firstLeaving = start ? 1 : 0;
  const contacts = wheels.map((wheel, index) => {
    const arriving = cyclic(spans, index + firstLeaving - 1);
    const leaving = cyclic(spans, index + firstLeaving);
    const turn = turnOf(wheel, layout.turn);
    return { arriving, leaving, turn, wrap: wrapBetween(arriving, leaving, turn) };
  });
  const arcs = sum(contacts.map(({ wrap }, index) => wrap * cyclic(wheels, index).radius));
  return {
    wheels,
    turn: layout.turn,
    clamps: layout.clamps,
    spans,
    contacts,
    length: arcs + sum(spans.map(({ length }) => length)),
  };
}
