import type { Valid } from "../check.js";
import { expiryDate } from "../clock.js";
import type { Ruleset } from "../engine/load/ruleset.js";
import { applyWaivers } from "../engine/result/approvals.js";
import { findingOf, keyOf } from "../engine/result/findings.js";
import { blocks, type Gate } from "../engine/result/verdict.js";
import { type Rule, SEVERITIES } from "../engine/rule.js";
import { evaluate } from "../engine/run/evaluate.js";
import type { Drive } from "../facts/core/drive.js";
import type { DesignInput } from "../generated/design-input.js";
import type { Finding, Severity } from "../generated/result.js";
import { sum } from "../mechanics/numeric.js";
import { factsOf } from "./candidate.js";
import { changesBetween, sizeOf } from "./changes.js";
import type { Constraints } from "./constraints.js";
import { outdatedFigures, withoutFigures } from "./makers-figures.js";

export interface Judged {
  drive: Drive;
  /** The findings that keep it from passing. */
  blocking: Finding[];
  bounds: ReturnType<Constraints["brokenBounds"]>;
  /** Zero for a repair, and lower the nearer it is to one. */
  penalty: number;
  size: number;
}

/** A new kind of belt, for which the tables rightly replace the old maker's figures. */
const ANOTHER_BELT = ["belt.section", "belt.width", "belt.alloy"];

/** A rule that cannot be run weighs more than any failure, or losing a rating would look like progress. */
export function weightOf({ status, margin = -1 }: Finding): number {
  const shortfall = Math.max(0, -margin);
  return status === "needs-input" ? 2.2 : 1 + shortfall / (1 + shortfall);
}

/** The rules for a drive's belt that can give a finding at least this grave. */
export function rulesDownTo(mildest: Severity, { design }: Drive, { byBelt }: Ruleset): Rule[] {
  return (byBelt.get(design.belt.type) ?? []).filter(({ severity, severityAt = {} }) =>
    [severity, ...Object.values(severityAt)].some(
      (each) => each && SEVERITIES.indexOf(each) <= SEVERITIES.indexOf(mildest),
    ),
  );
}

/** Has the real engine run the rules that decide the verdict on each candidate. */
export class Judge {
  readonly ruleset: Ruleset;
  readonly locksMet = new Set<string>();
  private readonly original: Drive;
  private readonly gate: Gate;
  private readonly rules: Rule[];
  private readonly waived: Map<string, Finding>;
  private readonly today = expiryDate();
  private readonly penaltiesWithout = new Map<string, Promise<number>>();

  constructor(
    { examination, gate, result }: Valid,
    private readonly constraints: Constraints,
  ) {
    this.ruleset = examination.ruleset;
    this.original = examination.drive;
    this.gate = { failOn: gate.failOn };
    this.rules = rulesDownTo(gate.failOn ?? "error", this.original, this.ruleset);
    this.waived = new Map(
      result.findings.filter(({ status }) => status === "waived").map((finding) => [keyOf(finding), finding]),
    );
  }

  /** A waiver was given for the failure as it stood, so a repair may not lean on it any further. */
  private stretchesWaiver(finding: Finding): boolean {
    const earlier = this.waived.get(keyOf(finding));
    return finding.status === "waived" && (!earlier || (finding.margin ?? 0) < (earlier.margin ?? 0) - 1e-9);
  }

  async weigh(drive: Drive, size = 0): Promise<Judged> {
    const { outcomes } = await evaluate(drive, this.rules);
    const findings = outcomes
      .filter(({ status }) => status !== "pass")
      .map((outcome) => findingOf(outcome, this.original.spec.system));
    applyWaivers(findings, drive.spec, this.today, { requireBounds: this.ruleset.requireWaiverBounds });
    const blocking = findings.filter((finding) => blocks(finding, this.gate) || this.stretchesWaiver(finding));
    const bounds = this.constraints.brokenBounds(drive);
    return { drive, blocking, bounds, size, penalty: sum(blocking.map(weightOf)) + 2.5 * bounds.length };
  }

  private penaltyWithout(figures: string[]): Promise<number> {
    const drive = factsOf(withoutFigures(this.original.spec.input, figures), this.ruleset) ?? this.original;
    const penalty = this.penaltiesWithout.get(figures.join()) ?? this.weigh(drive).then((judged) => judged.penalty);
    this.penaltiesWithout.set(figures.join(), penalty);
    return penalty;
  }

  /** Nothing for a candidate that is invalid or not allowed. */
  async judge(design: DesignInput): Promise<Judged | undefined> {
    const proposed = factsOf(design, this.ruleset);
    if (!proposed || !this.constraints.keepsRatio(proposed)) return undefined;
    const paths = changesBetween(this.original.design, proposed.design).map(({ path }) => path);
    const outdated = outdatedFigures(this.original.spec.input, paths);
    // Where the maker rates this very belt lower than the tables do, a trifling change must not shed the maker's figure.
    const sameBelt = outdated.length > 0 && !paths.some((path) => ANOTHER_BELT.includes(path));
    if (sameBelt && (await this.penaltyWithout(outdated)) < (await this.penaltyWithout([]))) return undefined;

    const drive = outdated.length ? factsOf(withoutFigures(design, outdated), this.ruleset) : proposed;
    if (!drive) return undefined;
    const changes = changesBetween(this.original.design, drive.design);
    const lock = this.constraints.brokenLock(changes, drive);
    if (lock) this.locksMet.add(lock);
    return lock ? undefined : this.weigh(drive, sizeOf(changes));
  }
}
