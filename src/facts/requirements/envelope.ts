import { cyclic } from "../../mechanics/numeric.js";
import { distance } from "../../mechanics/plane.js";
import { bandWidth } from "../belt/belt.js";
import type { Drive } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { allOf, derive, greatest, type Maybe, needs } from "../core/maybe.js";
import { bodyRadius } from "../layout/clearance.js";
import { idsOf } from "../layout/geometry.js";
import { pathOf } from "../layout/placement.js";

/** The room that a drive takes up. */

const { driveFact } = factsFor();

/** From the driver to each driven shaft. Where only idlers follow it, as on a linear axis, to the furthest of those. */
function centresOf(drive: Drive): Maybe<number[]> {
  if (drive.pulleys.length < 2) return needs("pulleys", "oneShaft");
  return derive([pathOf(drive)], ({ wheels }) => {
    const reach = ({ index }: { index: number }) => distance(cyclic(wheels, drive.driver.index), cyclic(wheels, index));
    const driven = drive.driven;
    return driven.length ? driven.map(reach) : [Math.max(...drive.pulleys.map(reach))];
  });
}

export const shortestCenters = driveFact(
  "shortestCenters",
  "length",
  "From the driver to the nearest driven shaft; with none, to the furthest idler.",
  (drive) => derive([centresOf(drive)], (centres) => Math.min(...centres)),
);

export const longestCenters = driveFact(
  "longestCenters",
  "length",
  "From the driver to the furthest driven shaft; with none, to the furthest idler.",
  (drive) => derive([centresOf(drive)], greatest),
);

export const largestDiameter = driveFact(
  "largestDiameter",
  "length",
  "Outside diameter of the largest pulley or idler, over its flanges where their height is stated.",
  (drive) => derive([greatest(drive.pulleys.map(bodyRadius))], (radius) => 2 * radius),
);

export const largestPulley = driveFact("largestPulley", "text", "The largest pulley or idler.", (drive) =>
  derive([allOf(drive.pulleys.map(bodyRadius))], (radii) => idsOf(drive, [radii.indexOf(Math.max(...radii))])),
);

export const overallWidth = driveFact(
  "overallWidth",
  "length",
  "The room that the belts take across the pulleys. It is the same as `bandWidth`.",
  bandWidth,
);
