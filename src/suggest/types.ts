import type { DesignInput } from "../generated/design-input.js";
import type { Finding, InputError, Verdict } from "../generated/result.js";

/** What a repair may do. Lengths carry their units, as in a design. */
export interface RepairLimits {
  /** Fields to keep, such as `belt.section`, `pulleys.motor.teeth` or `pulleys[].flanges`. */
  lock?: string[];
  minCenterDistance?: string;
  maxCenterDistance?: string;
  /** Of any pulley, outside. */
  minDiameter?: string;
  maxDiameter?: string;
  /** Of the belt. */
  minWidth?: string;
  maxWidth?: string;
  /** How far a speed ratio may move. Default: `2 %`. */
  ratioTolerance?: string;
}

export const REPAIR_LIMITS: (keyof RepairLimits)[] = [
  "lock",
  "minCenterDistance",
  "maxCenterDistance",
  "minDiameter",
  "maxDiameter",
  "minWidth",
  "maxWidth",
  "ratioTolerance",
];

export interface Change {
  path: string;
  /** Null where the field is not stated. */
  old: string | number | boolean | null;
  new: string | number | boolean | null;
}

export interface Suggestion {
  /** The kinds of change, in a few words. */
  summary: string;
  changes: Change[];
  /** The whole repaired design, which has passed the check. */
  design: DesignInput;
  /** The rules that stood in the way, as they stand now. */
  margins: Finding[];
  /** Failures that are left, too mild to decide the verdict. */
  warnings: Finding[];
}

export interface Obstacle {
  kind: "rule" | "missing" | "lock" | "bound";
  /** A rule's id, a field, or a bound. */
  name: string;
  /** The rule's finding, or the bound's value. */
  message?: string;
}

export interface Suggestions {
  outcome: "passes" | "repaired" | "no-repair" | "invalid";
  /** Of the design as it was given. */
  verdict: Verdict;
  /** Smallest change first. */
  suggestions: Suggestion[];
  /** What stands in the way, when there is no repair. */
  obstacles: Obstacle[];
  errors?: InputError[];
}
