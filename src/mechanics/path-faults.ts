import type { BeltPath } from "./belt-path.js";
import { cyclic, sum } from "./numeric.js";
import { cross, distanceToSegment, FULL_TURN } from "./plane.js";

export const PATH_FAULTS = [
  "too-short",
  "no-triangle",
  "no-tangent",
  "no-contact",
  "cuts-pulley",
  "spans-cross",
] as const;

export interface PathFault {
  kind: (typeof PATH_FAULTS)[number];
  wheels: number[];
}

// A wheel that the belt just misses shows as almost a whole turn of wrap.
const ALMOST_A_TURN = 0.98 * FULL_TURN;
const GRAZING = 1e-6;

function noTangent({ spans }: BeltPath): number[] {
  return spans.filter(({ exists }) => !exists).flatMap(({ wheels }) => wheels);
}

/** To touch such a wheel on the stated face, the belt would have to loop round it and cross itself. */
function noContact({ contacts }: BeltPath): number[] {
  return contacts.flatMap(({ arriving, leaving, wrap }, index) =>
    wrap > ALMOST_A_TURN || cross(arriving, leaving) ? [index] : [],
  );
}

function cutWheels({ spans, wheels }: BeltPath): number[] {
  return wheels.flatMap((wheel, index) => {
    const isCut = spans.some(
      (span) => distanceToSegment(span, wheel) < wheel.radius - GRAZING && !span.wheels.includes(index),
    );
    return isCut ? [index] : [];
  });
}

function crossingSpans({ spans, contacts, clamps, turn }: BeltPath): number[] {
  for (const [index, span] of spans.entries()) {
    const other = spans.find((candidate, position) => position > index && cross(span, candidate));
    if (other) return [...span.wheels, ...other.wheels];
  }
  const winding = sum(contacts.map((contact) => contact.turn * contact.wrap)) / FULL_TURN;
  return clamps || Math.round(winding) === turn ? [] : contacts.map((_, index) => index);
}

const TESTS = [
  ["no-tangent", noTangent],
  ["no-contact", noContact],
  ["cuts-pulley", cutWheels],
  ["spans-cross", crossingSpans],
] as const;

/** Why no real belt can follow this path, if none can. */
export function faultOf(path: BeltPath): PathFault | undefined {
  for (const [kind, test] of TESTS) {
    const wheels = [...new Set(test(path))];
    if (wheels.length) return { kind, wheels };
  }
  return undefined;
}

export interface JudgedPath {
  path: BeltPath;
  fault?: PathFault;
}

/** The shortest real path first; of impossible ones, that with the fewest wheels at fault. */
export function bestFirst(paths: BeltPath[]): [JudgedPath, ...JudgedPath[]] {
  const judged = paths.map((path) => ({ path, fault: faultOf(path) }));
  const faults = ({ fault }: JudgedPath): number => fault?.wheels.length ?? 0;
  judged.sort((a, b) => faults(a) - faults(b) || Math.round((a.path.length - b.path.length) / GRAZING));
  return [cyclic(judged, 0), ...judged.slice(1)];
}
