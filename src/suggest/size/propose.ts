import { withBestAlloys } from "./alloys.js";
import type { Brief } from "./brief.js";
import type { Family } from "./family.js";
import { metalFamilies } from "./metal-families.js";
import { type Found, Search } from "./search.js";
import { syncFamilies } from "./sync-families.js";
import type { Court, Trial } from "./trial.js";

/** Each is searched only if those before it gave nothing. */
const PROPOSERS: Record<string, ((brief: Brief, court: Court) => Family[] | Promise<Family[]>)[]> = {
  synchronous: [syncFamilies],
  metal: [false, true].map(
    (furthest) => (brief, court) => withBestAlloys(brief, metalFamilies(brief, furthest), court),
  ),
};

/** The families that are searched first. */
export async function familiesFor(brief: Brief, court: Court): Promise<Family[]> {
  const families = (await PROPOSERS[brief.design.belt.type]?.[0]?.(brief, court)) ?? [];
  return families.filter(({ rows }) => rows.length);
}

export interface Answer {
  found: Found[];
  rejected: Trial[];
}

export async function answer(brief: Brief, court: Court, most: number, weighsWarnings = true): Promise<Answer> {
  const search = new Search(brief, court, weighsWarnings);
  let found: Found[] = [];
  for (const propose of PROPOSERS[brief.design.belt.type] ?? []) {
    if (!found.length) found = await search.run(await propose(brief, court), most);
  }
  return { found, rejected: [...search.rejected] };
}
