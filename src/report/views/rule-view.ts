import type { Comparison, Condition, Operator } from "../../engine/condition.js";
import { examplesOf } from "../../engine/load/examples.js";
import { fieldsRead } from "../../engine/load/fields-read.js";
import { MISPRINTS } from "../../engine/load/guides.js";
import type { Ruleset } from "../../engine/load/ruleset.js";
import { SHARED } from "../../engine/load/shared-conditions.js";
import { factsOfRule, type Rule } from "../../engine/rule.js";
import { isDimension } from "../../facts/core/fact.js";
import { didYouMean } from "../../input/nearest.js";
import { InvalidInput, quote } from "../../input/problem.js";
import { show } from "../../input/units/display.js";
import { limitViews, thresholdView } from "./limit-view.js";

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

function comparisonText({ fact, operator, against }: Comparison): string {
  if (operator === "given") return `${fact.id} ${against ? "is given" : "is not given"}`;
  if (fact.type === "boolean" && operator === "equal" && typeof against === "boolean")
    return `${against ? "" : "not "}${fact.id}`;
  const constant =
    typeof against === "number" && isDimension(fact.type)
      ? show(against, fact.type, "metric")
      : [against].flat().join(", ");
  return `${fact.id} ${OPERATOR_WORDS[operator]} ${typeof against === "function" ? against.id : constant}`;
}

function conditionText(condition: Condition, nested = false): string {
  if (condition.kind === "comparison")
    return condition.negated ? `not (${comparisonText(condition)})` : comparisonText(condition);
  if (condition.shared) return condition.shared;
  const text = condition.parts
    .map((part) => conditionText(part, true))
    .join(condition.kind === "all" ? " and " : " or ");
  return nested && condition.parts.length > 1 ? `(${text})` : text;
}

function sharedIn(condition: Condition | undefined): string[] {
  if (!condition || condition.kind === "comparison") return [];
  return condition.shared ? [condition.shared.replace(/^not /, "")] : condition.parts.flatMap(sharedIn);
}

function ruleSummary(rule: Rule, { off }: Ruleset) {
  const { id, severity, requirement, citation, file, limits, belts } = rule;
  const { title, scope, topic, sources } = file;
  return {
    id,
    severity,
    title,
    scope,
    belts,
    topic,
    requirement: requirement(),
    source: citation(),
    guides: [...new Set(sources.map(({ guide }) => guide))],
    thresholds: Array.from(limits.values(), thresholdView),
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
    ...limitViews(rule),
    reason: rule.file.reason,
    cases: rule.cases?.kinds,
    conditions: [...new Set([rule.when, rule.require].flatMap(sharedIn))].map((name) => ({
      name,
      means: SHARED.get(name)?.means,
    })),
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
  if (!rule) throw InvalidInput.because(`Unknown rule ${quote(id)}.${didYouMean(id, rules.keys())}`);
  return rule;
}
