import type { Soundest } from "../belts/family.js";
import { keyOf } from "../engine/result/findings.js";
import type { Rule } from "../engine/rule.js";
import type { Drive } from "../facts/core/drive.js";
import type { DesignInput } from "../generated/design-input.js";
import { patched } from "../input/paths.js";
import type { Patch } from "../proposals/patch.js";
import { inBeltOrder } from "../proposals/tensioner.js";
import type { Brief } from "../proposals/wants.js";
import { candidateDrive } from "../search/candidate.js";
import type { CandidateEvaluator, Fault } from "../search/evaluator.js";
import { RATINGS } from "../search/makers-figures.js";
import {
  firstByRank,
  isBlocking,
  type Rank,
  rankOf,
  shortfallOf,
  type Weight,
  warningCostOf,
} from "../search/ranking.js";
import { RecentDrives } from "../search/recent-drives.js";

/** What a search keeps of a fault: it has thousands, and needs none of their wording. */
export interface KnownFault extends Omit<Fault, "finding" | "lacks"> {
  /** Its rule and pulley. */
  key: string;
  /** The rating tables have no figure for the drive. */
  offTable: boolean;
}

interface Entry {
  valid: boolean;
  asked: Set<Rule> | "all";
  faults: KnownFault[];
}

const DRIVES_KEPT = 48;

/** The usual order, and one with the warnings first, since no size would cure those. */
const ORDERS = [rankOf, (faults: Weight[]): Rank => [warningCostOf(faults), shortfallOf(faults)]];

/** The drives that are proposed for one brief. The engine runs each rule on each at most once, and only when asked. */
export class Proposals {
  private readonly entries = new Map<string, Entry>();
  private readonly drives = new RecentDrives<string>(DRIVES_KEPT);
  private readonly symptomLists = new Map<string, string[]>();

  constructor(
    readonly brief: Brief,
    readonly evaluator: CandidateEvaluator,
  ) {}

  designOf(patch: Patch): DesignInput {
    const design = patched(this.brief.parsed.input, patch);
    return { ...design, pulleys: inBeltOrder(design.pulleys) };
  }

  /** Nothing if the proposal contradicts what the brief states of the belt. */
  driveOf(patch: Patch, key = JSON.stringify(patch)): Drive | undefined {
    return this.drives.get(key, () => candidateDrive(this.designOf(patch), this.evaluator.ruleset));
  }

  /** With their findings. They are not kept. */
  async blockingFaultsOf(patch: Patch): Promise<Fault[] | undefined> {
    const drive = this.driveOf(patch);
    return drive && (await this.evaluator.faultsOf(drive)).filter(isBlocking);
  }

  private known({ finding, lacks: _, ...fault }: Fault): KnownFault {
    const list = fault.symptoms.join("\n");
    const symptoms = this.symptomLists.get(list) ?? fault.symptoms;
    this.symptomLists.set(list, symptoms);
    return {
      ...fault,
      symptoms,
      key: keyOf(finding),
      offTable: RATINGS.some((field) => finding.missing?.includes(field)),
    };
  }

  readonly soundest: Soundest = async (patches) => {
    const judged: { patch: Patch; faults: Weight[] }[] = [];
    for (const patch of patches) {
      const faults = await this.faultsOf(patch);
      if (faults) judged.push({ patch, faults });
    }
    return judged.length ? ORDERS.map((order) => firstByRank(judged, ({ faults }) => order(faults)).patch) : [];
  };

  /** By these rules, or by all. Nothing if the proposal is no valid design. */
  async faultsOf(patch: Patch, rules?: readonly Rule[]): Promise<KnownFault[] | undefined> {
    const key = JSON.stringify(patch);
    if (!this.entries.has(key)) {
      await this.evaluator.effort.count();
      this.entries.set(key, { valid: Boolean(this.driveOf(patch, key)), asked: new Set(), faults: [] });
    }
    const entry = this.entries.get(key) as Entry;
    if (!entry.valid) return undefined;
    const { asked } = entry;
    if (asked !== "all") {
      const unasked = (rules ?? this.evaluator.rules).filter((rule) => !asked.has(rule));
      const faults = unasked.length ? await this.evaluator.faultsOf(this.driveOf(patch, key) as Drive, unasked) : [];
      entry.faults.push(...faults.map((fault) => this.known(fault)));
      if (rules) for (const rule of unasked) asked.add(rule);
      else entry.asked = "all";
    }
    return entry.faults.filter(({ rule }) => !rules || rules.includes(rule));
  }
}
