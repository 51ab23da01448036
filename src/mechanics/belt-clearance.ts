import type { BeltPath, Span } from "./belt-path.js";
import { cyclic } from "./numeric.js";
import { distance, FULL_TURN, heading, nearestFraction, type Point, pointAlong } from "./plane.js";

/** The room between parts of a belt that pass each other, in mm. */

/** From the belt's neutral line to its two faces. */
export interface Faces {
  inside: number;
  back: number;
}

export interface Approach {
  /** Negative where they touch. */
  gap: number;
  /** The wheels at the ends of each span, or the one wheel. */
  parts: [number[], number[]];
}

/** The closest approach of a span to another, or to a wheel with the belt on it. Spans that meet are not compared. */
export function closestApproach(path: BeltPath, faces: Faces, bareRadii: number[]): Approach | undefined {
  const { spans, wheels, contacts, turn, clamps } = path;

  // The inside of the loop lies to the left of a belt that travels anticlockwise.
  const depthTowards = (span: Span, point: Point): number =>
    turn * Math.sin(heading(span.from, point) - span.heading) > 0 ? faces.inside : faces.back;

  function radiusTowards(index: number, point: Point): number {
    const [wheel, contact] = [cyclic(wheels, index), cyclic(contacts, index)];
    const turned = contact.turn * (heading(wheel, point) - heading(wheel, contact.arriving.to));
    const isWrapped = (turned + 2 * FULL_TURN) % FULL_TURN <= contact.wrap;
    return isWrapped ? wheel.radius + (wheel.backside ? faces.inside : faces.back) : cyclic(bareRadii, index);
  }

  const nearestOn = (span: Span, point: Point): Point => pointAlong(span, nearestFraction(span, point));

  const endGaps = (span: Span, other: Span): number[] =>
    [span.from, span.to].map((end) => {
      const nearest = nearestOn(other, end);
      return distance(end, nearest) - depthTowards(span, nearest) - depthTowards(other, end);
    });

  let closest: Approach | undefined;
  const consider = (gap: number, ...parts: Approach["parts"]): void => {
    if (!closest || gap < closest.gap) closest = { gap, parts };
  };
  for (const [position, span] of spans.entries()) {
    for (const [index, wheel] of wheels.entries()) {
      if (span.wheels.includes(index)) continue;
      const nearest = nearestOn(span, wheel);
      consider(distance(nearest, wheel) - depthTowards(span, wheel) - radiusTowards(index, nearest), span.wheels, [
        index,
      ]);
    }
    // The two ends of an open belt may meet at the carriage.
    for (const other of spans.slice(position + 1, clamps && position === 0 ? -1 : undefined))
      if (!other.wheels.some((index) => span.wheels.includes(index)))
        consider(Math.min(...endGaps(span, other), ...endGaps(other, span)), span.wheels, other.wheels);
  }
  // As in the neck of an omega drive, where the belt on one idler passes the belt on the other.
  for (const [index, wheel] of wheels.entries()) {
    for (let next = index + 2; next < wheels.length - (index || clamps ? 0 : 1); next += 1) {
      const other = cyclic(wheels, next);
      consider(distance(wheel, other) - radiusTowards(index, other) - radiusTowards(next, wheel), [index], [next]);
    }
  }
  return closest;
}
