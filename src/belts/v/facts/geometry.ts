import { bandWidth } from "../../../facts/belt/belt.js";
import type { Drive } from "../../../facts/core/drive.js";
import { factsFor } from "../../../facts/core/fact.js";
import { allOf, derive, greatest, isKnown, type Maybe, NONE, orUndefined } from "../../../facts/core/maybe.js";
import { belt } from "../../../facts/core/stated.js";
import { pathDiameter } from "../../../facts/layout/pulley-size.js";
import { lengthInUse } from "../../../facts/layout/take-up.js";
import { beltSpeed } from "../../../facts/load/speed.js";
import { cyclic, interpolate, sum } from "../../../mechanics/numeric.js";
import { table } from "../../../tables/tables.js";
import { groovedWidth } from "../sections.js";
import { vSectionOf } from "./section.js";

const { driveFact, caseFact, pulleyFact } = factsFor("v");

/** In rising order. */
export const loadedDiameters = (drive: Drive): Maybe<number[]> =>
  derive([allOf(drive.loaded.map(pathDiameter))], (diameters) => diameters.toSorted((a, b) => a - b));

export const smallestLoadedDiameter = driveFact(
  "smallestLoadedDiameter",
  "length",
  "Datum diameter of the smallest loaded V pulley.",
  (drive) => derive([loadedDiameters(drive)], (diameters) => cyclic(diameters, 0)),
);

export const largestRatio = driveFact(
  "largestRatio",
  "number",
  "Datum diameter of the largest loaded V pulley ÷ that of the smallest.",
  (drive) => derive([loadedDiameters(drive)], (diameters) => cyclic(diameters, -1) / cyclic(diameters, 0)),
);

export const diameterSum = driveFact(
  "diameterSum",
  "length",
  "The datum diameters of the loaded V pulleys, added up.",
  (drive) => derive([loadedDiameters(drive)], sum),
);

export const flexRate = caseFact(
  "flexRate",
  "frequency",
  "How often each part of a V belt is bent: pulleys × belt speed ÷ length.",
  (drive) =>
    derive([beltSpeed(drive), lengthInUse(drive)], (speed, length) => (drive.pulleys.length * speed * 1e3) / length),
);

export const datumDerived = pulleyFact(
  "pulley.datumDerived",
  "boolean",
  "The V pulley's datum diameter is calculated from its outside diameter.",
  ({ drive, stated }) =>
    stated.pitchDiameter === undefined &&
    stated.side !== "backside" &&
    Boolean(orUndefined(vSectionOf(drive))?.groove.rim),
);

export const pulleyGroovedWidth = pulleyFact(
  "pulley.groovedWidth",
  "length",
  "Face width of a standard V pulley with one groove for each belt.",
  ({ drive, stated }) =>
    stated.side === "backside" ? NONE : derive([vSectionOf(drive), belt(drive, "count")], groovedWidth),
);

export const widestFaceRatio = driveFact(
  "widestFaceRatio",
  "number",
  "The highest ratio of face width to diameter among the V pulleys and idlers.",
  (drive) =>
    greatest(
      drive.pulleys.map((pulley) => {
        const standard = pulleyGroovedWidth(pulley);
        const width = pulley.stated.faceWidth ?? (isKnown(standard) ? standard : bandWidth(drive));
        return derive([width, pathDiameter(pulley)], (face, diameter) => face / diameter);
      }),
    ),
);

export const allowedOffset = driveFact(
  "allowedOffset",
  "length",
  "For V belts, the maker's figure for the smallest loaded pulley.",
  (drive) =>
    derive([smallestLoadedDiameter(drive)], (smallest) => {
      const rows = table<{ diameter: number; offset: number }>("v-offsets");
      const within = Math.min(Math.max(smallest, cyclic(rows, 0).diameter), cyclic(rows, -1).diameter);
      return interpolate(rows, within, "diameter", "offset") ?? NONE;
    }),
);
