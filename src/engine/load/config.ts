import type { Config, RuleChange } from "../../generated/config.js";
import type { Profile } from "../../generated/result.js";
import { digest } from "../../spec/design/fingerprint.js";
import { didYouMean } from "../../spec/nearest.js";
import type { Path } from "../../spec/paths.js";
import { InvalidInput, type Problem, quote } from "../../spec/problem.js";
import { refuse } from "../../spec/refusal.js";
import type { Rule } from "../rule.js";
import { compileRule } from "./compile-rule.js";
import { type ConfigFile, configChain } from "./config-files.js";
import { houseRuleFiles, loadHouseRule } from "./house-rule-files.js";
import { HouseTables } from "./house-tables.js";
import { profileChain } from "./profiles.js";
import { addRule, assemble, builtInRuleset, type Ruleset } from "./ruleset.js";

const familyOf = (id: string): string => id.slice(0, id.indexOf("/"));

function changeProblems(rule: Rule, change: RuleChange, path: Path): Problem[] {
  const problems: Problem[] = [];
  if (change.off && !change.reason)
    problems.push({ path: [...path, "off"], message: 'A rule that is turned off needs a "reason". Add one.' });
  if (change.severity && rule.severity === "review")
    problems.push({
      path: [...path, "severity"],
      message: "A review item has nothing to pass or fail, so its severity is fixed. Turn it off, or add a house rule.",
    });
  const names = [...rule.limits.keys()];
  for (const [name, value] of Object.entries(change.thresholds ?? {})) {
    const faults: Problem[] = [];
    if (names.includes(name)) compileRule(rule.file, faults, { thresholds: { [name]: value } });
    else
      faults.push({
        path,
        message: `${rule.id} has no threshold ${quote(name)}. ${names.length ? `Its thresholds are: ${names.join(", ")}.` : "It has none."}`,
      });
    problems.push(...faults.slice(0, 1).map(({ message }) => ({ path: [...path, "thresholds", name], message })));
  }
  return problems;
}

function describeChange({ file, limits }: Rule, { off, reason, severity, thresholds = {} }: RuleChange): string[] {
  const changes = off
    ? ["is off"]
    : [
        ...(severity && severity !== file.severity ? [`is ${severity}, not ${file.severity}`] : []),
        ...Object.entries(thresholds).map(([name, value]) => `has ${name} ${value}, not ${limits.get(name)?.written}`),
      ];
  return changes.length ? [`${file.id} ${changes.join("; ")}${reason ? `: ${reason}` : "."}`] : [];
}

/** Gathers what a chain of configs changes. Each later one wins. */
class HouseRules {
  private readonly base = builtInRuleset();
  private readonly rules = new Map(this.base.rules);
  private readonly changes = new Map<string, RuleChange>();
  private readonly tables = new HouseTables(this.base.catalogue);

  add({ file, config, map }: ConfigFile): void {
    const problems: Problem[] = [];
    for (const ruleFile of houseRuleFiles(file, config, problems)) this.addHouseRule(ruleFile);
    for (const [id, change] of Object.entries(config.rules ?? {})) this.change(id, change, problems);
    this.tables.add(config, problems);
    refuse(problems, map, file);
  }

  private addHouseRule(file: string): void {
    const rule = loadHouseRule(file);
    // Otherwise a rule that a later release adds could take the id.
    if ([...this.base.rules.keys()].some((id) => familyOf(id) === familyOf(rule.id))) {
      throw InvalidInput.because(
        `The family "${familyOf(rule.id)}" is beltcheck's own. Start the id with another, such as "house/".`,
        file,
      );
    }
    addRule(this.rules, rule, file);
  }

  private change(written: string, change: RuleChange, problems: Problem[]): void {
    const rule = this.rules.get(written.toLowerCase());
    if (!rule) {
      problems.push({
        path: ["rules", written],
        message: `Unknown rule ${quote(written)}.${didYouMean(written, [...this.rules.keys()])}`,
      });
      return;
    }
    problems.push(...changeProblems(rule, change, ["rules", written]));
    const earlier = this.changes.get(rule.id);
    // A reason for turning a rule off does not outlive its being turned on again.
    const reason = change.reason ?? (change.off === false ? undefined : earlier?.reason);
    this.changes.set(rule.id, {
      ...earlier,
      ...change,
      reason,
      thresholds: { ...earlier?.thresholds, ...change.thresholds },
    });
  }

  ruleset(file: string | undefined, profile: Profile, requireWaiverBounds: boolean): Ruleset {
    const added = [...this.rules.values()].filter(({ id }) => !this.base.rules.has(id));
    const rules = new Map(this.rules);
    const off = new Map<string, string>();
    const changes: string[] = [];
    for (const [id, rule] of this.rules) {
      const change = this.changes.get(id);
      if (!change) continue;
      rules.set(id, compileRule(rule.file, [], change) as Rule);
      if (change.off) off.set(id, change.reason ?? "");
      changes.push(...describeChange(rule, change));
    }
    changes.push(...added.map(({ id, severity }) => `${id} is a house rule (${severity}).`), ...this.tables.changes());
    return assemble({
      rules,
      off,
      catalogue: this.tables.catalogue(),
      profile,
      requireWaiverBounds,
      digest: digest(
        JSON.stringify([
          this.base.digest,
          added.map((rule) => rule.file),
          [...this.changes],
          ...this.tables.contents(),
        ]),
      ),
      ...(file !== undefined && { config: { file, changes } }),
    });
  }
}

/** The built-in rules as a profile and the config at `file` change them. Throws `InvalidInput`. */
export function loadRuleset(file?: string, asked: Profile = "standard"): Ruleset {
  if (file === undefined && asked === "standard") return builtInRuleset();
  const chain = file === undefined ? [] : configChain(file);
  const latest = <Key extends keyof Config>(key: Key) => chain.findLast(({ config }) => key in config)?.config[key];
  const profile = latest("profile") ?? asked;
  const house = new HouseRules();
  for (const config of [...profileChain(profile), ...chain]) house.add(config);
  return house.ruleset(file, profile, latest("requireWaiverBounds") ?? false);
}
