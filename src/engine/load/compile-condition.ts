import { type Fact, isDimension } from "../../facts/core/fact.js";
import type { Condition as ConditionFile } from "../../generated/rule.js";
import { didYouMean } from "../../spec/nearest.js";
import type { Path } from "../../spec/paths.js";
import { quote, Unreadable } from "../../spec/problem.js";
import type { Scalar } from "../../spec/schema/fields.js";
import { parseQuantity } from "../../spec/units/quantity.js";
import type { Dimension } from "../../spec/units/units.js";
import { type Comparison, type Condition, isOrdering, type Operator } from "../condition.js";
import type { Limit, LimitTable } from "../limit.js";

/** What a rule's conditions may name, and where their faults go. */
export interface Vocabulary {
  fact(id: string): Fact;
  limit(name: string, dimension: Dimension): Limit | LimitTable;
  shared: ReadonlyMap<string, { when: ConditionFile }>;
  /** Runs `compile`; if it throws `Unreadable`, records that at `path` and gives nothing. */
  attempt<Value>(path: Path, compile: () => Value): Value | undefined;
}

export function constantFor(fact: Fact, value: Scalar): Scalar {
  const { type } = fact;
  if (isDimension(type)) return parseQuantity(typeof value === "boolean" ? String(value) : value, type).value;
  if (type === "text") {
    if (typeof value === "string") return value;
    throw new Unreadable(`${fact.id} is text, and ${value} is not.`);
  }
  const choices: readonly Scalar[] = type === "boolean" ? [true, false] : type;
  if (choices.includes(value)) return value;
  throw new Unreadable(`${fact.id} is never ${quote(value)}. Use one of: ${choices.join(", ")}.`);
}

function rightSide(
  fact: Fact,
  operator: Operator,
  value: NonNullable<ConditionFile["value"]>,
  words: Vocabulary,
): Pick<Comparison, "against" | "limit" | "table"> {
  if (operator === "given") {
    if (typeof value === "boolean") return { against: value };
    throw new Unreadable('The operator "given" takes true or false.');
  }
  if (isOrdering(operator) && !isDimension(fact.type))
    throw new Unreadable(`${fact.id} is no number, so it has no order.`);
  // On text, the engine's own `in` would match substrings.
  if (Array.isArray(value) !== (operator === "in" || operator === "notIn"))
    throw new Unreadable('A list goes with "in" and "notIn", and with no other operator.');
  if (Array.isArray(value)) return { against: value.map((item) => constantFor(fact, item)) };
  if (typeof value !== "object") return { against: constantFor(fact, value) };

  if (value.fact.startsWith("limit.") && isDimension(fact.type)) {
    const limit = words.limit(value.fact.slice("limit.".length), fact.type);
    return "rows" in limit ? { against: limit.fact, table: limit } : { against: limit.fact, limit };
  }
  const other = words.fact(value.fact);
  if (String(other.type) !== String(fact.type))
    throw new Unreadable(`${fact.id} and ${other.id} are of different kinds, and cannot be compared.`);
  return { against: other };
}

function compileComparison(
  { fact: id, operator, value }: ConditionFile,
  words: Vocabulary,
  negated: boolean,
): Comparison {
  if (id === undefined || operator === undefined || value === undefined)
    throw new Unreadable('A comparison needs "fact", "operator" and "value".');
  const fact = words.fact(id);
  const { against, limit, table } = rightSide(fact, operator, value, words);
  return { kind: "comparison", fact, operator, against, negated, limit, table };
}

function compileShared(name: string, words: Vocabulary, path: Path, negated: boolean): Condition | undefined {
  const source = words.shared.get(name)?.when;
  if (!source) throw new Unreadable(`Unknown condition ${quote(name)}.${didYouMean(name, [...words.shared.keys()])}`);
  const condition = compileCondition(source, words, path, negated);
  if (!condition) return undefined;
  const isGroup = condition.kind !== "comparison" && !condition.shared;
  return { ...(isGroup ? condition : { kind: "all", parts: [condition] }), shared: negated ? `not ${name}` : name };
}

function whereStated(comparison: ConditionFile): ConditionFile {
  if (comparison.fact === undefined) return {};
  return { any: [{ not: { fact: comparison.fact, operator: "given", value: true } }, comparison] };
}

const KEYS = ["all", "any", "not", "whereStated", "condition"] as const;

/** Checks a condition against the fact catalogue. With any fault in it, the result is not to be run. */
export function compileCondition(
  source: ConditionFile,
  words: Vocabulary,
  path: Path,
  negated = false,
): Condition | undefined {
  return words.attempt(path, (): Condition | undefined => {
    const key = KEYS.find((each) => each in source);
    if (!key) return compileComparison(source, words, negated);
    if (Object.keys(source).length > 1)
      throw new Unreadable(`"${key}" stands alone. Nest the other conditions inside it.`);
    if (key === "condition") return compileShared(source.condition ?? "", words, path, negated);
    if (key === "not") return compileCondition(source.not ?? {}, words, [...path, key], !negated);
    const sources = key === "whereStated" ? (source[key] ?? []).map(whereStated) : (source[key] ?? []);
    const parts = sources.flatMap((part, index) => compileCondition(part, words, [...path, key, index], negated) ?? []);
    // The engine copies every node at every run, so a group of one is left out.
    return parts.length === 1 ? parts[0] : { kind: (key === "any") === negated ? "all" : "any", parts };
  });
}
