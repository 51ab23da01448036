import ruleSchema from "../../../schemas/rule.schema.json" with { type: "json" };
import { FACTS } from "../../facts/catalogue.js";
import type { Fact } from "../../facts/core/fact.js";
import type { RuleChange } from "../../generated/config.js";
import type { Condition as ConditionFile, RuleFile } from "../../generated/rule.js";
import validateRule from "../../generated/validate-rule.js";
import { didYouMean } from "../../spec/nearest.js";
import { type Path, parsePath } from "../../spec/paths.js";
import { type Problem, quote, Unreadable } from "../../spec/problem.js";
import { designFields, fieldAt, fieldsOf, type Schema } from "../../spec/schema/fields.js";
import { schemaProblems } from "../../spec/schema/schema-errors.js";
import type { Dimension } from "../../spec/units/units.js";
import { type Phrase, parsePhrase } from "../phrase.js";
import { type Condition, comparisonsIn, factsIn, isOrdering, type Limit, type Rule, type Sentence } from "../rule.js";
import { compileCondition, type Vocabulary } from "./compile-condition.js";
import { citationOf, GUIDES, MISPRINTS } from "./guides.js";
import { makeLimit } from "./limits.js";

const RULE_FIELDS = fieldsOf(ruleSchema as Schema);

class RuleCompiler implements Vocabulary {
  private readonly limits = new Map<string, Limit>();
  private readonly usedLimits = new Set<string>();

  constructor(
    private readonly file: RuleFile,
    private readonly problems: Problem[],
    private readonly change: RuleChange,
  ) {}

  attempt<Value>(path: Path, compile: () => Value): Value | undefined {
    try {
      return compile();
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      this.problems.push({ path, message: error.message });
      return undefined;
    }
  }

  fact(id: string): Fact {
    const fact = FACTS.get(id);
    if (!fact) throw new Unreadable(`Unknown fact ${quote(id)}.${didYouMean(id, [...FACTS.keys()])}`);
    if (fact.scope === "pulley" && this.file.scope === "drive")
      throw new Unreadable(`${id} is a fact of one pulley. Give the rule the scope "pulley".`);
    if (!this.file.belts.some((type) => fact.belts.includes(type)))
      throw new Unreadable(`${id} exists only for ${fact.belts.join(", ")} belts.`);
    return fact;
  }

  limit(name: string, dimension: Dimension): Limit {
    const thresholds = this.file.thresholds ?? {};
    const threshold = Object.hasOwn(thresholds, name) ? thresholds[name] : undefined;
    if (!threshold)
      throw new Unreadable(`Unknown threshold ${quote(name)}.${didYouMean(name, Object.keys(thresholds))}`);
    this.usedLimits.add(name);
    const house = this.change.thresholds?.[name];
    const origin = house === undefined ? (threshold.ours ? "beltcheck" : "guide") : "house";
    const times = threshold.times === undefined ? undefined : this.fact(threshold.times);
    const limit = this.limits.get(name) ?? makeLimit(name, house ?? threshold.value, dimension, origin, times);
    if (limit.fact.type !== dimension)
      throw new Unreadable(`The threshold ${quote(name)} is compared with two different kinds of quantity.`);
    this.limits.set(name, limit);
    return limit;
  }

  private condition(source: ConditionFile | undefined, path: Path): Condition | undefined {
    return source && compileCondition(source, this, path);
  }

  private phrase(text: string, path: Path, measures: boolean): Phrase {
    const resolve = (id: string): Fact =>
      (id.startsWith("limit.") && this.limits.get(id.slice("limit.".length))?.fact) || this.fact(id);
    const phrase = this.attempt(path, () => parsePhrase(text, resolve)) ?? [];
    const wantsFigures = phrase.some((part) => typeof part === "object" && "figure" in part);
    this.demand(measures || !wantsFigures, path, '{{actual}} and {{limit}} need a comparison of numbers in "require".');
    return phrase;
  }

  private demand(holds: boolean, path: Path, message: string): void {
    if (!holds) this.problems.push({ path, message });
  }

  private audit(): void {
    const { severity, require, fix, field, thresholds = {}, sources, misprints = [] } = this.file;
    const isReview = severity === "review";
    this.demand(
      isReview === !require,
      ["require"],
      isReview ? 'A person answers a review rule, so it has no "require".' : 'Say in "require" what must hold.',
    );
    this.demand(isReview || Boolean(fix), ["fix"], 'Say in "fix" what to change.');
    this.demand(
      !field || Boolean(fieldAt(designFields(), parsePath(field.replace("[]", "[0]")))),
      ["field"],
      "A design has no such field.",
    );
    for (const name of Object.keys(thresholds)) {
      this.demand(
        this.usedLimits.has(name),
        ["thresholds", name],
        `No condition reads limit.${name}, so it would have no effect.`,
      );
    }
    for (const [index, { guide, section }] of sources.entries()) {
      const sections = GUIDES.get(guide)?.sections;
      this.demand(
        !sections || sections.some(({ id }) => id === section),
        ["sources", index],
        "That guide has no such section in rules/guides.json.",
      );
    }
    this.demand(
      misprints.every((id) => MISPRINTS.has(id)),
      ["misprints"],
      "One of these is not in rules/guides.json.",
    );
  }

  compile(): Rule {
    const { file } = this;
    const before = this.problems.length;
    const when = this.condition(file.when, ["when"]);
    const require = this.condition(file.require, ["require"]);
    const sentences = [file.message].flat().map((sentence, index) => {
      const path = Array.isArray(file.message) ? ["message", index] : ["message"];
      return typeof sentence === "string"
        ? { path, text: sentence }
        : { path, text: sentence.text, when: this.condition(sentence.when, [...path, "when"]) };
    });
    const rule: Rule = {
      id: file.id,
      severity: this.change.severity ?? file.severity,
      file,
      citation: citationOf(file),
      limits: this.limits,
      when,
      require,
      message: [],
      field: file.field ?? [require, when].flatMap(factsIn).find(({ field }) => field)?.field,
    };
    // Faults in the wording and unused thresholds would only echo those in the conditions.
    if (this.problems.length > before) return rule;
    const measures = comparisonsIn(require).some(({ operator }) => isOrdering(operator));
    rule.message = sentences.map(
      ({ path, text, when }): Sentence => ({ when, phrase: this.phrase(text, path, measures) }),
    );
    rule.fix = file.fix === undefined ? undefined : this.phrase(file.fix, ["fix"], measures);
    this.audit();
    return rule;
  }
}

/** Checks a rule file against its schema and the fact catalogue. Faults go to `problems`, and then there is no rule. */
export function compileRule(source: unknown, problems: Problem[], change: RuleChange = {}): Rule | undefined {
  const faults = schemaProblems(validateRule, source, RULE_FIELDS);
  const rule = faults.length ? undefined : new RuleCompiler(source as RuleFile, faults, change).compile();
  problems.push(...faults);
  return faults.length ? undefined : rule;
}
