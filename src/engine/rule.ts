import type { Fact, FactType } from "../facts/core/fact.js";
import type { Severity } from "../generated/result.js";
import type { Condition as ConditionFile, RuleFile } from "../generated/rule.js";
import type { Scalar } from "../spec/schema/fields.js";
import { DIMENSIONS, type Dimension } from "../spec/units/units.js";
import type { Phrase } from "./phrase.js";

export type Operator = NonNullable<ConditionFile["operator"]>;

/** A rule's threshold, which its conditions and messages read like any other fact. */
export interface Limit {
  name: string;
  fact: Fact;
  /** In the canonical unit; a factor if it multiplies another fact. */
  value: number;
  times?: Fact;
  origin: "guide" | "beltcheck" | "house";
}

export interface Comparison {
  kind: "comparison";
  /** The same for comparisons that ask the same question, so that it is asked once. */
  id: number;
  scope: Fact["scope"];
  fact: Fact;
  operator: Operator;
  against: Fact | Scalar | Scalar[];
  limit?: Limit;
}

export type Condition = Comparison | { kind: "all" | "any"; parts: Condition[] } | { kind: "not"; part: Condition };

export interface Sentence {
  when?: Condition;
  phrase: Phrase;
}

/** A rule file that has been checked, with its names resolved. */
export interface Rule {
  id: string;
  severity: Severity;
  file: RuleFile;
  citation: string;
  limits: Map<string, Limit>;
  when?: Condition;
  require?: Condition;
  message: Sentence[];
  fix?: Phrase;
  /** The field that its findings point to, with `pulleys[]` for the pulley in hand. */
  field?: string;
}

export const SEVERITIES: readonly Severity[] = ["error", "warning", "advice", "review"];

export const ORDERINGS = {
  lessThan: "below",
  lessThanInclusive: "at-most",
  greaterThan: "above",
  greaterThanInclusive: "at-least",
} as const;

export function isOrdering(operator: Operator): operator is keyof typeof ORDERINGS {
  return operator in ORDERINGS;
}

const DIMENSION_NAMES = new Set<FactType>(DIMENSIONS);

export function isDimension(type: FactType): type is Dimension {
  return DIMENSION_NAMES.has(type);
}

export function comparisonsIn(condition: Condition | undefined): Comparison[] {
  if (!condition) return [];
  if (condition.kind === "comparison") return [condition];
  return condition.kind === "not" ? comparisonsIn(condition.part) : condition.parts.flatMap(comparisonsIn);
}

/** The catalogue's facts that a condition reads, on either side. */
export function factsIn(condition: Condition | undefined): Fact[] {
  return comparisonsIn(condition)
    .flatMap(({ fact, against, limit }) => [fact, limit ? limit.times : against])
    .filter((side) => typeof side === "function");
}

export function factsOfRule({ when, require }: Rule): Fact[] {
  return [...new Set([when, require].flatMap(factsIn))];
}
