import { weightAlong } from "./moving-mass.js";
/** A free span of any belt, in N, mm, m/s and kg/m. */

export function centrifugalTension(massPerLength: number, beltSpeed: number): number {
  return massPerLength * beltSpeed ** 2;
}

/** How far the middle of a span is pressed to test its tension. */
export function deflectionOf(span: number): number {
  return span / 64;
}

export interface GaugeReading {
  force: number;
  deflection: number;
  span: number;
}

/** The tension in a span while a gauge presses its middle aside. */
export function pressedTension({ force, deflection, span }: GaugeReading): number {
  return (force * span) / (4 * deflection);
}

/** How much a gauge's deflection raises the tension of a belt of this spring rate EA and this length. */
export function pressedRise({ deflection, span }: GaugeReading, springRate: number, beltLength: number): number {
  return (springRate * 2 * deflection ** 2) / (span * beltLength);
}

export function naturalFrequency(tension: number, massPerLength: number, span: number): number {
  return Math.sqrt(tension / massPerLength) / ((2 * span) / 1e3);
}

/** A span that moves along its length has a lower frequency, and none once centrifugal force takes all its tension. */
export function runningFrequency(tension: number, massPerLength: number, span: number, beltSpeed: number): number {
  const left = tension - centrifugalTension(massPerLength, beltSpeed);
  return left > 0 ? (naturalFrequency(tension, massPerLength, span) * left) / tension : 0;
}

export function tensionAtFrequency(frequency: number, massPerLength: number, span: number): number {
  return massPerLength * ((2 * span * frequency) / 1e3) ** 2;
}

/** The tension at which a level span sags by this share of its length. */
export function tensionAgainstSag(massPerLength: number, span: number, sag: number): number {
  return weightAlong((massPerLength * span) / 1e3, 90) / (8 * sag);
}

/** The force that pushes the middle of a span aside by 1/64 of its length, leaving out the belt's own stiffness. */
export function deflectingForce(tension: number): number {
  return tension / 16;
}
