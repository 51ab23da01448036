import { existsSync, statSync } from "node:fs";
import type { Alloy } from "../generated/alloy.js";
import type { RuleChange } from "../generated/config.js";
import type { Section } from "../generated/section.js";
import { digest } from "../spec/fingerprint.js";
import { didYouMean } from "../spec/nearest.js";
import type { Path } from "../spec/paths.js";
import { InvalidInput, type Problem, quote } from "../spec/problem.js";
import { refuse } from "../spec/refusal.js";
import { knownSpelling } from "../spec/spelling.js";
import { extendedShelf, readAlloy, readSection } from "../tables/catalogue.js";
import { compileRule } from "./compile-rule.js";
import { besideConfig, type ConfigFile, configChain } from "./config-files.js";
import type { Rule } from "./rule.js";
import { addRule, assemble, builtInRuleset, jsonFilesIn, loadRule, type Ruleset } from "./ruleset.js";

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

function describeChange({ file }: Rule, { off, reason, severity, thresholds = {} }: RuleChange): string[] {
  const changes = off
    ? ["is off"]
    : [
        ...(severity && severity !== file.severity ? [`is ${severity}, not ${file.severity}`] : []),
        ...Object.entries(thresholds).map(
          ([name, value]) => `has ${name} ${value}, not ${file.thresholds?.[name]?.value}`,
        ),
      ];
  return changes.length ? [`${file.id} ${changes.join("; ")}${reason ? `: ${reason}` : "."}`] : [];
}

/** Gathers what a chain of configs changes. Each later one wins. */
class HouseRules {
  private readonly base = builtInRuleset();
  private readonly rules = new Map(this.base.rules);
  private readonly changes = new Map<string, RuleChange>();
  private readonly sections = new Map<string, Section>();
  private readonly alloys = new Map<string, Alloy>();

  add({ file, config, map }: ConfigFile): void {
    const problems: Problem[] = [];
    for (const [index, path] of (config.houseRules ?? []).entries()) {
      const place = besideConfig(file, path);
      const files = existsSync(place) ? (statSync(place).isDirectory() ? jsonFilesIn(place) : [place]) : [];
      if (!files.length)
        problems.push({
          path: ["houseRules", index],
          message: `There is no rule file at ${quote(path)}. Give its path from this config's folder.`,
        });
      for (const ruleFile of files) this.addHouseRule(ruleFile);
    }
    for (const [id, change] of Object.entries(config.rules ?? {})) this.change(id, change, problems);
    const { sections, alloys } = this.base.catalogue;
    for (const [name, entry] of Object.entries(config.sections ?? {})) {
      this.sections.set(knownSpelling(name, sections.names) ?? name, readSection(entry, problems, ["sections", name]));
    }
    for (const [name, entry] of Object.entries(config.alloys ?? {})) {
      this.alloys.set(knownSpelling(name, alloys.names) ?? name, readAlloy(entry, problems, ["alloys", name]));
    }
    refuse(problems, map, file);
  }

  private addHouseRule(file: string): void {
    const rule = loadRule(file);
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

  ruleset(file: string): Ruleset {
    const { sections, alloys } = this.base.catalogue;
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
    changes.push(
      ...added.map(({ id, severity }) => `${id} is a house rule (${severity}).`),
      ...[...this.sections.keys()].map(
        (name) => `Section ${name} is ${sections.names.includes(name) ? "replaced" : "added"}.`,
      ),
      ...[...this.alloys.keys()].map(
        (name) => `Alloy ${name} is ${alloys.names.includes(name) ? "replaced" : "added"}.`,
      ),
    );
    return assemble({
      rules,
      off,
      catalogue: { sections: extendedShelf(sections, this.sections), alloys: extendedShelf(alloys, this.alloys) },
      digest: digest(
        JSON.stringify([
          this.base.digest,
          added.map((rule) => rule.file),
          ...[this.changes, this.sections, this.alloys].map((map) => [...map]),
        ]),
      ),
      config: { file, changes },
    });
  }
}

/** The built-in rules as the config at `file` changes them, or as they are. Throws `InvalidInput`. */
export function loadRuleset(file?: string): Ruleset {
  if (file === undefined) return builtInRuleset();
  const house = new HouseRules();
  for (const config of configChain(file)) house.add(config);
  return house.ruleset(file);
}
