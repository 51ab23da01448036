import { bandWidth } from "../../../facts/belt/belt.js";
import { factsFor } from "../../../facts/core/fact.js";
import { derive, greatest, isKnown, NONE, orUndefined } from "../../../facts/core/maybe.js";
import { pulleyGroovedWidth, smallestLoadedDiameter } from "../../../facts/grooved/geometry.js";
import { pathDiameter } from "../../../facts/layout/pulley-size.js";
import { cyclic, interpolate } from "../../../mechanics/numeric.js";
import { table } from "../../../tables/tables.js";
import { vSectionOf } from "./section.js";

const { driveFact, pulleyFact } = factsFor("v");

export const datumDerived = pulleyFact(
  "pulley.datumDerived",
  "boolean",
  "The V pulley's datum diameter is calculated from its outside diameter.",
  ({ drive, stated }) =>
    stated.pitchDiameter === undefined &&
    stated.side !== "backside" &&
    Boolean(orUndefined(vSectionOf(drive))?.groove.rim),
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
