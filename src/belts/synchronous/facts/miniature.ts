import { pitch } from "../../../facts/belt/belt.js";
import type { Drive } from "../../../facts/core/drive.js";
import { factsFor } from "../../../facts/core/fact.js";
import { derive, greatest, least, type Maybe, NONE, needs, orUndefined } from "../../../facts/core/maybe.js";
import { application, belt } from "../../../facts/core/stated.js";
import { peakPull } from "../../../facts/load/load.js";
import { pullOf } from "../../../mechanics/kinematics.js";
import { atMost, interpolate, nearlyEqual, ratio } from "../../../mechanics/numeric.js";
import { factor, rowOf, table } from "../../../tables/tables.js";
import { ratedDiameter, referred } from "./rated-pulley.js";
import { meshFactor, ratingBeforeMesh } from "./rating.js";
import { ratingOf } from "./table-rating.js";

const { driveFact } = factsFor("synchronous");

export const miniaturePitch = driveFact(
  "miniaturePitch",
  "boolean",
  "The pitch is small enough for the miniature method, by the threshold of `mini/break-strength`.",
  (drive) => derive([pitch(drive)], (each) => atMost(each, drive.threshold("mini/break-strength", "largestPitch"))),
);

/** The method is used only for a small pitch, and where the design states its positioning accuracy. */
const step =
  (compute: (drive: Drive) => Maybe<number>) =>
  (drive: Drive): Maybe<number> =>
    miniaturePitch(drive) === false ? NONE : derive([application(drive, "positioning")], () => compute(drive));

export const miniPeakTorque = driveFact(
  "miniPeakTorque",
  "torque",
  "Miniature method: the highest torque, referred to the smallest loaded pulley.",
  step((drive) => referred(drive, peakPull(drive))),
);

export const designTorque = driveFact(
  "designTorque",
  "torque",
  "Miniature method: peak torque ÷ the mesh factor.",
  step((drive) => derive([miniPeakTorque(drive), meshFactor(drive)], ratio)),
);

export const designTension = driveFact(
  "designTension",
  "force",
  "Miniature method: design torque ÷ pitch radius.",
  (drive) => derive([designTorque(drive), ratedDiameter(drive)], pullOf),
);

export const strengthFactor = driveFact(
  "strengthFactor",
  "number",
  "Miniature method: the factor for the positioning accuracy.",
  step((drive) =>
    derive(
      [application(drive, "positioning")],
      (positioning) => rowOf<{ factor: number }>("strength-factors", "positioning", positioning).factor,
    ),
  ),
);

export const requiredBreakStrength = driveFact(
  "requiredBreakStrength",
  "force",
  "Miniature method: 2 × effective tension ÷ the strength factor.",
  (drive) => derive([designTension(drive), strengthFactor(drive)], (tension, strength) => (2 * tension) / strength),
);

const tabulatedStrengths = (drive: Drive) =>
  table<{ cord: string; width: number; strength: number }>("break-strengths").filter(
    ({ cord }) => cord === belt(drive, "cord"),
  );

export const breakStrength = driveFact(
  "breakStrength",
  "force",
  "The belt's break strength: as stated, else the miniature guide's for its cord and width.",
  (drive) =>
    drive.design.belt.breakStrength ??
    derive([belt(drive, "width")], (width) => {
      const row = tabulatedStrengths(drive).find((candidate) => nearlyEqual(candidate.width, width));
      if (!row) return needs("belt.breakStrength", "noBreakStrength");
      // Only the miniature method comes near it in a sound drive.
      if (drive.design.application?.positioning) drive.assume("belt.breakStrength", "breakStrength");
      else drive.imply("belt.breakStrength", "fromTables");
      return row.strength;
    }),
);

export const torqueCapacity = driveFact(
  "torqueCapacity",
  "torque",
  "Miniature method: the limiting torque, derated for fibreglass; without one, the lowest rating at any speed, before the mesh factor.",
  step((drive) => {
    const { limitingTorque } = drive.design.belt;
    if (limitingTorque === undefined) {
      drive.imply("belt.limitingTorque", "fromTables");
      return least(drive.casesOf(["running", "peak"]).map(ratingBeforeMesh));
    }
    return limitingTorque * (belt(drive, "cord") === "fiberglass" ? factor("fiberglassLimitingTorque") : 1);
  }),
);

export const widthForStrength = driveFact(
  "widthForStrength",
  "length",
  "Miniature method: the width above which break strength suffices, taking strength as proportional to width.",
  (drive) =>
    derive([requiredBreakStrength(drive), belt(drive, "width")], (required, width) => {
      const strength = orUndefined(breakStrength(drive));
      const known = strength === undefined ? tabulatedStrengths(drive).at(-1) : { width, strength };
      return known ? (known.width * required) / known.strength : breakStrength(drive);
    }),
);

const listedWidths = (drive: Drive) => orUndefined(ratingOf(drive))?.widths ?? [];

export const widthForTorque = driveFact(
  "widthForTorque",
  "length",
  "Miniature method: the narrowest listed width whose capacity carries the design torque; without a list, in proportion.",
  (drive) =>
    derive([designTorque(drive), torqueCapacity(drive), belt(drive, "width")], (torque, capacity, width) => {
      const widths = listedWidths(drive);
      const present = interpolate(widths, width, "width", "factor");
      if (present === undefined) return (width * torque) / capacity;
      return widths.find((row) => atMost(torque, (capacity * row.factor) / present))?.width ?? NONE;
    }),
);

export const requiredWidth = driveFact(
  "requiredWidth",
  "length",
  "Miniature method: the narrowest listed width that meets both break strength and torque, if one does.",
  (drive) =>
    derive([widthForStrength(drive), widthForTorque(drive)], (forStrength, forTorque) => {
      const widths = listedWidths(drive);
      if (!widths.length) return greatest([forStrength, forTorque]);
      return widths.find(({ width }) => !atMost(width, forStrength) && atMost(forTorque, width))?.width ?? NONE;
    }),
);
