import { speedTolerance } from "../facts/requirements/wanted.js";
import { hasOwnStores } from "../facts/stock/listed.js";
import type { Finding } from "../generated/result.js";
import { fieldValue } from "../input/paths.js";
import { leastBy } from "../mechanics/numeric.js";
import type { Patch } from "../proposals/patch.js";
import { type Brief, isAxis } from "../proposals/wants.js";
import type { Fault } from "../search/evaluator.js";
import { RATINGS } from "../search/makers-figures.js";
import { shortfallOf } from "../search/ranking.js";
import type { Obstacle } from "../search/types.js";
import { canState, changed, planFor, summaryOf } from "./brief.js";
import { missingIn } from "./missing.js";
import { Proposals } from "./proposals.js";
import { answer } from "./propose.js";

/** Why a brief has no answer. */

const BOUNDS = [
  "minCenterDistance",
  "maxCenterDistance",
  "maxDiameter",
  "maxWidth",
  "maxPositionError",
  "minNaturalFrequency",
  "driverBore",
  "drivenBore",
].map((name) => `requirements.${name}`);
const LOCKS = [
  ...[
    "designation",
    "section",
    "count",
    "ribs",
    "alloy",
    "thickness",
    "width",
    "teeth",
    "length",
    "construction",
    "tension",
  ].map((name) => `belt.${name}`),
  "layout.centerDistance",
];
/** To learn whether the tolerance is in the way, the search is run once more with this one, in percent. */
const WIDE_TOLERANCE = 10;
/** Designs to try, to learn whether one bound or stated field is in the way. */
const FOR_EACH_LIMIT = 1500;
const FEWEST_ALIKE = 8;

/** What blocks each of the rejected drives that may come nearest to passing. */
async function missesAmong(rejected: Patch[], proposals: Proposals): Promise<Fault[][]> {
  const misses: Fault[][] = [];
  for (const patch of rejected) misses.push((await proposals.blockingFaultsOf(patch)) ?? []);
  return misses;
}

/** Makers' figures that alone keep some drive from being judged. A rating is left out: every table ends somewhere. */
function figuresLacking(misses: Fault[][]): Obstacle[] {
  const message =
    "Other drives might pass, but no table has this figure for them. Write one out with its maker's figure, and check it.";
  return misses
    .filter((miss) => miss.every(({ finding }) => finding.status === "needs-input"))
    .map((miss) => miss.flatMap(({ finding }) => finding.missing ?? []))
    .filter((fields) => !fields.some((field) => RATINGS.includes(field)))
    .flatMap((fields) => fields.filter((field) => field.startsWith("belt.")))
    .map((name) => ({ kind: "rule", name, message }));
}

/** One rule fails by the very same figure for drives of every size, so no more room would help. */
function failAlike([first = [], ...others]: Fault[][]): boolean {
  const alike = (a: Fault, b: Fault): boolean =>
    String(a.symptoms) === String(b.symptoms) && a.shortfall === b.shortfall;
  return (
    others.length >= FEWEST_ALIKE &&
    first.some(
      (one) => one.finding.status === "fail" && others.every((miss) => miss.some((other) => alike(one, other))),
    )
  );
}

function ruleObstacle({ rule: name, status, message, missing = [] }: Finding): Obstacle {
  const unjudged = `It cannot be judged without ${missing.join(" and ")}, which a brief cannot give.`;
  return { kind: "rule", name, message: status === "needs-input" ? unjudged : message };
}

async function fitWith({ brief, evaluator }: Proposals, patch: Patch): Promise<string | undefined> {
  const easedBrief = changed(brief, patch, evaluator.ruleset);
  if (!easedBrief) return undefined;
  const eased = new Proposals(easedBrief, evaluator);
  const [fit] = (await evaluator.effort.attempt(() => answer(eased), FOR_EACH_LIMIT))?.result.found ?? [];
  const drive = fit && eased.driveOf(fit.patch);
  return drive && summaryOf(drive, evaluator.system);
}

/** Each bound or stated field without which a drive would pass; else the bounds, if one would without them all. */
async function limitsInTheWay(proposals: Proposals, sizeMatters: boolean): Promise<Obstacle[]> {
  const { brief } = proposals;
  const stated = (fields: string[], kind: Obstacle["kind"]): Obstacle[] =>
    fields.flatMap((name) => {
      const written = fieldValue(brief.parsed.input, name);
      return written === undefined ? [] : { kind, name, message: String(written) };
    });
  const limits = [...stated(sizeMatters ? BOUNDS : [], "bound"), ...stated(LOCKS, "lock")];
  const obstacles: Obstacle[] = [];
  for (const limit of limits) {
    const otherwise = await fitWith(proposals, { [limit.name]: null });
    if (otherwise) obstacles.push({ ...limit, otherwise });
  }
  const name = "requirements.tolerance";
  const tolerance = speedTolerance(brief);
  const otherwise =
    sizeMatters &&
    !isAxis(brief) &&
    tolerance < WIDE_TOLERANCE &&
    (await fitWith(proposals, { [name]: `${WIDE_TOLERANCE} %` }));
  if (otherwise) obstacles.push({ kind: "bound", name, message: `${tolerance} %`, otherwise });
  if (obstacles.length || limits.length < 2) return obstacles;
  return (await fitWith(proposals, Object.fromEntries(limits.map(({ name }) => [name, null])))) ? limits : [];
}

const onlyWaitsOn = (brief: Brief, findings: Finding[]): boolean =>
  findings.length > 0 && findings.every(({ missing }) => missing?.every((field) => canState(field, brief)));

const lacksList = (brief: Brief): boolean => planFor(brief).sections?.(brief).length === 0;

/** Where there was nothing to propose at all. */
function noProposal(brief: Brief): Obstacle[] {
  const [{ section }, { stock }] = [brief.design.belt, brief.model];
  if (stock && lacksList(brief)) {
    const message = `No stock list has ${section ? `the section ${section}` : "any section"}. Add one with its belts and pulleys under "${stock.table.key}" in a config.`;
    return [{ kind: "rule", name: stock.rule, message }];
  }
  const stores = hasOwnStores(brief) ? " Only the belts and pulleys in the config's stock lists were tried." : "";
  const message = `No pair of pulleys gives this speed or ratio in one stage, with a belt that suits the brief.${stores}`;
  return [{ kind: "rule", name: "drive/required-speed", message }];
}

/** What stands in the way, or else what the nearest miss lacks. `rejected` is what the search ruled out. */
export async function obstaclesOf(proposals: Proposals, rejected: Patch[]): Promise<Obstacle[]> {
  const { brief, evaluator } = proposals;
  const misses = await missesAmong(rejected, proposals);
  const blocking = (misses.length ? leastBy(misses, shortfallOf) : []).map(({ finding }) => finding);
  // A drive that fails nothing and only waits on the brief may be further off, by shortfall, than one that just fails.
  const waiting = misses.map((miss) => miss.map(({ finding }) => finding)).find((miss) => onlyWaitsOn(brief, miss));
  const missing = missingIn([waiting ?? blocking], brief, evaluator.system);
  if (missing.length) return missing;
  const limits = await limitsInTheWay(proposals, !failAlike(misses));
  const rules = blocking.map(ruleObstacle);
  const explained = rules.length > 0 || (limits.length > 0 && !lacksList(brief));
  return [
    ...limits,
    ...(explained ? rules : noProposal(brief)),
    ...(blocking.some(({ status }) => status === "fail") ? figuresLacking(misses) : []),
  ];
}
