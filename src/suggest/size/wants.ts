import { speedTolerance } from "../../facts/requirements/wanted.js";
import { shaftSpeed } from "../../mechanics/kinematics.js";
import { atMost } from "../../mechanics/numeric.js";
import type { Brief } from "./brief.js";

/** What a brief's requirements leave to be proposed. This only spares the engine work: it judges them all again. */

/** Whether pulleys of these diameters, on the belt's neutral line, give the speed and the ratio that are wanted. */
export function givesSpeed(brief: Brief, driver: number, driven: number): boolean {
  const { requirements: { ratio, drivenSpeed } = {}, load: { speed, beltSpeed = 0 } = {} } = brief.design;
  const allowed = speedTolerance(brief);
  const near = (actual: number, wanted = actual): boolean => atMost(100 * Math.abs(actual / wanted - 1), allowed);
  if (!near(driven / driver, ratio)) return false;
  return (
    drivenSpeed === undefined || near(speed ? (speed * driver) / driven : shaftSpeed(beltSpeed, driven), drivenSpeed)
  );
}

export function roomOf({ design: { requirements = {} } }: Brief) {
  const unbounded = Number.POSITIVE_INFINITY;
  const { minCenterDistance = 0, maxCenterDistance = unbounded } = requirements;
  const { maxDiameter = unbounded, maxWidth = unbounded } = requirements;
  return { minCenterDistance, maxCenterDistance, maxDiameter, maxWidth };
}
