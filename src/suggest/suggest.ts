import { familyOf } from "../belts/families.js";
import { check, type Valid } from "../check.js";
import { keyOf } from "../engine/result/findings.js";
import { blocks } from "../engine/result/verdict.js";
import type { Finding } from "../generated/result.js";
import { changesBetween } from "../search/changes.js";
import { Effort, type SearchOptions } from "../search/effort.js";
import { compareRanks, firstByRank, type Rank } from "../search/ranking.js";
import { distinct, type Obstacle, type RepairLimits, type Suggestion, type Suggestions } from "../search/types.js";
import { Constraints } from "./constraints.js";
import { RepairEvaluator } from "./evaluator.js";
import { MOST_REPAIRS, RepairSearch, type State } from "./search.js";
import { notesOnFigures, WHY_KEPT } from "./stated-figures.js";

interface Confirmed {
  suggestion: Suggestion;
  repair: State;
  /** Advice that the design did not get before. The search runs no such rule, so only a whole check finds it. */
  newAdvice: number;
}

/** The next listed size often has capacity to spare, which is no reason to prefer a larger change. */
const adviceIn = (findings: Finding[]): string[] =>
  findings
    .filter(
      ({ status, severity, rule }) => status === "fail" && severity === "advice" && !rule.endsWith("/over-designed"),
    )
    .map(keyOf);

/** Each repair goes through the whole check once more, so none is offered on the search's word alone. */
async function confirmed(
  repair: State,
  evaluator: RepairEvaluator,
  { examination, gate, result }: Valid,
): Promise<Confirmed[]> {
  const { design, adjustments, unlisted } = repair;
  const { verdict, findings } = (
    await check(design, { ruleset: examination.ruleset, failOn: gate.failOn, units: examination.system })
  ).result;
  if (verdict !== "pass") return [];
  const stoodInTheWay = new Set(result.findings.filter((finding) => blocks(finding, gate)).map(keyOf));
  // A search may leave a section and come back to it in other sizes.
  const named = adjustments.map((adjustment) =>
    evaluator.keepsSection(repair) && adjustment === "belt section" ? "other sizes" : adjustment,
  );
  const changes = changesBetween(examination.drive.parsed.input, design);
  const summary = named.join(", ").replace(/^./, (letter) => letter.toUpperCase());
  const suggestion = {
    summary,
    changes,
    design,
    margins: findings.filter((finding) => stoodInTheWay.has(keyOf(finding)) && finding.status === "pass"),
    warnings: findings.filter(({ status, severity }) => status === "fail" && severity === "warning"),
    unlisted,
    notes: [
      ...notesOnFigures(changes),
      ...(familyOf(examination.drive).notesOnRepair?.(evaluator.original, evaluator.driveOf(repair)) ?? []),
    ],
  };
  const advised = adviceIn(result.findings);
  return [{ suggestion, repair, newAdvice: adviceIn(findings).filter((key) => !advised.includes(key)).length }];
}

function bestOf(repairs: Confirmed[]): Suggestion[] {
  // A repair's rank ends with its count of belts and its size.
  const soundness = ({ repair, newAdvice }: Confirmed): Rank => [...repair.rank.slice(0, -2), newAdvice];
  const rank = (each: Confirmed): Rank => [...soundness(each), ...each.repair.rank.slice(-2)];
  const [first, ...others] = repairs.toSorted((a, b) => compareRanks(rank(a), rank(b)));
  if (!first) return [];
  // Nobody rebuilds the frame where a better repair keeps it.
  const rest = others.filter(({ repair }) => !repair.needsAnotherFrame || first.repair.needsAnotherFrame);
  // Fewer belts rank higher, but one more belt on the same layout is often all that is wanted.
  const smallest = firstByRank([first, ...rest], (each) => [...soundness(each), each.repair.size]);
  return [...new Set([first, smallest, ...rest])].slice(0, MOST_REPAIRS).map(({ suggestion }) => suggestion);
}

function obstaclesIn(finding: Finding): Obstacle[] {
  if (finding.status === "needs-input") return (finding.missing ?? []).map((name) => ({ kind: "missing", name }));
  return [{ kind: "rule", name: finding.rule, message: finding.message }];
}

const NARROWER: Obstacle = {
  kind: "narrow",
  name: "lock",
  message: "Lock the fields that must not change, or allow the search more time.",
};

async function repairsOf(checked: Valid, limits: RepairLimits, options: SearchOptions): Promise<Suggestions> {
  const { verdict } = checked.result;
  const { drive } = checked.examination;
  const constraints = new Constraints(drive, limits);
  if (verdict === "pass") return { outcome: "passes", verdict, suggestions: [], obstacles: [] };

  const effort = new Effort(options);
  const evaluator = new RepairEvaluator(checked, constraints, effort);
  const gaveUp: Suggestions = { outcome: "gave-up", verdict, suggestions: [], obstacles: [NARROWER] };
  const start = await effort.attempt(() => evaluator.weigh(evaluator.changedDesignOf(drive)));
  if (!start) return gaveUp;
  const search = new RepairSearch(start.result, evaluator, constraints);
  // With nothing failing, the design lacks input, and changing it until a rule no longer asks would hide that.
  const lacksInput = verdict !== "fail" || drive.parsed.placeholders.length > 0;
  const complete = lacksInput || (await effort.attempt(() => search.run()));
  const repairs: Confirmed[] = [];
  for (const repair of search.found) repairs.push(...(await confirmed(repair, evaluator, checked)));
  const suggestions = bestOf(repairs);
  if (suggestions.length)
    return { outcome: "repaired", verdict, suggestions, obstacles: [], ...(!complete && { stoppedEarly: true }) };
  if (!complete) return gaveUp;

  const { blocking, bounds } = search.closest;
  const obstacles: Obstacle[] = [
    ...blocking.flatMap(({ finding }) => obstaclesIn(finding)),
    ...search.boundsMet.values(),
    ...bounds,
    ...Array.from(evaluator.figuresMet, (name): Obstacle => ({ kind: "figure", name, message: WHY_KEPT })),
    ...Array.from(evaluator.locksMet, (name): Obstacle => ({ kind: "lock", name })),
  ];
  return { outcome: "no-repair", verdict, suggestions: [], obstacles: distinct(obstacles) };
}

/** Looks for up to three really different designs that pass. Throws `InvalidInput` for limits that it cannot read. */
export async function suggest(
  checked: Valid,
  limits: RepairLimits = {},
  options: SearchOptions = {},
): Promise<Suggestions> {
  const { shippedChanges } = checked.result;
  return { ...(await repairsOf(checked, limits, options)), ...(shippedChanges && { shippedChanges }) };
}
