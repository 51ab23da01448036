import type { Finding } from "../../generated/result.js";
import type { RuleList } from "../load/rule-list.js";
import { type Rule, SEVERITIES } from "../rule.js";

function explains(cause: Finding, effect: Finding): boolean {
  const samePlace = cause.subject === undefined || effect.subject === undefined || cause.subject === effect.subject;
  return samePlace && SEVERITIES.indexOf(cause.severity) <= SEVERITIES.indexOf(effect.severity);
}

/** Gives each failure that follows from another the rule at the root of the chain. A waived failure explains nothing. */
export function markCauses(findings: Finding[], rules: RuleList): void {
  const failures = findings.filter(({ status }) => status === "fail");
  const rootOf = (effect: Finding): Finding => {
    for (const id of rules.get(effect.rule)?.file.dueTo ?? []) {
      const cause = failures.find((failure) => failure.rule === id && explains(failure, effect));
      if (cause) return rootOf(cause);
    }
    return effect;
  };
  for (const failure of failures) {
    const root = rootOf(failure);
    if (root !== failure) failure.dueTo = root.rule;
  }
}

/** What is wrong with the causes that a rule names, if anything. */
export function causeFault({ id, file }: Rule, rules: RuleList): string | undefined {
  const unknown = file.dueTo?.find((cause) => !rules.has(cause));
  if (unknown) return `${id} is due to "${unknown}", and there is no such rule.`;
  const reached = new Set(file.dueTo);
  for (const cause of reached) for (const next of rules.get(cause)?.file.dueTo ?? []) reached.add(next);
  return reached.has(id) ? `The "dueTo" of ${id} leads back to it. Break the loop.` : undefined;
}
