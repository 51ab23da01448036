import { check, type Valid } from "../check.js";
import { keyOf } from "../engine/result/findings.js";
import { blocks } from "../engine/result/verdict.js";
import type { Finding } from "../generated/result.js";
import { changesBetween } from "./changes.js";
import { Constraints } from "./constraints.js";
import { Judge } from "./judge.js";
import { Search, type State } from "./search.js";
import { distinct, type Obstacle, type RepairLimits, type Suggestion, type Suggestions } from "./types.js";

/** Each repair goes through the whole check once more, so none is offered on the search's word alone. */
async function confirmed(
  { drive, levers, unlisted }: State,
  { examination, gate, result }: Valid,
): Promise<Suggestion[]> {
  const { input: design } = drive.spec;
  const { verdict, findings } = (
    await check(design, { ruleset: examination.ruleset, failOn: gate.failOn, units: examination.system })
  ).result;
  if (verdict !== "pass") return [];
  const stoodInTheWay = new Set(result.findings.filter((finding) => blocks(finding, gate)).map(keyOf));
  // A search may leave a section and come back to it in other sizes.
  const sameSection = drive.design.belt.section === examination.drive.design.belt.section;
  const named = levers.map((lever) => (sameSection && lever === "belt section" ? "other sizes" : lever));
  const summary = named.join(", ").replace(/^./, (letter) => letter.toUpperCase());
  return [
    {
      summary,
      changes: changesBetween(examination.drive.spec.input, design),
      design,
      margins: findings.filter((finding) => stoodInTheWay.has(keyOf(finding)) && finding.status === "pass"),
      warnings: findings.filter(({ status, severity }) => status === "fail" && severity === "warning"),
      unlisted,
    },
  ];
}

function obstaclesIn(finding: Finding): Obstacle[] {
  if (finding.status === "needs-input") return (finding.missing ?? []).map((name) => ({ kind: "missing", name }));
  return [{ kind: "rule", name: finding.rule, message: finding.message }];
}

/** Looks for up to three really different designs that pass. Throws `InvalidInput` for limits that it cannot read. */
export async function suggest(checked: Valid, limits: RepairLimits = {}, signal?: AbortSignal): Promise<Suggestions> {
  const { verdict } = checked.result;
  const { drive } = checked.examination;
  const constraints = new Constraints(drive, limits);
  if (verdict === "pass") return { outcome: "passes", verdict, suggestions: [], obstacles: [] };

  const judge = new Judge(checked, constraints);
  const start = await judge.weigh(judge.proposalOf(drive));
  // With nothing failing, the design lacks input, and changing it until a rule no longer asks would hide that.
  const search = new Search(start, judge, constraints, signal);
  const repairs = verdict === "fail" ? await search.run() : [];
  const suggestions = (await Promise.all(repairs.map((repair) => confirmed(repair, checked)))).flat();
  if (suggestions.length) return { outcome: "repaired", verdict, suggestions, obstacles: [] };

  const { blocking, bounds } = search.closest;
  const boundsMet = new Map([
    ...search.boundsMet,
    ...bounds.map(({ name, written }): [string, string] => [name, written]),
  ]);
  const obstacles: Obstacle[] = [
    ...blocking.flatMap(obstaclesIn),
    ...Array.from(boundsMet, ([name, message]): Obstacle => ({ kind: "bound", name, message })),
    ...Array.from(judge.locksMet, (name): Obstacle => ({ kind: "lock", name })),
  ];
  return {
    outcome: "no-repair",
    verdict,
    suggestions: [],
    obstacles: distinct(obstacles),
  };
}
