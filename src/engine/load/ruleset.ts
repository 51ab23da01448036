import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { Drive } from "../../facts/core/drive.js";
import type { ConfigSummary, Profile } from "../../generated/result.js";
import type { RuleFile } from "../../generated/rule.js";
import { packagePath } from "../../package-root.js";
import { digest } from "../../spec/design/fingerprint.js";
import type { Spec } from "../../spec/design/read-design.js";
import { InvalidInput, type Problem } from "../../spec/problem.js";
import { BELT_TYPES, type BeltType } from "../../spec/schema/fields.js";
import { readShippedFile } from "../../spec/text/data-file.js";
import { builtInCatalogue, type Catalogue } from "../../tables/catalogue.js";
import type { Rule } from "../rule.js";
import { compileRule, compileVettedRule, RULE_FORMAT } from "./compile-rule.js";

/** The rules, tables and house changes that a check runs with. */
export interface Ruleset {
  /** Those that a config turned off too. */
  rules: ReadonlyMap<string, Rule>;
  /** The reason for each rule that is off. */
  off: ReadonlyMap<string, string>;
  /** The rules that run for each belt type. */
  byBelt: ReadonlyMap<BeltType, Rule[]>;
  catalogue: Catalogue;
  digest: string;
  profile: Profile;
  /** What a config has chosen, so that no flag changes it: the profile, and the severities of these rules. */
  pinned?: { profile: boolean; severities: ReadonlySet<string> };
  requireWaiverBounds: boolean;
  config?: ConfigSummary;
}

const NOT_RULES = ["bases", "profiles", "tables"];

function jsonFilesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = folder + sep + entry.name;
      if (entry.isDirectory()) return jsonFilesIn(path);
      return /\.jsonc?$/i.test(entry.name) ? [path] : [];
    });
}

export function addRule(rules: Map<string, Rule>, rule: Rule, file: string): void {
  if (rules.has(rule.id))
    throw InvalidInput.because(`Another rule has the id "${rule.id}". Give this one its own.`, file);
  rules.set(rule.id, rule);
}

export function assemble(parts: Omit<Ruleset, "byBelt">): Ruleset {
  const running = [...parts.rules.values()].filter(({ id }) => !parts.off.has(id));
  return {
    ...parts,
    byBelt: new Map(BELT_TYPES.map((type) => [type, running.filter(({ file }) => file.belts.includes(type))])),
  };
}

/** The digest of the rules as the build found and checked them. Run from source, there is none. */
declare const VETTED_DIGEST: string | undefined;

function loadBuiltIn(): Ruleset {
  const root = packagePath("rules");
  const read = (file: string): string => readFileSync(file, "utf8");
  const files = readdirSync(root, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !NOT_RULES.includes(entry.name))
    .map(({ name }) => join(root, name))
    .sort()
    .flatMap(jsonFilesIn)
    .map((file) => ({ file, text: read(file) }));
  const shared = [join(root, "conditions.json"), ...jsonFilesIn(join(root, "tables"))].map(read);
  const ofAll = digest(...shared, ...files.map(({ text }) => text));
  // Checking every rule again would slow each start. Once any file is edited, all are checked.
  const vetted = typeof VETTED_DIGEST === "string" && VETTED_DIGEST === ofAll;
  const compile = (source: unknown, problems: Problem[]): Rule | undefined =>
    vetted ? compileVettedRule(source as RuleFile) : compileRule(source, problems, {}, RULE_FORMAT);
  const rules = new Map<string, Rule>();
  for (const { file, text } of files) addRule(rules, readShippedFile(file, compile, text) as Rule, file);
  return assemble({
    rules,
    off: new Map(),
    catalogue: builtInCatalogue(vetted),
    digest: ofAll,
    profile: "standard",
    requireWaiverBounds: false,
  });
}

export function driveFor(spec: Spec, { catalogue, rules }: Ruleset): Drive {
  return new Drive(spec, catalogue, (rule, name) => {
    const limit = rules.get(rule)?.limits.get(name);
    if (!limit) throw new Error(`The calculations need the threshold "${name}" of ${rule}`);
    return limit.value;
  });
}

let builtIn: Ruleset | undefined;

export function builtInRuleset(): Ruleset {
  builtIn ??= loadBuiltIn();
  return builtIn;
}
