import { metalAdjustments } from "../belts/metal/repairs.js";
import { syncAdjustments } from "../belts/synchronous/repairs.js";
import { vAdjustments } from "../belts/v/repairs.js";
import type { BeltType } from "../input/schema/fields.js";
import { idlerAdjustments, layoutAdjustments, otherChoices, teethAdjustments } from "../proposals/adjustments.js";
import type { Adjustment, RepairContext } from "../proposals/step.js";
import { requirementAdjustments } from "./requirement-adjustments.js";

const BY_BELT: Record<BeltType, (context: RepairContext) => Adjustment[]> = {
  synchronous: syncAdjustments,
  metal: metalAdjustments,
  cable: (context) => [
    otherChoices(context.drive, "belt.cord"),
    ...teethAdjustments(context),
    ...idlerAdjustments(context),
  ],
  round: idlerAdjustments,
  v: vAdjustments,
};

/** All that a repair may change. None of it is the load, the environment, the application, a requirement or an approval. */
export function adjustmentsFor(context: RepairContext): Adjustment[] {
  return [
    ...requirementAdjustments(context),
    ...BY_BELT[context.drive.design.belt.type](context),
    ...layoutAdjustments(context),
  ].filter(({ steps }) => steps.length);
}
