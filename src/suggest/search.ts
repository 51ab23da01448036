import { keyOf } from "../engine/result/findings.js";
import { leastBy } from "../mechanics/numeric.js";
import { applyMove } from "./apply.js";
import type { Lever, Move, Situation } from "./candidate.js";
import type { Constraints } from "./constraints.js";
import type { Judge, Judged, Proposal } from "./judge.js";
import { leversFor } from "./levers.js";

export interface State extends Judged {
  /** The levers pulled to get here. */
  levers: string[];
  /** For each lever, the findings that it was seen to have no effect on. */
  idle: Map<string, Set<string>>;
}

const MOST_REPAIRS = 3;
const MOST_LEVERS = 6;
/** Candidates to judge: in all, and when a repair is in hand and only alternatives are sought. */
const BUDGET = 2500;
const BUDGET_FOR_ALTERNATIVES = 260;
/** A drive with more pulleys than this gets fewer candidates, in proportion. */
const ORDINARY_PULLEYS = 4;
const PROGRESS = 1e-6;

const effectOf = ({ blocking, bounds }: Judged): Map<string, string> =>
  new Map([
    ...blocking.map((finding): [string, string] => [keyOf(finding), `${finding.status} ${finding.margin}`]),
    ...bounds.map(({ name }): [string, string] => [name, ""]),
  ]);

const includesAll = (levers: string[], others: string[]): boolean => others.every((lever) => levers.includes(lever));
const listedFirst = (a: Judged, b: Judged): number => Math.sign(a.unlisted.length) - Math.sign(b.unlisted.length);
/** Nearness to a repair comes first; the size of the change only breaks near ties. */
const rank = ({ penalty, size }: Judged): number => penalty + size / 50;

/** Best-first search over the levers. It is deterministic, and bounded by a count of candidates, not by a clock. */
export class Search {
  private repairs: State[] = [];
  private listedOnly = false;
  private readonly seen = new Map<string, Proposal | undefined>();
  private readonly weighed = new Map<Proposal, Judged>();
  /** Bounds that alone kept a better design out. */
  readonly boundsMet = new Map<string, string>();
  closest: State;

  constructor(
    private readonly start: Judged,
    private readonly judge: Judge,
    private readonly constraints: Constraints,
    private readonly signal?: AbortSignal,
  ) {
    this.closest = { ...start, levers: [], idle: new Map() };
  }

  /** Every failure is mended, and what is left is input that the design lacked from the start. */
  private get onlyLacksInput(): boolean {
    const lacked = new Set(this.start.blocking.flatMap(({ missing = [] }) => missing));
    const { blocking, bounds } = this.closest;
    // A maker's figure or a pulley's may yet be had, or made needless, by another part.
    const lasts = (field: string): boolean => lacked.has(field) && !/^(belt|pulleys)\b/.test(field);
    return blocking.length > 0 && !bounds.length && blocking.every(({ missing }) => missing?.some(lasts));
  }

  private get spent(): boolean {
    const work = this.seen.size * Math.max(1, this.closest.drive.pulleys.length / ORDINARY_PULLEYS);
    const budget = this.repairs.length ? BUDGET_FOR_ALTERNATIVES : BUDGET / (this.listedOnly ? 2 : 1);
    return work >= budget || this.onlyLacksInput || Boolean(this.signal?.aborted);
  }

  private situationAt({ drive }: State): Situation {
    const { ratioTolerance, centreRange } = this.constraints;
    return { drive, ratioTolerance, centreRange, listedOnly: this.listedOnly };
  }

  private async proposalFor(from: State, move: Move): Promise<Proposal | undefined> {
    const design = applyMove(this.situationAt(from), move, this.judge.ruleset);
    if (!design) return undefined;
    const key = JSON.stringify([design.belt, design.pulleys, design.layout]);
    if (!this.seen.has(key)) this.seen.set(key, await this.judge.admit(design));
    const proposal = this.seen.get(key);
    return this.listedOnly && proposal?.unlisted.length ? undefined : proposal;
  }

  /** Only a proposal that may turn out `worthwhile` goes before all the rules. */
  private async judged(proposal: Proposal, worthwhile: (screened: Judged) => boolean): Promise<Judged> {
    const screened = this.weighed.get(proposal) ?? (await this.judge.screen(proposal));
    if (this.weighed.has(proposal) || !worthwhile(screened)) return screened;
    const judged = await this.judge.weigh(proposal);
    this.weighed.set(proposal, judged);
    return judged;
  }

  /** The lever's best move, and its smallest that helps at all; those after the first repair are only larger. */
  private async pull(from: State, { name, moves }: Lever): Promise<Judged[]> {
    const before = effectOf(from);
    const untouched = new Set(before.keys());
    const better: Judged[] = [];
    const improves = (judged: Judged): boolean =>
      judged.penalty < from.penalty - PROGRESS &&
      (judged.penalty === 0 || better.every((other) => rank(judged) < rank(other)));
    const onlyOutOfBounds = ({ blocking, bounds }: Judged): boolean =>
      blocking.length < from.blocking.length && bounds.some(({ name }) => !this.boundsMet.has(name));
    for (const move of moves) {
      const proposal = this.spent ? undefined : await this.proposalFor(from, move);
      if (!proposal) continue;
      const judged = await this.judged(proposal, (screened) => improves(screened) || onlyOutOfBounds(screened));
      const after = effectOf(judged);
      for (const [key, effect] of before) if (after.get(key) !== effect) untouched.delete(key);
      if (onlyOutOfBounds(judged)) for (const bound of judged.bounds) this.boundsMet.set(bound.name, bound.written);
      if (judged.penalty === 0) return [judged];
      if (improves(judged)) better.push(judged);
    }
    from.idle.set(name, new Set([...(from.idle.get(name) ?? []), ...untouched]));
    return [...new Set([...better.slice(-1), ...better.slice(0, 1)])];
  }

  /** A repair that only adds levers to another is not really different. */
  private record(repair: State): void {
    const covered = this.repairs.some(
      (other) =>
        includesAll(repair.levers, other.levers) &&
        (other.levers.length < repair.levers.length || other.size <= repair.size),
    );
    const stays = (other: State): boolean =>
      !includesAll(other.levers, repair.levers) || listedFirst(other, repair) < 0;
    if (!covered) this.repairs = [...this.repairs.filter(stays), repair];
  }

  private async expand(from: State, open: State[]): Promise<void> {
    const standing = [...effectOf(from).keys()];
    const children: Omit<State, "idle">[] = [];
    for (const lever of leversFor(this.situationAt(from))) {
      const levers = [...new Set([...from.levers, lever.name])];
      const useless = standing.every((key) => from.idle.get(lever.name)?.has(key));
      if (useless || this.repairs.some((repair) => includesAll(levers, repair.levers))) continue;
      children.push(...(await this.pull(from, lever)).map((judged) => ({ ...judged, levers })));
    }
    for (const child of children) {
      const state = { ...child, idle: new Map(from.idle) };
      if (rank(state) < rank(this.closest)) this.closest = state;
      if (state.penalty === 0) this.record(state);
      else if (state.levers.length < MOST_LEVERS) open.push(state);
    }
  }

  private async explore(listedOnly: boolean): Promise<void> {
    this.listedOnly = listedOnly;
    const open: State[] = [{ ...this.start, levers: [], idle: new Map() }];
    const expanded = new Set<Judged["drive"]>();
    while (open.length && this.repairs.length < MOST_REPAIRS && !this.spent) {
      const next = leastBy(open, rank);
      open.splice(open.indexOf(next), 1);
      if (!expanded.has(next.drive)) await this.expand(next, open);
      expanded.add(next.drive);
    }
  }

  /** A new section is tried at few widths, so one nearer to the design may serve as well. */
  private async trimmed(repair: State): Promise<State> {
    if (!repair.levers.includes("belt section")) return repair;
    this.listedOnly = !repair.unlisted.length;
    let best = repair;
    for (const move of leversFor(this.situationAt(repair)).find(({ name }) => name === "belt width")?.moves ?? []) {
      const proposal = await this.proposalFor(repair, move);
      if (!proposal || proposal.size >= best.size) continue;
      const judged = await this.judged(proposal, ({ penalty }) => penalty === 0);
      if (judged.penalty === 0) best = { ...repair, ...judged };
    }
    return best;
  }

  /** Among listed parts first; then, while there is room for more repairs, among all sizes. */
  async run(): Promise<State[]> {
    if (this.start.drive.design.belt.type === "synchronous") await this.explore(true);
    await this.explore(false);
    // Different levers can lead to one design.
    const repairs = new Map<Judged["drive"], State>();
    for (const found of this.repairs) {
      const repair = await this.trimmed(found);
      if (!repairs.has(repair.drive)) repairs.set(repair.drive, repair);
    }
    return [...repairs.values()].sort((a, b) => listedFirst(a, b) || a.size - b.size).slice(0, MOST_REPAIRS);
  }
}
