import { ruleFiles } from "#rule-files";
import { FAMILIES } from "../../belts/families.js";
import { Drive } from "../../facts/core/drive.js";
import type { ParsedDesign } from "../../facts/core/parsed-design.js";
import type { ConfigSummary, Profile, ShippedChange } from "../../generated/result.js";
import type { RuleFile } from "../../generated/rule.js";
import { InvalidInput, type Problem } from "../../input/problem.js";
import { BELT_TYPES, type BeltType } from "../../input/schema/fields.js";
import { builtInCatalogue, type Catalogue } from "../../tables/catalogue.js";
import { readShipped, shippedPlace } from "../../tables/shipped.js";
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
  shippedChanges: ShippedChange[];
}

const RULE_PATH = /^(?!bases\/|profiles\/|tables\/)[^/]+\//;

/** By name within a family, so that a rule's topic folder has no effect on the order of findings. */
const orderOf = (path: string): string => path.replace(/\/.*\//, "/");

export function addRule(rules: Map<string, Rule>, rule: Rule, file: string): void {
  if (rules.has(rule.id))
    throw InvalidInput.because(`Another rule has the id "${rule.id}". Give this one its own.`, file);
  rules.set(rule.id, rule);
}

export function assemble(parts: Omit<Ruleset, "byBelt">): Ruleset {
  const running = [...parts.rules.values()].filter(({ id }) => !parts.off.has(id));
  return {
    ...parts,
    byBelt: new Map(BELT_TYPES.map((type) => [type, running.filter(({ belts }) => belts.includes(type))])),
  };
}

/** The digest of the rules as the build found and checked them. Run from source, there is none. */
declare const VETTED_DIGEST: string | undefined;

function loadBuiltIn(): Ruleset {
  const { texts, digest, changes } = ruleFiles();
  const paths = Object.keys(texts)
    .filter((path) => RULE_PATH.test(path))
    .sort((a, b) => (orderOf(a) < orderOf(b) ? -1 : 1));
  // Checking every rule again would slow each start. Once any file is edited, all are checked.
  const vetted = typeof VETTED_DIGEST === "string" && VETTED_DIGEST === digest;
  const compile = (source: unknown, problems: Problem[]): Rule | undefined =>
    vetted ? compileVettedRule(source as RuleFile) : compileRule(source, problems, {}, RULE_FORMAT);
  const rules = new Map<string, Rule>();
  for (const path of paths) addRule(rules, readShipped(path, compile) as Rule, shippedPlace(path));
  return assemble({
    rules,
    off: new Map(),
    catalogue: builtInCatalogue,
    digest,
    shippedChanges: changes,
    profile: "standard",
    requireWaiverBounds: false,
  });
}

export function driveFor(parsed: ParsedDesign, { catalogue, rules }: Ruleset): Drive {
  const threshold = (rule: string, name: string): number => {
    const limit = rules.get(rule)?.limits.get(name);
    if (!limit)
      throw InvalidInput.because(
        `The calculations need the threshold "${name}" of the rule ${rule}, which was deleted from this copy of beltcheck. Install beltcheck again.`,
      );
    return limit.value;
  };
  return new Drive(parsed, { models: FAMILIES, catalogue, threshold });
}

let builtIn: Ruleset | undefined;

export function builtInRuleset(): Ruleset {
  builtIn ??= loadBuiltIn();
  return builtIn;
}
