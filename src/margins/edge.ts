import type { Rule } from "../engine/rule.js";
import { between, type Scale } from "./scale.js";
import { passes, type Said, type Trial } from "./trial.js";

/**
 * Finds where a design first starts or stops passing. It goes outwards in steps, and halves each step in which that may
 * happen. A rule can fail in a band that is narrower than a step, but two of its comparisons then change within the step.
 */

/** Without `rules`, all of them are run. */
export type Try = (value: number, rules?: Rule[]) => Promise<Trial>;

/** The last trial with the verdict at the start, and the first with the other. */
export type Crossing = [near: Trial, far: Trial];

const isBlocking = (said?: Said): boolean => Boolean(said?.blocking.length);

/** Where a rule has begun to apply, any of its comparisons may have changed. */
function changesBetween({ truths: a }: Said, { truths: b }: Said): number {
  return a.length === b.length ? a.filter((truth, index) => truth !== b[index]).length : Number.POSITIVE_INFINITY;
}

/** The rules that may say something else between two trials; none if the verdict cannot change there. */
function rulesToWatch(near: Trial, far: Trial): Rule[] {
  const rules = [...near.byRule].map(([rule, before]) => {
    const after = far.byRule.get(rule) as Said;
    const varies = isBlocking(before) !== isBlocking(after) || changesBetween(before, after) > 1;
    return { rule, varies, blocks: isBlocking(after) };
  });
  return rules.some(({ varies, blocks }) => blocks && !varies)
    ? []
    : rules.flatMap(({ rule, varies }) => (varies ? rule : []));
}

async function crossingIn(near: Trial, far: Trial, scale: Scale, tryAt: Try): Promise<Crossing | undefined> {
  const crosses = passes(near) !== passes(far);
  const value = between(scale, near.value, far.value);
  if (value === undefined) return crosses ? [near, far] : undefined;
  const rules = near.refusal || far.refusal ? undefined : rulesToWatch(near, far);
  if (rules ? !rules.length : near.refusal && far.refusal) return undefined;
  const tried = await tryAt(value, rules);
  const middle = tried.refusal ? tried : { ...tried, byRule: new Map([...near.byRule, ...tried.byRule]) };
  return (await crossingIn(near, middle, scale, tryAt)) ?? crossingIn(middle, far, scale, tryAt);
}

export async function firstCrossing(
  start: Trial,
  steps: number[],
  scale: Scale,
  tryAt: Try,
): Promise<Crossing | undefined> {
  let near = start;
  for (const value of steps) {
    const far = await tryAt(value);
    const crossing = await crossingIn(near, far, scale, tryAt);
    if (crossing) return crossing;
    near = far;
  }
  return undefined;
}
