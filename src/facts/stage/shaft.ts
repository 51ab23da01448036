import { torqueOf } from "../../mechanics/kinematics.js";
import { cyclic, sum } from "../../mechanics/numeric.js";
import { type Drive, fieldOf, type LoadCase, type NamedDrive, type Pulley } from "../core/drive.js";
import { derive, greatest, isKnown, type Maybe, needs, Unknown } from "../core/maybe.js";
import { carriesLoad } from "../layout/carriage.js";
import { loadDiameter } from "../layout/pulley-size.js";
import { doubtsInstead } from "../load/doubts.js";
import { forwardCases, pullOrIdle } from "../load/load.js";
import { pullsAtLoads } from "../load/pulls.js";

/** What one drive of a machine gives to a shaft, or takes from it. */

/** A figure of this drive. If it is unknown, its needs name the drive. */
export function figureIn<Value>({ id, drive }: NamedDrive, read: (drive: Drive) => Maybe<Value>): Maybe<Value> {
  const value = read(drive);
  if (isKnown(value)) return value;
  return new Unknown(doubtsInstead([...value.needs], drive).map((need) => ({ ...need, drive: id })));
}

export type Cases = (drive: Drive) => LoadCase[];

export const runningCases: Cases = (drive) => drive.casesOf(["running"]);
export const allCases: Cases = forwardCases;

/** The torque at the driver, in the heaviest of these cases. */
export const torqueTaken = (drive: Drive, cases: Cases): Maybe<number> =>
  derive([greatest(cases(drive).map(pullOrIdle)), loadDiameter(drive.driver)], torqueOf);

/**
 * The part of the belt pull that goes to a driven pulley in the main running case. A drive's own check may take equal
 * shares, or none, where the design is silent. A whole further drive cannot rest on that.
 */
function shareOf(pulley: Pulley): Maybe<number> {
  const { drive, stated } = pulley;
  const isOnlyLoad = !carriesLoad(drive) && drive.driven.length === 1;
  if (isOnlyLoad) return 1;
  const takesTheRest = !carriesLoad(drive) && drive.driven.every((each) => each === pulley || "torque" in each.stated);
  if (stated.torque === undefined && !takesTheRest) return needs(fieldOf(pulley, "torque"), "torqueToStage");
  return derive([pullsAtLoads(drive)], (states) => {
    const pulls = cyclic(states, 0);
    return cyclic(pulls, drive.driven.indexOf(pulley)) / (sum(pulls) || 1);
  });
}

/** The torque that a driven pulley gives its shaft in the heaviest of these cases, with no losses. */
export function torqueDelivered(pulley: Pulley, cases: Cases): Maybe<number> {
  return derive(
    [greatest(cases(pulley.drive).map(pullOrIdle)), shareOf(pulley), loadDiameter(pulley)],
    (pull, share, diameter) => torqueOf(pull * share, diameter),
  );
}
