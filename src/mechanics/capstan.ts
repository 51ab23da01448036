/** The capstan law: a belt slips when its two tensions, less the centrifugal part, stand as e^(μθ) to 1. */

/** The least tension on a pulley's slack side at which friction carries its pull. */
export function slackSideForce(pull: number, friction: number, wrapRadians: number): number {
  return pull === 0 ? 0 : pull / Math.expm1(friction * wrapRadians);
}

/** The least μ that carries the pull; none does once the slack side is loose. */
export function frictionNeeded(pull: number, slack: number, wrapRadians: number): number {
  if (slack <= 0) return Number.POSITIVE_INFINITY;
  return pull === 0 ? 0 : Math.log((slack + pull) / slack) / wrapRadians;
}
