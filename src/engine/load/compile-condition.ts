import { type Fact, isDimension } from "../../facts/core/fact.js";
import type { Condition as ConditionFile } from "../../generated/rule.js";
import { unknownName } from "../../input/nearest.js";
import type { Path } from "../../input/paths.js";
import { Unreadable } from "../../input/problem.js";
import type { Scalar } from "../../input/schema/fields.js";
import type { Dimension } from "../../input/units/units.js";
import { type Comparison, type Condition, isOrdering, type Operator } from "../condition.js";
import type { Limit, LimitTable } from "../limit.js";
import { constantFor } from "./constants.js";

/** What a rule's conditions may name, and where their faults go. */
export interface RuleNames {
  fact(id: string): Fact;
  limit(name: string, dimension: Dimension): Limit | LimitTable;
  /** Reads a constant that the fact is to equal, where more is known of the fact than its type. */
  constant?(fact: Fact, value: Scalar): Scalar;
  shared: ReadonlyMap<string, { when: ConditionFile }>;
  /** Runs `compile`; if it throws `Unreadable`, records that at `path` and gives nothing. */
  attempt<Value>(path: Path, compile: () => Value): Value | undefined;
}

function rightSide(
  fact: Fact,
  operator: Operator,
  value: NonNullable<ConditionFile["value"]>,
  names: RuleNames,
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
  const constant = (item: Scalar): Scalar =>
    names.constant && !isOrdering(operator) ? names.constant(fact, item) : constantFor(fact, item);
  if (Array.isArray(value)) return { against: value.map(constant) };
  if (typeof value !== "object") return { against: constant(value) };

  if (value.fact.startsWith("limit.") && isDimension(fact.type)) {
    const limit = names.limit(value.fact.slice("limit.".length), fact.type);
    return "rows" in limit ? { against: limit.fact, table: limit } : { against: limit.fact, limit };
  }
  const other = names.fact(value.fact);
  if (String(other.type) !== String(fact.type))
    throw new Unreadable(`${fact.id} and ${other.id} are of different kinds, and cannot be compared.`);
  return { against: other };
}

function compileComparison(
  { fact: id, operator, value, listAsUnchecked }: ConditionFile,
  names: RuleNames,
  negated: boolean,
): Comparison {
  if (id === undefined || operator === undefined || value === undefined)
    throw new Unreadable('A comparison needs "fact", "operator" and "value".');
  if (listAsUnchecked !== undefined && operator !== "given")
    throw new Unreadable('"listAsUnchecked" goes with the operator "given", and with no other.');
  const fact = names.fact(id);
  const { against, limit, table } = rightSide(fact, operator, value, names);
  const listed = listAsUnchecked ?? (operator === "given" && value === true);
  return { kind: "comparison", fact, operator, against, negated, listAsUnchecked: listed, limit, table };
}

function compileShared(name: string, names: RuleNames, path: Path, negated: boolean): Condition | undefined {
  const source = names.shared.get(name)?.when;
  if (!source) throw new Unreadable(unknownName("condition", name, [...names.shared.keys()]));
  const condition = compileCondition(source, names, path, negated);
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
  names: RuleNames,
  path: Path,
  negated = false,
): Condition | undefined {
  return names.attempt(path, (): Condition | undefined => {
    const key = KEYS.find((each) => each in source);
    if (!key) return compileComparison(source, names, negated);
    if (Object.keys(source).length > 1)
      throw new Unreadable(`"${key}" stands alone. Nest the other conditions inside it.`);
    if (key === "condition") return compileShared(source.condition ?? "", names, path, negated);
    if (key === "not") return compileCondition(source.not ?? {}, names, [...path, key], !negated);
    const sources = key === "whereStated" ? (source[key] ?? []).map(whereStated) : (source[key] ?? []);
    const parts = sources.flatMap((part, index) => compileCondition(part, names, [...path, key, index], negated) ?? []);
    // The engine copies every node at every run, so a group of one is left out.
    return parts.length === 1 ? parts[0] : { kind: (key === "any") === negated ? "all" : "any", parts };
  });
}
