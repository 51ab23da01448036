import { subjectFor } from "../../belts/facts.js";
import type { Drive, LoadCase, Pulley } from "../../facts/core/drive.js";
import { driveOf } from "../../facts/core/fact.js";
import type { Need } from "../../facts/core/maybe.js";
import { doubtsInstead } from "../../facts/load/doubts.js";
import type { Severity } from "../../generated/result.js";
import type { Scalar } from "../../input/schema/fields.js";
import type { Condition } from "../condition.js";
import type { Limit } from "../limit.js";
import { type Rule, SEVERITIES, type Sentence, sentencesOf } from "../rule.js";
import type { Answer, Measure } from "./answer.js";
import { ask, type Query } from "./ask.js";

/** What one rule says of the drive, or of one pulley, before it is worded. */
export interface Outcome {
  rule: Rule;
  /** In the load case that governs. */
  subject: Drive | Pulley;
  status: "pass" | "fail" | "needs-input" | "review";
  severity: Severity;
  /** For a failure: what the unknown part of its figure lacks. */
  needs: Need[];
  /** The outcomes of its other load cases that fail or need input, worst first. */
  others: Outcome[];
  measure?: Measure;
  /** Each comparison of numbers that failed. */
  failures: Measure[];
  /** For a failure: what the engine said of `require`. */
  answer?: Answer;
  /** The fields that are, as stated, among what makes it fail. */
  wrongFields: string[];
  /** Those that decided it, or made the rule apply. */
  thresholds: Limit[];
  /** Those of the rule's message and fix whose conditions hold. */
  sentences: Sentence[];
}

export const isOpen = ({ status }: Outcome): boolean => status === "fail" || status === "needs-input";

/** The same for the same rule at the same pulley, in any copy of a drive. */
export const placeOf = ({ rule, subject }: Outcome): string => `${rule.id} ${"index" in subject ? subject.index : ""}`;

export interface Evaluation {
  outcomes: Outcome[];
  /** Optional fields, each with the rules that its absence kept from running. */
  unchecked: Map<string, Set<string>>;
  /** Every condition that was run, with its answer. */
  queries: Query[];
}

/** One rule for one subject in one load case. */
interface CaseRun {
  subject: Drive | Pulley;
  when?: Query;
  require?: Query;
}

/** One rule for the drive or for one pulley, in each case that it judges. It gives one finding at most. */
interface RuleRun {
  rule: Rule;
  caseRuns: CaseRun[];
}

const queryOf = (rule: Rule, condition: Condition | undefined, subject: Drive | Pulley): Query | undefined =>
  condition && { rule, condition, subject, answer: undefined };

function ruleRunsOf(drive: Drive, rules: readonly Rule[], queries: Query[]): RuleRun[] {
  const ruleRuns: RuleRun[] = [];
  for (const rule of rules) {
    const cases = rule.cases ? drive.casesOf(rule.cases.kinds, rule.cases.bothWays) : [drive];
    for (const main of rule.file.scope === "pulley" ? drive.pulleys : [drive]) {
      let when: Query | undefined;
      const caseRuns = cases.map((loadCase: LoadCase): CaseRun => {
        const subject = "index" in main ? (loadCase.pulleys[main.index] as Pulley) : loadCase;
        if (rule.when && (!when || rule.cases?.inWhen)) {
          when = queryOf(rule, rule.when, rule.cases?.inWhen ? subject : main);
          queries.push(when as Query);
        }
        return { subject, when, require: undefined };
      });
      ruleRuns.push({ rule, caseRuns });
    }
  }
  return ruleRuns;
}

const truthOf = (query: Query | undefined): boolean | undefined => (query ? query.answer?.truth : true);

function statusOf(rule: Rule, applies: boolean | undefined, holds: boolean | undefined): Outcome["status"] {
  if (!rule.require) return applies ? "review" : "needs-input";
  if (holds) return "pass";
  return applies && holds === false ? "fail" : "needs-input";
}

/** Lists the defaults that comparisons rested on, and the optional fields that they found absent. */
function noteAssumptions(
  rule: Rule,
  { subject }: CaseRun,
  deciders: Answer[],
  unchecked?: Evaluation["unchecked"],
): void {
  for (const decider of deciders) {
    for (const fact of decider.defaulted())
      driveOf(subject).assumeDefault(fact.field ?? "", fact.defaultFor?.(subjectFor(fact, subject)) as Scalar);
    for (const field of decider.passedOver()) driveOf(subject).imply(field, "ruleFigure");
    const absent = unchecked && decider.absentField;
    if (absent) unchecked.set(absent, (unchecked.get(absent) ?? new Set<string>()).add(rule.id));
  }
}

function outcomeOf(rule: Rule, caseRun: CaseRun, unchecked: Evaluation["unchecked"]): Outcome | undefined {
  const { subject } = caseRun;
  const [when, require] = [caseRun.when?.answer, caseRun.require?.answer];
  const applies = truthOf(caseRun.when);
  const triggers = when && applies !== undefined ? when.deciders() : [];
  noteAssumptions(rule, caseRun, triggers, applies ? undefined : unchecked);
  if (applies === false) return undefined;

  if (rule.cases?.bothWays && driveOf(subject).design.load?.reversing === undefined)
    driveOf(subject).assumeDefault("load.reversing", false);
  const status = statusOf(rule, applies, require?.truth);
  const { field } = driveOf(subject).point;
  const severity = (status !== "pass" && rule.severityAt?.[field]) || rule.severity;
  const outcome: Outcome = {
    rule,
    subject,
    status,
    severity,
    needs: [],
    others: [],
    wrongFields: [],
    measure: undefined,
    failures: [],
    answer: undefined,
    thresholds: [],
    sentences: [],
  };
  if (status === "needs-input") {
    // Until it is known that a rule applies, what it requires may be nothing to this designer.
    outcome.needs = doubtsInstead((applies ? require?.needs(true) : when?.needs(false)) ?? [], driveOf(subject));
  } else if (require) {
    noteAssumptions(rule, caseRun, require.deciders(), status === "pass" ? unchecked : undefined);
    const tightest = require.tightest();
    if (tightest) triggers.push(tightest.answer);
    outcome.measure = tightest?.measure;
    if (status === "fail")
      Object.assign(outcome, {
        answer: require,
        failures: require.failures(),
        wrongFields: require.wrongFields(),
        needs: tightest?.answer.lacking ?? [],
      });
  }
  for (const { threshold } of triggers) if (threshold) outcome.thresholds.push(threshold);
  return outcome;
}

const STATUSES_WORST_FIRST: Outcome["status"][] = ["fail", "review", "needs-input", "pass"];

/** An open error in one case outweighs a failed warning in another, or the gate would not see it. */
function worstCaseFirst(a: Outcome, b: Outcome): number {
  const severityRank = ({ status, severity }: Outcome): number =>
    status === "pass" ? SEVERITIES.length : SEVERITIES.indexOf(severity);
  const [first, second] = [a.measure?.margin ?? 0, b.measure?.margin ?? 0];
  return (
    severityRank(a) - severityRank(b) ||
    STATUSES_WORST_FIRST.indexOf(a.status) - STATUSES_WORST_FIRST.indexOf(b.status) ||
    (Math.abs(first - second) > 1e-9 ? first - second : 0)
  );
}

function governing({ rule, caseRuns }: RuleRun, unchecked: Evaluation["unchecked"]): Outcome | undefined {
  if (caseRuns.length === 1) return outcomeOf(rule, caseRuns[0] as CaseRun, unchecked);
  const [worst, ...others] = caseRuns
    .flatMap((caseRun) => outcomeOf(rule, caseRun, unchecked) ?? [])
    .sort(worstCaseFirst);
  if (worst) worst.others = others.filter(isOpen);
  return worst;
}

async function chooseSentences(outcomes: Outcome[]): Promise<void> {
  const worded = outcomes.filter(({ status }) => status === "fail" || status === "review");
  const choices = worded.map(({ rule, subject }) =>
    sentencesOf(rule).map((sentence) => ({ sentence, query: queryOf(rule, sentence.when, subject) })),
  );
  await ask(choices.flat().flatMap(({ query }) => query ?? []));
  for (const [index, outcome] of worded.entries())
    outcome.sentences = (choices[index] ?? []).filter(({ query }) => truthOf(query)).map(({ sentence }) => sentence);
}

/** Runs rules against a drive: first whether each applies, then what those that may apply require. */
export async function evaluate(drive: Drive, rules: readonly Rule[]): Promise<Evaluation> {
  const whens: Query[] = [];
  const ruleRuns = ruleRunsOf(drive, rules, whens);
  await ask(whens);

  const requires: Query[] = [];
  for (const { rule, caseRuns } of ruleRuns) {
    for (const caseRun of caseRuns) {
      if (truthOf(caseRun.when) !== false) caseRun.require = queryOf(rule, rule.require, caseRun.subject);
      if (caseRun.require) requires.push(caseRun.require);
    }
  }
  await ask(requires);

  const unchecked: Evaluation["unchecked"] = new Map();
  const outcomes = ruleRuns.map((ruleRun) => governing(ruleRun, unchecked)).filter((outcome) => outcome !== undefined);
  await chooseSentences(outcomes);
  return { outcomes, unchecked, queries: whens.concat(requires) };
}
