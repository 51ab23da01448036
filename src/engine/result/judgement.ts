import { expiryDate } from "../../clock.js";
import type { Drive } from "../../facts/core/drive.js";
import { defaultedPlaceholders } from "../../facts/load/doubts.js";
import type { DesignResult } from "../../generated/result.js";
import { InvalidInput } from "../../input/problem.js";
import type { UnitSystem } from "../../input/units/units.js";
import { lightDutyWouldPass } from "../load/profiles.js";
import { type Ruleset, rulesFor } from "../load/ruleset.js";
import { evaluate, type Outcome } from "../run/evaluate.js";
import { dropFailingOffers } from "../run/offers.js";
import { applySignoffs, applyWaivers, reopenUnjudged } from "./approvals.js";
import { markCauses } from "./causes.js";
import { findingOf } from "./findings.js";
import { driveToSet, instructsFitter } from "./tension-to-set.js";
import { type Gate, verdictOf, worstFirst } from "./verdict.js";

export type Judgement = Pick<
  DesignResult,
  "verdict" | "passesUnder" | "findings" | "notChecked" | "notices" | "signatures"
> & {
  outcomes: Outcome[];
  toSet: Drive;
};

export interface Terms {
  ruleset: Ruleset;
  gate: Gate;
  system: UnitSystem;
  fingerprint: string;
}

/** From the rules' outcomes, by way of what people have decided, to the verdict. */
export async function judge(drive: Drive, { ruleset, gate, system, fingerprint }: Terms): Promise<Judgement> {
  const { parsed } = drive;
  const rules = rulesFor(drive.design, ruleset);
  const { outcomes, unchecked } = await evaluate(drive, rules);
  if (!outcomes.some(({ rule }) => rule.require))
    throw InvalidInput.because(
      "No automatic check ran on this design, so it has no verdict. If a config turns off the rules for its belt, turn them on again.",
    );
  // A failure may rest on a default that stands where the user has yet to give a figure.
  const needs = defaultedPlaceholders(drive);
  for (const outcome of needs.length ? outcomes.filter(({ status }) => status === "fail") : [])
    Object.assign(outcome, { status: "needs-input", needs, measure: undefined, others: [], sentences: [] });
  await dropFailingOffers(outcomes, rules, system);
  const judged = outcomes.map((outcome) => ({ outcome, finding: findingOf(outcome, system) }));
  const findingsNow = () => judged.map(({ finding }) => finding);
  const waiverNotices = applyWaivers(judged, parsed, expiryDate(), {
    requireBounds: ruleset.requireWaiverBounds,
    system,
  });
  const toSet = await driveToSet(drive, judged, rules);
  for (const each of toSet === drive ? [] : judged.filter(({ outcome }) => instructsFitter(outcome))) {
    const [reworded] = (await evaluate(toSet, [each.outcome.rule])).outcomes;
    if (reworded) each.finding.message = findingOf(reworded, system).message;
  }
  const { notices, signatures } = applySignoffs(findingsNow(), parsed, fingerprint);
  reopenUnjudged(judged, (outcome) => findingOf(outcome, system));
  const findings = findingsNow().sort(worstFirst);
  markCauses(findings, ruleset.rules);
  const verdict = verdictOf(findings, gate);
  if (verdict === "pass" && parsed.placeholders.length)
    throw InvalidInput.because(
      `The config has relaxed the rule that asks for placeholders. Give the real figures for ${parsed.placeholders.join(", ")}.`,
    );
  return {
    verdict,
    passesUnder: verdict === "fail" && lightDutyWouldPass(judged, ruleset, gate) ? "light-duty" : undefined,
    findings,
    notChecked: Array.from(unchecked, ([field, ids]) => ({ field, rules: [...ids] })),
    notices: [...waiverNotices, ...notices],
    signatures: signatures.length ? signatures : undefined,
    toSet,
    outcomes: judged.map(({ outcome }) => outcome),
  };
}
