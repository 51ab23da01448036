import { materialFamily, pitch } from "../../../facts/belt/belt.js";
import type { Pulley } from "../../../facts/core/drive.js";
import { factsFor } from "../../../facts/core/fact.js";
import { derive, NONE, some } from "../../../facts/core/maybe.js";
import { application, own } from "../../../facts/core/stated.js";
import { shaftDiameter } from "../../../facts/layout/bore.js";
import { outsideDiameter, toothOutsideDiameter } from "../../../facts/layout/pulley-size.js";
import { lengthInUse } from "../../../facts/layout/take-up.js";
import { INCH, POUND } from "../../../input/units/units.js";
import { atMost, cyclic, leastBy } from "../../../mechanics/numeric.js";
import { rowOf, table } from "../../../tables/tables.js";

const { driveFact, pulleyFact } = factsFor("metal");

export const crownedPulleys = driveFact(
  "crownedPulleys",
  "number",
  "Pulleys with a crown.",
  ({ pulleys }) => pulleys.filter(({ stated }) => stated.crown).length,
);

export const someSteerable = driveFact(
  "someSteerable",
  "boolean",
  "At least one pulley is steerable, by its axis or by a collar.",
  ({ pulleys }) => some(pulleys.map((pulley) => pulley.stated.steeringCollar || own(pulley, "steerable"))),
);

export const timingError = pulleyFact(
  "pulley.timingError",
  "length",
  "How far a timing pulley's stated diameter lies from N·P ÷ π − t.",
  (pulley) =>
    derive([own(pulley, "diameter"), toothOutsideDiameter(pulley)], (stated, ideal) => Math.abs(stated - ideal)),
);

export const elementCount = pulleyFact(
  "pulley.elementCount",
  "number",
  "Timing elements fitted: as stated, else one for each pitch.",
  (pulley) => pulley.stated.timingElements ?? own(pulley, "teeth"),
);

/** The row of the nearest tabulated diameter; none outside the table. */
function faceRowOf(pulley: Pulley) {
  const rows = table<{ kind: string; diameter: number; min: number; max: number }>("metal-pulley-faces").filter(
    ({ kind }) => kind === (pulley.stated.teeth ? "timing" : "friction"),
  );
  return derive([outsideDiameter(pulley)], (diameter) => {
    const within = atMost(cyclic(rows, 0).diameter, diameter) && atMost(diameter, cyclic(rows, -1).diameter);
    return within ? leastBy(rows, (row) => Math.abs(row.diameter - diameter)) : NONE;
  });
}

export const usualMinFace = pulleyFact(
  "pulley.usualMinFace",
  "length",
  "The narrowest usual face for this diameter, within the guide's tables.",
  (pulley) => derive([faceRowOf(pulley)], ({ min }) => min),
);

export const usualMaxFace = pulleyFact(
  "pulley.usualMaxFace",
  "length",
  "The widest usual face for this diameter, within the guide's tables.",
  (pulley) => derive([faceRowOf(pulley)], ({ max }) => max),
);

export const solidMass = pulleyFact(
  "pulley.solidMass",
  "mass",
  "What the pulley would weigh as a solid round.",
  (pulley) =>
    derive([own(pulley, "material"), outsideDiameter(pulley), own(pulley, "faceWidth")], (material, diameter, face) => {
      const { weight } = rowOf<{ family: "plastic"; weight?: number }>("pulley-materials", "material", material);
      return weight === undefined ? NONE : (weight * POUND * diameter ** 2 * face) / INCH ** 3;
    }),
);

const collarOf = (pulley: Pulley) =>
  derive([shaftDiameter(pulley)], (shaft) =>
    leastBy(table<{ bore: number; size: number }>("steering-collars"), ({ bore }) => Math.abs(bore - shaft)),
  );

export const nearestCollar = pulleyFact(
  "pulley.nearestCollar",
  "length",
  "The listed steering collar's bore that is nearest the shaft.",
  (pulley) => derive([collarOf(pulley)], ({ bore }) => bore),
);

export const collarSize = pulleyFact("pulley.collarSize", "length", "The overall size of that collar.", (pulley) =>
  derive([collarOf(pulley)], ({ size }) => size),
);

export const collarMisfit = pulleyFact(
  "pulley.collarMisfit",
  "length",
  "How far the shaft lies from the nearest listed collar's bore.",
  (pulley) => derive([shaftDiameter(pulley), nearestCollar(pulley)], (shaft, collar) => Math.abs(shaft - collar)),
);

export const timed = driveFact("timed", "boolean", "Some pulley is a timing pulley.", ({ pulleys }) =>
  pulleys.some(({ stated }) => stated.teeth),
);

export const plasticPulleyLoaded = driveFact(
  "plasticPulleyLoaded",
  "boolean",
  "The driver or a driven pulley is stated to be of plastic.",
  ({ loaded }) => loaded.some((pulley) => materialFamily(pulley) === "plastic"),
);

export const accumulatedPitchError = driveFact(
  "accumulatedPitchError",
  "length",
  "What the pitch accuracy asked for can add up to over the belt's length, plus or minus.",
  (drive) =>
    derive(
      [application(drive, "pitchAccuracy"), lengthInUse(drive), pitch(drive)],
      (error, length, each) => error * Math.round(length / each),
    ),
);
