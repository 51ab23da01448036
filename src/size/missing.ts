import { adviceOn } from "../engine/result/missing.js";
import type { Need } from "../facts/core/maybe.js";
import { clampsItsLoad } from "../facts/core/operating-point.js";
import { doubtsOf } from "../facts/load/doubts.js";
import type { Finding } from "../generated/result.js";
import { states } from "../input/paths.js";
import type { UnitSystem } from "../input/units/units.js";
import { cyclic } from "../mechanics/numeric.js";
import type { CandidateGrid } from "../proposals/grid.js";
import { type Brief, isAxis } from "../proposals/wants.js";
import type { Obstacle } from "../search/types.js";
import { canState, changed, fieldInBrief } from "./brief.js";
import { Fittings } from "./fittings.js";
import { Proposals } from "./proposals.js";
import { gridsFor } from "./propose.js";
import { dutyNeeds } from "./unstated.js";

/** What a brief lacks. It is asked for before any search. */

const ANY_DRIVE = { requirements: { ratio: 1 }, "layout.centerDistance": null };
const ANY_AXIS = {
  requirements: null,
  "layout.centerDistance": "2 m",
  "layout.stroke": "1 m",
  "layout.carriageLength": null,
};

function adviceIn(findings: Finding[], field: string): string | undefined {
  const lines = findings.flatMap(({ fix = "" }) => fix.split("\n"));
  return lines.find((line) => line.startsWith(`${field}: `))?.slice(`${field}: `.length);
}

/** The fields that the brief can state, and that every one of some drives waits on. */
export function missingIn(drives: Finding[][], brief: Brief, system: UnitSystem): Obstacle[] {
  const lacking = drives.map((findings) => findings.flatMap(({ missing = [] }) => missing));
  const shared = (lacking[0] ?? []).filter((field) => lacking.every((fields) => fields.includes(field)));
  return shared.flatMap((lacked) => {
    const field = fieldInBrief(lacked, brief);
    if (!canState(field, brief)) return [];
    // Advice that differs between drives quotes a figure of one that the reader has not seen.
    const [advice, other] = new Set(drives.map((findings) => adviceIn(findings, field)));
    return { kind: "missing", name: field, message: (!other && advice) || adviceOn({ field }, brief, system) };
  });
}

function axisNeeds({ design }: Brief): Need[] {
  const { belt, layout = {}, requirements = {}, load = {} } = design;
  const isPlaced = layout.centerDistance ?? belt.teeth ?? belt.length;
  const hasLength = isPlaced ?? layout.stroke ?? requirements.minCenterDistance;
  const hasCarriage = clampsItsLoad(design);
  const fromStroke = hasCarriage && !isPlaced && (layout.stroke || !hasLength);
  const length: Need = hasCarriage
    ? { field: "layout.stroke", gap: "centresOrStroke" }
    : { field: "layout.centerDistance" };
  const carriage: Need = { field: "layout.carriageLength", gap: "roomForCarriage" };
  return [
    ...(hasLength ? [] : [length]),
    ...(fromStroke && (layout.carriageLength ?? layout.clampGap) === undefined ? [carriage] : []),
    ...((load.beltSpeed ?? load.move) ? [] : [{ field: "load.beltSpeed" }]),
  ];
}

/** Without these, no pulleys can be proposed. */
function firstNeeds(brief: Brief): Need[] {
  if (isAxis(brief)) return axisNeeds(brief);
  const { requirements = {}, load = {} } = brief.design;
  const { ratio, drivenSpeed } = requirements;
  if (drivenSpeed === undefined) return ratio ? [] : [{ field: "requirements.ratio", gap: "ratioOrSpeed" }];
  if (load.speed || load.beltSpeed) return [];
  // A move sets the driven speed, and leaves the ratio open.
  if (load.move) return ratio ? [] : [{ field: "requirements.ratio" }];
  return [{ field: "load.speed", gap: "speedOrBeltSpeed" }];
}

/** The blocking findings of a few very different drives. */
async function samplesOf(grids: CandidateGrid[], proposals: Proposals): Promise<Finding[][]> {
  const samples: Finding[][] = [];
  const fittings = new Fittings(proposals);
  const spread = grids.length ? [0, Math.floor(grids.length / 2), -1] : [];
  for (const grid of new Set(spread.map((index) => cyclic(grids, index)))) {
    const [small, large] = [cyclic(grid.rows, 0), cyclic(grid.rows, -1)];
    for (const cell of [
      { row: small, column: small.first },
      { row: large, column: large.last },
    ]) {
      const faults = await proposals.blockingFaultsOf(await fittings.fitted(grid, cell));
      if (faults) samples.push(faults.map(({ finding }) => finding));
    }
  }
  return samples;
}

/** `wanted` are fields to ask for that no rule needs. */
export async function missingInputs(proposals: Proposals, wanted: string[]): Promise<Obstacle[]> {
  const { brief, evaluator } = proposals;
  const askFor = (need: Need): Obstacle => ({
    kind: "missing",
    name: need.field,
    message: adviceOn(need, brief, evaluator.system),
  });
  const doubts = doubtsOf(brief).filter(({ field }) => !states(brief.design, field));
  if (doubts.length) return doubts.map(askFor);
  const needs = firstNeeds(brief);
  let [sampled, grids] = [proposals, needs.length ? [] : await gridsFor(proposals)];
  if (!grids.length) {
    // With no bounds, so that all that is missing is asked for at once.
    const { beltSpeed, move } = brief.design.load ?? {};
    const speed = isAxis(brief) && !(beltSpeed ?? move) && { "load.beltSpeed": "1 m/s", "load.speed": null };
    const open = changed(brief, isAxis(brief) ? { ...ANY_AXIS, ...speed } : ANY_DRIVE, evaluator.ruleset);
    sampled = new Proposals(open ?? brief, evaluator);
    grids = await gridsFor(sampled);
  }
  const missing = missingIn(await samplesOf(grids, sampled), brief, evaluator.system);
  const aboutPlace = brief.design.environment ? [] : missing.filter(({ name }) => name.startsWith("environment."));
  // One preset answers all the questions about the place.
  if (aboutPlace.length) needs.push({ field: "environment.preset" });
  needs.push(...dutyNeeds(brief), ...wanted.map((field) => ({ field })));
  return [...needs.map(askFor), ...missing.filter((obstacle) => !aboutPlace.includes(obstacle))];
}
