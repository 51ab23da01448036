import type { Patch } from "../proposals/patch.js";
import { shortfallOf, type Weight } from "../search/ranking.js";

/** How many are kept of each sort. */
const KEPT = 60;

/** A bounded choice of the drives that a search has ruled out, among which is the one that comes nearest to passing. */
export class NearMisses {
  private nearest: { key: string; patch: Patch; shortfall: number }[] = [];
  /** An even sample of all of them, since only a few rules may have been run on those that look far off. */
  private sample: Patch[] = [];
  private stride = 1;
  private count = 0;

  add(patch: Patch, faults: Weight[]): void {
    const miss = { key: JSON.stringify(patch), patch, shortfall: shortfallOf(faults) };
    if (this.nearest.some(({ key }) => key === miss.key)) return;
    this.nearest = [...this.nearest, miss].sort((a, b) => a.shortfall - b.shortfall).slice(0, KEPT);
    if (this.count % this.stride === 0) this.sample.push(patch);
    this.count += 1;
    if (this.sample.length <= KEPT) return;
    this.sample = this.sample.filter((_, index) => index % 2 === 0);
    this.stride *= 2;
  }

  get patches(): Patch[] {
    return [...new Set([...this.nearest.map(({ patch }) => patch), ...this.sample])];
  }
}
