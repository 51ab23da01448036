/** The capstan law: a belt slips when its two tensions, less the centrifugal part, stand as e^(μθ) to 1. */

/** The least tight-side force at which friction carries the pull, before the centrifugal force is added. */
export function tightSideForce(pull: number, friction: number, wrapRadians: number): number {
  return pull === 0 ? 0 : pull / (1 - Math.exp(-friction * wrapRadians));
}

/** The least μ that carries the pull about a mean `tension`; none does once the slack side is loose. */
export function frictionNeeded(pull: number, tension: number, wrapRadians: number): number {
  const slack = tension - pull / 2;
  if (slack <= 0) return Number.POSITIVE_INFINITY;
  return pull === 0 ? 0 : Math.log((slack + pull) / slack) / wrapRadians;
}
