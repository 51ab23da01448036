import { parsePath } from "../input/paths.js";
import type { Problem } from "../input/problem.js";

export function unless(holds: boolean, path: string, message: string): Problem[] {
  return holds ? [] : [{ path: parsePath(path), message }];
}

/** Look-ups and interpolation would quietly misread a table that is out of order. */
export function unlessRising(path: string, values: (number | null | undefined)[] = []): Problem[] {
  const rising = values.every(
    (value, index) => typeof value === "number" && (!index || value > (values[index - 1] ?? 0)),
  );
  return unless(rising, path, "Put these in rising order, with none repeated or left blank.");
}
