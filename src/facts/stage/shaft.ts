import { torqueOf } from "../../mechanics/kinematics.js";
import { cyclic, sum } from "../../mechanics/numeric.js";
import { type Drive, fieldOf, type LoadCase, type Pulley } from "../core/drive.js";
import { derive, greatest, type Maybe, needs } from "../core/maybe.js";
import { carriesLoad } from "../layout/carriage.js";
import { loadDiameter } from "../layout/pulley-size.js";
import { pullOrIdle } from "../load/load.js";
import { motorPeakTorque, motorSized } from "../load/motor-torque.js";
import { pullsAtLoads } from "../load/pulls.js";
import { drawsTorque } from "../load/terms.js";

/** What one drive of a machine gives to a shaft, or takes from it. */

/** The torque that the driver gives the belt, in the heaviest of these cases. */
const torqueCarried = (drive: Drive, cases: LoadCase[]): Maybe<number> =>
  derive([greatest([0, ...cases.map(pullOrIdle)]), loadDiameter(drive.driver)], torqueOf);

/** What the driver takes from its shaft, which has to accelerate the driver too. */
export function torqueTaken(drive: Drive, cases: LoadCase[]): Maybe<number> {
  const carried = torqueCarried(drive, cases);
  const hasInertia = drive.design.load?.motorInertia !== undefined && motorSized(drive) && cases.includes(drive.main);
  return hasInertia ? greatest([carried, motorPeakTorque(drive)]) : carried;
}

export const hasOneLoad = (drive: Drive): boolean => !carriesLoad(drive) && drive.driven.length === 1;

/**
 * The part of the belt pull that goes to a driven pulley in the main running case. A drive's own check may take equal
 * shares, or none, where the design is silent. A whole further drive cannot rest on that.
 */
function shareOf(pulley: Pulley): Maybe<number> {
  const { drive } = pulley;
  if (hasOneLoad(drive)) return 1;
  const takesTheRest = !carriesLoad(drive) && drive.driven.every((each) => each === pulley || drawsTorque(each));
  if (!drawsTorque(pulley) && !takesTheRest) return needs(fieldOf(pulley, "torque"), "torqueToStage");
  return derive([pullsAtLoads(drive)], (states) => {
    const pulls = cyclic(states, 0);
    return cyclic(pulls, drive.driven.indexOf(pulley)) / (sum(pulls) || 1);
  });
}

/** The torque at a driven pulley for each N·m at its driver, with no losses. */
export const torqueGain = (pulley: Pulley): Maybe<number> =>
  derive(
    [shareOf(pulley), loadDiameter(pulley), loadDiameter(pulley.drive.driver)],
    (share, driven, driver) => (share * driven) / driver,
  );

/** The torque that a driven pulley gives its shaft, in the heaviest of these cases. */
export const torqueDelivered = (pulley: Pulley, cases: LoadCase[]): Maybe<number> =>
  derive([torqueCarried(pulley.drive, cases), torqueGain(pulley)], (torque, gain) => torque * gain);
