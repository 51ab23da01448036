import { labelOf } from "../../form/labels.js";
import type { Design } from "../../form/plan.js";
import { formatPath, leavesOf, type Path, states, valueAt } from "../../input/paths.js";
import type { Field } from "../../input/schema/fields.js";
import { show } from "../../input/units/display.js";
import { type ParsedQuantity, parseQuantity, unitsNamed } from "../../input/units/quantity.js";
import { type Dimension, type Unit, type UnitSystem, usualUnit } from "../../input/units/units.js";
import { MODEL } from "../model.js";

/** How the form shows a figure, and which unit a number gets that is typed without one. */

export interface FormUnits {
  /** Of an empty box. */
  system: UnitSystem;
  /** The user has chosen it, so figures that are written in the other system are shown converted. */
  isChosen: boolean;
  /** Of the numbers that the design writes without a unit. */
  bare?: UnitSystem;
  /** The belt is sold by its size in millimetres. */
  hasMetricBelt: boolean;
  /** The load turns with a driven pulley, so a move of it is an angle. */
  isRotary: boolean;
}

export interface Figure {
  text: string;
  /** For a number that is typed alone. */
  unit: string;
  /** The text is not what the design has written. */
  isConverted: boolean;
}

const BELT_SIZES = ["belt.width", "belt.length", "belt.pitch"];
/** More digits than anybody measures. */
const OVERLONG = /\.\d{7}/;

/** With a decimal comma or a fraction too. If it is ambiguous, the check says so. */
export const isBareNumber = (typed: string): boolean => /^\s*[-+]?(\d[\d.,/ ]*|[.,]\d+)(e[+-]?\d+)?\s*$/i.test(typed);

/** Nothing unless the value is a quantity of this field's kind. */
export function quantityIn(
  value: unknown,
  { dimension }: Pick<Field, "dimension">,
  bare?: UnitSystem,
): ParsedQuantity | undefined {
  try {
    return dimension && value !== undefined ? parseQuantity(String(value), dimension, bare) : undefined;
  } catch {
    return undefined;
  }
}

function systemOfLengths(design: Design): UnitSystem {
  const systems = leavesOf(design).map(([, value]) => {
    const [, written] = /^[-\d.\s/]+(\D+?)\??$/.exec(String(value)) ?? [];
    return written && unitsNamed(written, "length")[0]?.system;
  });
  const count = (system: UnitSystem): number => systems.filter((each) => each === system).length;
  return count("imperial") > count("metric") ? "imperial" : "metric";
}

function isRotary(design: Design): boolean {
  const pulleys: unknown[] = Array.isArray(design.pulleys) ? design.pulleys : [];
  const turns = design.pulleys
    ? pulleys.filter((pulley) => valueAt(pulley, ["role"]) === "driven").length === 1
    : valueAt(design, ["belt", "form"]) !== "open";
  return turns && !states(design, "load.mass");
}

export function formUnitsOf(design: Design, chosen: UnitSystem | undefined): FormUnits {
  const bare = (["metric", "imperial"] as const).find((system) => system === design.units);
  return {
    system: chosen ?? bare ?? systemOfLengths(design),
    isChosen: Boolean(chosen),
    bare,
    hasMetricBelt: MODEL.metricSections.includes(String(valueAt(design, ["belt", "section"])).replace(/\?$/, "")),
    isRotary: isRotary(design),
  };
}

/** The unit that an engineer expects, such as a nameplate's kilowatts. */
function expectedUnit(path: Path, dimension: Dimension, system: UnitSystem): Unit {
  const symbol = labelOf(path)?.wording.unit?.[system] ?? (dimension === "power" && system === "metric" && "kW");
  return (symbol && unitsNamed(symbol, dimension)[0]) || usualUnit(dimension, system);
}

/** Of a field that takes several kinds of figure, the one that it holds. A number that replaces it keeps that unit. */
function dimensionFor(value: unknown, path: Path, field: Field, units: FormUnits): Dimension | undefined {
  const written = [field.dimension, ...(field.alsoDimensions ?? [])].find((dimension) =>
    quantityIn(value, { dimension }, units.bare),
  );
  return written ?? (units.isRotary && formatPath(path) === "load.move.distance" ? "angle" : field.dimension);
}

export function figureOf(value: unknown, path: Path, field: Field, units: FormUnits): Figure {
  const text = value === undefined || typeof value === "object" ? "" : String(value);
  const dimension = dimensionFor(value, path, field, units);
  if (!dimension) return { text, unit: "", isConverted: false };
  const system = units.hasMetricBelt && BELT_SIZES.includes(formatPath(path)) ? "metric" : units.system;
  const quantity = quantityIn(value, { dimension }, units.bare);
  const isForeign = units.isChosen && (quantity?.unit.system ?? system) !== system;
  const unit = quantity && !isForeign ? quantity.unit : expectedUnit(path, dimension, system);
  if (!quantity || !(isForeign || OVERLONG.test(text))) return { text, unit: unit.symbol, isConverted: false };
  return { text: show(quantity.value, dimension, system, { unit }), unit: unit.symbol, isConverted: true };
}

export const readableUnit = (symbol: string): string =>
  symbol
    .replace("*", "·")
    .replace("^2", "²")
    .replace("^3", "³")
    .replace(/deg(?=[CF])/, "°");
