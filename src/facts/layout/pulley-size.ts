import { cordDepth } from "../../belts/synchronous/formulas.js";
import { listedOutsideDiameter } from "../../belts/synchronous/sections.js";
import { vSectionOf } from "../../belts/v/facts/section.js";
import type { BeltType } from "../../input/schema/fields.js";
import { pitchDiameterOf } from "../../mechanics/kinematics.js";
import { pitch, sectionOf } from "../belt/belt.js";
import { fieldOf, type Pulley } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { derive, greatest, isKnown, least, type Maybe, needs, orUndefined } from "../core/maybe.js";
import { belt, own } from "../core/stated.js";

const { driveFact, pulleyFact } = factsFor();
const toothedBelts = factsFor("synchronous", "cable", "metal");

export const pitchLineOffset = factsFor("synchronous").driveFact(
  "pitchLineOffset",
  "length",
  "From a toothed pulley's outside diameter to the pitch line.",
  (drive) =>
    drive.design.belt.pitchLineOffset ??
    derive([sectionOf(drive)], (section) => section.pitchLineOffset ?? needs("belt.pitchLineOffset", "noFigure")),
);

export const toothPitchDiameter = toothedBelts.pulleyFact(
  "pulley.toothPitchDiameter",
  "length",
  "Teeth × pitch ÷ π.",
  (pulley) => derive([own(pulley, "teeth"), pitch(pulley.drive)], pitchDiameterOf),
);

/** How far the neutral line runs above a toothed pulley's outside diameter. */
function toothOffset({ drive }: Pulley): Maybe<number> {
  const { type } = drive.design.belt;
  if (type === "metal") return derive([belt(drive, "thickness")], (thickness) => thickness / 2);
  return type === "synchronous" ? pitchLineOffset(drive) : 0;
}

function listedDiameter({ drive, stated: { teeth } }: Pulley): number | undefined {
  const { type, pitchLineOffset: makersOffset } = drive.design.belt;
  if (type !== "synchronous" || teeth === undefined || makersOffset !== undefined) return undefined;
  return listedOutsideDiameter(orUndefined(sectionOf(drive)) ?? {}, teeth);
}

export const toothOutsideDiameter = toothedBelts.pulleyFact(
  "pulley.toothOutsideDiameter",
  "length",
  "The outside diameter that the pulley's teeth call for.",
  (pulley) =>
    listedDiameter(pulley) ??
    derive([toothPitchDiameter(pulley), toothOffset(pulley)], (diameter, offset) =>
      diameter > 2 * offset ? diameter - 2 * offset : needs(fieldOf(pulley, "teeth"), "tooSmall"),
    ),
);

function timingBeltOffset(pulley: Pulley): Maybe<number> {
  const { drive } = pulley;
  return derive([sectionOf(drive)], ({ thickness, toothHeight }) => {
    const offset = pitchLineOffset(drive);
    const onTeeth = own(pulley, "side") === "inside" || belt(drive, "doubleSided") === true;
    drive.assume(fieldOf(pulley, "pitchDiameter"), "cordDepth", pulley);
    if (!isKnown(offset)) return 0;
    return thickness === undefined ? offset : cordDepth({ thickness, toothHeight }, offset, onTeeth ? "teeth" : "back");
  });
}

/** A V belt's datum line lies below the rim of a groove, and above a flat pulley on its back. */
function vBeltOffset(pulley: Pulley): number {
  const section = orUndefined(vSectionOf(pulley.drive));
  if (!section) return 0;
  return pulley.stated.side === "backside" ? section.datumDepth : -section.groove.rim;
}

/** V pulleys are sold by their datum diameter, where their section has one. */
const vSizeField = (pulley: Pulley): string => (vBeltOffset(pulley) < 0 ? "datumDiameter" : "diameter");

function vPulleyDatum(pulley: Pulley, outside: number): Maybe<number> {
  const { drive, stated } = pulley;
  if (stated.side !== "backside") {
    if (!isKnown(vSectionOf(drive))) drive.assume("pulleys[].datumDiameter", "vOutsideAsDatum");
    else if (stated.role === "idler") drive.assume(fieldOf(pulley, "diameter"), "vGroovedIdler", pulley);
  }
  const datum = outside + 2 * vBeltOffset(pulley);
  return datum > 0 ? datum : needs(fieldOf(pulley, "diameter"), "vTooSmall");
}

/** How far the neutral line runs above the outside diameter of a pulley that has no teeth. */
const FLAT_OFFSET: Record<BeltType, (pulley: Pulley) => Maybe<number>> = {
  synchronous: timingBeltOffset,
  metal: toothOffset,
  cable(pulley) {
    pulley.drive.assume(fieldOf(pulley, "pitchDiameter"), "cordDepth", pulley);
    return 0;
  },
  round({ drive }) {
    const cord = drive.design.belt.diameter ?? drive.design.belt.width;
    if (cord === undefined) drive.assume("belt.diameter", "thinCord");
    return (cord ?? 0) / 2;
  },
  v: vBeltOffset,
};

export const pathDiameter = pulleyFact(
  "pulley.pathDiameter",
  "length",
  "Diameter of the belt's neutral line on this pulley.",
  (pulley) => {
    const { pitchDiameter, teeth, diameter, role, side } = pulley.stated;
    const { type } = pulley.drive.design.belt;
    if (pitchDiameter !== undefined) return pitchDiameter;
    // A metal belt rides on the face of a timing pulley, whatever its teeth call for.
    if (teeth !== undefined && !(type === "metal" && diameter !== undefined)) return toothPitchDiameter(pulley);
    if (type === "v")
      return diameter === undefined ? needs(fieldOf(pulley, vSizeField(pulley))) : vPulleyDatum(pulley, diameter);
    if (diameter !== undefined) return derive([FLAT_OFFSET[type](pulley)], (offset) => diameter + 2 * offset);
    const usuallyToothed = (type === "synchronous" || type === "cable") && (role !== "idler" || side !== "backside");
    return needs(fieldOf(pulley, usuallyToothed ? "teeth" : "diameter"));
  },
);

export const outsideDiameter = pulleyFact(
  "pulley.outsideDiameter",
  "length",
  "Outside diameter without flanges, as stated or from the teeth.",
  (pulley) => {
    const { diameter, teeth, pitchDiameter } = pulley.stated;
    const { type } = pulley.drive.design.belt;
    if (diameter !== undefined) return diameter;
    if (type === "v") return derive([pathDiameter(pulley)], (datum) => Math.max(0, datum - 2 * vBeltOffset(pulley)));
    if (teeth === undefined) {
      const sameAsPath = pitchDiameter === undefined || !["synchronous", "metal"].includes(type);
      return sameAsPath ? pathDiameter(pulley) : own(pulley, "diameter");
    }
    pulley.drive.imply("pulleys[].diameter", "fromTeeth");
    // Without the pitch line's offset the pitch circle stands in, a fraction of a millimetre larger.
    return type === "synchronous" && !isKnown(toothOffset(pulley))
      ? pathDiameter(pulley)
      : toothOutsideDiameter(pulley);
  },
);

export const loadDiameter = pulleyFact(
  "pulley.loadDiameter",
  "length",
  "The diameter at which torque becomes belt pull: the outside one for a metal belt, else the path's.",
  (pulley) => (pulley.drive.design.belt.type === "metal" ? outsideDiameter(pulley) : pathDiameter(pulley)),
);

export const sizeError = toothedBelts.pulleyFact(
  "pulley.sizeError",
  "percent",
  "How far a stated outside or pitch diameter lies from what the teeth give; 0 if neither is stated.",
  (pulley) => {
    const error = (stated: number | undefined, expected: typeof toothPitchDiameter): Maybe<number> =>
      stated === undefined ? 0 : derive([expected(pulley)], (size) => (100 * Math.abs(stated - size)) / size);
    // A cable sprocket's teeth stand proud of its pitch circle by an amount that no guide gives.
    const outside = pulley.drive.design.belt.type === "cable" ? undefined : pulley.stated.diameter;
    return greatest([error(outside, toothOutsideDiameter), error(pulley.stated.pitchDiameter, toothPitchDiameter)]);
  },
);

export const diameterGap = pulleyFact(
  "pulley.diameterGap",
  "percent",
  "How far the belt's neutral line lies from the outside diameter, as a share of that.",
  (pulley) =>
    derive(
      [pathDiameter(pulley), outsideDiameter(pulley)],
      (path, outside) => (100 * Math.abs(path - outside)) / outside,
    ),
);

export const smallestDiameter = driveFact(
  "smallestDiameter",
  "length",
  "Outside diameter of the smallest pulley, idlers included.",
  (drive) => least(drive.pulleys.map(outsideDiameter)),
);
