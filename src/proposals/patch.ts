import type { Drive } from "../facts/core/drive.js";
import { designationOf } from "../facts/stock/listed.js";
import { type Dimension, fromCanonical, INCH, type UnitSystem, usualUnit } from "../input/units/units.js";
import { nearlyEqual } from "../mechanics/numeric.js";

/** New values by field; null removes one. */
export type Patch = Record<string, unknown>;

/** A length as a designer would write it, in the units that the design mostly uses. */
export function lengthText(millimetres: number, system: UnitSystem): string {
  const unit = usualUnit("length", system);
  return `${Number(fromCanonical(millimetres, unit).toFixed(system === "metric" ? 4 : 5))} ${unit.symbol}`;
}

/** Inch sections are listed in sixteenths of an inch. */
export function widthText(width: number): string {
  const sixteenths = (width * 16) / INCH;
  return lengthText(width, nearlyEqual(sixteenths, Math.round(sixteenths)) ? "imperial" : "metric");
}

/** Rounds up to two significant digits in the design's units. */
export function roundLength(millimetres: number, system: UnitSystem): number {
  const { factor } = usualUnit("length", system);
  const step = 10 ** (Math.floor(Math.log10(millimetres / factor)) - 1) * factor;
  return Math.ceil(millimetres / step - 1e-9) * step;
}

/** A figure to three significant digits, rounded the given way, as a design would state it. */
export function roundedText(
  canonical: number,
  dimension: Dimension,
  system: UnitSystem,
  round: (value: number) => number,
): string {
  const unit = usualUnit(dimension, system);
  const value = fromCanonical(canonical, unit);
  const step = 10 ** (Math.floor(Math.log10(value)) - 2);
  return `${Number((round(Number((value / step).toFixed(6))) * step).toPrecision(3))} ${unit.symbol}`;
}

/** Another belt that is sold by its length, in the fields that the design states its belt in. Without a length, only its section is named. */
export function beltOfLength(drive: Drive, section: string, length?: number): Patch {
  const written = drive.parsed.input.belt;
  if (!written.designation) return { "belt.section": section, "belt.length": length && lengthText(length, "metric") };
  return {
    "belt.designation": length ? designationOf(drive, length, section) : section,
    "belt.section": written.section && section,
    "belt.length": null,
  };
}
