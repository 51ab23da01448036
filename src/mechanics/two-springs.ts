import type { BeltPath } from "./belt-path.js";
import { cyclic, nearlyEqual, sum } from "./numeric.js";

/** A belt between its driver and its load is two springs, one each way round. Lengths are in mm, forces in N. */

/** The lengths of belt from the middle of the driver's wrap to the load. */
export interface Springs {
  /** The belt that leaves the driver, in the order that the pulleys are listed. */
  leaving: number;
  arriving: number;
}

/** A stretch of the path along which the load can stand. */
export interface Reach {
  /** The springs at its two ends. */
  ends: [Springs, Springs];
  /** The pulleys that the leaving spring passes on its way to the load. With a half, the load is on the next one. */
  pulleysPassed: number;
}

const arcOf = ({ contacts, wheels }: BeltPath, index: number): number =>
  cyclic(contacts, index).wrap * cyclic(wheels, index).radius;

/** From the middle of the driver's wrap to the middle of the wrap that is `steps` pulleys further on. */
function lengthAhead(path: BeltPath, driver: number, steps: number): number {
  const indexes = Array.from({ length: steps }, (_, step) => driver + step);
  return sum(
    indexes.map(
      (index) => arcOf(path, index) / 2 + cyclic(path.contacts, index).leaving.length + arcOf(path, index + 1) / 2,
    ),
  );
}

function reachOf(beltLength: number, from: number, to: number, pulleysPassed: number): Reach {
  const at = (leaving: number): Springs => ({ leaving, arriving: beltLength - leaving });
  return { ends: [at(from), at(to)], pulleysPassed };
}

/** A driven pulley, `steps` pulleys after the driver. Beyond a carriage, it is measured back from the driver. */
export function reachAtPulley(path: BeltPath, driver: number, steps: number, carried?: Reach): Reach {
  const length = carried ? carried.ends[0].leaving + carried.ends[0].arriving : path.length;
  const leaving =
    carried && steps > carried.pulleysPassed
      ? length - lengthAhead(path, driver + steps, path.wheels.length - steps)
      : lengthAhead(path, driver, steps);
  return reachOf(length, leaving, leaving, steps - 0.5);
}

/** A load of length `gap` that travels about the middle of the longest span of a loop, or of each if several are equal. */
export function reachesOnLongestSpan(path: BeltPath, driver: number, gap: number, travel: number): Reach[] {
  const longest = Math.max(...path.spans.map(({ length }) => length));
  return path.wheels.flatMap((_, steps) => {
    if (!nearlyEqual(cyclic(path.contacts, driver + steps).leaving.length, longest)) return [];
    const middle = lengthAhead(path, driver, steps) + arcOf(path, driver + steps) / 2 + (longest - gap) / 2;
    return reachOf(path.length - gap, middle - travel / 2, middle + travel / 2, steps);
  });
}

/** A belt between two clamps. Travel moves belt from its first span to its last, or back, by at most `each` way. */
export function reachBetweenClamps(path: BeltPath, driver: number, each: number): Reach {
  const [first, last] = [cyclic(path.spans, 0).length, cyclic(path.spans, -1).length];
  const steps = path.wheels.length - 1 - driver;
  const drawn = lengthAhead(path, driver, steps) + arcOf(path, -1) / 2 + last;
  return reachOf(path.length, drawn - Math.min(each, last), drawn + Math.min(each, first), steps);
}

export function springsAlong({ ends: [from, to] }: Reach, fraction: number): Springs {
  const moved = (to.leaving - from.leaving) * fraction;
  return { leaving: from.leaving + moved, arriving: from.arriving - moved };
}

/** The springs are softest together where their lengths are most nearly equal. */
export function softestSprings(reach: Reach): Springs {
  const [from, to] = reach.ends;
  const fraction = (from.arriving - from.leaving) / 2 / (to.leaving - from.leaving || 1);
  return springsAlong(reach, Math.max(0, Math.min(1, fraction)));
}

/** N/mm, while both springs are taut. `springRate` is EA. */
export function stiffnessOf(springRate: number, { leaving, arriving }: Springs): number {
  return springRate * (1 / leaving + 1 / arriving);
}

/** How far a pull moves the load, either way. Once one spring is slack, the other holds the load alone. */
export function deflectionUnder(springRate: number, springs: Springs, atRest: number, pull: number): number {
  const alone = ((pull - atRest) * Math.max(springs.leaving, springs.arriving)) / springRate;
  return Math.max(pull / stiffnessOf(springRate, springs), alone);
}

/** Hz, from N/mm and kg. */
export function frequencyOf(stiffness: number, mass: number): number {
  return Math.sqrt((stiffness * 1e3) / mass) / (2 * Math.PI);
}
