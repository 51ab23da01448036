import { spread } from "../../mechanics/kinematics.js";
import { atMost } from "../../mechanics/numeric.js";
import type { LoadCase } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { allOf, derive, greatest, least, type Maybe, NONE, needs, orUndefined } from "../core/maybe.js";
import { effectiveTension, pullsOf } from "./load.js";
import { accelerationsOf } from "./moving-mass.js";
import { beltSpeed, isAtMainSpeed, speedsOf } from "./speed.js";
import { drawsOf, hasOwnTerms, isMainLoad, motorPullsOf, pullAt, statedTermsPull } from "./terms.js";

/** Whether the figures of the load agree with each other. */

const { driveFact, caseFact } = factsFor();

/** The figures that each give the whole pull. A mass or a driven pulley may need less than the motor gives. */
function wholePullsOf(drive: LoadCase): Maybe<number>[] {
  if (!hasOwnTerms(drive)) return pullsOf(drive);
  return motorPullsOf(drive).length ? motorPullsOf(drive) : [statedTermsPull(drive)];
}

const hasMotorAndTerms = (drive: LoadCase): boolean => hasOwnTerms(drive) && motorPullsOf(drive).length > 0;

export const lowestPull = driveFact(
  "lowestPull",
  "force",
  "The main running pull by the lowest of the figures that give all of it.",
  ({ main }) => (pullsOf(main).length ? least(wholePullsOf(main)) : effectiveTension(main)),
);

/** A peak torque and a peak force are two loads, not one load stated twice. */
const restatementsOf = (drive: LoadCase): Maybe<number>[][] =>
  drive.point.field === "load.peakTorque"
    ? []
    : [
        wholePullsOf(drive),
        speedsOf(drive),
        ...(isMainLoad(drive) ? [accelerationsOf(drive), ...drive.driven.map(drawsOf)] : []),
      ].filter(({ length }) => length > 1);

export const loadOverstated = caseFact(
  "loadOverstated",
  "boolean",
  "Pull, speed or acceleration is given in more ways than one.",
  (drive) => restatementsOf(drive).length > 0 || hasMotorAndTerms(drive),
);

export const motorPull = caseFact(
  "motorPull",
  "force",
  "Belt pull by the torque or the power at the driver.",
  (drive) => (motorPullsOf(drive).length ? greatest(motorPullsOf(drive)) : NONE),
);

export const termsExcess = caseFact(
  "termsExcess",
  "percent",
  "How much more the load's own terms need than the torque or the power at the driver gives.",
  (drive) =>
    hasMotorAndTerms(drive)
      ? derive([statedTermsPull(drive), motorPull(drive)], (needed, given) =>
          needed > given ? spread([needed, given]) : 0,
        )
      : 0,
);

export const loadDisagreement = caseFact(
  "loadDisagreement",
  "percent",
  "How far apart the figures lie that each give the pull, the speed or the acceleration; or `termsExcess`, if that is more.",
  (drive) =>
    greatest([termsExcess(drive), ...restatementsOf(drive).map((figures) => derive([allOf(figures)], spread))]),
);

export const movingPeakPull = driveFact(
  "movingPeakPull",
  "force",
  "Belt pull at the peak torque or force.",
  (drive) => {
    const { peakTorque, peakForce } = drive.design.load ?? {};
    if (peakTorque === undefined) return peakForce ?? needs("load.peakTorque", "anyPeak");
    return greatest([pullAt(drive.driver, peakTorque), peakForce ?? 0]);
  },
);

export const statedPull = caseFact(
  "statedPull",
  "force",
  "The belt pull by this case's own figures, even where that is less than the running load.",
  (loadCase) => (pullsOf(loadCase).length ? greatest(pullsOf(loadCase)) : effectiveTension(loadCase)),
);

function isAsFast(running: LoadCase, peak: LoadCase): boolean {
  if (isAtMainSpeed(running) && isAtMainSpeed(peak)) return true;
  return derive([beltSpeed(peak), beltSpeed(running)], atMost) === true;
}

export const runningPullAtPeakSpeed = caseFact(
  "runningPullAtPeakSpeed",
  "force",
  "For a peak in motion: the highest running pull at its speed or a higher one, each by its lowest figure.",
  (peak) => {
    if (peak.kind !== "peak" || !pullsOf(peak).length) return NONE;
    const asFast = peak.casesOf(["running"]).filter((running) => pullsOf(running).length && isAsFast(running, peak));
    const pulls = asFast.flatMap((running) => orUndefined(least(wholePullsOf(running))) ?? []);
    return pulls.length ? Math.max(...pulls) : NONE;
  },
);
