import { cyclic, sum } from "../../mechanics/numeric.js";
import type { Drive } from "../core/drive.js";
import { groovedWidth } from "../core/grooved-section.js";
import { allOf, derive, type Maybe, NONE } from "../core/maybe.js";
import { pathDiameter, speedDiameter } from "../layout/pulley-size.js";
import { lengthInUse } from "../layout/take-up.js";
import { beltSpeed } from "../load/speed.js";
import { grooveCount, groovedBelts, sectionOf } from "./section.js";

const { driveFact, caseFact, pulleyFact } = groovedBelts;

/** In rising order. */
export const loadedDiameters = (drive: Drive, diameterOf = pathDiameter): Maybe<number[]> =>
  derive([allOf(drive.loaded.map(diameterOf))], (diameters) => diameters.toSorted((a, b) => a - b));

export const smallestLoadedDiameter = driveFact(
  "smallestLoadedDiameter",
  "length",
  "Datum diameter of the smallest loaded V pulley, or effective diameter of the smallest ribbed one.",
  (drive) => derive([loadedDiameters(drive)], (diameters) => cyclic(diameters, 0)),
);

export const largestRatio = driveFact(
  "largestRatio",
  "number",
  "The speed ratio between the smallest and the largest loaded pulley of a V belt or a ribbed belt.",
  (drive) =>
    derive([loadedDiameters(drive, speedDiameter)], (diameters) => cyclic(diameters, -1) / cyclic(diameters, 0)),
);

export const diameterSum = driveFact(
  "diameterSum",
  "length",
  "The datum or effective diameters of the loaded pulleys, added up.",
  (drive) => derive([loadedDiameters(drive)], sum),
);

export const flexRate = caseFact(
  "flexRate",
  "frequency",
  "How often each part of a V belt or a ribbed belt is bent: pulleys × belt speed ÷ length.",
  (drive) =>
    derive([beltSpeed(drive), lengthInUse(drive)], (speed, length) => (drive.pulleys.length * speed * 1e3) / length),
);

export const pulleyGroovedWidth = pulleyFact(
  "pulley.groovedWidth",
  "length",
  "Face width of a standard pulley with one groove for each V belt or rib.",
  ({ drive, stated }) =>
    stated.side === "backside"
      ? NONE
      : derive([sectionOf(drive), grooveCount(drive)], (section, count) => groovedWidth(section, count) ?? NONE),
);
