import { familyOf } from "../belts/families.js";
import { keyOf } from "../engine/result/findings.js";
import { layoutAdjustments } from "../proposals/adjustments.js";
import type { Adjustment, RepairContext, Step } from "../proposals/step.js";
import { compareRanks, firstByRank } from "../search/ranking.js";
import type { Obstacle } from "../search/types.js";
import { applyStep } from "./apply.js";
import type { Constraints } from "./constraints.js";
import { type ChangedDesign, type Evaluated, isBeyondRepair, type RepairEvaluator } from "./evaluator.js";
import { requirementAdjustments } from "./requirement-adjustments.js";

export interface State extends Evaluated {
  /** The adjustments made to get here. */
  adjustments: string[];
  /** For each adjustment, the findings that it was seen to have no effect on. */
  ineffective: Map<string, Set<string>>;
}

export const MOST_REPAIRS = 3;
const MOST_ADJUSTMENTS = 6;
/** Candidates to evaluate: in all, and when a repair is in hand and only alternatives are sought. */
const BUDGET = 2500;
const BUDGET_FOR_ALTERNATIVES = 400;
/** A drive with more pulleys than this gets fewer candidates, in proportion. */
const ORDINARY_PULLEYS = 4;
/** The most steps of one adjustment to try against the warnings of a repair. */
const STEPS_FOR_A_WARNING = 8;
const PROGRESS = 1e-6;

/** All that a repair may change. None of it is the load, the environment, the application, a requirement or an approval. */
const adjustmentsFor = (context: RepairContext): Adjustment[] =>
  [
    ...requirementAdjustments(context),
    ...familyOf(context.drive).adjustments(context),
    ...layoutAdjustments(context),
  ].filter(({ steps }) => steps.length);

const plain = (value: unknown): string | undefined =>
  Array.isArray(value) && value.every((part) => typeof part === "string") ? value.join("") : undefined;

const effectOf = ({ blocking, bounds }: Evaluated): Map<string, string> =>
  new Map([
    ...blocking.map(({ finding }): [string, string] => [keyOf(finding), `${finding.status} ${finding.margin}`]),
    ...bounds.map(({ name }): [string, string] => [name, ""]),
  ]);

const includesAll = (adjustments: string[], others: string[]): boolean =>
  others.every((adjustment) => adjustments.includes(adjustment));
const isBetter = (a: Evaluated, b: Evaluated): boolean => compareRanks(a.rank, b.rank) < 0;
const warningsOf = ({ rank }: Evaluated): number => rank[1] ?? 0;
/** A repair that is worse in one of these is worse whatever its size. */
const qualityOf = ({ rank }: Evaluated): number[] => rank.slice(0, -1);

/** Best-first search over the adjustments. It is deterministic, and bounded by a count of designs. */
export class RepairSearch {
  private repairs: State[] = [];
  private listedOnly = false;
  private readonly seen = new Map<string, ChangedDesign | undefined>();
  private readonly weighed = new Map<ChangedDesign, Evaluated>();
  /** Bounds that alone kept a better design out. */
  readonly boundsMet = new Map<string, Obstacle>();
  closest: State;

  constructor(
    private readonly start: Evaluated,
    private readonly evaluator: RepairEvaluator,
    private readonly constraints: Constraints,
  ) {
    this.closest = { ...start, adjustments: [], ineffective: new Map() };
  }

  /** Every failure is fixed, and what is left is input that the design lacked from the start. */
  private get onlyLacksInput(): boolean {
    const lacked = new Set(this.start.blocking.flatMap(({ lacks }) => lacks));
    const { blocking, bounds } = this.closest;
    const lasts = (field: string): boolean => lacked.has(field) && isBeyondRepair(field);
    return blocking.length > 0 && !bounds.length && blocking.every(({ finding }) => finding.missing?.some(lasts));
  }

  private get spent(): boolean {
    const work = this.seen.size * Math.max(1, this.closest.design.pulleys.length / ORDINARY_PULLEYS);
    const budget = this.repairs.length ? BUDGET_FOR_ALTERNATIVES : BUDGET / (this.listedOnly ? 2 : 1);
    return work >= budget || this.onlyLacksInput;
  }

  private contextAt(state: State): RepairContext {
    const { ratioTolerance, centreRange } = this.constraints;
    return {
      drive: this.evaluator.driveOf(state),
      ratioTolerance,
      centreRange,
      listedOnly: this.listedOnly,
      offers: state.blocking
        .flatMap(({ rule }) => rule.wording().fix.flatMap(({ tries = [] }) => tries))
        .map((offer) => Object.fromEntries(Object.entries(offer).map(([field, value]) => [field, plain(value)]))),
    };
  }

  private async changedDesignFor(from: State, step: Step): Promise<ChangedDesign | undefined> {
    const design = applyStep(this.contextAt(from), step, this.evaluator.ruleset);
    if (!design) return undefined;
    const key = JSON.stringify([design.belt, design.pulleys, design.layout]);
    if (!this.seen.has(key)) {
      await this.evaluator.effort.count();
      this.seen.set(key, this.evaluator.allowed(design));
    }
    const changed = this.seen.get(key);
    return this.listedOnly && changed?.unlisted.length ? undefined : changed;
  }

  /** Only a design that may turn out `worthwhile` goes before all the rules. */
  private async evaluated(changed: ChangedDesign, worthwhile: (screened: Evaluated) => boolean): Promise<Evaluated> {
    const screened = this.weighed.get(changed) ?? (await this.evaluator.screen(changed));
    if (this.weighed.has(changed) || !worthwhile(screened)) return screened;
    const evaluated = await this.evaluator.weigh(changed);
    this.weighed.set(changed, evaluated);
    return evaluated;
  }

  /** The adjustment's best step, and its smallest that helps at all. After a repair with no warning, steps are only larger. */
  private async tryAdjustment(from: State, { name, steps }: Adjustment): Promise<Evaluated[]> {
    const before = effectOf(from);
    const untouched = new Set(before.keys());
    const better: Evaluated[] = [];
    const improves = (evaluated: Evaluated): boolean =>
      evaluated.shortfall < from.shortfall - PROGRESS && better.every((other) => isBetter(evaluated, other));
    const onlyOutOfBounds = ({ blocking, bounds }: Evaluated): boolean =>
      blocking.length < from.blocking.length && bounds.some(({ name }) => !this.boundsMet.has(name));
    for (const step of steps) {
      const changed = this.spent ? undefined : await this.changedDesignFor(from, step);
      if (!changed) continue;
      const evaluated = await this.evaluated(changed, (screened) => improves(screened) || onlyOutOfBounds(screened));
      const after = effectOf(evaluated);
      for (const [key, effect] of before) if (after.get(key) !== effect) untouched.delete(key);
      if (onlyOutOfBounds(evaluated)) for (const bound of evaluated.bounds) this.boundsMet.set(bound.name, bound);
      if (improves(evaluated)) better.push(evaluated);
      if (evaluated.shortfall === 0 && !warningsOf(evaluated)) break;
    }
    from.ineffective.set(name, new Set([...(from.ineffective.get(name) ?? []), ...untouched]));
    const best = better.slice(-1);
    return best[0]?.shortfall === 0 ? best : [...new Set([...best, ...better.slice(0, 1)])];
  }

  /** A repair that only adds adjustments to another is not really different, unless it is sounder. */
  private record(repair: State): void {
    const covers = (a: State, b: State): boolean =>
      includesAll(b.adjustments, a.adjustments) &&
      (a.adjustments.length < b.adjustments.length ? compareRanks(qualityOf(a), qualityOf(b)) <= 0 : !isBetter(b, a));
    if (!this.repairs.some((other) => covers(other, repair)))
      this.repairs = [...this.repairs.filter((other) => !covers(repair, other)), repair];
  }

  /** Those that keep the frame and bring in no new warning. While there are few, a sounder repair is worth looking for. */
  private get soundRepairs(): State[] {
    return this.repairs.filter((repair) => !repair.needsAnotherFrame && warningsOf(repair) <= warningsOf(this.start));
  }

  private async expand(from: State, open: State[]): Promise<void> {
    const standing = [...effectOf(from).keys()];
    const children: Omit<State, "ineffective">[] = [];
    for (const adjustment of adjustmentsFor(this.contextAt(from))) {
      const adjustments = [...new Set([...from.adjustments, adjustment.name])];
      const useless = standing.every((key) => from.ineffective.get(adjustment.name)?.has(key));
      if (useless || this.soundRepairs.some((repair) => includesAll(adjustments, repair.adjustments))) continue;
      children.push(
        ...(await this.tryAdjustment(from, adjustment)).map((evaluated) => ({ ...evaluated, adjustments })),
      );
    }
    for (const child of children) {
      const state = { ...child, ineffective: new Map(from.ineffective) };
      if (isBetter(state, this.closest)) this.closest = state;
      if (state.shortfall === 0) this.record(state);
      else if (state.adjustments.length < MOST_ADJUSTMENTS) open.push(state);
    }
  }

  private async explore(listedOnly: boolean): Promise<void> {
    this.listedOnly = listedOnly;
    const open: State[] = [{ ...this.start, adjustments: [], ineffective: new Map() }];
    const known = this.repairs;
    const expanded = new Set<Evaluated["design"]>();
    while (open.length && this.soundRepairs.length < MOST_REPAIRS && !this.spent) {
      const next = firstByRank(open, ({ rank }) => rank);
      open.splice(open.indexOf(next), 1);
      if (!expanded.has(next.design)) await this.expand(next, open);
      expanded.add(next.design);
    }
    for (const repair of this.repairs.filter((repair) => !known.includes(repair))) await this.clearWarnings(repair);
  }

  /** The first step of an adjustment that leaves a repair with fewer warnings. */
  private async sounderBy(repair: State, { steps }: Adjustment): Promise<Evaluated | undefined> {
    const rules = [...new Set(repair.warnings.map(({ rule }) => rule))];
    const marginsOf = ({ warnings }: Evaluated): string => String(warnings.map(({ finding }) => finding.margin));
    const sounder = (other: Evaluated): boolean => !other.shortfall && warningsOf(other) < warningsOf(repair);
    for (const step of steps.slice(0, STEPS_FOR_A_WARNING)) {
      const changed = await this.changedDesignFor(repair, step);
      if (!changed) continue;
      const partial = await this.evaluator.weigh(changed, rules);
      if (marginsOf(partial) === marginsOf(repair)) return undefined;
      if (partial.warnings.length >= repair.warnings.length) continue;
      const evaluated = await this.evaluated(changed, sounder);
      if (sounder(evaluated)) return evaluated;
    }
    return undefined;
  }

  /** A repair that passes with a warning is often one small step from one that has none. */
  private async clearWarnings(repair: State): Promise<void> {
    if (!repair.warnings.length) return;
    const sounder: State[] = [];
    // Another section is a repair of its own, not a small step.
    for (const adjustment of adjustmentsFor(this.contextAt(repair)).filter(({ name }) => name !== "belt section")) {
      const evaluated = await this.sounderBy(repair, adjustment);
      const adjustments = [...new Set([...repair.adjustments, adjustment.name])];
      if (evaluated) sounder.push({ ...repair, ...evaluated, adjustments });
    }
    if (!sounder.length) return;
    const best = firstByRank(sounder, ({ rank }) => rank);
    this.record(best);
    await this.clearWarnings(best);
  }

  /** A new section's width was chosen before its other changes, so one nearer to the design may serve as well. */
  private async trimmed(repair: State): Promise<State> {
    if (this.evaluator.keepsSection(repair)) return repair;
    this.listedOnly = !repair.unlisted.length;
    let best = repair;
    for (const step of adjustmentsFor(this.contextAt(repair)).find(({ name }) => name === "belt width")?.steps ?? []) {
      const changed = await this.changedDesignFor(repair, step);
      if (!changed || changed.size >= best.size) continue;
      const evaluated = await this.evaluated(changed, (screened) => isBetter(screened, best));
      if (isBetter(evaluated, best)) best = { ...repair, ...evaluated };
    }
    return best;
  }

  /** Among listed parts first; then, while there is room for more repairs, among all sizes. */
  async run(): Promise<void> {
    if (this.evaluator.original.design.belt.section) await this.explore(true);
    await this.explore(false);
    for (const [index, repair] of this.repairs.entries()) this.repairs[index] = await this.trimmed(repair);
  }

  /** The repairs found so far. Different adjustments can lead to one design. */
  get found(): State[] {
    return this.repairs.filter((repair) => repair === this.repairs.find(({ design }) => design === repair.design));
  }
}
