import type { Drive } from "../facts/core/drive.js";
import { speedTolerance } from "../facts/requirements/wanted.js";
import { shaftSpeed } from "../mechanics/kinematics.js";
import { atMost } from "../mechanics/numeric.js";

/** What a brief's requirements leave to be proposed. This only spares the engine work: it judges them all again. */

/** A brief is held as a drive whose two pulleys have no size yet. */
export type Brief = Drive;

/** An axis or a conveyor. */
export const isAxis = ({ loaded }: Brief): boolean => loaded.length === 1;

/**
 * How far pulleys of these diameters, on the belt's neutral line, are from the speed and the ratio that are wanted, in
 * percent. Nothing if that is past the tolerance.
 */
export function ratioErrorWithin(brief: Brief, driver: number, driven: number): number | undefined {
  const { requirements: { ratio, drivenSpeed } = {}, load: { speed, beltSpeed } = {} } = brief.design;
  const offBy = (actual: number, wanted?: number): number => (wanted ? 100 * Math.abs(actual / wanted - 1) : 0);
  const actualSpeed = speed ? (speed * driver) / driven : beltSpeed && shaftSpeed(beltSpeed, driven);
  const error = Math.max(offBy(driven / driver, ratio), actualSpeed ? offBy(actualSpeed, drivenSpeed) : 0);
  return atMost(error, speedTolerance(brief)) ? error : undefined;
}

/** A drive that positions counts its turns, so a ratio that is only near is a lasting nuisance. */
export const wantsExactRatio = ({ design: { load, application } }: Brief): boolean =>
  load?.motor === "servo" || load?.motor === "stepper" || application?.duty === "registration";

export function roomOf({ design: { requirements = {} } }: Brief) {
  const unbounded = Number.POSITIVE_INFINITY;
  const { minCenterDistance = 0, maxCenterDistance = unbounded } = requirements;
  const { maxDiameter = unbounded, maxWidth = unbounded } = requirements;
  return { minCenterDistance, maxCenterDistance, maxDiameter, maxWidth };
}
