import type { Fact } from "../facts/core/fact.js";
import type { Condition as ConditionFile } from "../generated/rule.js";
import type { Scalar } from "../input/schema/fields.js";
import type { Limit, LimitTable } from "./limit.js";

export type Operator = NonNullable<ConditionFile["operator"]>;

export interface Comparison {
  kind: "comparison";
  fact: Fact;
  operator: Operator;
  against: Fact | Scalar | Scalar[];
  /** It stood under a `not`. */
  negated: boolean;
  /** For `given`: a missing fact lists the rule as not checked. */
  listAsUnchecked: boolean;
  limit?: Limit;
  table?: LimitTable;
}

export interface Group {
  kind: "all" | "any";
  parts: Condition[];
  /** The shared condition that this is, as the engine knows it. */
  shared?: string;
}

/** A checked condition, with each `not` pushed down to its comparisons. */
export type Condition = Comparison | Group;

export const ORDERINGS = {
  lessThan: "below",
  lessThanInclusive: "at-most",
  greaterThan: "above",
  greaterThanInclusive: "at-least",
} as const;

export function isOrdering(operator: Operator): operator is keyof typeof ORDERINGS {
  return operator in ORDERINGS;
}

/** How findings and waivers name a comparison, as in `overallWidth at-most requirements.maxWidth`. Designs store it. */
export function nameOf({ fact, operator, against }: Comparison): string {
  if (!isOrdering(operator)) return fact.id;
  return `${fact.id} ${ORDERINGS[operator]}${typeof against === "function" ? ` ${against.id}` : ""}`;
}

export function comparisonsIn(condition: Condition | undefined): Comparison[] {
  if (!condition) return [];
  return condition.kind === "comparison" ? [condition] : condition.parts.flatMap(comparisonsIn);
}

function factsOnTheRight({ against, limit, table }: Comparison): unknown[] {
  if (!table) return [limit ? limit.times : against];
  return table.rows.flatMap((row) => [
    row.limit ? row.limit.times : row.figure,
    ...row.choices.map(({ fact }) => fact),
  ]);
}

/** The catalogue's facts that a condition reads, on either side. */
export function factsIn(condition: Condition | undefined): Fact[] {
  return comparisonsIn(condition)
    .flatMap((comparison) => [comparison.fact, ...factsOnTheRight(comparison)])
    .filter((side): side is Fact => typeof side === "function");
}
