import type { Valid } from "../check.js";
import type { Ruleset } from "../engine/load/ruleset.js";
import { keyOf } from "../engine/result/findings.js";
import { blocks, type Gate } from "../engine/result/verdict.js";
import type { Drive } from "../facts/core/drive.js";
import type { DesignInput } from "../generated/design-input.js";
import type { Finding } from "../generated/result.js";
import { sum } from "../mechanics/numeric.js";
import { factsOf } from "./candidate.js";
import { changesBetween, sizeOf } from "./changes.js";
import type { Constraints } from "./constraints.js";
import { Hearing } from "./hearing.js";
import { outdatedFigures, withoutFigures } from "./makers-figures.js";
import { unlistedIn } from "./unlisted.js";

/** A changed design that the user's locks allow. */
export interface Proposal {
  drive: Drive;
  size: number;
  bounds: ReturnType<Constraints["brokenBounds"]>;
  /** The parts that it brings in and no stock list has. */
  unlisted: string[];
}

export interface Judged extends Proposal {
  /** The findings that keep it from passing. */
  blocking: Finding[];
  /** Zero for a repair, and lower the nearer it is to one. */
  penalty: number;
}

const BROKEN_BOUND = 2.5;

/** A new kind of belt, for which the tables rightly replace the old maker's figures. */
const ANOTHER_BELT = ["belt.section", "belt.width", "belt.alloy"];

/** Weighs each candidate by the rules that decide the verdict. */
export class Judge {
  readonly ruleset: Ruleset;
  readonly locksMet = new Set<string>();
  private readonly original: Drive;
  private readonly gate: Gate;
  private readonly hearing: Hearing;
  private readonly waived: Map<string, Finding>;
  private readonly penaltiesWithout = new Map<string, Promise<number>>();

  constructor(
    { examination, gate, result }: Valid,
    private readonly constraints: Constraints,
  ) {
    this.ruleset = examination.ruleset;
    this.original = examination.drive;
    this.gate = { failOn: gate.failOn };
    this.hearing = new Hearing(this.ruleset, this.original, gate.failOn ?? "error", examination.system);
    this.waived = new Map(
      result.findings.filter(({ status }) => status === "waived").map((finding) => [keyOf(finding), finding]),
    );
  }

  /** A waiver was given for the failure as it stood, so a repair may not lean on it any further. */
  private stretchesWaiver(finding: Finding): boolean {
    const earlier = this.waived.get(keyOf(finding));
    return finding.status === "waived" && (!earlier || (finding.margin ?? 0) < (earlier.margin ?? 0) - 1e-9);
  }

  proposalOf(drive: Drive, size = 0): Proposal {
    return { drive, size, bounds: this.constraints.brokenBounds(drive), unlisted: unlistedIn(drive, this.original) };
  }

  async weigh(proposal: Proposal, rules = this.hearing.rules): Promise<Judged> {
    const raised = (await this.hearing.hear(proposal.drive, rules)).filter(
      ({ finding }) => blocks(finding, this.gate) || this.stretchesWaiver(finding),
    );
    const penalty = sum(raised.map(({ shortfall }) => shortfall)) + BROKEN_BOUND * proposal.bounds.length;
    return { ...proposal, blocking: raised.map(({ finding }) => finding), penalty };
  }

  /** By the rules that have objected so far, which is cheap. The true penalty is no lower. */
  screen(proposal: Proposal): Promise<Judged> {
    return this.weigh(proposal, [...this.hearing.suspects]);
  }

  private penaltyWithout(figures: string[]): Promise<number> {
    const drive = factsOf(withoutFigures(this.original.spec.input, figures), this.ruleset) ?? this.original;
    const penalty =
      this.penaltiesWithout.get(figures.join()) ?? this.weigh(this.proposalOf(drive)).then((judged) => judged.penalty);
    this.penaltiesWithout.set(figures.join(), penalty);
    return penalty;
  }

  /** Nothing for a candidate that is invalid or not allowed. */
  async admit(design: DesignInput): Promise<Proposal | undefined> {
    const proposed = factsOf(design, this.ruleset);
    if (!proposed || !this.constraints.keepsRatio(proposed)) return undefined;
    const asProposed = changesBetween(this.original.design, proposed.design);
    const paths = asProposed.map(({ path }) => path);
    const outdated = outdatedFigures(this.original.spec.input, paths);
    // Where the maker rates this very belt lower than the tables do, a trifling change must not shed the maker's figure.
    const sameBelt = outdated.length > 0 && !paths.some((path) => ANOTHER_BELT.includes(path));
    if (sameBelt && (await this.penaltyWithout(outdated)) < (await this.penaltyWithout([]))) return undefined;

    const drive = outdated.length ? factsOf(withoutFigures(design, outdated), this.ruleset) : proposed;
    if (!drive) return undefined;
    const changes = drive === proposed ? asProposed : changesBetween(this.original.design, drive.design);
    const lock = this.constraints.brokenLock(changes, drive);
    if (lock) this.locksMet.add(lock);
    return lock ? undefined : this.proposalOf(drive, sizeOf(changes));
  }
}
