import { canonicalUnit, type Unit } from "../../input/units/units.js";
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

export const hasMetricBelt = ({ design: { belt }, model, catalogue }: Drive): boolean =>
  belt.section !== undefined && model.isSoldInMillimetres?.(belt.section, catalogue) === true;

/** Millimetres for the size of a belt that is sold in them, whatever units the report has. */
export function soldUnit(factId: string, drive: Drive): Unit | undefined {
  return SIZES.has(factId) && hasMetricBelt(drive) ? canonicalUnit("length") : undefined;
}
