import { setImmediate as nextTurn } from "node:timers/promises";
import { keyOf } from "../engine/result/findings.js";
import { leastBy } from "../mechanics/numeric.js";
import { applyMove } from "./apply.js";
import type { Lever } from "./candidate.js";
import type { Constraints } from "./constraints.js";
import type { Judge, Judged } from "./judge.js";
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
const ORDINARY_PULLEYS = 6;
const PROGRESS = 1e-6;

const effectOf = ({ blocking, bounds }: Judged): Map<string, string> =>
  new Map([
    ...blocking.map((finding): [string, string] => [keyOf(finding), `${finding.status} ${finding.margin}`]),
    ...bounds.map(({ name }): [string, string] => [name, ""]),
  ]);

const includesAll = (levers: string[], others: string[]): boolean => others.every((lever) => levers.includes(lever));
/** Nearness to a repair comes first; the size of the change only breaks near ties. */
const rank = ({ penalty, size }: Judged): number => penalty + size / 50;

/** Best-first search over the levers. It is deterministic, and bounded by a count of candidates, not by a clock. */
export class Search {
  private repairs: State[] = [];
  private readonly open: State[] = [];
  private readonly seen = new Map<string, Judged | undefined>();
  /** Bounds that alone kept a better design out. */
  readonly boundsMet = new Map<string, string>();
  closest: State;

  constructor(
    start: Judged,
    private readonly judge: Judge,
    private readonly constraints: Constraints,
    private readonly signal?: AbortSignal,
  ) {
    this.closest = { ...start, levers: [], idle: new Map() };
    this.open.push(this.closest);
  }

  private get spent(): boolean {
    const work = this.seen.size * Math.max(1, this.closest.drive.pulleys.length / ORDINARY_PULLEYS);
    return work >= (this.repairs.length ? BUDGET_FOR_ALTERNATIVES : BUDGET) || Boolean(this.signal?.aborted);
  }

  private async tryMove(from: State, move: Lever["moves"][number]): Promise<Judged | undefined> {
    // Lets a server answer other requests in between.
    await nextTurn();
    const design = applyMove(from.drive, move, this.judge.ruleset);
    if (!design) return undefined;
    const key = JSON.stringify([design.belt, design.pulleys, design.layout]);
    if (!this.seen.has(key)) this.seen.set(key, await this.judge.judge(design));
    return this.seen.get(key);
  }

  /** The lever's best move, and its smallest that helps at all; those after the first repair are only larger. */
  private async pull(from: State, { name, moves }: Lever): Promise<Judged[]> {
    const before = effectOf(from);
    const untouched = new Set(before.keys());
    const better: Judged[] = [];
    for (const move of moves) {
      const judged = this.spent ? undefined : await this.tryMove(from, move);
      if (!judged) continue;
      const after = effectOf(judged);
      for (const [key, effect] of before) if (after.get(key) !== effect) untouched.delete(key);
      if (judged.blocking.length < from.blocking.length)
        for (const bound of judged.bounds) this.boundsMet.set(bound.name, bound.written);
      if (judged.penalty < from.penalty - PROGRESS) better.push(judged);
      if (judged.penalty === 0) return [judged];
    }
    from.idle.set(name, new Set([...(from.idle.get(name) ?? []), ...untouched]));
    const best = better.length ? leastBy(better, rank) : undefined;
    return best ? [...new Set([best, better[0] ?? best])] : [];
  }

  /** A repair that only adds levers to another is not really different. */
  private record(repair: State): void {
    const covered = this.repairs.some(
      (other) =>
        includesAll(repair.levers, other.levers) &&
        (other.levers.length < repair.levers.length || other.size <= repair.size),
    );
    if (!covered) this.repairs = [...this.repairs.filter((other) => !includesAll(other.levers, repair.levers)), repair];
  }

  private async expand(from: State): Promise<void> {
    const { ratioTolerance, centreHints } = this.constraints;
    const standing = [...effectOf(from).keys()];
    const children: Omit<State, "idle">[] = [];
    for (const lever of leversFor({ drive: from.drive, ratioTolerance, centreHints })) {
      const levers = [...new Set([...from.levers, lever.name])];
      const useless = standing.every((key) => from.idle.get(lever.name)?.has(key));
      if (useless || this.repairs.some((repair) => includesAll(levers, repair.levers))) continue;
      children.push(...(await this.pull(from, lever)).map((judged) => ({ ...judged, levers })));
    }
    for (const child of children) {
      const state = { ...child, idle: new Map(from.idle) };
      if (rank(state) < rank(this.closest)) this.closest = state;
      if (state.penalty === 0) this.record(state);
      else if (state.levers.length < MOST_LEVERS) this.open.push(state);
    }
  }

  async run(): Promise<State[]> {
    const expanded = new Set<Judged["drive"]>();
    while (this.open.length && this.repairs.length < MOST_REPAIRS && !this.spent) {
      const next = leastBy(this.open, rank);
      this.open.splice(this.open.indexOf(next), 1);
      if (!expanded.has(next.drive)) await this.expand(next);
      expanded.add(next.drive);
    }
    return this.repairs.toSorted((a, b) => a.size - b.size).slice(0, MOST_REPAIRS);
  }
}
