import { cyclic } from "../../mechanics/numeric.js";
import { Block, type Cell } from "./block.js";
import type { Brief } from "./brief.js";
import type { Family, Patch, Row } from "./family.js";
import { fittingsFor } from "./fittings.js";
import { BLOCKING, type Court, costOf, type Objection, type Trial } from "./trial.js";

export interface Found {
  trial: Trial;
  bulk: number;
}

/** Drives to try for one brief. */
const BUDGET = 20_000;

/** The share of a family's pulleys within which no whole stretch of a rating table is expected. */
const NARROW = 1 / 6;

/** These measure a distance from one right size, so they fail alike on both sides of it. */
const TWO_SIDED = ["drive/belt-fits", "drive/load-consistent"];

/** Whether an objection to each corner of a block holds for the drives between them. */
function holdsBetween({ rule, finding }: Objection, { rows, family }: Block): boolean {
  // A rating table ends on both sides: at pulleys too small, and at rims too fast.
  const offTable =
    rows.length > Math.max(1, family.rows.length * NARROW) && finding.missing?.includes("belt.ratedTorque");
  return !offTable && !TWO_SIDED.includes(rule.id);
}

const worstFirst = (a: Block, b: Block): number => b.cost - a.cost || b.bulk - a.bulk;

/**
 * Branch and bound over the families' grids. What a rule has against all four corners of a block, it is taken to have
 * against the whole block, so the search learns each limit from the engine and holds none. Blocks are taken in order of
 * their least possible cost and bulk, and so the drives are found best first.
 */
export class Search {
  /** Drives from the blocks that were ruled out, among which is the nearest miss. */
  readonly rejected = new Set<Trial>();
  private readonly queue: Block[] = [];
  private readonly trials = new Map<Row, Map<number, Trial | undefined>>();
  private readonly fittings = new Map<string, Patch>();

  constructor(
    private readonly brief: Brief,
    private readonly court: Court,
    /** False to take the first drives that pass, whatever their warnings. */
    private readonly weighsWarnings = true,
  ) {}

  get spent(): boolean {
    return this.court.tried >= BUDGET || Boolean(this.court.watch.signal?.aborted);
  }

  /** Keeps the best last; of equals, the earlier family's. */
  private enqueue(block: Block, order: Family[]): void {
    const isBetter = (other: Block): boolean =>
      (worstFirst(block, other) || order.indexOf(other.family) - order.indexOf(block.family)) >= 0;
    this.queue.splice(this.queue.findLastIndex(isBetter) + 1, 0, block);
  }

  private async patchAt({ kind, rows }: Family, { row, column }: Cell): Promise<Patch> {
    if (!this.fittings.has(kind)) {
      const sample = cyclic(rows, Math.floor(rows.length / 2));
      this.fittings.set(kind, await fittingsFor(this.brief, sample.patch(sample.last), this.court));
    }
    return { ...row.patch(column), ...this.fittings.get(kind) };
  }

  private async trialAt(family: Family, cell: Cell): Promise<Trial | undefined> {
    const inRow = this.trials.get(cell.row) ?? new Map<number, Trial | undefined>();
    this.trials.set(cell.row, inRow);
    if (!inRow.has(cell.column)) inRow.set(cell.column, this.court.trial(this.brief, await this.patchAt(family, cell)));
    return inRow.get(cell.column);
  }

  /** The least cost of any drive in a block; of a single drive, its true cost. */
  private async leastCost(block: Block): Promise<number> {
    const counts = ({ cost }: Objection): boolean => this.weighsWarnings || cost >= BLOCKING;
    const asked: Trial[] = [];
    let shared: Objection[] | undefined;
    for (const corner of block.corners) {
      const trial = await this.trialAt(block.family, corner);
      if (!trial) continue;
      asked.push(trial);
      const rules = shared ? [...new Set(shared.map(({ rule }) => rule))] : [...this.court.suspects];
      let raised = (await trial.objections(rules)).filter(counts);
      if (block.isCell && costOf(raised) <= block.cost) raised = (await trial.objections()).filter(counts);
      const before = shared;
      shared = raised.filter(
        (each) => block.isCell || (before ? before.some(({ key }) => key === each.key) : holdsBetween(each, block)),
      );
      if (block.isCell || costOf(shared) <= block.cost) break;
    }
    const cost = shared ? costOf(shared) : BLOCKING;
    if (cost >= BLOCKING) for (const trial of asked) this.rejected.add(trial);
    return cost;
  }

  private async withSavings({ family, corners, bulk, cost }: Block): Promise<Found> {
    const cell = cyclic(corners, 0);
    const patch = await this.patchAt(family, cell);
    for (const saving of family.savings) {
      const trial = this.court.trial(this.brief, { ...patch, ...saving });
      if (trial && costOf(await trial.objections()) <= cost) return { trial, bulk };
    }
    return { trial: (await this.trialAt(family, cell)) as Trial, bulk };
  }

  /** The best drive of each of the best groups. */
  async run(families: Family[], most: number): Promise<Found[]> {
    const found = new Map<string, Found>();
    for (const block of families.flatMap((family) => Block.of(family))) this.enqueue(block, families);
    while (found.size < most && !this.spent) {
      const block = this.queue.pop();
      if (!block) break;
      if (found.has(block.family.group)) continue;
      const cost = await this.leastCost(block);
      if (cost >= BLOCKING) continue;
      if (cost > block.cost) this.enqueue(Object.assign(block, { cost }), families);
      else if (block.isCell) found.set(block.family.group, await this.withSavings(block));
      else for (const half of block.halves()) this.enqueue(half, families);
    }
    return [...found.values()];
  }
}
