import assert from "node:assert/strict";
import { check, validOrThrow } from "../src/check.js";
import type { DesignInput } from "../src/generated/design-input.js";
import { patched } from "../src/input/paths.js";
import { size } from "../src/size/size.js";
import { suggest } from "../src/suggest/suggest.js";
import { type Seeded, seededBriefs } from "./briefs.js";
import { brokenDesigns, ringOf } from "./designs.js";
import { bestOfAll, standingOf } from "./exhaustive.js";
import { type BriefKind, seededBriefsOf, widestBrief } from "./other-briefs.js";
import { eightAtOnce, memoryToSize } from "./processes.js";
import { inTurn, median, type Row, timed } from "./timing.js";

/** The searches, `suggest` and `size`, each against one check. */

const REPEATS = 10;
const DESIGNS = 200;
const OTHER_BRIEFS = 50;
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

const judged = (met: boolean, text: string): string => (met ? text : `**missed**: ${text}`);

function answeredOf(runs: { found: boolean }[]): string {
  const answered = runs.filter(({ found }) => found).length;
  return judged(answered === runs.length, `${answered} of ${runs.length} briefs answered`);
}

async function sizingOf({ drive, brief }: Seeded) {
  const run = await against(drive, async () => (await size(JSON.stringify(brief))).result.candidates);
  for (const { design } of run.found) assert.equal((await check(design)).result.verdict, "pass");
  return run;
}

export async function sizing(): Promise<Row> {
  const runs = [];
  let furthest = 0;
  let lessSound = 0;
  for (const [index, seeded] of (await seededBriefs(DESIGNS)).entries()) {
    const run = await sizingOf(seeded);
    runs.push({ ...run, found: run.found.length > 0 });
    if (index >= SEARCHED_EXHAUSTIVELY) continue;
    const ours = run.found[0] && (await standingOf(run.found[0].design));
    const best = await bestOfAll(seeded);
    assert.ok(best, "The exhaustive search lost the drive that the brief was made from");
    if (!ours || ours.faults > best.faults || ours.inexact > best.inexact) lessSound += 1;
    else furthest = Math.max(furthest, ours.volume / best.volume - 1);
  }
  const note = [
    answeredOf(runs),
    judged(
      furthest <= 0.1 && !lessSound,
      `on ${SEARCHED_EXHAUSTIVELY}, at most ${(100 * furthest).toFixed(1)} % larger than an exhaustive search's best (target 10 %), and ${lessSound} with more warnings or a less exact ratio`,
    ),
    await memoryFor("synchronous"),
  ].join("; ");
  return { measure: "`size`, median", target: 500, ...medians(runs), note };
}

async function memoryFor(type: Parameters<typeof widestBrief>[0]): Promise<string> {
  return `${memoryToSize(widestBrief(type))}; ${await eightAtOnce(widestBrief(type))}`;
}

async function sizingOfKind(kind: BriefKind, name: string): Promise<Row> {
  const runs = [];
  for (const seeded of await seededBriefsOf(kind, OTHER_BRIEFS)) {
    const run = await sizingOf(seeded);
    runs.push({ ...run, found: run.found.length > 0 });
  }
  // An axis has no ratio, so its search is never wide.
  const note = [answeredOf(runs), ...(kind === "axis" ? [] : [await memoryFor(kind)])].join("; ");
  return { measure: `\`size\` for ${name}, median`, target: 500, ...medians(runs), note };
}

export const sizingV = (): Promise<Row> => sizingOfKind("v", "V belts");
export const sizingRibbed = (): Promise<Row> => sizingOfKind("ribbed", "ribbed belts");
export const sizingAxes = (): Promise<Row> => sizingOfKind("axis", "axes");
export const sizingMetal = (): Promise<Row> => sizingOfKind("metal", "metal belts");
