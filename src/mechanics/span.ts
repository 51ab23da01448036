import { weightAlong } from "./moving-mass.js";
/** A free span of any belt, in N, mm, m/s and kg/m. */

export function centrifugalTension(massPerLength: number, beltSpeed: number): number {
  return massPerLength * beltSpeed ** 2;
}

/** How far the middle of a span is pressed to test its tension. */
export function deflectionOf(span: number): number {
  return span / 64;
}

export function naturalFrequency(tension: number, massPerLength: number, span: number): number {
  return Math.sqrt(tension / massPerLength) / ((2 * span) / 1e3);
}

export function tensionAtFrequency(frequency: number, massPerLength: number, span: number): number {
  return massPerLength * ((2 * span * frequency) / 1e3) ** 2;
}

/** The tension at which a level span sags by this share of its length. */
export function tensionAgainstSag(massPerLength: number, span: number, sag: number): number {
  return weightAlong((massPerLength * span) / 1e3, 90) / (8 * sag);
}
