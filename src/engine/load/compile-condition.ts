import type { Fact } from "../../facts/core/fact.js";
import type { Condition as ConditionFile } from "../../generated/rule.js";
import type { Path } from "../../spec/paths.js";
import { quote, Unreadable } from "../../spec/problem.js";
import type { Scalar } from "../../spec/schema/fields.js";
import { parseQuantity } from "../../spec/units/quantity.js";
import type { Dimension } from "../../spec/units/units.js";
import { type Comparison, type Condition, isDimension, isOrdering, type Limit, type Operator } from "../rule.js";

/** What a rule's conditions may name, and where their faults go. */
export interface Vocabulary {
  fact(id: string): Fact;
  limit(name: string, dimension: Dimension): Limit;
  /** Runs `compile`; if it throws `Unreadable`, records that at `path` and gives nothing. */
  attempt<Value>(path: Path, compile: () => Value): Value | undefined;
}

const questionIds = new Map<string, number>();

function questionId(fact: Fact, operator: Operator, against: Comparison["against"], limit?: Limit): number {
  const right =
    typeof against === "function"
      ? limit
        ? `${limit.value}×${limit.times?.id}`
        : against.id
      : JSON.stringify(against);
  const question = `${fact.id} ${operator} ${right}`;
  const id = questionIds.get(question) ?? questionIds.size;
  questionIds.set(question, id);
  return id;
}

function constantFor(fact: Fact, value: Scalar): Scalar {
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
): Pick<Comparison, "against" | "limit"> {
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
    return { against: limit.fact, limit };
  }
  const other = words.fact(value.fact);
  if (String(other.type) !== String(fact.type))
    throw new Unreadable(`${fact.id} and ${other.id} are of different kinds, and cannot be compared.`);
  return { against: other };
}

function compileComparison({ fact: id, operator, value }: ConditionFile, words: Vocabulary): Comparison {
  if (id === undefined || operator === undefined || value === undefined)
    throw new Unreadable('A comparison needs "fact", "operator" and "value".');
  const fact = words.fact(id);
  const { against, limit } = rightSide(fact, operator, value, words);
  const scope = typeof against === "function" && against.scope === "pulley" ? "pulley" : fact.scope;
  return { kind: "comparison", id: questionId(fact, operator, against, limit), scope, fact, operator, against, limit };
}

/** Checks a condition against the fact catalogue. With any fault in it, the result is not to be run. */
export function compileCondition(source: ConditionFile, words: Vocabulary, path: Path): Condition | undefined {
  return words.attempt(path, (): Condition | undefined => {
    const kind = (["all", "any", "not"] as const).find((group) => group in source);
    if (!kind) return compileComparison(source, words);
    if (Object.keys(source).length > 1)
      throw new Unreadable(`"${kind}" stands alone. Nest the other conditions inside it.`);
    if (kind === "not") {
      const part = compileCondition(source.not ?? {}, words, [...path, kind]);
      return part && { kind, part };
    }
    return {
      kind,
      parts: (source[kind] ?? []).flatMap((part, index) => compileCondition(part, words, [...path, kind, index]) ?? []),
    };
  });
}
