import { cyclic } from "../../mechanics/numeric.js";
import { type Family, patchAt } from "../../proposals/grid.js";
import { firstByRank, type Rank, rankOf, shortfallOf, type Weight, warningCostOf } from "../../search/ranking.js";
import type { Proposals } from "../../size/proposals.js";

/** The usual order, and one with the warnings first, since no size would cure those. */
const ORDERS = [rankOf, (faults: Weight[]): Rank => [warningCostOf(faults), shortfallOf(faults)]];

/**
 * The families of the few alloys that are worth a search. The engine compares all of them on two overloaded drives: the
 * thinnest strip at its narrowest, and the thickest on the smallest pulleys. A drive that is found then takes the most
 * usual alloy that serves as well.
 */
export async function withBestAlloys(families: Family[], proposals: Proposals): Promise<Family[]> {
  const { alloy, thickness } = proposals.brief.design.belt;
  if (alloy || thickness || !families.length) return families;
  const alloys = [...new Set(families.map(({ kind }) => kind))];
  const best = new Set<string>();
  for (const end of [0, -1]) {
    const family = cyclic(families, end);
    const row = cyclic(family.rows, -1 - end);
    const judged: { name: string; faults: Weight[] }[] = [];
    for (const name of alloys) {
      const faults = await proposals.faultsOf({ ...patchAt(family, { row, column: row.first }), "belt.alloy": name });
      if (faults) judged.push({ name, faults });
    }
    for (const order of judged.length ? ORDERS : []) best.add(firstByRank(judged, ({ faults }) => order(faults)).name);
  }
  return families
    .filter(({ kind }) => best.has(kind))
    .map((family) => ({
      ...family,
      savings: alloys.slice(0, alloys.indexOf(family.kind)).map((name) => ({ "belt.alloy": name })),
    }));
}
