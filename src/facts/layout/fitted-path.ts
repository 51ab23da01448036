import { type BeltPath, tracePath } from "../../mechanics/belt-path.js";
import { atMost, cyclic, nearlyEqual } from "../../mechanics/numeric.js";
import { distance, heading, moved } from "../../mechanics/plane.js";
import { fitAlong, pullTrack } from "../../mechanics/take-up.js";
import { centerDistanceFor } from "../../mechanics/two-pulley.js";
import { chosenLength, endless } from "../belt/belt.js";
import { type Drive, fieldOf, type Pulley } from "../core/drive.js";
import { sharedMemo } from "../core/fact.js";
import { derive, type Maybe, orUndefined } from "../core/maybe.js";
import { pathOf, placementOf } from "./placement.js";

/** The pulley that moves to fit the belt, where none has a slot or a pivot. */
export function movingPulley(drive: Drive): Pulley {
  const movable = drive.pulleys.filter(({ stated }) => stated.mount && stated.mount !== "fixed");
  const byIdler = drive.design.layout?.takeUp === "idler";
  const mover = movable.find(({ stated }) => byIdler && stated.role === "idler") ?? movable[0] ?? drive.driver;
  if (drive.pulleys.length > 2 || drive.design.layout?.clamps)
    drive.assume(fieldOf(mover, "slot"), "takeUpDirection", mover);
  return mover;
}

function fittedTo(length: number, path: BeltPath, drive: Drive): BeltPath | undefined {
  const travel = drive.design.layout?.takeUpTravel ?? length * drive.threshold("drive/belt-fits", "mostWithoutTravel");
  const track = pullTrack(movingPulley(drive).index, path, travel);
  if (path.wheels.length > 2) return fitAlong(path, track, length)?.solved;
  // Two pulleys have a closed form, which a search through many drives needs.
  const [mover, other] = [cyclic(path.wheels, track.wheel), cyclic(path.wheels, track.wheel + 1)];
  const centres = centerDistanceFor(length, mover.radius, other.radius);
  if (centres === undefined || !atMost(Math.abs(centres - distance(mover, other)), track.max)) return undefined;
  const wheels = path.wheels.with(track.wheel, { ...mover, ...moved(other, heading(other, mover), centres) });
  return tracePath({ ...path, wheels });
}

/** The path as it will be built: where the take-up can bring the stated shafts to the chosen belt, it does. */
export const fittedPathOf = sharedMemo(
  (drive: Drive): Maybe<BeltPath> =>
    derive([pathOf(drive), placementOf(drive)], (path, { fit }) => {
      const length = orUndefined(chosenLength(drive));
      if (length === undefined || nearlyEqual(length, path.length)) return path;
      if (fit || drive.design.layout?.takeUp === "none" || !endless(drive)) return path;
      return fittedTo(length, path, drive) ?? path;
    }),
);
