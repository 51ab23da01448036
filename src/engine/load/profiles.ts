import { cached } from "../../cached.js";
import { driveOf } from "../../facts/core/fact.js";
import type { RuleChange } from "../../generated/config.js";
import type { Finding, Profile } from "../../generated/result.js";
import { readShipped } from "../../tables/shipped.js";
import type { Judged } from "../result/findings.js";
import { blocks, type Gate } from "../result/verdict.js";
import type { Outcome } from "../run/evaluate.js";
import { configOf } from "./config-file.js";
import type { Ruleset } from "./ruleset.js";

export const PROFILES: readonly Profile[] = ["standard", "light-duty"];

/** A profile is a config that ships, and that any other config builds on. `standard` changes nothing. */
export const profileChanges = cached(
  (profile: Profile): Record<string, RuleChange> =>
    profile === "standard" ? {} : (readShipped(`profiles/${profile}.json`, configOf).rules ?? {}),
);

/** Whether choosing `light-duty` would lift all that keeps a failing design from passing. */
export function lightDutyWouldPass(judged: Judged[], ruleset: Ruleset, gate: Gate): boolean {
  if (ruleset.profile !== "standard" || ruleset.pinned?.profile) return false;
  const changes = profileChanges("light-duty");
  return judged
    .filter(({ finding }) => blocks(finding, gate))
    .every(({ finding, outcome }) => {
      const change = ruleset.pinned?.severities.has(finding.rule) ? undefined : changes[finding.rule];
      const at: Partial<Record<string, Finding["severity"]>> = { ...change?.severityAt };
      const severityIn = ({ subject }: Outcome) =>
        at[driveOf(subject).point.field] ?? change?.severity ?? finding.severity;
      return [outcome, ...outcome.others].every((each) => !blocks({ ...finding, severity: severityIn(each) }, gate));
    });
}
