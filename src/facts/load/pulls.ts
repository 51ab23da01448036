import { cyclic } from "../../mechanics/numeric.js";
import { type Draw, sharedOut } from "../../mechanics/span-tensions.js";
import { positions } from "../belt/application.js";
import type { LoadCase, Pulley } from "../core/drive.js";
import { allOf, derive, type Maybe, total } from "../core/maybe.js";
import { accelerates, isHeldWeight } from "../core/operating-point.js";
import { application } from "../core/stated.js";
import { carriesLoad, conveyor, hasCarriage } from "../layout/carriage.js";
import { isTwoPulleyLoop } from "../layout/geometry.js";
import { liveSpring } from "../layout/springs.js";
import { pullOrIdle } from "./load.js";
import { hasMove } from "./move.js";
import { weightPull } from "./moving-mass.js";
import {
  beltInertiaPull,
  drawsTorque,
  inertiaDraw,
  inertiaPull,
  isMainLoad,
  motorPullsOf,
  steadyDraw,
  steadyLoadPull,
} from "./terms.js";

/** How the pull of a load case is shared among the driven pulleys and a carried load. */

/** Shares a pull among the driven pulleys, and then a carried load, which takes all that they are not known to draw. */
function shared(drive: LoadCase, pull: Maybe<number>, drawOf: (pulley: Pulley) => Maybe<number>): Maybe<number[]> {
  const carries = carriesLoad(drive);
  return derive([pull, allOf(drive.driven.map(drawOf))], (whole, known) => {
    const draws = drive.driven.map(
      (pulley, index): Draw => ({ known: cyclic(known, index), open: !carries && !drawsTorque(pulley) }),
    );
    return sharedOut(whole, carries ? [...draws, { known: 0, open: true }] : draws);
  });
}

/** A motor that positions stops its load as hard as it starts it. A carriage is pulled both ways in any case. */
function brakes(drive: LoadCase): boolean {
  if (!isMainLoad(drive) || !accelerates(drive.design) || hasCarriage(drive)) return false;
  const indexes = hasMove(drive) || positions(drive) || application(drive, "fastIndexing") === true;
  // On a plain pair of locked pulleys, braking only exchanges the two sides.
  if (isTwoPulleyLoop(drive) && !conveyor(drive) && !liveSpring(drive)) return false;
  if (!hasMove(drive)) drive.assume("load.acceleration", indexes ? "brakes" : "coasts");
  return indexes;
}

/** The pull of each load while the drive pulls, and again while it brakes. */
export function pullsAtLoads(drive: LoadCase): Maybe<number[][]> {
  const carries = carriesLoad(drive);
  const unstated = drive.driven.filter((pulley) => !drawsTorque(pulley)).length;
  if (unstated > (carries ? 0 : 1)) drive.assume("pulleys[].torque", carries ? "drawsNothing" : "equalShares");
  const pulling = shared(drive, pullOrIdle(drive), (pulley) =>
    isHeldWeight(drive.point) ? 0 : total([steadyDraw(pulley), inertiaDraw(pulley)]),
  );
  if (!brakes(drive)) return allOf([pulling]);
  const steady = shared(drive, steadyLoadPull(drive), steadyDraw);
  const inertia = shared(drive, total([inertiaPull(drive), beltInertiaPull(drive)]), inertiaDraw);
  return allOf([
    pulling,
    derive([steady, inertia], (each, less) => each.map((pull, index) => pull - cyclic(less, index))),
  ]);
}

/** The part of a conveyor's pull that acts in the same sense in reverse: a weight pulls downhill whichever way the belt runs. */
export function weightIn(drive: LoadCase): Maybe<number> {
  if (!conveyor(drive)) return 0;
  drive.assume("layout", "pulledLoad");
  if (isHeldWeight(drive.point)) return pullOrIdle(drive);
  return isMainLoad(drive) && !motorPullsOf(drive).length ? weightPull(drive) : 0;
}
