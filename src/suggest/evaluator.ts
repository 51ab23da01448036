import type { Valid } from "../check.js";
import type { Ruleset } from "../engine/load/ruleset.js";
import { keyOf } from "../engine/result/findings.js";
import type { Drive } from "../facts/core/drive.js";
import type { DesignInput } from "../generated/design-input.js";
import type { Finding } from "../generated/result.js";
import { patched } from "../input/paths.js";
import { candidateDrive } from "../search/candidate.js";
import { changesBetween, sizeOf } from "../search/changes.js";
import type { Effort } from "../search/effort.js";
import { CandidateEvaluator, type Fault } from "../search/evaluator.js";
import { BLOCKING, isBlocking, type Rank, rankOf, shortfallOf, type Weight } from "../search/ranking.js";
import { RecentDrives } from "../search/recent-drives.js";
import type { Obstacle } from "../search/types.js";
import { unlistedIn } from "../search/unlisted.js";
import type { Constraints } from "./constraints.js";
import { asStated, carriedOver } from "./stated-figures.js";

/** A changed design that the user's locks allow. It holds no drive, since a search keeps thousands. */
export interface ChangedDesign {
  design: DesignInput;
  size: number;
  bounds: Obstacle[];
  /** The parts that it brings in and no stock list has. */
  unlisted: string[];
  needsAnotherFrame: boolean;
}

export interface Evaluated extends ChangedDesign {
  /** Those that keep it from passing. */
  blocking: Fault[];
  /** The failures that it may pass with. */
  warnings: Fault[];
  /** Zero for a repair, and lower the nearer it is to one. */
  shortfall: number;
  rank: Rank;
}

/** A bound that the user set weighs more than any one finding. */
const BROKEN_BOUND: Weight = { cost: BLOCKING, shortfall: 2.5 };

/** A rule that only waits on the user's input is nearer to passing than one that fails whatever the input is. */
const ONLY_INPUT = 0.5;

/** Another section counts as this many belts: it is a larger step than one more belt, and a smaller one than two. */
const ANOTHER_SECTION = 1.5;

const DRIVES_KEPT = 8;

/** A maker's figure or a pulley's may yet be had, or made needless, by another part. No other field can. */
export const isBeyondRepair = (field: string): boolean => !/^(belt|pulleys)\b/.test(field);

/** Says which changed designs are allowed, and ranks them. */
export class RepairEvaluator {
  readonly ruleset: Ruleset;
  readonly locksMet = new Set<string>();
  /** The maker's figures that kept some change from being made. */
  readonly figuresMet = new Set<string>();
  readonly original: Drive;
  private readonly drives = new RecentDrives<DesignInput>(DRIVES_KEPT);
  private readonly evaluator: CandidateEvaluator;
  private readonly waived: Map<string, Finding>;

  constructor(
    { examination, gate, result }: Valid,
    private readonly constraints: Constraints,
    readonly effort: Effort,
  ) {
    this.ruleset = examination.ruleset;
    this.original = examination.drive;
    const { failOn } = gate;
    this.evaluator = new CandidateEvaluator(this.ruleset, this.original, { failOn }, examination.system, effort);
    this.waived = new Map(
      result.findings.filter(({ status }) => status === "waived").map((finding) => [keyOf(finding), finding]),
    );
  }

  /** A waiver was given for the failure as it stood, so a repair may not lean on it any further. */
  private stretchesWaiver(finding: Finding): boolean {
    const earlier = this.waived.get(keyOf(finding));
    return finding.status === "waived" && (!earlier || (finding.margin ?? 0) < (earlier.margin ?? 0) - 1e-9);
  }

  private reweighed(fault: Fault): Fault {
    const { finding } = fault;
    if (this.stretchesWaiver(finding)) return { ...fault, cost: BLOCKING };
    return finding.status === "needs-input" && finding.missing?.every(isBeyondRepair)
      ? { ...fault, shortfall: ONLY_INPUT }
      : fault;
  }

  changedDesignOf(drive: Drive, size = 0): ChangedDesign {
    const { input: design } = drive.parsed;
    this.drives.get(design, () => drive);
    return {
      design,
      size,
      bounds: this.constraints.brokenBounds(drive),
      unlisted: unlistedIn(drive, this.original),
      needsAnotherFrame: this.constraints.needsAnotherFrame(drive),
    };
  }

  driveOf({ design }: ChangedDesign): Drive {
    if (design === this.original.parsed.input) return this.original;
    return this.drives.get(design, () => candidateDrive(design, this.ruleset)) as Drive;
  }

  keepsSection(changed: ChangedDesign): boolean {
    return this.driveOf(changed).design.belt.section === this.original.design.belt.section;
  }

  async weigh(changed: ChangedDesign, rules = this.evaluator.rules): Promise<Evaluated> {
    const drive = this.driveOf(changed);
    const faults = (await this.evaluator.faultsOf(drive, rules)).map((fault) => this.reweighed(fault));
    const weights = [...faults, ...changed.bounds.map(() => BROKEN_BOUND)];
    return {
      ...changed,
      blocking: faults.filter(isBlocking),
      warnings: faults.filter((fault) => !isBlocking(fault) && fault.finding.status === "fail"),
      shortfall: shortfallOf(weights),
      rank: rankOf(
        weights,
        Math.sign(changed.unlisted.length),
        Number(changed.needsAnotherFrame),
        (drive.design.belt.count ?? 1) + (this.keepsSection(changed) ? 0 : ANOTHER_SECTION),
        changed.size,
      ),
    };
  }

  /** By the rules that have failed so far, which is cheap. The true rank is no better. */
  screen(changed: ChangedDesign): Promise<Evaluated> {
    return this.weigh(changed, [...this.evaluator.failingRules]);
  }

  /** Nothing for a candidate that is invalid or not allowed. */
  allowed(changed: DesignInput): ChangedDesign | undefined {
    const design = patched(changed, asStated(this.original));
    const proposed = candidateDrive(design, this.ruleset);
    if (!proposed || !this.constraints.keepsRatio(proposed)) return undefined;
    const asProposed = changesBetween(this.original.design, proposed.design);
    const figures = carriedOver(this.original, asProposed);
    if ("forbiddenBy" in figures) {
      this.figuresMet.add(figures.forbiddenBy);
      return undefined;
    }
    const untouched = !Object.keys(figures.patch).length;
    const drive = untouched ? proposed : candidateDrive(patched(design, figures.patch), this.ruleset);
    if (!drive) return undefined;
    const changes = untouched ? asProposed : changesBetween(this.original.design, drive.design);
    const lock = this.constraints.brokenLock(changes, drive);
    if (lock) this.locksMet.add(lock);
    return lock ? undefined : this.changedDesignOf(drive, sizeOf(changes));
  }
}
