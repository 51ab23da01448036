import { keyOf } from "../engine/result/findings.js";
import { orUndefined } from "../facts/core/maybe.js";
import { pathOf } from "../facts/layout/placement.js";
import type { Finding } from "../generated/result.js";
import { firstByRank, isFaultless, type Rank, rankOfFindings } from "../search/ranking.js";
import { chosenBelt, hasUnlistedBelt } from "./belts.js";
import type { Draft } from "./draft.js";

/** Drafts are put in the same order as repairs and sized drives. */

export type Ranker = (draft: Draft) => Promise<Rank>;

const WORST: Rank = [Number.POSITIVE_INFINITY];

/** By the findings that `counts`. An impossible path hides every failure that rests on it, so it comes last. */
export async function rankOf(
  draft: Draft,
  counts: (finding: Finding) => boolean,
  ...preferences: number[]
): Promise<Rank> {
  if (!orUndefined(pathOf(draft.drive))) return WORST;
  return rankOfFindings((await draft.failures()).filter(counts), ...preferences);
}

/** By the failures that the design did not have before, and then by whether it still has a belt, and a listed one. */
export async function byNewFailures(before: Draft): Promise<Ranker> {
  const old = new Set((await before.failures()).map(keyOf));
  const lostBelt = ({ drive }: Draft): boolean => Boolean(chosenBelt(before.drive) && !chosenBelt(drive));
  return (draft) =>
    rankOf(draft, (finding) => !old.has(keyOf(finding)), Number(lostBelt(draft)), Number(hasUnlistedBelt(draft.drive)));
}

/** The first choice whose draft has no fault, or else the best. */
export async function bestOf<Choice>(
  choices: Choice[],
  draftFor: (choice: Choice) => Draft | Promise<Draft>,
  ranker: Ranker,
): Promise<{ choice: Choice; draft: Draft }> {
  const ranked = [];
  for (const choice of choices) {
    const draft = await draftFor(choice);
    const rank = await ranker(draft);
    ranked.push({ choice, draft, rank });
    if (isFaultless(rank)) break;
  }
  return firstByRank(ranked, ({ rank }) => rank);
}
