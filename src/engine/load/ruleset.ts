import { ruleFiles } from "#rule-files";
import { FAMILIES } from "../../belts/families.js";
import { once } from "../../cached.js";
import { Drive } from "../../facts/core/drive.js";
import type { ParsedDesign } from "../../facts/core/parsed-design.js";
import type { Design } from "../../generated/design.js";
import type { ConfigSummary, Profile, ShippedChange } from "../../generated/result.js";
import { patched } from "../../input/paths.js";
import { InvalidInput } from "../../input/problem.js";
import { builtInCatalogue, type Catalogue } from "../../tables/catalogue.js";
import { isVetted, readShipped, shippedPlace } from "../../tables/shipped.js";
import type { Rule } from "../rule.js";
import { compileRule, compileVettedRule, RULE_FORMAT } from "./compile-rule.js";
import { RuleList, type RuleSource, sourceOf } from "./rule-list.js";

/** The rules, tables and house changes that a check runs with. */
export interface Ruleset {
  /** Those that a config turned off too. */
  rules: RuleList;
  /** The reason for each rule that is off. */
  off: ReadonlyMap<string, string>;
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

export const repeatedId = (id: string, file: string): InvalidInput =>
  InvalidInput.because(`Another rule has the id "${id}". Give this one its own.`, file);

/** The id under which a built-in rule runs where a house rule has its own. */
export const displacedId = (id: string): string => `beltcheck-${id}`;

/** The rules that run on a design by itself, or on its place in a machine. */
export const rulesFor = ({ belt }: Design, { rules, off }: Ruleset, asStage = false): Rule[] =>
  rules.for(asStage ? "stage" : belt.type).filter(({ id, belts }) => !off.has(id) && belts.includes(belt.type));

/** Each rule that ships, checked in full, by its path. */
export function checkedRules(): Map<string, Rule> {
  const paths = Object.keys(ruleFiles().texts)
    .filter((path) => RULE_PATH.test(path))
    .sort((a, b) => (orderOf(a) < orderOf(b) ? -1 : 1));
  const [rules, ids] = [new Map<string, Rule>(), new Set<string>()];
  for (const path of paths) {
    const rule = readShipped(path, (source, problems) => compileRule(source, problems, {}, RULE_FORMAT)) as Rule;
    if (ids.has(rule.id)) throw repeatedId(rule.id, shippedPlace(path));
    ids.add(rule.id);
    rules.set(path, rule);
  }
  return rules;
}

/** What the build found in those files, so that a run parses only the ones for its belt. */
declare const VETTED_RULES: [path: string, id: string, runsOn: RuleSource["runsOn"]][];

export const builtInRuleset = once(
  (): Ruleset => ({
    rules: new RuleList(
      isVetted()
        ? VETTED_RULES.map(([path, id, runsOn]) => ({
            id,
            runsOn,
            compile: () => compileVettedRule(readShipped(path)),
          }))
        : Array.from(checkedRules().values(), sourceOf),
    ),
    off: new Map(),
    catalogue: builtInCatalogue,
    digest: ruleFiles().digest,
    shippedChanges: ruleFiles().changes,
    profile: "standard",
    requireWaiverBounds: false,
  }),
);

const DOUBTS_RULE = "drive/load-plausible";

export function driveFor(parsed: ParsedDesign, { catalogue, rules, off, profile }: Ruleset): Drive {
  const threshold = (rule: string, name: string): number => {
    const limit = (rules.get(displacedId(rule)) ?? rules.get(rule))?.limits.get(name);
    if (!limit)
      throw InvalidInput.because(
        `The calculations need the threshold "${name}" of the rule ${rule}, which was deleted from this copy of beltcheck. Install beltcheck again.`,
      );
    return limit.value;
  };
  const unread = Object.keys(parsed.doubtful).map((field) => [field, null]);
  // A figure that may be out by a thousand times is left out, as long as the rule that asks for it blocks a release.
  const isAskedFor = unread.length > 0 && !off.has(DOUBTS_RULE) && rules.get(DOUBTS_RULE)?.severity === "error";
  const read = isAskedFor ? { ...parsed, design: patched(parsed.design, Object.fromEntries(unread)) } : parsed;
  return new Drive(read, { models: FAMILIES, catalogue, profile, threshold });
}
