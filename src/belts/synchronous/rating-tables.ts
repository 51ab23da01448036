import type { Section } from "../../generated/section.js";
import { interpolate } from "../../mechanics/numeric.js";
import { cellAt, rpmOf } from "../../mechanics/power-rating.js";
import { torqueOfCell } from "../../tables/rating-units.js";

export type Rating = NonNullable<Section["rating"]>;

/** The table's torque in N·m for its base width; none where the table has no rating. */
export function baseRating({ teeth, rows, unit }: Rating, grooves: number, rpm: number): number | undefined {
  const tableGrooves = Math.min(grooves, Math.max(...teeth));
  // A pulley past the last column is rated by that column's belt force at the same belt speed.
  const enlargement = grooves / tableGrooves;
  const tableRpm = Math.max(rpm * enlargement, rpmOf(rows[0] ?? []));
  const cell = cellAt({ sizes: teeth, rows }, tableGrooves, tableRpm);
  return cell === undefined ? undefined : torqueOfCell(cell, unit, tableRpm) * enlargement;
}

/** From rows of rpm and N/cm, what one tooth carries in N for each mm of width; none past the last row. */
export function toothForceAt(rows: readonly (readonly number[])[], rpm: number): number | undefined {
  const perCentimetre = interpolate(rows, Math.max(rpm, rpmOf(rows[0] ?? [])), rpmOf, (row) => row[1]);
  return perCentimetre === undefined ? undefined : perCentimetre / 10;
}
