import { type CandidateGrid, withRows } from "../proposals/grid.js";
import type { Patch } from "../proposals/patch.js";
import { MOST_TRIED } from "../search/effort.js";
import { planFor } from "./brief.js";
import type { Proposals } from "./proposals.js";
import { type Found, SizingSearch } from "./search.js";

/** Ratio errors, in percent. A wide tolerance is searched within each in turn, so that widening it loses no answer. */
const NEAREST_FIRST = [2, 5, 12, 30, Number.POSITIVE_INFINITY];

/** Designs to try for the best drives once any drive passes. */
const FOR_THE_BEST = MOST_TRIED / 2;

/** The grids that are searched first. */
export const gridsFor = async ({ brief, soundest }: Proposals): Promise<CandidateGrid[]> =>
  (await planFor(brief).grids[0]?.(brief, soundest)) ?? [];

export interface Answer {
  /** Best first. */
  found: Found[];
  /** Some of the drives that were ruled out. */
  rejected: Patch[];
  /** Nothing better, or if none was found nothing at all, is left to find. */
  complete: boolean;
}

/** Searches until some drive passes, and gives the grids that it is among. */
async function gridsWithAFit(search: SizingSearch, proposals: Proposals): Promise<CandidateGrid[]> {
  for (const propose of planFor(proposals.brief).grids) {
    const grids = await propose(proposals.brief, proposals.soundest);
    for (const [index, most] of NEAREST_FIRST.entries()) {
      const least = NEAREST_FIRST[index - 1] ?? -1;
      await search.findAny(withRows(grids, ({ ratioError }) => ratioError > least && ratioError <= most));
      if (search.best.length) return grids;
    }
  }
  return [];
}

/** The best drive of each of the `most` best groups; without `most`, the first drive that passes. */
export async function answer(proposals: Proposals, most?: number): Promise<Answer> {
  const { effort } = proposals.evaluator;
  const search = new SizingSearch(proposals);
  const first = await effort.attempt(() => gridsWithAFit(search, proposals));
  const complete =
    first && most ? await effort.attempt(() => search.findBest(first.result, most), FOR_THE_BEST) : first;
  const found: Found[] = [];
  for (const each of search.best.slice(0, most ?? 1))
    found.push((await effort.attempt(() => search.withSavings(each)))?.result ?? each);
  return { found, rejected: search.misses.patches, complete: Boolean(complete) };
}
