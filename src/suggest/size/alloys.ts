import { leastBy } from "../../mechanics/numeric.js";
import type { Brief } from "./brief.js";
import type { Family, Patch } from "./family.js";
import { BLOCKING, type Court, costOf, type Objection, shortfallOf } from "./trial.js";

/** By all that is against an alloy, and by its warnings alone, which no size would cure. */
const MEASURES = [
  (objections: Objection[]): number => costOf(objections) + shortfallOf(objections),
  (objections: Objection[]): number => (costOf(objections) % BLOCKING) + shortfallOf(objections) / 100,
];

/**
 * The families of the few alloys that are worth a search. The engine compares all of them on two overloaded drives: the
 * thinnest strip at its narrowest, and the thickest on the smallest pulleys. A drive that is found then takes the most
 * usual alloy that serves as well.
 */
export async function withBestAlloys(brief: Brief, families: Family[], court: Court): Promise<Family[]> {
  const { alloy, thickness } = brief.design.belt;
  const sized = families.filter(({ rows }) => rows.length);
  if (alloy || thickness || !sized.length) return families;
  const alloys = [...new Set(sized.map(({ kind }) => kind))];
  const samples = [sized[0]?.rows.at(-1), sized.at(-1)?.rows[0]].map((row): Patch => row?.patch(row.first) ?? {});
  const best = new Set<string>();
  for (const sample of samples) {
    const judged: { name: string; objections: Objection[] }[] = [];
    for (const name of alloys) {
      const trial = court.trial(brief, { ...sample, "belt.alloy": name });
      if (trial) judged.push({ name, objections: await trial.objections() });
    }
    for (const measure of judged.length ? MEASURES : [])
      best.add(leastBy(judged, ({ objections }) => measure(objections)).name);
  }
  return sized
    .filter(({ kind }) => best.has(kind))
    .map((family) => ({
      ...family,
      savings: alloys.slice(0, alloys.indexOf(family.kind)).map((name) => ({ "belt.alloy": name })),
    }));
}
