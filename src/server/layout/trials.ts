import { keyOf } from "../../engine/result/findings.js";
import { orUndefined } from "../../facts/core/maybe.js";
import { pathOf } from "../../facts/layout/placement.js";
import type { Finding } from "../../generated/result.js";
import { leastBy, sum } from "../../mechanics/numeric.js";
import { hasUnlistedBelt } from "./belts.js";
import type { Draft } from "./draft.js";

const WEIGHTS: Record<string, number> = { error: 100, warning: 10 };
/** An impossible path hides every failure that rests on it. */
const IMPOSSIBLE = 1e6;

/** How badly a draft fails: 0 without errors or warnings. Of two like failures, the nearer miss weighs less. */
export function faultsOf({ drive, findings }: Draft, concerns: (finding: Finding) => boolean = () => true): number {
  const weights = findings
    .filter((finding) => finding.status === "fail" && concerns(finding))
    .map(({ severity, margin = -1 }) => (WEIGHTS[severity] ?? 0) * (1 + Math.min(1, Math.abs(margin)) / 10));
  return sum(weights) + (orUndefined(pathOf(drive)) ? 0 : IMPOSSIBLE);
}

/** Counts only the failures that a design did not have before. An unlisted belt counts for a little. */
export function newFaultsSince({ findings }: Draft): (draft: Draft) => number {
  const old = new Set(findings.filter(({ status }) => status === "fail").map(keyOf));
  return (draft) => faultsOf(draft, (finding) => !old.has(keyOf(finding))) + Number(hasUnlistedBelt(draft.drive));
}

/** The first choice whose draft has no faults, or else the least bad. */
export async function bestOf<Choice>(
  choices: Choice[],
  draftFor: (choice: Choice) => Promise<Draft>,
  faults: (draft: Draft) => number,
): Promise<{ choice: Choice; draft: Draft }> {
  const trials = [];
  for (const choice of choices) {
    const draft = await draftFor(choice);
    trials.push({ choice, draft, faults: faults(draft) });
    if (faults(draft) === 0) break;
  }
  return leastBy(trials, (trial) => trial.faults);
}
