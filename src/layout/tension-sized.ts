import { InvalidInput } from "../input/problem.js";
import { cyclic } from "../mechanics/numeric.js";
import { isFaultless } from "../search/ranking.js";
import { addPulley } from "./add-pulley.js";
import type { Draft, Rearranged } from "./draft.js";
import { moveShaft } from "./move.js";
import { bestOf, byNewFailures, WORST } from "./ranking.js";
import { gripsOf } from "./shafts.js";

/** Centre distances to try, as multiples of the sized one. */
const SPREADS = [1, 1.4, 2, 2.8];
const FACES = ["inside", "backside"] as const;

async function spread(start: Draft, factor: number): Promise<Draft> {
  if (factor === 1) return start;
  const x = factor * cyclic(gripsOf(start.drive), 1).x;
  return (await moveShaft(start, { index: 1, to: { x, y: 0 }, grid: 1, reach: x / 8, keepBelt: false })).draft;
}

/**
 * Gives a pair fresh from sizing a tensioner on its slack span. Such a pair is as compact as it can be, with little
 * room or wrap to spare, so its shafts may move apart as far as its requirements let them.
 */
export async function tensionSized(start: Draft): Promise<Rearranged> {
  const ranker = await byNewFailures(start);
  const pairs = [];
  for (const factor of SPREADS) {
    const pair = await spread(start, factor);
    if (pair === start || isFaultless(await ranker(pair))) pairs.push(pair);
  }
  const choices = pairs.flatMap((pair) => FACES.map((what) => ({ pair, what })));
  const { choice, draft } = await bestOf(
    choices,
    async ({ pair, what }) => {
      try {
        return (await addPulley(pair, { kind: "add", what, span: 0, along: 0.5, inSlot: true }, [])).draft;
      } catch (error) {
        if (error instanceof InvalidInput) return start;
        throw error;
      }
    },
    async (tried) => (tried === start ? WORST : ranker(tried)),
  );
  if (draft === start)
    throw InvalidInput.because(
      "There is no room for a tensioner, so a shaft in a slot tensions this drive. Allow wider centres.",
    );
  return {
    draft,
    added: 1,
    note:
      choice.pair === start ? undefined : "The shafts are further apart than sized, to make room for the tensioner.",
  };
}
