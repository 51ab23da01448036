import { driveOf } from "../../facts/core/fact.js";
import type { Finding, Profile } from "../../generated/result.js";
import { packagePath } from "../../package-root.js";
import { blocks, type Gate } from "../result/verdict.js";
import type { Outcome } from "../run/evaluate.js";
import { type ConfigFile, configChain } from "./config-files.js";
import type { Ruleset } from "./ruleset.js";

export const PROFILES: readonly Profile[] = ["standard", "light-duty"];

const chains = new Map<Profile, ConfigFile[]>([["standard", []]]);

/** A profile is a config that ships, and that any other config builds on. `standard` changes nothing. */
export function profileChain(profile: Profile): ConfigFile[] {
  const chain = chains.get(profile) ?? configChain(packagePath(`rules/profiles/${profile}.json`));
  chains.set(profile, chain);
  return chain;
}

/** Whether choosing `light-duty` would lift all that keeps a failing design from passing. */
export function lightDutyWouldPass(
  judged: { finding: Finding; outcome: Outcome }[],
  ruleset: Ruleset,
  gate: Gate,
): boolean {
  if (ruleset.profile !== "standard" || ruleset.pinned?.profile) return false;
  const changes = profileChain("light-duty").at(-1)?.config.rules ?? {};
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
