import { pitch } from "../../../facts/belt/belt.js";
import { type Drive, fieldOf, type Pulley } from "../../../facts/core/drive.js";
import { factsFor } from "../../../facts/core/fact.js";
import { derive, isKnown, type Maybe, needs, orUndefined } from "../../../facts/core/maybe.js";
import { belt, own } from "../../../facts/core/stated.js";
import {
  belowPitchCircle,
  flatOutsideDiameter,
  outsideDiameter,
  pathDiameter,
  toothOutsideDiameter,
} from "../../../facts/layout/pulley-size.js";
import { tabulatedMotorPulley } from "../../../facts/load/motor-pulley.js";
import type { Faces } from "../../../mechanics/belt-clearance.js";
import { atMost } from "../../../mechanics/numeric.js";
import { cordDepth } from "../formulas.js";
import { listedOutsideDiameter } from "../sections.js";
import { sectionOf } from "./section.js";

const { driveFact } = factsFor("synchronous");

export const pitchLineOffset = driveFact(
  "pitchLineOffset",
  "length",
  "From a toothed pulley's outside diameter to the pitch line.",
  (drive) =>
    drive.design.belt.pitchLineOffset ??
    derive([sectionOf(drive)], (section) => section.pitchLineOffset ?? needs("belt.pitchLineOffset", "noFigure")),
);

/** How far the cords run above a pulley that has no teeth. */
export function cordOffset(pulley: Pulley): Maybe<number> {
  const { drive } = pulley;
  return derive([sectionOf(drive)], ({ thickness, toothHeight }) => {
    const offset = pitchLineOffset(drive);
    const onTeeth = own(pulley, "side") === "inside" || belt(drive, "doubleSided") === true;
    drive.assume(fieldOf(pulley, "pitchDiameter"), "cordDepth", pulley);
    if (!isKnown(offset)) return 0;
    return thickness === undefined ? offset : cordDepth({ thickness, toothHeight }, offset, onTeeth ? "teeth" : "back");
  });
}

export function facesOf(drive: Drive): Faces | undefined {
  const { thickness, toothHeight } = orUndefined(sectionOf(drive)) ?? {};
  if (thickness === undefined) return undefined;
  const depthOf = (face: "teeth" | "back"): number =>
    cordDepth({ thickness, toothHeight }, orUndefined(pitchLineOffset(drive)) ?? 0, face);
  return { inside: depthOf("teeth"), back: depthOf(drive.design.belt.doubleSided ? "teeth" : "back") };
}

export function diameterOfTeeth(pulley: Pulley): Maybe<number> {
  const { drive } = pulley;
  const { teeth } = pulley.stated;
  const isListed = teeth !== undefined && drive.design.belt.pitchLineOffset === undefined;
  const listed = isListed ? listedOutsideDiameter(orUndefined(sectionOf(drive)) ?? {}, teeth) : undefined;
  return listed ?? belowPitchCircle(pulley, pitchLineOffset(drive));
}

export function timingPulleyDiameter(pulley: Pulley): Maybe<number> {
  if (pulley.stated.teeth === undefined) return flatOutsideDiameter(pulley);
  // Without the pitch line's offset the pitch circle stands in, a fraction of a millimetre larger.
  return isKnown(pitchLineOffset(pulley.drive)) ? toothOutsideDiameter(pulley) : pathDiameter(pulley);
}

export function diameterOnMotor(drive: Drive): Maybe<number> {
  const offset = pitchLineOffset(drive);
  if (isKnown(offset) || drive.driver.stated.diameter !== undefined) return outsideDiameter(drive.driver);
  // The two diameters differ by far less than a pitch.
  return derive([pathDiameter(drive.driver), tabulatedMotorPulley(drive), pitch(drive)], (diameter, least, margin) =>
    atMost(least, diameter) && diameter < least + margin ? offset : diameter,
  );
}
