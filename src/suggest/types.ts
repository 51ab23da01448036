import type { DesignInput } from "../generated/design-input.js";
import type { Finding, InputError, Quantity, Values, Verdict } from "../generated/result.js";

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
  /** The parts that it brings in and that no stock list has: `belt`, or `pulleys.<id>`. */
  unlisted: string[];
}

export interface Obstacle {
  kind: "rule" | "missing" | "lock" | "bound";
  /** A rule's id, a field, or a bound. */
  name: string;
  /** The rule's finding, the bound's value, or how to state what is missing. */
  message?: string;
  /** In sizing: a drive that would pass without this bound or lock. */
  otherwise?: string;
}

/** One for each name. */
export const distinct = (obstacles: Obstacle[]): Obstacle[] => [
  ...new Map(obstacles.map((obstacle) => [obstacle.name, obstacle])).values(),
];

export interface Suggestions {
  outcome: "passes" | "repaired" | "no-repair" | "invalid";
  /** Of the design as it was given. */
  verdict: Verdict;
  /** Those of listed parts first, then the smallest change. */
  suggestions: Suggestion[];
  /** What stands in the way, when there is no repair. */
  obstacles: Obstacle[];
  errors?: InputError[];
}

/** One answer to a brief. */
export interface Candidate {
  /** Its belt and pulleys, in a few words. */
  summary: string;
  /** The whole design, which has passed the check. */
  design: DesignInput;
  /** What candidates are compared by: the volume of the box round the drive, or for a metal belt its surface. */
  bulk: Quantity;
  /** How far it is from the required speed or ratio. */
  ratioError: Quantity;
  values: Values;
  /** Failures that are too mild to decide the verdict, or that the brief waives. */
  warnings: Finding[];
  /** Fields without which a warning could not be judged. */
  unstated: string[];
}

export interface Sizing {
  outcome: "sized" | "incomplete" | "no-fit" | "invalid";
  /** Best first: the fewest warnings, then the most compact. */
  candidates: Candidate[];
  /** What the brief lacks, or what stands in the way. */
  obstacles: Obstacle[];
  errors?: InputError[];
}
