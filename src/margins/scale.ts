import { ABSOLUTE_ZERO } from "../input/units/units.js";

/** The values that a search tries on each side of a design's own, and how exactly it finds an edge. */

export interface Scale {
  own: number;
  /** For a figure whose ratios mean nothing, such as a temperature: the distance that counts as doubling it. */
  stride?: number;
  isWhole?: boolean;
  /** Nothing below this is tried. */
  least?: number;
}

/** The search goes to this many times the design's own value, and to this fraction of it. */
const REACH = 100;
/** The first step is 2 %, and each is a little longer than the last, which makes about 30 each way. */
const FIRST_STEP = 0.02;
const STEP_GROWTH = 1.11;
/** Well inside 1 %, so that rounding for the report keeps an edge within that. */
const PRECISION = 0.004;

export const temperatureScale = (own: number): Scale => ({ own, stride: 10, least: Math.ceil(ABSOLUTE_ZERO) });

/** How far a value is from the design's own: the logarithm of their ratio. */
export const distanceOn = ({ own, stride }: Scale, value: number): number =>
  stride ? Math.log1p(Math.abs(value - own) / stride) : Math.abs(Math.log(value / own));

/** Nearest first. `way` is 1 for higher values, and −1 for lower ones. */
export function stepsOn({ own, stride, isWhole, least = Number.NEGATIVE_INFINITY }: Scale, way: number): number[] {
  const values = new Set([own]);
  for (let [distance, step] = [0, FIRST_STEP]; distance < Math.log(REACH); step *= STEP_GROWTH) {
    distance = Math.min(distance + step, Math.log(REACH));
    const value = stride ? own + way * stride * Math.expm1(distance) : own * Math.exp(way * distance);
    values.add(Math.max(least, isWhole ? Math.round(value) : Number(value.toPrecision(12))));
  }
  return [...values].slice(1);
}

/** A value between two, or nothing once they are close. It has few digits, so that a limit such as 85 °C is met exactly. */
export function between({ stride = 0, isWhole }: Scale, a: number, b: number): number | undefined {
  const width = Math.abs(b - a);
  if (width <= (isWhole ? 1 : PRECISION * Math.max(Math.min(Math.abs(a), Math.abs(b)), stride / 2))) return undefined;
  for (let digit = 10 ** Math.ceil(Math.log10(width)); ; digit /= 10) {
    const value = Number((Math.round((a + b) / 2 / digit) * digit).toPrecision(12));
    if (Math.abs(value - (a + b) / 2) <= 0.4 * width) return value + 0;
  }
}
