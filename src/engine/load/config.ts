import ruleSchema from "../../../schemas/rule.schema.json" with { type: "json" };
import { digest } from "../../design/fingerprint.js";
import type { Config, RuleChange } from "../../generated/config.js";
import type { Profile } from "../../generated/result.js";
import { unknownName } from "../../input/nearest.js";
import type { Path } from "../../input/paths.js";
import { InvalidInput, type Problem, quote } from "../../input/problem.js";
import { refusal, refuse } from "../../input/refusal.js";
import { parseJsonFile, type TextFile } from "../../input/text/text-file.js";
import { causeFault } from "../result/causes.js";
import type { Rule } from "../rule.js";
import { compileRule } from "./compile-rule.js";
import { type ConfigChain, type ConfigFile, parseConfig } from "./config-file.js";
import { HouseTables } from "./house-tables.js";
import { profileChanges } from "./profiles.js";
import { builtInRuleset, displacedId, type Ruleset, repeatedId } from "./ruleset.js";

/** No later family joins these, since a stored house rule may have its name. */
const RESERVED_FAMILIES = ruleSchema.properties.id["x-reservedFamilies"];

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
  if (change.severityAt && !rule.file.cases?.includes("holding"))
    problems.push({ path: [...path, "severityAt"], message: `${rule.id} judges no holding load.` });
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

function describeChange(
  { file, limits }: Rule,
  { off, reason, severity, severityAt = {}, thresholds = {} }: RuleChange,
): string[] {
  const changes = off
    ? ["is off"]
    : [
        ...(severity && severity !== file.severity ? [`is ${severity}, not ${file.severity}`] : []),
        ...Object.entries(severityAt).map(([field, level]) => `is ${level} at ${field}`),
        ...Object.entries(thresholds).map(([name, value]) => `has ${name} ${value}, not ${limits.get(name)?.written}`),
      ];
  return changes.length ? [`${file.id} ${changes.join("; ")}${reason ? `: ${reason}` : "."}`] : [];
}

/** The later change wins. */
function merged(earlier: RuleChange | undefined, change: RuleChange): RuleChange {
  return {
    ...earlier,
    ...change,
    // A reason for turning a rule off does not outlive its being turned on again.
    reason: change.reason ?? (change.off === false ? undefined : earlier?.reason),
    severityAt: change.severityAt ?? (change.severity ? undefined : earlier?.severityAt),
    thresholds: { ...earlier?.thresholds, ...change.thresholds },
  };
}

function describeHouseRule({ id, severity, cases, file }: Rule, { unmatchable }: Rule): string[] {
  const unsaid = cases && !file.cases ? ' It lists no "cases", so it judges no peak, holding or reversed load.' : "";
  return [
    `${id} is a house rule (${severity}).${unsaid}`,
    ...unmatchable.map((fault) => `${id} may not work as intended: ${fault}`),
  ];
}

/** Throws `InvalidInput` with the line of each fault. */
export function compileHouseRule(source: TextFile): Rule {
  const { value, problems, map } = parseJsonFile(source);
  const rule = compileRule(value, problems);
  if (!rule || problems.length) throw refusal(problems, map, source.file);
  return rule;
}

/** Gathers what a chain of configs changes. Each later one wins. */
class HouseRules {
  private readonly base = builtInRuleset();
  private rules = this.base.rules;
  private readonly added: Rule[] = [];
  private readonly changes = new Map<string, RuleChange>();
  private readonly tables = new HouseTables();
  private readonly notes = new Set<string>();
  private choices: Pick<Config, "profile" | "requireWaiverBounds"> = {};

  add(source: ConfigFile): void {
    const { config, map } = parseConfig(source);
    const problems: Problem[] = [];
    for (const { file, assumedEncoding } of [source, ...source.houseRules])
      if (assumedEncoding) this.notes.add(`${file}: ${assumedEncoding}`);
    for (const rule of source.houseRules) this.addHouseRule(rule);
    for (const [id, change] of Object.entries(config.rules ?? {})) this.change(id, change, problems);
    this.tables.add(config, source.ratingTables ?? {}, problems);
    this.choices = { ...this.choices, ...config };
    refuse(problems, map, source.file);
  }

  private addHouseRule(source: TextFile): void {
    const { file } = source;
    const rule = compileHouseRule(source);
    // Otherwise a rule that a later release adds could take the id.
    if (RESERVED_FAMILIES.includes(familyOf(rule.id))) {
      throw InvalidInput.because(
        `The family "${familyOf(rule.id)}" is beltcheck's own. Start the id with another, such as "house/".`,
        file,
      );
    }
    if (this.added.some(({ id }) => id === rule.id)) throw repeatedId(rule.id, file);
    const builtIn = this.rules.get(rule.id);
    if (builtIn) {
      // The house rule keeps the id that its waivers name, and the built-in rule still runs.
      const id = displacedId(rule.id);
      this.rules = this.rules.with([compileRule({ ...builtIn.file, id }, []) as Rule]);
      this.notes.add(`The built-in rule ${rule.id} runs as ${id}, since a house rule has its id.`);
    }
    this.rules = this.rules.with([rule]);
    this.added.push(rule);
  }

  private change(written: string, change: RuleChange, problems: Problem[]): void {
    const rule = this.rules.get(written.toLowerCase());
    if (!rule) {
      problems.push({ path: ["rules", written], message: unknownName("rule", written, this.rules.keys()) });
      return;
    }
    problems.push(...changeProblems(rule, change, ["rules", written]));
    this.changes.set(rule.id, merged(this.changes.get(rule.id), change));
  }

  ruleset(file: string | undefined, asked: Profile): Ruleset {
    const { profile = asked, requireWaiverBounds = false } = this.choices;
    const relaxed = profileChanges(profile);
    const { added } = this;
    const [fault] = added.flatMap((rule) => causeFault(rule, this.rules) ?? []);
    if (fault) throw InvalidInput.because(fault, file);
    const catalogue = this.tables.catalogue();
    const changed: Rule[] = [];
    const off = new Map<string, string>();
    const changes: string[] = [];
    for (const id of this.rules.keys()) {
      const [own, isAdded] = [this.changes.get(id), added.some((rule) => rule.id === id)];
      if (!own && !isAdded && !relaxed[id]) continue;
      const rule = this.rules.get(id) as Rule;
      const change = merged(relaxed[id], own ?? {});
      // Only now are all the sections known that a house rule may name.
      changed.push(compileRule(rule.file, [], change, 1, isAdded ? catalogue : undefined) as Rule);
      if (own?.off) off.set(id, own.reason ?? "");
      if (own) changes.push(...describeChange(rule, own));
    }
    const rules = this.rules.with(changed);
    for (const rule of added) changes.push(...describeHouseRule(rule, rules.get(rule.id) as Rule));
    changes.push(...this.tables.changes(), ...this.notes);
    const severities = new Set(
      [...this.changes].flatMap(([id, { severity, severityAt }]) => (severity || severityAt ? id : [])),
    );
    // Where an editor finds the schema differs between machines, and changes no rule.
    const files = added.map((rule) => ({ ...rule.file, $schema: undefined }));
    return {
      rules,
      off,
      catalogue,
      profile,
      pinned: { profile: this.choices.profile !== undefined, severities },
      requireWaiverBounds,
      shippedChanges: this.base.shippedChanges,
      digest: digest(
        JSON.stringify([
          this.base.digest,
          relaxed,
          requireWaiverBounds,
          files,
          [...this.changes],
          ...this.tables.contents(),
        ]),
      ),
      ...(file !== undefined && { config: { file, changes } }),
    };
  }
}

/** The built-in rules as a profile and a config change them. Throws `InvalidInput`. */
export function loadRuleset(chain: ConfigChain = [], profile: Profile = "standard"): Ruleset {
  if (!chain.length && profile === "standard") return builtInRuleset();
  const house = new HouseRules();
  for (const config of chain) house.add(config);
  return house.ruleset(chain.at(-1)?.file, profile);
}
