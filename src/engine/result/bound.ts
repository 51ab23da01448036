import type { Finding } from "../../generated/result.js";
import { dimensionOf } from "../../input/units/display.js";
import { type Dimension, fromCanonical, type UnitSystem, usualUnit } from "../../input/units/units.js";
import { atMost, nearlyEqual } from "../../mechanics/numeric.js";

/** The bounds of a waiver. Pure, since the web page writes waivers too. */

export type Figures = Pick<Finding, "actual" | "limit" | "comparison">;

/** An accepted figure and the limit that it stood against, as a design holds them. */
export type WrittenFigures = { accepted?: string | number; acceptedLimit?: string | number };

/** All that bounds a waiver. */
export interface WrittenBound extends WrittenFigures {
  alsoAccepted?: WrittenFigures[];
  comparisons?: string[];
  cases?: string[];
}

/** The two figures, in a dimension's canonical unit. */
export interface Bound {
  accepted: number;
  acceptedLimit?: number;
}

const LEAST_DIGITS = 3;
const MOST_DIGITS = 12;
/** Rounding widens the accepted failure by no more than this part of it, at each end. */
const SLACK = 0.05;

/** 1 where a larger value is worse, and -1 where a smaller one is. */
const worseWay = (comparison: Figures["comparison"]): 1 | -1 =>
  comparison === "at-most" || comparison === "below" ? 1 : -1;

function roundedToward(value: number, way: number, slack: number): number {
  for (let digits = LEAST_DIGITS; digits < MOST_DIGITS; digits += 1) {
    const nearest = Number(value.toPrecision(digits));
    if (nearlyEqual(nearest, value)) return nearlyEqual(value, 0) ? 0 : nearest;
    const step = 10 ** (Math.floor(Math.log10(Math.abs(value))) + 1 - digits);
    const rounded = (nearest - value) * way > 0 ? nearest : Number((nearest + way * step).toPrecision(MOST_DIGITS));
    if (Math.abs(rounded - value) <= slack) return rounded;
  }
  return value;
}

function writtenFigures({ actual, limit, comparison }: Figures, system: UnitSystem): WrittenFigures {
  if (!actual || !comparison) return {};
  const unit = usualUnit(dimensionOf(actual), system);
  const slack = limit ? (SLACK * Math.abs(actual.value - limit.value)) / unit.factor : Number.POSITIVE_INFINITY;
  const written = (value: number, way: number): string | number => {
    const figure = roundedToward(fromCanonical(value, unit), way, slack);
    return unit.symbol ? `${figure} ${unit.symbol}` : figure;
  };
  const way = worseWay(comparison);
  return { accepted: written(actual.value, way), ...(limit && { acceptedLimit: written(limit.value, -way) }) };
}

/**
 * The fields that bound a waiver to a failure as it stands, rounded so that they still cover it.
 * A failure without a figure is bounded by its comparisons and its load cases alone.
 */
export function boundFor(
  { alsoFails, failsOn, failsIn, ...figures }: Figures & Pick<Finding, "alsoFails" | "failsOn" | "failsIn">,
  system: UnitSystem = "metric",
): WrittenBound {
  return {
    ...writtenFigures(figures, system),
    ...(alsoFails && { alsoAccepted: alsoFails.map((each) => writtenFigures(each, system)) }),
    ...(failsOn && { comparisons: failsOn }),
    ...(failsIn && { cases: failsIn }),
  };
}

/** How much of a comparison a bound repeats, but for rounding. The limit counts for more, since it changes less often. */
export function likeness(
  { accepted, acceptedLimit }: Bound,
  { actual, limit }: { actual: number; limit: number },
): number {
  if (acceptedLimit === undefined) return 0;
  const rounding = SLACK * Math.abs(accepted - acceptedLimit);
  return (Math.abs(limit - acceptedLimit) <= rounding ? 2 : 0) + (Math.abs(actual - accepted) <= rounding ? 1 : 0);
}

/** What takes a failure beyond a bound: its own figure, or a limit that has moved away from it. */
export function breachOf(
  { accepted, acceptedLimit }: Bound,
  { actual, limit, comparison }: Figures & Required<Pick<Figures, "actual">>,
  dimension: Dimension,
): "actual" | "limit" | undefined {
  const way = worseWay(comparison);
  if (!atMost(way * actual.value, way * accepted)) return "actual";
  if (acceptedLimit === undefined) return undefined;
  if (!limit) return "limit";
  // A fraction of a temperature would depend on the scale.
  const inFractions = dimension !== "temperature" && limit.value !== 0 && acceptedLimit !== 0;
  const excess = (value: number, past: number): number => (way * (value - past)) / (inFractions ? Math.abs(past) : 1);
  return atMost(excess(actual.value, limit.value), excess(accepted, acceptedLimit)) ? undefined : "limit";
}
