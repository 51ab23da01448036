import { pitch } from "../../../facts/belt/belt.js";
import type { Pulley } from "../../../facts/core/drive.js";
import { factsFor } from "../../../facts/core/fact.js";
import { derive, type Maybe, NONE, orUndefined } from "../../../facts/core/maybe.js";
import { outsideDiameter, pathDiameter } from "../../../facts/layout/pulley-size.js";
import { pulleySpeed } from "../../../facts/load/speed.js";
import type { Section } from "../../../generated/section.js";
import { pitchDiameterOf } from "../../../mechanics/kinematics.js";
import { stepFrom } from "../../../mechanics/numeric.js";
import { fewestKnownTeeth } from "./pulleys.js";
import { fewestTeethOf, figure, sectionOf } from "./section.js";

const { driveFact, pulleyFact, pulleyCaseFact } = factsFor("synchronous");

export const idlersByMaker = driveFact(
  "idlersByMaker",
  "boolean",
  "The section's maker sets the idler sizes, in place of York's rules for small pitches.",
  (drive) => derive([sectionOf(drive)], ({ idlerLimits }) => idlerLimits !== undefined),
);

function idlerRow(
  pulley: Pulley,
  { idlers, idlerLimits }: Partial<Section>,
): Maybe<NonNullable<Section["idlers"]>[number] | undefined> {
  if (idlerLimits) return undefined;
  return idlers && idlers.length > 1 ? derive([pulleySpeed(pulley)], (rpm) => stepFrom(idlers, rpm)) : idlers?.[0];
}

export const minIdlerTeeth = pulleyCaseFact(
  "pulley.minIdlerTeeth",
  "number",
  "The fewest grooves of an inside idler: the lower of the idler table's count and the fewest rated.",
  (pulley) =>
    figure(pulley.drive, "minTeeth", (section) => {
      const fewest = fewestTeethOf(pulley.drive, section);
      return derive([idlerRow(pulley, section)], (row) => (row ? Math.min(row.teeth, fewest ?? row.teeth) : fewest));
    }),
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
  "The maker's or the tabulated diameter of a backside idler.",
  (pulley) =>
    figure(pulley.drive, "minIdlerDiameter", (section) =>
      derive([idlerRow(pulley, section)], (row) => (row ?? section.idlerLimits)?.backside),
    ),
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
  (drive) => {
    if (drive.design.belt.minFlatIdlerDiameter === undefined) drive.imply("belt.minFlatIdlerDiameter", "fromTables");
    return orUndefined(sectionOf(drive))?.flatIdler ?? NONE;
  },
);

export const makersFlatIdler = driveFact(
  "makersFlatIdler",
  "length",
  "The maker's smallest flat inside idler: as stated, else the section's.",
  (drive) => figure(drive, "minFlatIdlerDiameter", ({ idlerLimits }) => idlerLimits?.flatInside),
);

export const smallestRatedDiameter = driveFact(
  "smallestRatedDiameter",
  "length",
  "Pitch diameter of a pulley with `fewestKnownTeeth`.",
  (drive) => derive([fewestKnownTeeth(drive), pitch(drive)], pitchDiameterOf),
);

export const nominalDiameter = pulleyFact(
  "pulley.nominalDiameter",
  "length",
  "The pitch diameter of a toothed pulley, and the outside diameter of a flat one.",
  (pulley) =>
    pulley.stated.diameter !== undefined && !pulley.stated.teeth ? outsideDiameter(pulley) : pathDiameter(pulley),
);
