import ruleSchema from "../../../schemas/rule.schema.json" with { type: "json" };
import { factIds, factNamed, isFact } from "../../belts/facts.js";
import { beltsNamed, beltsThat, FAMILIES } from "../../belts/families.js";
import { once } from "../../cached.js";
import type { Fact } from "../../facts/core/fact.js";
import type { RuleChange } from "../../generated/config.js";
import type { Condition as ConditionFile, RuleFile } from "../../generated/rule.js";
import validateRule from "../../generated/validate-rule.js";
import { unknownName } from "../../input/nearest.js";
import type { Path } from "../../input/paths.js";
import { orUnreadable, type Problem, quote, Unreadable } from "../../input/problem.js";
import { type BeltType, fieldsOf, type Scalar, type Schema } from "../../input/schema/fields.js";
import { schemaProblems } from "../../input/schema/schema-errors.js";
import type { Dimension } from "../../input/units/units.js";
import type { Catalogue } from "../../tables/catalogue.js";
import { type Condition, comparisonsIn, factsIn, isOrdering } from "../condition.js";
import { figureText, type Limit, type LimitTable } from "../limit.js";
import { type Phrase, parsePhrase } from "../phrase.js";
import { type CaseChoice, type FieldValues, factsOfRule, type Rule, type Sentence } from "../rule.js";
import { auditRule, isDesignField } from "./audit-rule.js";
import { compileCondition, type RuleNames } from "./compile-condition.js";
import { LimitCompiler } from "./compile-limits.js";
import { asInDesign, constantFor } from "./constants.js";
import { citationOf } from "./guides.js";
import { SHARED } from "./shared-conditions.js";

const RULE_FIELDS = fieldsOf(ruleSchema as Schema);

/** The format of the rules that ship. */
export const RULE_FORMAT = 2;

/** A rule of format 1 knew only the running load, in the direction listed. */
function casesOf({ cases }: RuleFile, when?: Condition, require?: Condition): CaseChoice | undefined {
  const varying = factsOfRule({ when, require }).filter(({ variesWith }) => variesWith);
  if (!varying.length) return undefined;
  return {
    kinds: cases ?? ["running"],
    bothWays: Boolean(cases) && varying.some(({ variesWith }) => variesWith === "direction"),
    inWhen: factsIn(when).some(({ variesWith }) => variesWith),
  };
}

class RuleCompiler implements RuleNames {
  readonly shared = SHARED;
  private readonly belts: BeltType[];
  private readonly limits: LimitCompiler;
  private readonly unmatchable = new Set<string>();

  constructor(
    private readonly file: RuleFile,
    private readonly problems: Problem[],
    private readonly change: RuleChange,
    private readonly version: number,
    private readonly catalogue?: Catalogue,
  ) {
    this.belts = beltsNamed(file.belts);
    this.limits = new LimitCompiler(file, change, this);
  }

  attempt<Value>(path: Path, compile: () => Value): Value | undefined {
    const compiled = orUnreadable(compile);
    if (!(compiled instanceof Unreadable)) return compiled;
    this.problems.push({ path, message: compiled.message });
    return undefined;
  }

  fact(id: string): Fact {
    if (!isFact(id)) throw new Unreadable(unknownName("fact", id, factIds()));
    const fact = factNamed(id);
    if (fact.scope !== "drive" && fact.scope !== this.file.scope)
      throw new Unreadable(`${id} is a fact of one ${fact.scope}. Give the rule the scope "${fact.scope}".`);
    if (!this.belts.some((type) => fact.existsFor(FAMILIES[type])))
      throw new Unreadable(`${id} exists only for ${beltsThat(fact.existsFor).join(", ")} belts.`);
    return fact;
  }

  constant(fact: Fact, written: Scalar): Scalar {
    const value = constantFor(fact, written);
    const stored = this.catalogue ? asInDesign(fact, value, this.belts, this.catalogue) : value;
    if (!(stored instanceof Unreadable)) return stored;
    this.unmatchable.add(`${fact.id} is never ${quote(written)}. ${stored.message}`);
    return value;
  }

  limit(name: string, dimension: Dimension): Limit | LimitTable {
    return this.limits.named(name, dimension);
  }

  private condition(source: ConditionFile | undefined, path: Path): Condition | undefined {
    return source && compileCondition(source, this, path);
  }

  private phrase(text: string, path: Path, measures: boolean): Phrase {
    const { limits, tables } = this.limits;
    const resolve = (id: string): Fact => {
      const name = id.startsWith("limit.") ? id.slice("limit.".length) : "";
      return (limits.get(name) ?? tables.get(name))?.fact ?? this.fact(id);
    };
    const phrase = this.attempt(path, () => parsePhrase(text, resolve)) ?? [];
    if (!measures && phrase.some((part) => typeof part === "object" && "figure" in part))
      this.problems.push({ path, message: '{{actual}} and {{limit}} need a comparison of numbers in "require".' });
    return phrase;
  }

  /** The conditions are compiled at once, since they may be the first to read a threshold; the wording when called for. */
  private sentences(key: "message" | "fix"): (measures: boolean) => Sentence[] {
    const source = this.file[key] ?? [];
    const drafts = [source].flat().map((sentence, index) => {
      const path = Array.isArray(source) ? [key, index] : [key];
      const parts: Exclude<typeof sentence, string> = typeof sentence === "string" ? { text: sentence } : sentence;
      return { ...parts, path, when: this.condition(parts.when, [...path, "when"]) };
    });
    return (measures) =>
      drafts.map(({ path, when, text, forEachFailure, try: changes, otherwise }) => ({
        when,
        repeats: forEachFailure,
        tries: changes && [changes].flat().map((change) => this.tried(change, [...path, "try"])),
        phrase: this.phrase(text, path, measures),
        otherwise: otherwise === undefined ? undefined : this.phrase(otherwise, path, measures),
      }));
  }

  private tried(change: Record<string, Scalar>, path: Path): FieldValues {
    const entries = Object.entries(change).map(([field, value]) => {
      if (!isDesignField(field)) this.problems.push({ path, message: `A design has no field ${quote(field)}.` });
      return [field, typeof value === "string" ? this.phrase(value, path, false) : value];
    });
    return Object.fromEntries(entries);
  }

  /** In format 1 a requirement had no placeholders, so whatever is none stays as it is. */
  private requirement(): string {
    return this.file.requirement.replace(/\{\{(.*?)\}\}/g, (placeholder, id: string) => {
      const limit = id.startsWith("limit.") && this.limits.limits.get(id.slice("limit.".length));
      if (limit) return figureText(limit);
      if (this.version > 1)
        this.problems.push({ path: ["requirement"], message: `${placeholder} is no threshold. Write {{limit.NAME}}.` });
      return placeholder;
    });
  }

  compile(isVetted = false): Rule | undefined {
    const { file, change, problems } = this;
    const when = this.condition(file.when, ["when"]);
    const require = this.condition(file.require, ["require"]);
    const drafts = once(() => ({ message: this.sentences("message"), fix: this.sentences("fix") }));
    if (!isVetted || this.limits.someUnread) drafts();
    // Faults in the wording and unused thresholds would only echo those in the conditions.
    if (problems.length) return undefined;
    const measures = comparisonsIn(require).some(({ operator }) => isOrdering(operator));
    return {
      id: file.id,
      severity: change.severity ?? file.severity,
      severityAt: change.severityAt as Rule["severityAt"],
      file,
      belts: this.belts,
      requirement: once(() => this.requirement()),
      citation: once(() => citationOf(file)),
      limits: this.limits.limits,
      tables: [...this.limits.tables.values()],
      cases: casesOf(file, when, require),
      when,
      require,
      unmatchable: [...this.unmatchable],
      wording: once(() => ({ message: drafts().message(measures), fix: drafts().fix(measures) })),
      field: file.field ?? [require, when].flatMap(factsIn).find(({ field }) => field)?.field,
    };
  }
}

/**
 * Checks a rule file against its schema and the fact catalogue. Faults go to `problems`, and then there is no rule.
 * With a `catalogue`, the names of sections and alloys are looked up in it.
 */
export function compileRule(
  source: unknown,
  problems: Problem[],
  change: RuleChange = {},
  version = 1,
  catalogue?: Catalogue,
): Rule | undefined {
  const faults = schemaProblems(validateRule, source, RULE_FIELDS);
  const file = source as RuleFile;
  const format = faults.length ? version : (file.schemaVersion ?? version);
  const rule = faults.length ? undefined : new RuleCompiler(file, faults, change, format, catalogue).compile();
  // Their faults show when they are compiled.
  rule?.requirement();
  rule?.wording();
  if (rule) faults.push(...auditRule(rule, format));
  problems.push(...faults);
  return faults.length ? undefined : rule;
}

/** For a rule that `compileRule` is known to accept. */
export const compileVettedRule = (file: RuleFile): Rule =>
  new RuleCompiler(file, [], {}, RULE_FORMAT).compile(true) as Rule;
