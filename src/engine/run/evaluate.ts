import type { Drive, Pulley } from "../../facts/core/drive.js";
import type { Need } from "../../facts/core/maybe.js";
import type { Comparison, Rule, Sentence } from "../rule.js";
import { Answers } from "./answers.js";
import { Fold, type Measure } from "./fold.js";

/** What one rule says of the drive, or of one pulley, before it is worded. */
export interface Outcome {
  rule: Rule;
  subject: Drive | Pulley;
  status: "pass" | "fail" | "needs-input" | "review";
  needs: Need[];
  measure?: Measure;
  /** The comparisons that made the rule apply. */
  triggers: Comparison[];
  sentences: Sentence[];
}

export interface Evaluation {
  outcomes: Outcome[];
  /** Optional fields, each with the rules that its absence kept from running. */
  unchecked: Map<string, Set<string>>;
}

interface Case {
  rule: Rule;
  fold: Fold;
}

function statusOf(rule: Rule, applies: true | undefined, holds: boolean | undefined): Outcome["status"] {
  if (!rule.require) return applies ? "review" : "needs-input";
  if (holds) return "pass";
  return applies && holds === false ? "fail" : "needs-input";
}

/** Runs rules against a drive: first whether each applies, then what those that may apply require. */
export async function evaluate(drive: Drive, rules: readonly Rule[]): Promise<Evaluation> {
  const answers = new Answers();
  const folds = { drive: [new Fold(answers, drive)], pulley: drive.pulleys.map((pulley) => new Fold(answers, pulley)) };
  const cases = rules.flatMap((rule) => folds[rule.file.scope].map((fold) => ({ rule, fold })));
  const unchecked: Evaluation["unchecked"] = new Map();

  function noteReliance({ rule, fold }: Case, deciders: Comparison[], passedOver: boolean): void {
    for (const comparison of deciders) {
      const taken = fold.defaultIn(comparison);
      if (taken !== undefined) drive.assumeDefault(comparison.fact.field ?? "", taken);
      const absent = passedOver && fold.absentIn(comparison);
      if (absent) unchecked.set(absent, (unchecked.get(absent) ?? new Set<string>()).add(rule.id));
    }
  }

  function outcomeOf(open: Case): Outcome {
    const { rule, fold } = open;
    const applies = fold.truth(rule.when) || undefined;
    const status = statusOf(rule, applies, fold.truth(rule.require));
    const triggers = applies ? fold.deciders(rule.when) : [];
    const outcome: Outcome = { rule, subject: fold.subject, status, needs: [], triggers, sentences: [] };
    noteReliance(open, triggers, false);
    if (status === "needs-input") {
      // Until it is known that a rule applies, what it requires may be nothing to this designer.
      outcome.needs = applies ? fold.needs(rule.require, true) : fold.needs(rule.when, false);
      return outcome;
    }
    noteReliance(open, fold.deciders(rule.require), status === "pass");
    outcome.measure = fold.measure(rule.require);
    if (status !== "pass") outcome.sentences = rule.message.filter(({ when }) => fold.truth(when));
    return outcome;
  }

  for (const { rule, fold } of cases) answers.ask(rule.when, fold.subject);
  await answers.run();

  const open: Case[] = [];
  for (const each of cases) {
    const { rule, fold } = each;
    if (fold.truth(rule.when) === false) {
      noteReliance(each, fold.deciders(rule.when), true);
      continue;
    }
    open.push(each);
    answers.ask(rule.require, fold.subject);
    for (const { when } of rule.message) answers.ask(when, fold.subject);
  }
  await answers.run();
  return { outcomes: open.map(outcomeOf), unchecked };
}
