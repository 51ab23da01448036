import { shaftSpeed, surfaceSpeed } from "./kinematics.js";
import { atMost, interpolate, stepFrom } from "./numeric.js";

/** The power that one V belt, or one rib, carries on equal pulleys. Diameters are in mm, speeds in rpm and power in W. */

interface Curve {
  a: number;
  b: number;
  c: number;
  e: number;
}

/** As a data sheet prints it. Each row holds the rpm, and then a cell for each size. */
export interface RatingTable {
  sizes: readonly number[];
  rows: readonly (readonly (number | null)[])[];
}

export type BasicRating = (Curve | RatingTable) & {
  /** The lowest ratio of each band, and the kW that it adds per 1000 rpm. */
  ratioAdditions?: [number, number][];
  minDiameter: number;
  maxDiameter: number;
  minRpm: number;
  maxRpm: number;
  smallPulleys?: { under: number; maxRpm: number };
};

export interface RatingPoint {
  diameter: number;
  rpm: number;
  /** How far the line that sets the belt's speed lies outside that diameter, on each side. */
  offset: number;
}

export const rpmOf = (row: readonly (number | null)[] = []): number => row[0] ?? 0;

/** Between the four cells round it; nothing if one of those is empty. */
export function cellAt({ sizes, rows }: RatingTable, size: number, rpm: number): number | undefined {
  const columns = sizes.map((each, index) => ({ size: each, index }));
  return interpolate(rows, rpm, rpmOf, (row) =>
    interpolate(columns, size, "size", ({ index }) => row[index + 1] ?? undefined),
  );
}

/**
 * Where to read the rating for a pulley. A larger pulley than the rating has is read as its largest at the same belt
 * speed, and a slower one at its lowest speed, so that neither is credited with more belt pull than is published.
 */
export function ratingPoint(rating: BasicRating, diameter: number, beltSpeed: number, offset = 0): RatingPoint {
  const rated = Math.min(diameter, rating.maxDiameter);
  return { diameter: rated, rpm: Math.max(shaftSpeed(beltSpeed, rated + 2 * offset), rating.minRpm), offset };
}

export const highestRpm = ({ maxRpm, smallPulleys }: BasicRating, diameter: number): number =>
  smallPulleys && !atMost(smallPulleys.under, diameter) ? smallPulleys.maxRpm : maxRpm;

function curvePower({ a, b, c, e }: Curve, diameter: number, rpm: number): number {
  const x = (diameter * rpm) / 1e3;
  return 1e3 * x * (a - b / diameter - c * x ** 2 - e * Math.log10(x));
}

/** Nothing outside the rating. */
export function basicPower(rating: BasicRating, { diameter, rpm }: Omit<RatingPoint, "offset">): number | undefined {
  if (!atMost(rating.minDiameter, diameter) || !atMost(rpm, highestRpm(rating, diameter))) return undefined;
  const power = "rows" in rating ? cellAt(rating, diameter, rpm) : curvePower(rating, diameter, rpm);
  return power !== undefined && power > 0 ? power : undefined;
}

/** The belt bends less round a larger second pulley, and so carries more. The bands go by ratios to two decimals. */
export function ratioPower({ ratioAdditions = [] }: BasicRating, { rpm }: RatingPoint, ratio: number): number {
  const bands = ratioAdditions.map(([from, addition]) => ({ from, addition }));
  return rpm * (stepFrom(bands, Math.round(100 * ratio) / 100)?.addition ?? 0);
}

export function pullAtPoint(power: number, { diameter, rpm, offset }: RatingPoint): number {
  return power / surfaceSpeed(rpm, diameter + 2 * offset);
}
