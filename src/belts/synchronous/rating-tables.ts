import { torqueAtPower } from "../../mechanics/kinematics.js";
import { interpolate } from "../../mechanics/numeric.js";

export interface RatingTable {
  teeth: readonly number[];
  /** The rpm, then one cell for each tooth count. */
  rows: readonly (readonly (number | null)[])[];
  /** What turns a cell into N·m, or into W if the table lists power. */
  cellFactor: number;
  listsPower: boolean;
}

const rpmOf = (row: readonly (number | null)[]): number => row[0] ?? 0;

/** The table's torque in N·m for its base width; none where the table has no rating. */
export function baseRating(
  { teeth, rows, cellFactor, listsPower }: RatingTable,
  grooves: number,
  rpm: number,
): number | undefined {
  const tableGrooves = Math.min(grooves, Math.max(...teeth));
  // A pulley past the last column is rated by that column's belt force at the same belt speed.
  const enlargement = grooves / tableGrooves;
  const tableRpm = Math.max(rpm * enlargement, rpmOf(rows[0] ?? []));
  const columns = teeth.map((count, index) => ({ count, index }));
  const inRow = (row: readonly (number | null)[]): number | undefined =>
    interpolate(
      columns,
      tableGrooves,
      ({ count }) => count,
      ({ index }) => row[index + 1] ?? undefined,
    );
  const cell = interpolate(rows, tableRpm, rpmOf, inRow);
  if (cell === undefined) return undefined;
  const torque = listsPower ? torqueAtPower(cell * cellFactor, tableRpm) : cell * cellFactor;
  return torque * enlargement;
}

/** From rows of rpm and N/cm, what one tooth carries in N for each mm of width; none past the last row. */
export function toothForceAt(rows: readonly (readonly number[])[], rpm: number): number | undefined {
  const perCentimetre = interpolate(rows, Math.max(rpm, rpmOf(rows[0] ?? [])), rpmOf, (row) => row[1]);
  return perCentimetre === undefined ? undefined : perCentimetre / 10;
}
