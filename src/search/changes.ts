import type { Design } from "../generated/design.js";
import type { DesignInput } from "../generated/design-input.js";
import { leavesOf } from "../input/paths.js";
import { nearlyEqual, sum } from "../mechanics/numeric.js";
import type { FieldChange } from "./types.js";

/** Changes that mean buying a different kind of part weigh more than a size. */
const WEIGHTS: Record<string, number> = {
  "belt.section": 2,
  "belt.alloy": 1.2,
  "belt.construction": 1,
  "belt.count": 0.2,
  "belt.ribs": 0.2,
};
const ANY_CHANGE = 0.25;
const EACH_FIELD = 0.05;

/** The fields that differ, among those that a repair may touch. */
export function changesBetween(before: DesignInput | Design, after: DesignInput | Design): FieldChange[] {
  const [was, is] = [before, after].map(({ belt, pulleys, layout }) => new Map(leavesOf({ belt, pulleys, layout })));
  const changes: FieldChange[] = [];
  for (const path of new Set([...(was?.keys() ?? []), ...(is?.keys() ?? [])])) {
    const [a = null, b = null] = [was?.get(path), is?.get(path)] as FieldChange["old"][];
    if (typeof a === "number" && typeof b === "number" ? !nearlyEqual(a, b) : a !== b)
      changes.push({ path, old: a, new: b });
  }
  return changes;
}

function distanceOf({ old, new: value }: FieldChange): number {
  return typeof old === "number" && typeof value === "number" && old * value > 0
    ? Math.abs(Math.log(value / old))
    : ANY_CHANGE;
}

/** How large a set of changes is, in canonical values. The same change to several pulleys counts little more than one. */
export function sizeOf(changes: FieldChange[]): number {
  const furthest = new Map<string, number>();
  for (const change of changes) {
    const field = change.path.replace(/\[\d+\]/, "[]");
    furthest.set(field, Math.max(furthest.get(field) ?? 0, WEIGHTS[field] ?? ANY_CHANGE + distanceOf(change)));
  }
  return sum([...furthest.values()]) + EACH_FIELD * changes.length;
}
