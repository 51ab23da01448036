import { examplesOf } from "../../engine/load/examples.js";
import { fieldsRead } from "../../engine/load/fields-read.js";
import { MISPRINTS } from "../../engine/load/guides.js";
import type { Ruleset } from "../../engine/load/ruleset.js";
import {
  type Comparison,
  type Condition,
  factsOfRule,
  isDimension,
  type Limit,
  type Operator,
  type Rule,
} from "../../engine/rule.js";
import { didYouMean } from "../../spec/nearest.js";
import { InvalidInput, quote } from "../../spec/problem.js";
import { show } from "../../spec/units/display.js";
import { unitsNamed } from "../../spec/units/quantity.js";
import type { Dimension } from "../../spec/units/units.js";

const OPERATOR_WORDS: Record<Operator, string> = {
  equal: "is",
  notEqual: "is not",
  in: "is one of",
  notIn: "is none of",
  lessThan: "<",
  lessThanInclusive: "≤",
  greaterThan: ">",
  greaterThanInclusive: "≥",
  given: "is given",
};

/** As the rule file or the config writes it; an imperial figure with its metric equal. */
function limitText({ name, times, value, fact, origin }: Limit, { file }: Rule): string {
  const inMetric = show(value, times ? "number" : (fact.type as Dimension), "metric");
  const written = origin === "house" ? inMetric : String(file.thresholds?.[name]?.value);
  if (times) return `${written} × ${times.id}`;
  const [unit] = unitsNamed(written.replace(/^\S+/, ""), fact.type as Dimension);
  return unit?.system === "imperial" ? `${written} (${inMetric})` : written;
}

function comparisonText({ fact, operator, against, limit }: Comparison): string {
  if (operator === "given") return `${fact.id} ${against ? "is given" : "is not given"}`;
  if (fact.type === "boolean" && operator === "equal" && typeof against === "boolean")
    return `${against ? "" : "not "}${fact.id}`;
  const constant =
    typeof against === "number" && isDimension(fact.type)
      ? show(against, fact.type, "metric")
      : [against].flat().join(", ");
  return `${fact.id} ${OPERATOR_WORDS[operator]} ${typeof against === "function" ? (limit ? `limit.${limit.name}` : against.id) : constant}`;
}

function conditionText(condition: Condition, nested = false): string {
  if (condition.kind === "comparison") return comparisonText(condition);
  if (condition.kind === "not") return `not (${conditionText(condition.part)})`;
  const text = condition.parts
    .map((part) => conditionText(part, true))
    .join(condition.kind === "all" ? " and " : " or ");
  return nested && condition.parts.length > 1 ? `(${text})` : text;
}

function ruleSummary(rule: Rule, { off }: Ruleset) {
  const { id, severity, citation, file, limits } = rule;
  const { title, scope, belts, topic, requirement, sources } = file;
  const thresholds = Array.from(limits.values(), (limit) => ({
    name: limit.name,
    value: limitText(limit, rule),
    origin: limit.origin,
  }));
  return {
    id,
    severity,
    title,
    scope,
    belts,
    topic,
    requirement,
    source: citation,
    guides: [...new Set(sources.map(({ guide }) => guide))],
    thresholds,
    off: off.get(id),
  };
}

type RuleSummary = ReturnType<typeof ruleSummary>;

export function ruleDetails(rule: Rule, ruleset: Ruleset) {
  const examples = examplesOf(rule);
  const example = (kind: "pass" | "fail") => {
    const { base, patch = {} } = examples.find((each) => each.kind === kind) ?? {};
    return {
      base,
      changes: Object.entries(patch).map(([path, value]) =>
        value === null ? `no ${path}` : `${path} = ${JSON.stringify(value)}`,
      ),
    };
  };
  return {
    ...ruleSummary(rule, ruleset),
    reason: rule.file.reason,
    when: rule.when && conditionText(rule.when),
    require: rule.require && conditionText(rule.require),
    facts: factsOfRule(rule).map(({ id, description }) => ({ id, description })),
    fields: fieldsRead(rule, ruleset),
    misprints: (rule.file.misprints ?? []).map((id) => MISPRINTS.get(id)),
    failing: example("fail"),
    passing: example("pass"),
  };
}

export interface RuleFilter {
  belt?: string;
  severity?: string;
  guide?: string;
  search?: string;
}

export function listRules(ruleset: Ruleset, { belt, severity, guide, search = "" }: RuleFilter = {}): RuleSummary[] {
  const words = search.toLowerCase().split(/\s+/);
  return Array.from(ruleset.rules.values(), (rule) => ruleSummary(rule, ruleset)).filter((rule) => {
    const text = [rule.id, rule.title, rule.topic, rule.requirement, rule.source].join(" ").toLowerCase();
    return (
      (!belt || rule.belts.some((type) => type === belt)) &&
      (!severity || rule.severity === severity) &&
      (!guide || rule.guides.includes(guide)) &&
      words.every((word) => text.includes(word))
    );
  });
}

/** Throws `InvalidInput`, with the nearest id, if there is no such rule. */
export function findRule(id: string, { rules }: Ruleset): Rule {
  const rule = rules.get(id.toLowerCase());
  if (!rule) throw InvalidInput.because(`Unknown rule ${quote(id)}.${didYouMean(id, [...rules.keys()])}`);
  return rule;
}
