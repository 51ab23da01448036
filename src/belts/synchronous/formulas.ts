import type { SideTensions } from "../../mechanics/span-tensions.js";

/** York's Formulas 1 to 6, in N, mm and m/s. The guide writes them on Q/d, which is half the belt pull. */

const POUND_FORCE = 4.4482216152605;
const THOUSAND_FEET_PER_MINUTE = 5.08;

/** The kg/m that a mass factor m, in lbf per (1000 ft/min)², stands for. */
export function massOfFactor(massFactor: number): number {
  return (massFactor * POUND_FORCE) / THOUSAND_FEET_PER_MINUTE ** 2;
}

export function installationTension(pull: number, centrifugal: number): number {
  return (1.21 * pull) / 2 + centrifugal;
}

/** A maker's own formula, which starts from the design load and gives the least tension of a new belt. */
export function makersTension(
  { pullShare, least }: { pullShare: number; least: number },
  designPull: number,
  centrifugal: number,
): number {
  return least * (pullShare * designPull + centrifugal);
}

export function runningTensions(pull: number): SideTensions {
  return { tight: (2.286 * pull) / 2, slack: (0.285 * pull) / 2 };
}

export function deflectionForces(
  tension: number,
  constant: number,
  span: number,
  beltLength: number,
): { min: number; max: number } {
  const stiffness = (constant * span) / beltLength;
  return { min: (tension + stiffness) / 16, max: (1.1 * tension + stiffness) / 16 };
}

/** EA from Y. The test deflection of t ÷ 64 lengthens a span by t ÷ 2048, and the formulas write the rise in tension as Y·t/L. */
export function springRateOfConstant(constant: number): number {
  return 2048 * constant;
}

/** From the cords to the tooth tips or to the back. Teeth of unknown height are taken as half the belt's thickness. */
export function cordDepth(
  { thickness, toothHeight = thickness / 2 }: { thickness: number; toothHeight?: number },
  pitchLineOffset: number,
  face: "teeth" | "back",
): number {
  const belowCords = toothHeight + pitchLineOffset;
  return face === "teeth" ? belowCords : Math.max(0, thickness - belowCords);
}
