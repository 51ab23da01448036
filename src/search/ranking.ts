import { blocks, type Gate } from "../engine/result/verdict.js";
import type { Finding } from "../generated/result.js";
import { sum } from "../mechanics/numeric.js";

/** The one order of designs, for sizing, repairs and the placing of pulleys: the sounder first, then the preferred. */

/** What one finding counts against a design. */
export interface Weight {
  cost: number;
  /** From 1 to 2 for a failure, by its margin. */
  shortfall: number;
}

/** Compared place by place, and the lower is the better. */
export type Rank = readonly number[];

/** Each outweighs any likely number of the one before. */
const COST = { unjudged: 1, avoidedAdvice: 20, warning: 100, waivedError: 10_000 };
export const BLOCKING = 1_000_000;

/** A rule that cannot be run is further from passing than any failure, or losing a rating would look like progress. */
const UNJUDGED_SHORTFALL = 2.2;

function costOfFinding(finding: Finding, gate: Gate, isAvoided: boolean): number {
  const { status, severity } = finding;
  if (blocks(finding, gate)) return BLOCKING;
  if (status === "pass") return 0;
  if (severity !== "error" && severity !== "warning") return isAvoided && status === "fail" ? COST.avoidedAdvice : 0;
  if (status === "needs-input") return COST.unjudged;
  return severity === "error" ? COST.waivedError : COST.warning;
}

/** A finding on a temperature shows no margin, so a caller that knows it gives it. */
export function weightOf(finding: Finding, gate: Gate, margin = finding.margin ?? -1, isAvoided = false): Weight {
  const short = Math.max(0, -margin);
  const failure = Number.isFinite(short) ? 1 + short / (1 + short) : 2;
  return {
    cost: costOfFinding(finding, gate, isAvoided),
    shortfall: finding.status === "needs-input" ? UNJUDGED_SHORTFALL : failure,
  };
}

export const isBlocking = ({ cost }: Weight): boolean => cost >= BLOCKING;

export const costOf = (weights: Weight[]): number => sum(weights.map(({ cost }) => cost));

/** How far a design is from passing; zero if it passes. */
export const shortfallOf = (weights: Weight[]): number =>
  sum(weights.filter(isBlocking).map(({ shortfall }) => shortfall));

/** The cost of the findings that a design may pass with. */
export const warningCostOf = (weights: Weight[]): number => costOf(weights.filter((weight) => !isBlocking(weight)));

export const rankOf = (weights: Weight[], ...preferences: number[]): Rank => [
  shortfallOf(weights),
  warningCostOf(weights),
  ...preferences,
];

/** For a design that has had a whole check. */
export const rankOfFindings = (findings: Finding[], ...preferences: number[]): Rank =>
  rankOf(
    findings.map((finding) => weightOf(finding, {})),
    ...preferences,
  );

export const isFaultless = (rank: Rank): boolean => rank.every((place) => place === 0);

export function compareRanks(a: Rank, b: Rank): number {
  const first = a.findIndex((place, index) => place !== (b[index] ?? 0));
  return first < 0 ? 0 : (a[first] ?? 0) - (b[first] ?? 0);
}

/** Of equals, the earliest. There must be at least one item. */
export function firstByRank<Item>(items: readonly Item[], rank: (item: Item) => Rank): Item {
  return items.reduce((best, item) => (compareRanks(rank(item), rank(best)) < 0 ? item : best));
}
