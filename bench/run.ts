import { cpus } from "node:os";
import { dragStep } from "./browser.js";
import { manyPulleys, margins, ruleStage, wholeCheck } from "./in-process.js";
import { againstRelease, batch, htmlBatch, longTable, startUp, underLoad } from "./processes.js";
import { hopelessRepair, repairs, sizing, sizingAxes, sizingMetal, sizingRibbed, sizingV } from "./searches.js";

/** Prints the table of `docs/performance.md`. Name measures as arguments to run only those. */

const { EARLIER_RELEASE } = process.env;
const MEASURES = {
  wholeCheck,
  ruleStage,
  dragStep,
  startUp,
  ...(EARLIER_RELEASE && { againstRelease: () => againstRelease(EARLIER_RELEASE) }),
  batch,
  htmlBatch,
  longTable,
  manyPulleys,
  margins,
  repairs,
  hopelessRepair,
  sizing,
  sizingV,
  sizingRibbed,
  sizingAxes,
  sizingMetal,
  underLoad,
};
const chosen = process.argv.slice(2);
const figure = (value: number): number => Number(value.toPrecision(3));

console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0]?.model}\n`);
console.log("| Measure | Against | Times, ms | Ratio | Target | |\n|---|---|---|---|---|---|");
for (const [name, run] of Object.entries(MEASURES)) {
  if (chosen.length && !chosen.includes(name)) continue;
  const { measure, against, ours, theirs, target, note } = await run();
  const verdict = [ours / theirs <= target ? "met" : "**missed**", note].filter(Boolean).join("; ");
  console.log(
    `| ${measure} | ${against} | ${figure(ours)} and ${figure(theirs)} | ${figure(ours / theirs)} | ${target} | ${verdict} |`,
  );
}
