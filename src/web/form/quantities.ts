import { leavesOf } from "../../spec/paths.js";
import type { Field } from "../../spec/schema/fields.js";
import { parseQuantity, unitsNamed } from "../../spec/units/quantity.js";
import { type Unit, type UnitSystem, usualUnit } from "../../spec/units/units.js";
import type { Design, Wording } from "./plan.js";

/** A number may be typed without its unit: the control shows which unit it will get. */

/** With a decimal comma or a fraction too. If it is ambiguous, the check says so. */
export const isBareNumber = (typed: string): boolean => /^\s*[-+]?(\d[\d.,/ ]*|[.,]\d+)(e[+-]?\d+)?\s*$/i.test(typed);

/** The unit that a value is written in, if it is a quantity of this field's kind. */
export function unitOf(value: unknown, { dimension }: Field): Unit | undefined {
  try {
    return dimension && parseQuantity(String(value), dimension).unit;
  } catch {
    return undefined;
  }
}

/** As the design says, or else as the user has asked to see figures, or else as most of its lengths are written. */
export function systemOf(design: Design, asked: string): UnitSystem {
  const stated = [design.units, asked].find((system) => system === "metric" || system === "imperial");
  if (stated) return stated;
  const systems = leavesOf(design).map(([, value]) => {
    const [, written] = /^[-\d.\s/]+(\D+)$/.exec(String(value)) ?? [];
    return written && unitsNamed(written, "length")[0]?.system;
  });
  const count = (system: UnitSystem): number => systems.filter((each) => each === system).length;
  return count("imperial") > count("metric") ? "imperial" : "metric";
}

/** The unit that the field has now, or else the one that an engineer would expect. */
export function unitForBare(value: unknown, field: Field, wording: Wording | undefined, system: UnitSystem): string {
  if (!field.dimension) return "";
  const usual = usualUnit(field.dimension, system).symbol;
  if (value !== undefined && isBareNumber(String(value))) return usual;
  // A nameplate gives kilowatts.
  return unitOf(value, field)?.symbol ?? wording?.unit?.[system] ?? (usual === "W" ? "kW" : usual);
}

export const readableUnit = (symbol: string): string =>
  symbol
    .replace("*", "·")
    .replace("^2", "²")
    .replace("^3", "³")
    .replace(/deg(?=[CF])/, "°");
