import type { BeltType } from "../spec/schema/fields.js";
import type { Lever, Situation } from "./candidate.js";
import { idlerLevers, layoutLevers, otherChoices, teethLevers } from "./common-levers.js";
import { metalLevers } from "./metal-levers.js";
import { requirementLevers } from "./requirement-levers.js";
import { syncLevers } from "./sync-levers.js";

const BY_BELT: Record<BeltType, (situation: Situation) => Lever[]> = {
  synchronous: syncLevers,
  metal: metalLevers,
  cable: (situation) => [
    otherChoices(situation.drive, "belt.cord"),
    ...teethLevers(situation),
    ...idlerLevers(situation),
  ],
  round: idlerLevers,
  v: idlerLevers,
};

/** All that a repair may change. None of it is the load, the environment, the application, a requirement or an approval. */
export function leversFor(situation: Situation): Lever[] {
  return [
    ...requirementLevers(situation),
    ...BY_BELT[situation.drive.design.belt.type](situation),
    ...layoutLevers(situation),
  ].filter(({ moves }) => moves.length);
}
