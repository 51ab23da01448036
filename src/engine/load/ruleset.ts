import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { Drive } from "../../facts/core/drive.js";
import type { ConfigSummary, Profile } from "../../generated/result.js";
import { packagePath } from "../../package-root.js";
import { digest } from "../../spec/design/fingerprint.js";
import type { Spec } from "../../spec/design/read-design.js";
import { InvalidInput } from "../../spec/problem.js";
import { BELT_TYPES, type BeltType } from "../../spec/schema/fields.js";
import { readShippedFile } from "../../spec/text/data-file.js";
import { builtInCatalogue, type Catalogue } from "../../tables/catalogue.js";
import type { Rule } from "../rule.js";
import { compileRule, RULE_FORMAT } from "./compile-rule.js";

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

function loadBuiltIn(): Ruleset {
  const root = packagePath("rules");
  const rules = new Map<string, Rule>();
  const texts = [join(root, "conditions.json"), ...jsonFilesIn(join(root, "tables"))].map((file) =>
    readFileSync(file, "utf8"),
  );
  const families = readdirSync(root, { withFileTypes: true }).filter(
    (entry) => entry.isDirectory() && !NOT_RULES.includes(entry.name),
  );
  for (const file of families
    .map(({ name }) => join(root, name))
    .sort()
    .flatMap(jsonFilesIn)) {
    const text = readFileSync(file, "utf8");
    texts.push(text);
    addRule(
      rules,
      readShippedFile(file, (source, problems) => compileRule(source, problems, {}, RULE_FORMAT), text) as Rule,
      file,
    );
  }
  return assemble({
    rules,
    off: new Map(),
    catalogue: builtInCatalogue(),
    digest: digest(...texts),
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
