import { adviceOn } from "../../engine/result/findings.js";
import type { Need } from "../../facts/core/maybe.js";
import type { Finding } from "../../generated/result.js";
import { leastBy } from "../../mechanics/numeric.js";
import { parsePath, patched, valueAt } from "../../spec/paths.js";
import { InvalidInput } from "../../spec/problem.js";
import { documentOf } from "../../spec/text/document.js";
import type { Obstacle } from "../types.js";
import { type Brief, canState, readBrief } from "./brief.js";
import type { Patch } from "./family.js";
import { answer } from "./propose.js";
import { summaryOf } from "./summary.js";
import { sectionsFor } from "./sync-families.js";
import { BLOCKING, type Court, type Objection, shortfallOf, type Trial } from "./trial.js";

/** Why a brief has no answer. */

const BOUNDS = ["minCenterDistance", "maxCenterDistance", "maxDiameter", "maxWidth"].map(
  (name) => `requirements.${name}`,
);
const LOCKS = [
  ...["designation", "section", "alloy", "thickness", "width", "teeth", "length", "construction", "tension"].map(
    (name) => `belt.${name}`,
  ),
  "layout.centerDistance",
];
/** To learn whether the tolerance is in the way, the search is run once more with this one, in percent. */
const WIDE_TOLERANCE = 10;
/** Rejected drives to judge fully, in search of the nearest miss. */
const MOST_MISSES = 60;

const writtenIn = ({ spec }: Brief, field: string): unknown => valueAt(spec.input, parsePath(field));

function changed({ spec }: Brief, patch: Patch, { ruleset }: Court): Brief | undefined {
  try {
    return readBrief(documentOf(patched(spec.input, { ...patch, pulleys: null })), ruleset);
  } catch (error) {
    if (error instanceof InvalidInput) return undefined;
    throw error;
  }
}

/** What keeps the rejected drive that comes nearest from passing. */
async function nearestMiss(rejected: Trial[]): Promise<Finding[]> {
  const stride = Math.ceil(rejected.length / MOST_MISSES);
  // Those that look nearest so far, and an even sample of the rest, about which less may have been asked.
  const likely = rejected
    .map((trial) => ({ trial, shortfall: shortfallOf(trial.known) }))
    .sort((a, b) => a.shortfall - b.shortfall)
    .slice(0, MOST_MISSES)
    .map(({ trial }) => trial);
  const misses: Objection[][] = [];
  for (const trial of new Set([...likely, ...rejected.filter((_, index) => index % stride === 0)]))
    misses.push(await trial.objections());
  const nearest = misses.length ? leastBy(misses, shortfallOf) : [];
  return nearest.filter(({ cost }) => cost >= BLOCKING).map(({ finding }) => finding);
}

function missingIn(findings: Finding[], brief: Brief): Obstacle[] {
  return findings.flatMap(({ missing = [], fix = "" }) =>
    missing
      .filter((name) => canState(name, brief))
      .map((name): Obstacle => {
        const advice = fix.split("\n").find((line) => line.startsWith(`${name}: `));
        return { kind: "missing", name, message: advice?.slice(`${name}: `.length) };
      }),
  );
}

function ruleObstacle({ rule: name, status, message, missing = [] }: Finding): Obstacle {
  return status === "needs-input"
    ? {
        kind: "rule",
        name,
        message: `It cannot be judged without ${missing.join(" and ")}, which a brief cannot give.`,
      }
    : { kind: "rule", name, message };
}

/** What a brief must state before any pulleys can be proposed. */
export function speedNeeds({ design: { requirements = {}, load = {} } }: Brief): Need[] {
  const { ratio, drivenSpeed } = requirements;
  if (drivenSpeed === undefined) return ratio ? [] : [{ field: "requirements.ratio", gap: "ratioOrSpeed" }];
  return load.speed || load.beltSpeed ? [] : [{ field: "load.speed", gap: "speedOrBeltSpeed" }];
}

/** With no bounds, and any ratio, so that what else a brief lacks can be asked for at once. */
async function lackingAnyhow(brief: Brief, court: Court): Promise<Finding[]> {
  const open = changed(brief, { requirements: { ratio: 1 }, "layout.centerDistance": null }, court);
  const { found, rejected } = open ? await answer(open, court, 1, false) : { found: [], rejected: [] };
  return found.length ? [] : nearestMiss(rejected);
}

async function fitWith(brief: Brief, patch: Patch, court: Court): Promise<string | undefined> {
  const eased = changed(brief, patch, court);
  const [fit] = eased ? (await answer(eased, court, 1, false)).found : [];
  return fit && summaryOf(fit.trial.drive, brief.spec.system);
}

/** Each bound or stated field without which a drive would pass; else the bounds, if one would without them all. */
async function limitsInTheWay(brief: Brief, court: Court): Promise<Obstacle[]> {
  const stated = (fields: string[], kind: Obstacle["kind"]): Obstacle[] =>
    fields.flatMap((name) => {
      const written = writtenIn(brief, name);
      return written === undefined ? [] : { kind, name, message: String(written) };
    });
  const limits = [...stated(BOUNDS, "bound"), ...stated(LOCKS, "lock")];
  const obstacles: Obstacle[] = [];
  for (const limit of limits) {
    const otherwise = await fitWith(brief, { [limit.name]: null }, court);
    if (otherwise) obstacles.push({ ...limit, otherwise });
  }
  const name = "requirements.tolerance";
  const tolerance = brief.design.requirements?.tolerance ?? brief.threshold("drive/required-speed", "tolerance");
  const otherwise = tolerance < WIDE_TOLERANCE && (await fitWith(brief, { [name]: `${WIDE_TOLERANCE} %` }, court));
  if (otherwise) obstacles.push({ kind: "bound", name, message: `${tolerance} %`, otherwise });
  if (obstacles.length || limits.length < 2) return obstacles;
  return (await fitWith(brief, Object.fromEntries(limits.map(({ name }) => [name, null])), court)) ? limits : [];
}

/** Where there was nothing to propose at all. */
function noProposal(brief: Brief): Obstacle[] {
  const { type, section } = brief.design.belt;
  if (type === "synchronous" && !sectionsFor(brief).length) {
    const message = `No stock list has ${section ? `the section ${section}` : "any section"}. Add one under "stock" in a config.`;
    return [{ kind: "rule", name: "sync/stock-parts", message }];
  }
  const message = "No pair of pulleys gives this speed or ratio in one stage, with a belt that suits the brief.";
  return [{ kind: "rule", name: "drive/required-speed", message }];
}

/** What the brief lacks, if it lacks anything; else what stands in the way. `rejected` is what the search ruled out. */
export async function obstaclesOf(brief: Brief, court: Court, rejected: Trial[]): Promise<Obstacle[]> {
  const blocking = await nearestMiss(rejected);
  // One preset answers all the questions about the place.
  const needs = [...speedNeeds(brief), ...(brief.design.environment ? [] : [{ field: "environment.preset" }])];
  const asked = needs.map(
    (need): Obstacle => ({ kind: "missing", name: need.field, message: adviceOn(need, brief, brief.spec.system) }),
  );
  const general = rejected.length ? blocking : await lackingAnyhow(brief, court);
  const missing = [
    ...asked,
    ...missingIn(general, brief).filter(({ name }) => brief.design.environment || !name.startsWith("environment.")),
  ];
  if (missing.length) return missing;
  const limits = await limitsInTheWay(brief, court);
  const rules = blocking.map(ruleObstacle);
  const noList = brief.design.belt.type === "synchronous" && !sectionsFor(brief).length;
  return [...limits, ...(rules.length || (limits.length && !noList) ? rules : noProposal(brief))];
}
