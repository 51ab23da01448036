import { styleOf } from "../../belts/synchronous/designation.js";
import { canonicalUnit, type Unit } from "../../input/units/units.js";
import type { Sections } from "../../tables/catalogue.js";
import type { Drive } from "../core/drive.js";

/** The facts that name a belt as a catalogue does. */
const SIZES = new Set([
  "belt.width",
  "belt.length",
  "pitch",
  "chosenLength",
  "lengthInUse",
  "orderLength",
  "stock.narrowerWidth",
  "stock.widerWidth",
]);

export function isSoldInMillimetres(section: string | undefined, sections: Sections): boolean {
  return (
    section !== undefined && sections.names.includes(section) && styleOf(section, sections.get(section)) !== "inch"
  );
}

export function hasMetricBelt({ design, catalogue: { sections, v } }: Drive): boolean {
  const { section } = design.belt;
  return section !== undefined && v.sections.names.includes(section)
    ? v.sections.get(section).designation?.style === "datum-millimetres"
    : isSoldInMillimetres(section, sections);
}

/** Millimetres for the size of a belt that is sold in them, whatever units the report has. */
export function soldUnit(factId: string, drive: Drive): Unit | undefined {
  return SIZES.has(factId) && hasMetricBelt(drive) ? canonicalUnit("length") : undefined;
}
