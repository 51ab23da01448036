import { speedTolerance } from "../../facts/requirements/wanted.js";
import type { Finding } from "../../generated/result.js";
import { leastBy } from "../../mechanics/numeric.js";
import { parsePath, valueAt } from "../../spec/paths.js";
import type { Obstacle } from "../types.js";
import { type Brief, canState, changed } from "./brief.js";
import type { Patch } from "./family.js";
import { answer } from "./propose.js";
import { missingIn } from "./questions.js";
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
const FEWEST_ALIKE = 8;

const writtenIn = ({ spec }: Brief, field: string): unknown => valueAt(spec.input, parsePath(field));

/** What blocks each of the rejected drives that may come nearest to passing. */
async function missesAmong(rejected: Trial[]): Promise<Objection[][]> {
  const stride = Math.ceil(rejected.length / MOST_MISSES);
  // Those that look nearest so far, and an even sample of the rest, about which less may have been asked.
  const likely = rejected
    .map((trial) => ({ trial, shortfall: shortfallOf(trial.known) }))
    .sort((a, b) => a.shortfall - b.shortfall)
    .slice(0, MOST_MISSES)
    .map(({ trial }) => trial);
  const misses: Objection[][] = [];
  for (const trial of new Set([...likely, ...rejected.filter((_, index) => index % stride === 0)]))
    misses.push((await trial.objections()).filter(({ cost }) => cost >= BLOCKING));
  return misses;
}

/** Makers' figures that alone keep some drive from being judged. A rating is left out: every table ends somewhere. */
function figuresLacking(misses: Objection[][]): Obstacle[] {
  const message =
    "Other drives might pass, but no table has this figure for them. Write one out with its maker's figure, and check it.";
  return misses
    .filter((miss) => miss.every(({ finding }) => finding.status === "needs-input"))
    .map((miss) => miss.flatMap(({ finding }) => finding.missing ?? []))
    .filter((fields) => !fields.includes("belt.ratedTorque"))
    .flatMap((fields) => fields.filter((field) => field.startsWith("belt.")))
    .map((name) => ({ kind: "rule", name, message }));
}

/** One rule fails by the very same figure for drives of every size, so no more room would help. */
function failAlike([first = [], ...others]: Objection[][]): boolean {
  const alike = (a: Objection, b: Objection): boolean => a.key === b.key && a.shortfall === b.shortfall;
  return (
    others.length >= FEWEST_ALIKE &&
    first.some(
      (one) => one.finding.status === "fail" && others.every((miss) => miss.some((other) => alike(one, other))),
    )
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

async function fitWith(brief: Brief, patch: Patch, court: Court): Promise<string | undefined> {
  const eased = changed(brief, patch, court.ruleset);
  const [fit] = eased ? (await answer(eased, court, 1, false)).found : [];
  return fit && summaryOf(fit.trial.drive, court.system);
}

/** Each bound or stated field without which a drive would pass; else the bounds, if one would without them all. */
async function limitsInTheWay(brief: Brief, court: Court, sizeMatters: boolean): Promise<Obstacle[]> {
  const stated = (fields: string[], kind: Obstacle["kind"]): Obstacle[] =>
    fields.flatMap((name) => {
      const written = writtenIn(brief, name);
      return written === undefined ? [] : { kind, name, message: String(written) };
    });
  const limits = [...stated(sizeMatters ? BOUNDS : [], "bound"), ...stated(LOCKS, "lock")];
  const obstacles: Obstacle[] = [];
  for (const limit of limits) {
    const otherwise = await fitWith(brief, { [limit.name]: null }, court);
    if (otherwise) obstacles.push({ ...limit, otherwise });
  }
  const name = "requirements.tolerance";
  const tolerance = speedTolerance(brief);
  const otherwise =
    sizeMatters && tolerance < WIDE_TOLERANCE && (await fitWith(brief, { [name]: `${WIDE_TOLERANCE} %` }, court));
  if (otherwise) obstacles.push({ kind: "bound", name, message: `${tolerance} %`, otherwise });
  if (obstacles.length || limits.length < 2) return obstacles;
  return (await fitWith(brief, Object.fromEntries(limits.map(({ name }) => [name, null])), court)) ? limits : [];
}

const onlyWaitsOn = (brief: Brief, findings: Finding[]): boolean =>
  findings.length > 0 && findings.every(({ missing }) => missing?.every((field) => canState(field, brief)));

const lacksList = (brief: Brief): boolean => brief.design.belt.type === "synchronous" && !sectionsFor(brief).length;

/** Where there was nothing to propose at all. */
function noProposal(brief: Brief): Obstacle[] {
  const { section } = brief.design.belt;
  if (lacksList(brief)) {
    const message = `No stock list has ${section ? `the section ${section}` : "any section"}. Add one under "stock" in a config.`;
    return [{ kind: "rule", name: "sync/stock-parts", message }];
  }
  const message = "No pair of pulleys gives this speed or ratio in one stage, with a belt that suits the brief.";
  return [{ kind: "rule", name: "drive/required-speed", message }];
}

/** What stands in the way, or else what the nearest miss lacks. `rejected` is what the search ruled out. */
export async function obstaclesOf(brief: Brief, court: Court, rejected: Trial[]): Promise<Obstacle[]> {
  const misses = await missesAmong(rejected);
  const blocking = (misses.length ? leastBy(misses, shortfallOf) : []).map(({ finding }) => finding);
  // A drive that fails nothing and only waits on the brief may be further off, by shortfall, than one that just fails.
  const waiting = misses.map((miss) => miss.map(({ finding }) => finding)).find((miss) => onlyWaitsOn(brief, miss));
  const missing = missingIn([waiting ?? blocking], brief, court.system);
  if (missing.length) return missing;
  const limits = await limitsInTheWay(brief, court, !failAlike(misses));
  const rules = blocking.map(ruleObstacle);
  const explained = rules.length > 0 || (limits.length > 0 && !lacksList(brief));
  return [
    ...limits,
    ...(explained ? rules : noProposal(brief)),
    ...(blocking.some(({ status }) => status === "fail") ? figuresLacking(misses) : []),
  ];
}
