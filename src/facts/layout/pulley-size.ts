import { pitchDiameterOf } from "../../mechanics/kinematics.js";
import { alwaysToothed, pitch } from "../belt/belt.js";
import { fieldOf, type Pulley } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { derive, greatest, least, type Maybe, NONE, needs } from "../core/maybe.js";
import { own } from "../core/stated.js";

const { driveFact, pulleyFact } = factsFor();
const toothedBelts = factsFor(({ teeth }) => teeth);

export const toothPitchDiameter = toothedBelts.pulleyFact(
  "pulley.toothPitchDiameter",
  "length",
  "Teeth × pitch ÷ π.",
  (pulley) => derive([own(pulley, "teeth"), pitch(pulley.drive)], pitchDiameterOf),
);

/** The outside diameter of a toothed pulley on which the belt's neutral line runs so far above it. */
export const belowPitchCircle = (pulley: Pulley, offset: Maybe<number>): Maybe<number> =>
  derive([toothPitchDiameter(pulley), offset], (diameter, depth) =>
    diameter > 2 * depth ? diameter - 2 * depth : needs(fieldOf(pulley, "teeth"), "tooSmall"),
  );

export const toothOutsideDiameter = toothedBelts.pulleyFact(
  "pulley.toothOutsideDiameter",
  "length",
  "The outside diameter that the pulley's teeth call for.",
  (pulley) => pulley.drive.model.teeth?.outsideDiameter(pulley) ?? NONE,
);

export const pathDiameter = pulleyFact(
  "pulley.pathDiameter",
  "length",
  "Diameter of the belt's neutral line on this pulley. For a ribbed belt it is that of the effective line.",
  (pulley) => {
    const { pitchDiameter, teeth, diameter, role, side } = pulley.stated;
    const { model } = pulley.drive;
    if (pitchDiameter !== undefined)
      return derive([model.pitchOffset?.(pulley) ?? 0], (offset) =>
        pitchDiameter > 2 * offset
          ? pitchDiameter - 2 * offset
          : needs(fieldOf(pulley, "pitchDiameter"), "noRoomForGroove"),
      );
    // A belt with timing holes rides on the pulley's face, whatever its teeth call for.
    if (teeth !== undefined && !(model.teeth?.optional && diameter !== undefined)) return toothPitchDiameter(pulley);
    if (diameter !== undefined) return model.neutralDiameter(pulley, diameter);
    const usuallyToothed = alwaysToothed(pulley.drive) && (role !== "idler" || side !== "backside");
    return needs(fieldOf(pulley, model.sizeField?.(pulley) ?? (usuallyToothed ? "teeth" : "diameter")));
  },
);

export const speedDiameter = pulleyFact(
  "pulley.speedDiameter",
  "length",
  "The diameter that sets the pulley's speed: the pitch diameter for a ribbed belt, else the path's.",
  (pulley) =>
    derive([pathDiameter(pulley), pulley.drive.model.pitchOffset?.(pulley) ?? 0], (path, offset) => path + 2 * offset),
);

export const outsideDiameter = pulleyFact(
  "pulley.outsideDiameter",
  "length",
  "Outside diameter without flanges, as stated or from the teeth.",
  (pulley) => {
    const { diameter, teeth } = pulley.stated;
    if (diameter === undefined && teeth !== undefined) pulley.drive.imply("pulleys[].diameter", "fromTeeth");
    return diameter ?? pulley.drive.model.outsideDiameter(pulley);
  },
);

/** For a pulley without teeth, on which a stated pitch diameter does not tell the outside one. */
export const flatOutsideDiameter = (pulley: Pulley): Maybe<number> =>
  pulley.stated.pitchDiameter === undefined ? pathDiameter(pulley) : own(pulley, "diameter");

export const loadDiameter = pulleyFact(
  "pulley.loadDiameter",
  "length",
  "The diameter at which torque becomes belt pull: the outside one for a metal belt, else `pulley.speedDiameter`.",
  (pulley) => (pulley.drive.model.loadDiameter ?? speedDiameter)(pulley),
);

export const sizeError = toothedBelts.pulleyFact(
  "pulley.sizeError",
  "percent",
  "How far a stated outside or pitch diameter lies from what the teeth give; 0 if neither is stated.",
  (pulley) => {
    const error = (stated: number | undefined, expected: typeof toothPitchDiameter): Maybe<number> =>
      stated === undefined ? 0 : derive([expected(pulley)], (size) => (100 * Math.abs(stated - size)) / size);
    const outside = pulley.drive.model.teeth?.standProud ? undefined : pulley.stated.diameter;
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

export const driverDiameter = driveFact(
  "driverDiameter",
  "length",
  "Diameter of the belt's neutral line on the driver.",
  (drive) => speedDiameter(drive.driver),
);

export const driverLoadDiameter = driveFact(
  "driverLoadDiameter",
  "length",
  "The diameter at which the driver's torque becomes belt pull.",
  (drive) => loadDiameter(drive.driver),
);
