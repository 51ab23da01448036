import { setImmediate as nextTurn } from "node:timers/promises";
import { expiryDate } from "../clock.js";
import type { Ruleset } from "../engine/load/ruleset.js";
import { applyWaivers } from "../engine/result/approvals.js";
import { findingOf } from "../engine/result/findings.js";
import { type Rule, SEVERITIES } from "../engine/rule.js";
import { evaluate } from "../engine/run/evaluate.js";
import type { Drive, Pulley } from "../facts/core/drive.js";
import type { Finding, Severity } from "../generated/result.js";
import type { UnitSystem } from "../spec/units/units.js";

/** A finding that is no pass. */
export interface Raised {
  rule: Rule;
  subject: Drive | Pulley;
  finding: Finding;
  /** The fact whose comparison decided it. */
  measured?: string;
  /** From 1 to 2 for a failure, by its margin. A rule that cannot be run weighs more, or losing a rating would look like progress. */
  shortfall: number;
}

const UNJUDGED = 2.2;

function shortfallAt(margin = -1): number {
  const short = Math.max(0, -margin);
  return Number.isFinite(short) ? 1 + short / (1 + short) : 2;
}

/** Has the real engine run rules on the drives that `suggest` and `size` propose. */
export class Hearing {
  /** Those that can give a finding as grave as was asked for. */
  readonly rules: Rule[];
  /** Every rule that has objected to some drive. They are few, and most drives fall to one of them. */
  readonly suspects: Rule[] = [];
  private readonly today = expiryDate();

  constructor(
    readonly ruleset: Ruleset,
    { design }: Drive,
    mildest: Severity,
    readonly system: UnitSystem,
  ) {
    const counts = (severity?: Severity) => severity && SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(mildest);
    this.rules = (ruleset.byBelt.get(design.belt.type) ?? []).filter(({ severity, severityAt = {} }) =>
      [severity, ...Object.values(severityAt)].some(counts),
    );
  }

  async hear(drive: Drive, rules: readonly Rule[]): Promise<Raised[]> {
    // Lets a server answer other requests in between.
    await nextTurn();
    const open = (await evaluate(drive, rules)).outcomes.filter(({ status }) => status !== "pass");
    const raised = open.map((outcome): Raised => {
      const { rule, subject, status, measure } = outcome;
      // A sentence that offers a change is true only once a whole check has tried the change.
      const sentences = outcome.sentences.filter(({ tries }) => !tries);
      return {
        rule,
        subject,
        finding: findingOf({ ...outcome, sentences }, this.system),
        measured: measure?.comparison.fact.id,
        shortfall: status === "needs-input" ? UNJUDGED : shortfallAt(measure?.margin),
      };
    });
    const findings = raised.map(({ finding }) => finding);
    applyWaivers(findings, drive.spec, this.today, { requireBounds: this.ruleset.requireWaiverBounds });
    for (const { rule } of raised) if (!this.suspects.includes(rule)) this.suspects.push(rule);
    return raised;
  }
}
