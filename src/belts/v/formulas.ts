import { shaftSpeed, surfaceSpeed } from "../../mechanics/kinematics.js";
import { atMost, stepFrom } from "../../mechanics/numeric.js";

/** The rating and the tension of a V belt, by Optibelt's method. Diameters are in mm, speeds in rpm and power in W. */

export interface RatingCurve {
  a: number;
  b: number;
  c: number;
  e: number;
  /** The lowest ratio of each band, and the kW that it adds per 1000 rpm. */
  ratioAdditions?: [number, number][];
  minDiameter: number;
  maxDiameter: number;
  minRpm: number;
  maxRpm: number;
}

export interface RatingPoint {
  diameter: number;
  rpm: number;
}

/**
 * Where to read the curve for a pulley. A larger pulley than the curve has is read as its largest at the same belt
 * speed, and a slower one at its lowest speed, so that neither is credited with more belt pull than is published.
 */
export function ratingPoint(curve: RatingCurve, diameter: number, beltSpeed: number): RatingPoint {
  const rated = Math.min(diameter, curve.maxDiameter);
  return { diameter: rated, rpm: Math.max(shaftSpeed(beltSpeed, rated), curve.minRpm) };
}

export function isOnCurve({ minDiameter, maxRpm }: RatingCurve, { diameter, rpm }: RatingPoint): boolean {
  return atMost(minDiameter, diameter) && atMost(rpm, maxRpm);
}

export function basicPower({ a, b, c, e }: RatingCurve, { diameter, rpm }: RatingPoint): number {
  const x = (diameter * rpm) / 1e3;
  return 1e3 * x * (a - b / diameter - c * x ** 2 - e * Math.log10(x));
}

/** The belt bends less round a larger second pulley, and so carries more. The bands go by ratios to two decimals. */
export function ratioPower({ ratioAdditions = [] }: RatingCurve, { rpm }: RatingPoint, ratio: number): number {
  const bands = ratioAdditions.map(([from, addition]) => ({ from, addition }));
  return rpm * (stepFrom(bands, Math.round(100 * ratio) / 100)?.addition ?? 0);
}

export function pullAtPoint(power: number, { diameter, rpm }: RatingPoint): number {
  return power / surfaceSpeed(rpm, diameter);
}

/** The static tension in each span of a run-in belt that has to carry `pull`. */
export function runInTension(pull: number, wrapFactor: number, centrifugal: number): number {
  return ((2.02 - wrapFactor) * pull) / (2 * wrapFactor) + centrifugal;
}

/** The force that pushes the middle of a span aside by 1/64 of its length, leaving out the belt's own stiffness. */
export function deflectingForce(tension: number): number {
  return tension / 16;
}
