import { parsePath, valueAt } from "../input/paths.js";
import type { Problem } from "../input/problem.js";

export function unless(holds: boolean, path: string, message: string): Problem[] {
  return holds ? [] : [{ path: parsePath(path), message }];
}

/** Look-ups and interpolation would quietly misread a table that is out of order. */
export function unlessRising(entry: unknown, path: string, column?: string | number, ifBlank?: number): Problem[] {
  const rows = (valueAt(entry, parsePath(path)) ?? []) as unknown[];
  const values = rows.map((row) => (column === undefined ? row : valueAt(row, [column])) ?? ifBlank);
  const rising = values.every(
    (value, index) => typeof value === "number" && (!index || value > Number(values[index - 1])),
  );
  return unless(rising, path, "Put these in rising order, with none repeated or left blank.");
}
