import { readFact } from "../belts/facts.js";
import { expiryDate } from "../clock.js";
import { comparisonsIn, isOrdering } from "../engine/condition.js";
import { type Ruleset, rulesFor } from "../engine/load/ruleset.js";
import { applyWaivers } from "../engine/result/approvals.js";
import { findingOf, type Judged, keyOf } from "../engine/result/findings.js";
import type { Gate } from "../engine/result/verdict.js";
import { type Rule, SEVERITIES } from "../engine/rule.js";
import { evaluate, type Outcome } from "../engine/run/evaluate.js";
import type { Drive } from "../facts/core/drive.js";
import { driveOf, isDimension } from "../facts/core/fact.js";
import type { Finding, Severity } from "../generated/result.js";
import type { UnitSystem } from "../input/units/units.js";
import type { Effort } from "./effort.js";
import { type Weight, weightOf } from "./ranking.js";

/** A finding that counts against a design. It holds no part of the drive, so it is cheap to keep. */
export interface Fault extends Weight {
  rule: Rule;
  finding: Finding;
  /** One for each comparison that fails, in each load case. A drive too small shares none with one too large. */
  symptoms: string[];
  /** The fields that it could not be judged without, or that would say by how much it fails. */
  lacks: string[];
}

/** The figures that a rule holds against single values. It may pass anywhere between two of them that fail. */
function sizesNamed({ rule, subject }: Outcome): unknown[] {
  return [rule.require, rule.when]
    .flatMap(comparisonsIn)
    .filter(({ fact, operator }) => isDimension(fact.type) && operator !== "given" && !isOrdering(operator))
    .map(({ fact }) => readFact(fact, subject));
}

function symptomsOf(worst: Outcome, finding: Finding): string[] {
  const start = `${keyOf(finding)} ${finding.status} ${finding.severity}`;
  if (worst.status === "needs-input") return [`${start} ${finding.missing}`];
  return [worst, ...worst.others]
    .filter(({ status, severity }) => status === worst.status && severity === worst.severity)
    .flatMap((outcome) => {
      const place = `${start} ${driveOf(outcome.subject).name} ${sizesNamed(outcome)}`;
      const failed = outcome.failures.map(({ comparison: { fact, operator } }) => `${place} ${fact.id} ${operator}`);
      return failed.length ? failed : [place];
    });
}

/** The rule can give a finding of this severity, or a worse one. */
export const canReach = ({ severity, severityAt = {} }: Rule, mildest: Severity): boolean =>
  [severity, ...Object.values(severityAt)].some(
    (each) => each && SEVERITIES.indexOf(each) <= SEVERITIES.indexOf(mildest),
  );

/** The outcomes that are no pass, worded, and with the design's waivers applied. */
export function openFindings(
  outcomes: Outcome[],
  drive: Drive,
  ruleset: Ruleset,
  system: UnitSystem,
  today: string,
): Judged[] {
  const open = outcomes
    .filter(({ status }) => status !== "pass")
    .map((outcome) => {
      // A sentence that offers a change is true only once a whole check has tried the change.
      const sentences = outcome.sentences.filter(({ tries }) => !tries);
      return { outcome, finding: findingOf({ ...outcome, sentences }, system) };
    });
  applyWaivers(open, drive.parsed, today, { requireBounds: ruleset.requireWaiverBounds });
  return open;
}

/** Has the real engine run rules on the drives that `suggest` and `size` propose. */
export class CandidateEvaluator {
  /** Those that can give a finding that counts. */
  readonly rules: Rule[];
  /** Every rule that has failed some drive. They are few, and most drives fail one of them. */
  readonly failingRules: Rule[] = [];
  private readonly today = expiryDate();

  constructor(
    readonly ruleset: Ruleset,
    { design }: Drive,
    private readonly gate: Gate,
    readonly system: UnitSystem,
    readonly effort: Effort,
    /** The ids of rules whose advice counts too. */
    private readonly avoided: string[] = [],
  ) {
    const mildest = gate.failOn === "advice" ? "advice" : "warning";
    this.rules = rulesFor(design, ruleset).filter((rule) => canReach(rule, mildest) || avoided.includes(rule.id));
  }

  async faultsOf(drive: Drive, rules: readonly Rule[] = this.rules): Promise<Fault[]> {
    await this.effort.pause();
    const { outcomes } = await evaluate(drive, rules);
    const faults = openFindings(outcomes, drive, this.ruleset, this.system, this.today)
      .map(({ outcome, finding }) => ({
        rule: outcome.rule,
        finding,
        lacks: finding.missing ?? outcome.needs.map(({ field }) => field),
        symptoms: symptomsOf(outcome, finding),
        ...weightOf(finding, this.gate, outcome.measure?.margin, this.avoided.includes(finding.rule)),
      }))
      .filter(({ cost }) => cost > 0);
    for (const { rule } of faults) if (!this.failingRules.includes(rule)) this.failingRules.push(rule);
    return faults;
  }
}
