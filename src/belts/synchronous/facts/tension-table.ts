import { beltCount } from "../../../facts/belt/belt.js";
import type { Drive } from "../../../facts/core/drive.js";
import { factsFor } from "../../../facts/core/fact.js";
import { derive, isKnown, type Maybe, NONE, needs, orUndefined } from "../../../facts/core/maybe.js";
import { belt } from "../../../facts/core/stated.js";
import { dutyStated, requiredServiceFactor } from "../../../facts/load/duty.js";
import { pullOrIdle } from "../../../facts/load/load.js";
import { beltSpeed } from "../../../facts/load/speed.js";
import type { Section } from "../../../generated/section.js";
import { interpolate } from "../../../mechanics/numeric.js";
import { centrifugalTension } from "../../../mechanics/span.js";
import { installationTension, makersTension, massOfFactor } from "../formulas.js";
import { openLengthFigure } from "./cords.js";
import { figure, sectionOf } from "./section.js";

const { driveFact, caseFact } = factsFor("synchronous");

function atWidth<Row extends { width: number }>(
  drive: Drive,
  rows: Row[] | undefined,
  cell: (row: Row) => number | undefined,
): Maybe<number | undefined> {
  return rows && derive([belt(drive, "width")], (width) => interpolate(rows, width, "width", cell));
}

function massByFactor(drive: Drive, { tension }: Partial<Section>): Maybe<number | undefined> {
  return atWidth(drive, tension, ({ massFactor }) => massFactor && massOfFactor(massFactor));
}

function publishedMass(drive: Drive, { mass }: Partial<Section>): Maybe<number | undefined> {
  const inProportion = mass && derive([belt(drive, "width")], (width) => (mass.perLength * width) / mass.width);
  return openLengthFigure(drive, "massPerLength") ?? inProportion;
}

export const minimumTension = driveFact(
  "minimumTension",
  "force",
  "The least tension in each span for this section and width.",
  (drive) => figure(drive, "minTension", ({ tension }) => atWidth(drive, tension, ({ minimum }) => minimum)),
);

export const generalTension = driveFact(
  "generalTension",
  "force",
  "The general tension in each span for this section and width.",
  (drive) =>
    figure(drive, "generalTension", (section) => atWidth(drive, section.generalTension, ({ tension }) => tension)),
);

export const deflectionConstant = driveFact(
  "deflectionConstant",
  "force",
  "Y of the deflection force formulas, where the section has one.",
  (drive) =>
    derive([sectionOf(drive)], ({ tension }) => atWidth(drive, tension, (row) => row.deflectionConstant) ?? NONE),
);

export const massPerLength = driveFact(
  "massPerLength",
  "massPerLength",
  "Mass of the belt per length: as stated, else an estimate.",
  (drive) => {
    const mass = figure(
      drive,
      "massPerLength",
      (section) => publishedMass(drive, section) ?? massByFactor(drive, section),
    );
    if (isKnown(mass) && drive.design.belt.massPerLength === undefined)
      drive.assume("belt.massPerLength", "massEstimate");
    return mass;
  },
);

export const tensionMass = driveFact(
  "tensionMass",
  "massPerLength",
  "The mass factor m of Formula 1, as a mass per length; where none is printed, the belt's mass.",
  (drive) =>
    derive(
      [sectionOf(drive)],
      (section) =>
        massByFactor(drive, section) ??
        drive.design.belt.massPerLength ??
        publishedMass(drive, section) ??
        needs("belt.massPerLength", "noFigure"),
    ),
);

const ownFormulaOf = (drive: Drive) => orUndefined(sectionOf(drive))?.tensionFormula;

export const tensionPullShare = driveFact(
  "tensionPullShare",
  "number",
  "Where the section has its maker's own tension formula: the share of the design pull.",
  (drive) => ownFormulaOf(drive)?.pullShare ?? NONE,
);

export const tensionWhenNew = driveFact(
  "tensionWhenNew",
  "number",
  "The least multiple of that formula's result to which a new belt is set.",
  (drive) => ownFormulaOf(drive)?.least ?? NONE,
);

export const tensionServiceFactor = driveFact(
  "tensionServiceFactor",
  "number",
  "The service factor in that formula's design pull: the required one, or else the least that `sync/service-factor` allows.",
  (drive) => {
    if (!ownFormulaOf(drive)) return NONE;
    const required = dutyStated(drive) ? orUndefined(requiredServiceFactor(drive)) : undefined;
    if (required !== undefined) return required;
    drive.assume("application.serviceFactor", "factorForTension");
    return drive.threshold("sync/service-factor", "least");
  },
);

export const formulaTension = caseFact(
  "formulaTension",
  "force",
  "Installation tension of one belt by Formula 1, or by the section's own formula, from the load in this case.",
  (drive) =>
    derive([pullOrIdle(drive), tensionMass(drive), beltSpeed(drive)], (total, mass, speed) => {
      const [own, pull, centrifugal] = [ownFormulaOf(drive), total / beltCount(drive), centrifugalTension(mass, speed)];
      if (!own) return installationTension(pull, centrifugal);
      return derive([tensionServiceFactor(drive)], (factor) => makersTension(own, factor * pull, centrifugal));
    }),
);
