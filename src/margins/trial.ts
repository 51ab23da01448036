import type { Examination } from "../check.js";
import { expiryDate } from "../clock.js";
import { readDesign } from "../design/read-design.js";
import { driveFor, rulesFor } from "../engine/load/ruleset.js";
import { blocks, type Gate } from "../engine/result/verdict.js";
import type { Rule } from "../engine/rule.js";
import { evaluate } from "../engine/run/evaluate.js";
import type { Drive } from "../facts/core/drive.js";
import type { Finding } from "../generated/result.js";
import { patched } from "../input/paths.js";
import { InvalidInput } from "../input/problem.js";
import { documentOf } from "../input/text/document.js";
import type { Patch } from "../proposals/patch.js";
import type { Effort } from "../search/effort.js";
import { canReach, openFindings } from "../search/evaluator.js";

/** What one rule says of a changed design. */
export interface Said {
  /** The outcome of each comparison that it made. */
  truths: (boolean | undefined)[];
  blocking: Finding[];
}

/** A changed design, as the real rules judge it. */
export interface Trial {
  value: number;
  byRule: Map<Rule, Said>;
  /** Why it is no valid design. */
  refusal?: string;
}

export const blockingIn = ({ byRule }: Trial): Finding[] => [...byRule.values()].flatMap(({ blocking }) => blocking);

export const passes = (trial: Trial): boolean => !trial.refusal && !blockingIn(trial).length;

/** Reads each changed design as a check does, and runs the rules that can keep it from passing. */
export class Trials {
  readonly rules: Rule[];
  private readonly today = expiryDate();
  private readonly gate: Gate;

  constructor(
    private readonly examination: Examination,
    { failOn = "error" }: Gate,
    private readonly effort: Effort,
  ) {
    // Any change would make a sign-off stale.
    this.gate = { failOn };
    this.rules = rulesFor(examination.drive.design, examination.ruleset).filter((rule) => canReach(rule, failOn));
  }

  async run(value: number, patch: Patch, rules = this.rules): Promise<Trial> {
    const { drive: original, ruleset, system } = this.examination;
    await this.effort.count();
    let drive: Drive;
    try {
      drive = driveFor(readDesign(documentOf(patched(original.parsed.input, patch)), ruleset.catalogue), ruleset);
    } catch (error) {
      if (!(error instanceof InvalidInput)) throw error;
      const [{ path = "", message = "" } = {}] = error.errors;
      return { value, byRule: new Map(), refusal: [path, message].filter(Boolean).join(": ") };
    }
    const { outcomes, queries } = await evaluate(drive, rules);
    const byRule = new Map(rules.map((rule): [Rule, Said] => [rule, { truths: [], blocking: [] }]));
    for (const { rule, answer } of queries)
      for (const { truth } of answer?.comparisons() ?? []) byRule.get(rule)?.truths.push(truth);
    for (const { outcome, finding } of openFindings(outcomes, drive, ruleset, system, this.today))
      if (blocks(finding, this.gate)) byRule.get(outcome.rule)?.blocking.push(finding);
    return { value, byRule };
  }
}
