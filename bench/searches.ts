import assert from "node:assert/strict";
import { check, validOrThrow } from "../src/check.js";
import type { DesignInput } from "../src/generated/design-input.js";
import { patched } from "../src/spec/paths.js";
import { size } from "../src/suggest/size/size.js";
import { suggest } from "../src/suggest/suggest.js";
import { seededBriefs } from "./briefs.js";
import { brokenDesigns, ringOf } from "./designs.js";
import { bestOfAll, standingOf } from "./exhaustive.js";
import { inTurn, median, type Row, timed } from "./timing.js";

/** The searches, `suggest` and `size`, each against one check. */

const REPEATS = 10;
const DESIGNS = 200;
const SEARCHED_EXHAUSTIVELY = 20;

interface Times {
  search: number;
  once: number;
}

async function against<Found>(design: DesignInput, search: () => Promise<Found>): Promise<Times & { found: Found }> {
  const texts = Array<string>(REPEATS).fill(JSON.stringify(design));
  await inTurn(texts, check);
  const once = (await timed(() => inTurn(texts, check))) / REPEATS;
  const start = performance.now();
  const found = await search();
  return { found, once, search: performance.now() - start };
}

const medians = (times: Times[]): Pick<Row, "against" | "ours" | "theirs"> => ({
  against: "one check",
  ours: median(times.map(({ search }) => search)),
  theirs: median(times.map(({ once }) => once)),
});

const repairOf = (design: DesignInput) =>
  against(design, async () => suggest(validOrThrow(await check(JSON.stringify(design)))));

export async function repairs(): Promise<Row> {
  const runs = [];
  for (const design of await brokenDesigns(DESIGNS)) runs.push(await repairOf(design));
  for (const { design } of runs.flatMap(({ found }) => found.suggestions))
    assert.equal((await check(design)).result.verdict, "pass");
  const repaired = runs.filter(({ found }) => found.suggestions.length).length;
  const named = runs.filter(({ found }) => found.obstacles.length).length;
  const note = `of ${DESIGNS}, ${repaired} repaired and ${named} with the obstacle named`;
  return { measure: "`suggest`, median", target: 500, ...medians(runs), note };
}

/** The slower of two: a load that no belt carries, where every lever helps a little, and a heat that none stands. */
export async function hopelessRepair(): Promise<Row> {
  const runs = [];
  for (const patch of [
    { "load.torque": "100000 N*m", "load.peakTorque": null },
    { "environment.temperature": "200 degC" },
  ]) {
    const run = await repairOf(patched(ringOf(50), patch));
    assert.equal(run.found.outcome, "no-repair");
    runs.push(run);
  }
  const slowest = runs.sort((a, b) => b.search / b.once - a.search / a.once).slice(0, 1);
  return { measure: "A hopeless `suggest` on 50 pulleys", target: 400, ...medians(slowest) };
}

export async function sizing(): Promise<Row> {
  const runs = [];
  let furthest = 0;
  let moreWarnings = 0;
  for (const [index, seeded] of (await seededBriefs(DESIGNS)).entries()) {
    const run = await against(seeded.drive, async () => (await size(JSON.stringify(seeded.brief))).result.candidates);
    runs.push({ ...run, found: run.found.length > 0 });
    for (const { design } of run.found) assert.equal((await check(design)).result.verdict, "pass");
    if (index >= SEARCHED_EXHAUSTIVELY) continue;
    const ours = run.found[0] && (await standingOf(run.found[0].design));
    const best = await bestOfAll(seeded);
    assert.ok(best, "The exhaustive search lost the drive that the brief was made from");
    if (!ours || ours.faults > best.faults) moreWarnings += 1;
    else furthest = Math.max(furthest, ours.volume / best.volume - 1);
  }
  const answered = runs.filter(({ found }) => found).length;
  const judged = (met: boolean, text: string): string => (met ? text : `**missed**: ${text}`);
  const note = [
    judged(answered === DESIGNS, `${answered} of ${DESIGNS} briefs answered`),
    judged(
      furthest <= 0.1 && !moreWarnings,
      `on ${SEARCHED_EXHAUSTIVELY}, at most ${(100 * furthest).toFixed(1)} % larger than an exhaustive search's best (target 10 %), and ${moreWarnings} with more warnings`,
    ),
  ].join("; ");
  return { measure: "`size`, median", target: 500, ...medians(runs), note };
}
