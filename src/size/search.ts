import { cyclic } from "../mechanics/numeric.js";
import type { CandidateGrid, Cell } from "../proposals/grid.js";
import type { Patch } from "../proposals/patch.js";
import { BLOCKING, compareRanks, costOf, isBlocking, type Rank, rankOf } from "../search/ranking.js";
import { Block } from "./block.js";
import { Fittings } from "./fittings.js";
import { NearMisses } from "./near-misses.js";
import type { KnownFault, Proposals } from "./proposals.js";

/** A drive that has passed every rule. */
export interface Found {
  grid: CandidateGrid;
  patch: Patch;
  cost: number;
  bulk: number;
}

/** The share of a grid's pulleys within which no whole stretch of a rating table is expected. */
const NARROW = 1 / 6;

/** These measure a distance from one right size, so they fail alike on both sides of it. */
const TWO_SIDED = ["drive/belt-fits", "drive/load-consistent"];

/** Whether a fault at each corner of a block holds for the drives between them. */
function holdsBetween({ rule, offTable }: KnownFault, { rows, grid }: Block): boolean {
  // A rating table ends on both sides: at pulleys too small, and at rims too fast.
  const spansTable = offTable && rows.length > Math.max(1, grid.rows.length * NARROW);
  return !spansTable && !TWO_SIDED.includes(rule.id);
}

/** A warning that fails at one corner and cannot be judged at another is taken to be at least unjudged in between. */
function asUnjudged(fault: KnownFault, others: KnownFault[]): KnownFault[] {
  const other = others.find(({ key }) => key === fault.key);
  if (!other || other.cost === fault.cost || isBlocking(fault) || isBlocking(other)) return [];
  return [other.cost < fault.cost ? other : fault];
}

function inCommon(faults: KnownFault[], others: KnownFault[]): KnownFault[] {
  const theirs = new Set(others.flatMap(({ symptoms }) => symptoms));
  return faults.flatMap((fault) => {
    const symptoms = fault.symptoms.filter((symptom) => theirs.has(symptom));
    return symptoms.length ? { ...fault, symptoms } : asUnjudged(fault, others);
  });
}

const rankOfDrives = ({ cost, grid, bulk }: Found | Block): Rank =>
  rankOf([{ cost, shortfall: 0 }], grid.preference, bulk);

/**
 * Branch and bound over the grids. A fault that all the corners of a block have, the whole block is taken to
 * have, so the search learns each limit from the engine and holds none. Blocks are taken in order of the best rank that
 * a drive in them could have, and so the drives are found best first.
 */
export class SizingSearch {
  /** The best passing drive of each group so far, which is the answer if the search is stopped. */
  private readonly passing = new Map<string, Found>();
  private readonly fittings: Fittings;
  readonly misses = new NearMisses();

  constructor(private readonly proposals: Proposals) {
    this.fittings = new Fittings(proposals);
  }

  get best(): Found[] {
    return [...this.passing.values()].sort((a, b) => compareRanks(rankOfDrives(a), rankOfDrives(b)));
  }

  private async patchFor(grid: CandidateGrid, cell: Cell): Promise<Patch> {
    const patch = await this.fittings.fitted(grid, cell);
    const drive = grid.settings && this.proposals.driveOf(patch);
    return drive ? { ...patch, ...grid.settings?.(drive) } : patch;
  }

  /** Runs every rule on the one drive of a block. */
  private async costOfDrive({ grid, bulk }: Block, patch: Patch): Promise<number> {
    const faults = (await this.proposals.faultsOf(patch)) ?? [];
    const found = { grid, patch, bulk, cost: costOf(faults) };
    const earlier = this.passing.get(grid.group);
    if (found.cost >= BLOCKING) this.misses.add(patch, faults);
    else if (!earlier || compareRanks(rankOfDrives(found), rankOfDrives(earlier)) < 0)
      this.passing.set(grid.group, found);
    return found.cost;
  }

  /** The least cost of any drive in a block. Of a single drive that costs no more than was thought, its true cost. */
  private async leastCost(block: Block, counts: (fault: KnownFault) => boolean): Promise<number> {
    const asked: [Patch, KnownFault[]][] = [];
    let shared: KnownFault[] | undefined;
    for (const corner of block.corners) {
      const patch = await this.patchFor(block.grid, corner);
      const rules = shared ? [...new Set(shared.map(({ rule }) => rule))] : this.proposals.evaluator.failingRules;
      const faults = (await this.proposals.faultsOf(patch, [...rules]))?.filter(counts);
      if (!faults) continue;
      if (block.isCell && costOf(faults) <= block.cost) return this.costOfDrive(block, patch);
      asked.push([patch, faults]);
      shared = shared ? inCommon(shared, faults) : faults.filter((each) => block.isCell || holdsBetween(each, block));
      if (block.isCell || costOf(shared) <= block.cost) break;
    }
    const cost = shared ? costOf(shared) : BLOCKING;
    if (cost >= BLOCKING) for (const [patch, faults] of asked) this.misses.add(patch, faults);
    return cost;
  }

  /** Works through the blocks until `most` groups have their best drive. */
  private async search(grids: CandidateGrid[], most: number, weighsWarnings: boolean): Promise<void> {
    const order = new Map(grids.map((grid, index) => [grid, index]));
    /** The best is last; of equals, the earlier grid's. */
    const queue: { block: Block; rank: Rank }[] = [];
    const enqueue = (block: Block): void => {
      const rank = [...rankOfDrives(block), order.get(block.grid) ?? 0];
      queue.splice(queue.findLastIndex((other) => compareRanks(rank, other.rank) <= 0) + 1, 0, { block, rank });
    };
    for (const grid of grids) {
      await this.proposals.evaluator.effort.pause();
      Block.of(grid).forEach(enqueue);
    }
    const settled = new Set<string>();
    while (queue.length && settled.size < most) {
      const { block } = cyclic(queue.splice(-1), 0);
      if (settled.has(block.grid.group)) continue;
      await this.proposals.evaluator.effort.pause();
      const cost = await this.leastCost(block, weighsWarnings ? () => true : isBlocking);
      if (cost >= BLOCKING) continue;
      if (weighsWarnings && cost > block.cost) enqueue(Object.assign(block, { cost }));
      else if (block.isCell) settled.add(block.grid.group);
      else block.halves().forEach(enqueue);
    }
  }

  /** Looks for any drive that passes, whatever its warnings, which takes far less work than finding the best. */
  findAny(grids: CandidateGrid[]): Promise<void> {
    return this.search(grids, 1, false);
  }

  /** Finds the best drive of each of the best groups. */
  findBest(grids: CandidateGrid[], most: number): Promise<void> {
    return this.search(grids, most, true);
  }

  async withSavings(found: Found): Promise<Found> {
    for (const saving of found.grid.savings) {
      const patch = { ...found.patch, ...saving };
      const faults = await this.proposals.faultsOf(patch);
      if (faults && costOf(faults) <= found.cost) return { ...found, patch };
    }
    return found;
  }
}
