import type { Section } from "../../generated/section.js";
import { pitchDiameterOf } from "../../mechanics/kinematics.js";
import { cyclic, stepFrom, stepUpTo } from "../../mechanics/numeric.js";
import { pitch, sectionOf } from "../belt.js";
import type { Drive, Pulley } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { derive, isKnown, type Maybe, NONE, needs, orUndefined } from "../core/maybe.js";
import { pulleySpeed } from "../load/speed.js";

const { driveFact, pulleyCaseFact } = factsFor("synchronous");

type MakersFigure =
  | "minTeeth"
  | "minIdlerDiameter"
  | "minTension"
  | "generalTension"
  | "faceAllowance"
  | "minFlangeHeight"
  | "requiredTravel"
  | "massPerLength";

/** The maker's figure where the design states it, else the table's; where neither has one, the field to add. */
export function figure(
  drive: Drive,
  field: MakersFigure,
  fromTable: (section: Partial<Section>) => Maybe<number | undefined>,
): Maybe<number> {
  const stated = drive.design.belt[field];
  if (stated !== undefined) return stated;
  const tabulated = derive([sectionOf(drive)], (section) => fromTable(section) ?? needs(`belt.${field}`, "noFigure"));
  if (isKnown(tabulated)) drive.imply(`belt.${field}`, "fromTables");
  return tabulated;
}

export const profile = driveFact("profile", ["GT", "HTD", "trapezoidal"], "The tooth profile.", (drive) =>
  derive([sectionOf(drive)], (section) => section.profile ?? drive.design.belt.profile ?? needs("belt.profile")),
);

export const fewestRatedTeeth = driveFact(
  "fewestRatedTeeth",
  "number",
  "The fewest grooves that the section is rated for.",
  (drive) => figure(drive, "minTeeth", ({ minTeeth }) => minTeeth),
);

export const suggestedTeeth = pulleyCaseFact(
  "pulley.suggestedTeeth",
  "number",
  "The fewest grooves suggested for this pulley's speed.",
  (pulley) =>
    derive([sectionOf(pulley.drive)], ({ suggestedTeeth: steps }) =>
      steps
        ? derive([pulleySpeed(pulley)], (rpm) => (stepUpTo(steps, rpm) ?? cyclic(steps, -1)).teeth)
        : fewestRatedTeeth(pulley.drive),
    ),
);

function idlerRow(
  pulley: Pulley,
  { idlers }: Partial<Section>,
): Maybe<NonNullable<Section["idlers"]>[number] | undefined> {
  return idlers && idlers.length > 1 ? derive([pulleySpeed(pulley)], (rpm) => stepFrom(idlers, rpm)) : idlers?.[0];
}

export const minIdlerTeeth = pulleyCaseFact(
  "pulley.minIdlerTeeth",
  "number",
  "The fewest grooves of an inside idler: the lower of the idler table's count and the fewest rated.",
  (pulley) =>
    figure(pulley.drive, "minTeeth", (section) =>
      derive([idlerRow(pulley, section)], (row) =>
        row ? Math.min(row.teeth, section.minTeeth ?? row.teeth) : section.minTeeth,
      ),
    ),
);

export const minIdlerPitchDiameter = pulleyCaseFact(
  "pulley.minIdlerPitchDiameter",
  "length",
  "Pitch diameter of the smallest allowed inside idler.",
  (pulley) => derive([minIdlerTeeth(pulley), pitch(pulley.drive)], pitchDiameterOf),
);

export const tabulatedBacksideIdler = pulleyCaseFact(
  "pulley.tabulatedBacksideIdler",
  "length",
  "The tabulated diameter of a backside idler.",
  (pulley) =>
    figure(pulley.drive, "minIdlerDiameter", (section) => derive([idlerRow(pulley, section)], (row) => row?.backside)),
);

export const diameterPerGroove = driveFact(
  "diameterPerGroove",
  "length",
  "What each groove adds to a pitch diameter: pitch ÷ π.",
  (drive) => derive([pitch(drive)], (each) => pitchDiameterOf(1, each)),
);

export const tabulatedFlatIdler = driveFact(
  "tabulatedFlatIdler",
  "length",
  "The tabulated diameter of a flat inside idler, where the section has one.",
  (drive) => orUndefined(sectionOf(drive))?.flatIdler ?? NONE,
);

export const minFlangeHeight = driveFact("minFlangeHeight", "length", "The lowest flange for the section.", (drive) =>
  figure(drive, "minFlangeHeight", (section) => section.minFlangeHeight),
);
