import type { DesignResult, Finding, Status, Verdict } from "../../generated/result.js";
import { SEVERITIES } from "../rule.js";

type FailOn = NonNullable<DesignResult["failOn"]>;

export interface Gate {
  failOn?: FailOn;
  requireSignoff?: boolean;
}

const VERDICTS_WORST_FIRST: readonly Verdict[] = ["invalid", "fail", "incomplete", "pass"];
const STATUSES_WORST_FIRST: readonly Status[] = ["fail", "needs-input", "waived", "review", "signed-off", "pass"];

/** Whether a finding keeps the design from passing. */
export function blocks({ status, severity }: Finding, { failOn = "error", requireSignoff = false }: Gate): boolean {
  if (severity === "review") return requireSignoff && status !== "signed-off";
  return (status === "fail" || status === "needs-input") && SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(failOn);
}

export function verdictOf(findings: Finding[], gate: Gate): Verdict {
  const blocking = findings.filter((finding) => blocks(finding, gate));
  if (blocking.some(({ status }) => status === "fail")) return "fail";
  return blocking.length ? "incomplete" : "pass";
}

/** No designs at all is no pass. */
export function worstVerdict(verdicts: readonly Verdict[]): Verdict {
  return VERDICTS_WORST_FIRST.find((verdict) => verdicts.includes(verdict)) ?? "invalid";
}

/** Failures that have no margin come first: they are wrong outright, not by some amount. */
export function worstFirst(a: Finding, b: Finding): number {
  const shortfall = ({ status, margin }: Finding): number =>
    status === "fail" ? Math.round((margin ?? -1e6) * 1e6) : 0;
  return (
    STATUSES_WORST_FIRST.indexOf(a.status) - STATUSES_WORST_FIRST.indexOf(b.status) ||
    SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
    shortfall(a) - shortfall(b)
  );
}
