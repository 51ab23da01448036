export interface Point {
  x: number;
  y: number;
}

export interface Segment {
  from: Point;
  to: Point;
}

export const FULL_TURN = 2 * Math.PI;

export const toDegrees = (radians: number): number => (radians * 180) / Math.PI;
export const toRadians = (degrees: number): number => (degrees * Math.PI) / 180;

export function distance(a: Point, b: Point): number {
  return Math.sqrt((b.x - a.x) ** 2 + (b.y - a.y) ** 2);
}

export function heading(from: Point, to: Point): number {
  return Math.atan2(to.y - from.y, to.x - from.x);
}

/** A vector's direction in degrees, from 0 to below 360. One along +x is 0, whichever way it was rounded. */
export function directionOf({ x, y }: Point): number {
  return (Math.round(toDegrees(Math.atan2(y, x)) * 1e9) / 1e9 + 360) % 360;
}

export function moved({ x, y }: Point, angle: number, length: number): Point {
  return { x: x + length * Math.cos(angle), y: y + length * Math.sin(angle) };
}

/** How far along a segment, from 0 to 1, its nearest point to `point` lies. */
export function nearestFraction({ from, to }: Segment, point: Point): number {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const along = ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy || 1);
  return Math.min(1, Math.max(0, along));
}

export function pointAlong({ from, to }: Segment, fraction: number): Point {
  return { x: from.x + fraction * (to.x - from.x), y: from.y + fraction * (to.y - from.y) };
}

export function distanceToSegment(segment: Segment, point: Point): number {
  return distance(pointAlong(segment, nearestFraction(segment, point)), point);
}

function sideOf({ from, to }: Segment, point: Point): number {
  const area = (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
  return Math.abs(area) < 1e-7 ? 0 : Math.sign(area);
}

/** Segments that only touch do not cross. */
export function cross(a: Segment, b: Segment): boolean {
  return sideOf(a, b.from) * sideOf(a, b.to) < 0 && sideOf(b, a.from) * sideOf(b, a.to) < 0;
}

/** Corners of the triangle with these sides, the first at the origin; flat if the sides make none. */
export function triangle(first: number, second: number, third: number): { corners: Point[]; exists: boolean } {
  const x = (first ** 2 + third ** 2 - second ** 2) / (2 * first);
  const heightSquared = third ** 2 - x ** 2;
  const apex = { x: Math.max(-third, Math.min(third, x)), y: Math.sqrt(Math.max(0, heightSquared)) };
  return { corners: [{ x: 0, y: 0 }, { x: first, y: 0 }, apex], exists: heightSquared > -1e-9 * third ** 2 };
}

/** The two circles with the least room between them, which is negative where they overlap. */
export function closestCircles(circles: readonly (Point & { radius: number })[]): {
  pair: [number, number];
  gap: number;
} {
  let closest = { pair: [0, 1] as [number, number], gap: Number.POSITIVE_INFINITY };
  circles.forEach((a, first) => {
    for (let second = first + 1; second < circles.length; second += 1) {
      const b = circles[second] as typeof a;
      const gap = distance(a, b) - a.radius - b.radius;
      if (gap < closest.gap) closest = { pair: [first, second], gap };
    }
  });
  return closest;
}
