import type { Quantity } from "../../generated/result.js";
import { nearlyEqual } from "../../mechanics/numeric.js";
import { orUnreadable, Unreadable } from "../problem.js";
import { parseQuantity } from "./quantity.js";
import {
  canonicalUnit,
  DIMENSIONS,
  type Dimension,
  fromCanonical,
  type Unit,
  type UnitSystem,
  unitsOf,
  usualUnit,
} from "./units.js";

export interface Display {
  unit?: Unit;
  /** For a size that only just suffices, so that the figure shown suffices too. */
  round?: "up" | "down";
  extraDigits?: number;
}

const SIGNIFICANT_DIGITS = 3;
const NO_BREAK_SPACE = "\u00A0";
const MOST_EXTRA_DIGITS = 7;
const LARGEST_COUNT = 1e5;
/** Decimals that a drawing would carry, however large the figure. */
const DECIMALS: Record<string, number> = { mm: 2, in: 3, deg: 1, degC: 1, degF: 1, MPa: 1 };
const SYMBOLS: Record<string, string> = { deg: "°", degC: " °C", degF: " °F", "/degF": " /°F", ohm: " Ω", "": "" };

function symbolOf({ symbol }: Unit): string {
  return SYMBOLS[symbol] ?? ` ${symbol.replace("*", "·").replace("^2", "²").replace("^3", "³")}`;
}

function figureOf(value: number, leastDecimals: number, { round, extraDigits = 0 }: Display): string {
  if (!Number.isFinite(value)) return "∞";
  if (Math.abs(value) < 1e-10) return "0";
  const magnitude = Math.floor(Math.log10(Math.abs(value)) + 1e-9);
  if (magnitude > 6 || magnitude < -4)
    return value.toExponential(SIGNIFICANT_DIGITS - 1 + extraDigits).replace(/\.?0*e\+?/, "e");
  const decimals = Math.max(leastDecimals, SIGNIFICANT_DIGITS - 1 - magnitude) + extraDigits;
  const scaled = value * 10 ** decimals;
  const exact = nearlyEqual(scaled, Math.round(scaled));
  const rounded = (exact || !round ? Math.round : { up: Math.ceil, down: Math.floor }[round])(scaled) / 10 ** decimals;
  // Trailing zeros stay where they are measured digits: 40.80, but 300.
  const text = exact ? String(rounded) : rounded.toFixed(decimals);
  return magnitude > 3 ? text.replace(/\B(?=(\d{3})+(?!\d))(?<!\.\d*)/g, NO_BREAK_SPACE) : text;
}

const figureIn = (text: string): number => Number.parseFloat(text.replaceAll(NO_BREAK_SPACE, ""));

/** A count with a fraction, such as the pitches in a path, never reads as a whole one. */
function countOf(value: number, display: Display): string {
  const isWhole = nearlyEqual(value, Math.round(value)) || Math.abs(value) >= LARGEST_COUNT;
  for (let { extraDigits = 0 } = display; ; extraDigits += 1) {
    const text = figureOf(value, 0, { ...display, extraDigits });
    if (isWhole || display.round || !Number.isInteger(figureIn(text)) || extraDigits >= MOST_EXTRA_DIGITS) return text;
  }
}

/** A motor's nameplate says 132 kW, not 132 000 W. */
function fittingUnit(value: number, usual: Unit): Unit {
  const kilowatt = usual.symbol === "W" && unitsOf("power").find(({ symbol }) => symbol === "kW");
  return kilowatt && Math.abs(value) >= kilowatt.factor ? kilowatt : usual;
}

/** A canonical value as people read it. */
export function show(value: number, dimension: Dimension, system: UnitSystem, display: Display = {}): string {
  if (dimension === "number") return countOf(value, display);
  const unit = display.unit ?? fittingUnit(value, usualUnit(dimension, system));
  return figureOf(fromCanonical(value, unit), DECIMALS[unit.symbol] ?? 0, display) + symbolOf(unit);
}

/** The same number without its unit and without grouping, as a spreadsheet reads it. */
export function plainFigure(value: number | undefined, unit: Unit, display: Display): string {
  if (value === undefined) return "";
  return figureOf(fromCanonical(value, unit), DECIMALS[unit.symbol] ?? 0, display).replaceAll(NO_BREAK_SPACE, "");
}

/** The extra digits at which no two values that differ look the same. */
export function digitsToTellApart(values: number[], dimension: Dimension, system: UnitSystem, unit?: Unit): number {
  const distinct = values.filter((value, index) => values.findIndex((other) => nearlyEqual(other, value)) === index);
  if (distinct.length < 2) return 0;
  for (let extraDigits = 0; ; extraDigits += 1) {
    const figures = distinct.map((value) => figureIn(show(value, dimension, system, { unit, extraDigits })));
    if (new Set(figures).size === distinct.length || extraDigits === MOST_EXTRA_DIGITS) return extraDigits;
  }
}

/** Two values, with as many digits as it takes to tell them apart: never "1.5 against a limit of 1.5". */
export function showApart(a: number, b: number, dimension: Dimension, system: UnitSystem): [string, string] {
  const display = { extraDigits: digitsToTellApart([a, b], dimension, system) };
  return [show(a, dimension, system, display), show(b, dimension, system, display)];
}

/** A result holds finite numbers only: JSON has no others. */
export function quantityOf(value: number, dimension: Dimension): Quantity | undefined {
  return Number.isFinite(value) ? { value: value + 0, unit: canonicalUnit(dimension).symbol } : undefined;
}

export function dimensionOf({ unit }: Quantity): Dimension {
  return DIMENSIONS.find((dimension) => canonicalUnit(dimension).symbol === unit) ?? "number";
}

function withEveryDigit(value: number, dimension: Dimension, unit: Unit): string {
  const figure = fromCanonical(value, unit);
  const withDigits = (extraDigits: number): string => show(value, dimension, "metric", { unit, extraDigits });
  const texts = Array.from({ length: MOST_EXTRA_DIGITS }, (_, extraDigits) => withDigits(extraDigits));
  // A figure that was converted from another unit has no last digit.
  return texts.find((text) => nearlyEqual(figureIn(text), figure)) ?? withDigits(0);
}

/** A figure that someone agreed to, with each digit that they wrote. */
export function showWhole(quantity: Quantity, system: UnitSystem): string {
  const dimension = dimensionOf(quantity);
  return withEveryDigit(quantity.value, dimension, usualUnit(dimension, system));
}

/** A valid input in its own unit and with its own digits, as the first of `dimensions` that it can be. */
export function showAsWritten(written: string | number, dimensions: Dimension[], bareSystem?: UnitSystem): string {
  for (const dimension of dimensions) {
    const quantity = orUnreadable(() => parseQuantity(written, dimension, bareSystem));
    if (!(quantity instanceof Unreadable)) return withEveryDigit(quantity.value, dimension, quantity.unit);
  }
  return String(written);
}
