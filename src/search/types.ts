import type { DesignInput } from "../generated/design-input.js";
import type { DesignResult, Finding, InputError, Margin, Quantity, Values, Verdict } from "../generated/result.js";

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

export interface FieldChange {
  path: string;
  /** Null where the field is not stated. */
  old: string | number | boolean | null;
  new: string | number | boolean | null;
}

export interface Suggestion {
  /** The kinds of change, in a few words. */
  summary: string;
  changes: FieldChange[];
  /** The whole repaired design, which has passed the check. */
  design: DesignInput;
  /** The rules that stood in the way, as they stand now. */
  margins: Finding[];
  /** Failures that are left, too mild to decide the verdict. */
  warnings: Finding[];
  /** The parts that it brings in and that no stock list has: `belt`, or `pulleys.<id>`. */
  unlisted: string[];
  /** What has become of each maker's figure that the design states, and of the belt's build. */
  notes: string[];
}

export interface Obstacle {
  /** `figure` is a maker's figure that a repair has to keep, and `narrow` a field that would shorten the search. */
  kind: "rule" | "missing" | "lock" | "bound" | "figure" | "narrow" | "contradiction";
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

/** What the answer of any search may hold. */
interface SearchResult {
  /** The search stopped before it had ruled out a better answer than these. */
  stoppedEarly?: true;
  /** The shipped rule files that were edited, added or deleted. */
  shippedChanges?: DesignResult["shippedChanges"];
  errors?: InputError[];
}

export interface Suggestions extends SearchResult {
  outcome: "passes" | "repaired" | "no-repair" | "gave-up" | "invalid";
  /** Of the design as it was given. */
  verdict: Verdict;
  /** Best first: the fewest warnings, listed parts, the same frame, no new advice, fewer belts, a small change. */
  suggestions: Suggestion[];
  /** What stands in the way, when there is no repair. */
  obstacles: Obstacle[];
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
  /** Its parts that no stock list has: `belt`, or `pulleys.<id>`. */
  unlisted: string[];
  /** Fields without which a warning could not be judged. */
  unstated: string[];
}

export interface Sizing extends SearchResult {
  outcome: "sized" | "incomplete" | "no-fit" | "gave-up" | "invalid";
  /** Best first: the fewest warnings; then the parts that are usual for the job; then the most compact. */
  candidates: Candidate[];
  /** What the brief lacks, what stands in the way, or how to narrow the search. */
  obstacles: Obstacle[];
  /** Fields that the brief does not state, and that could change the choice. */
  leftOut?: string[];
}

/** How far a design's inputs can move. */
export interface Margins {
  /** `gave-up` means that the search was stopped, and `margins` lacks some inputs. */
  outcome: "found" | "gave-up" | "invalid";
  /** Of the design as it is. */
  verdict: Verdict;
  margins: Margin[];
  /** What was held fixed, and why an input has no range. */
  notes: string[];
  errors?: InputError[];
}
