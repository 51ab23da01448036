import { boundary } from "./numeric.js";

export function loopLength(radiusA: number, radiusB: number, centres: number): number {
  const step = radiusA - radiusB;
  return 2 * Math.sqrt(centres ** 2 - step ** 2) + Math.PI * (radiusA + radiusB) + 2 * step * Math.asin(step / centres);
}

/** The exact centre distance for a belt; none if the belt does not even go round the larger pulley. */
export function centerDistanceFor(beltLength: number, radiusA: number, radiusB: number): number | undefined {
  if (beltLength <= 2 * Math.PI * Math.max(radiusA, radiusB)) return undefined;
  const fits = (centres: number): boolean => loopLength(radiusA, radiusB, centres) <= beltLength;
  return boundary(fits, Math.abs(radiusA - radiusB), beltLength / 2);
}
