import type { Section } from "../../generated/section.js";
import { unitsNamed } from "../../input/units/quantity.js";
import { torqueAtPower } from "../../mechanics/kinematics.js";
import { cyclic, interpolate } from "../../mechanics/numeric.js";

export type Rating = NonNullable<Section["rating"]>;

const rpmOf = (row: readonly (number | null)[]): number => row[0] ?? 0;

/** A cell of a table that lists torque or power, in N·m. */
export function torqueOfCell(cell: number, unit: string, rpm: number): number {
  const [torqueUnit] = unitsNamed(unit, "torque");
  return torqueUnit ? cell * torqueUnit.factor : torqueAtPower(cell * cyclic(unitsNamed(unit, "power"), 0).factor, rpm);
}

/** The table's torque in N·m for its base width; none where the table has no rating. */
export function baseRating({ teeth, rows, unit }: Rating, grooves: number, rpm: number): number | undefined {
  const tableGrooves = Math.min(grooves, Math.max(...teeth));
  // A pulley past the last column is rated by that column's belt force at the same belt speed.
  const enlargement = grooves / tableGrooves;
  const tableRpm = Math.max(rpm * enlargement, rpmOf(rows[0] ?? []));
  const columns = teeth.map((count, index) => ({ count, index }));
  const inRow = (row: readonly (number | null)[]): number | undefined =>
    interpolate(columns, tableGrooves, "count", ({ index }) => row[index + 1] ?? undefined);
  const cell = interpolate(rows, tableRpm, rpmOf, inRow);
  return cell === undefined ? undefined : torqueOfCell(cell, unit, tableRpm) * enlargement;
}

/** From rows of rpm and N/cm, what one tooth carries in N for each mm of width; none past the last row. */
export function toothForceAt(rows: readonly (readonly number[])[], rpm: number): number | undefined {
  const perCentimetre = interpolate(rows, Math.max(rpm, rpmOf(rows[0] ?? [])), rpmOf, (row) => row[1]);
  return perCentimetre === undefined ? undefined : perCentimetre / 10;
}
