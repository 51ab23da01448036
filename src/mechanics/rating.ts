import { torqueAtPower } from "./kinematics.js";
import { interpolate } from "./numeric.js";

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
  const tableRpm = Math.max(rpm, rpmOf(rows[0] ?? []));
  const tableGrooves = Math.min(grooves, Math.max(...teeth));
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
  // Past the last column the belt force stays that column's, so torque grows with the radius.
  return (torque * grooves) / tableGrooves;
}
