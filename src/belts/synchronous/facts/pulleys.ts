import { materialFamily } from "../../../facts/belt/belt.js";
import type { Pulley } from "../../../facts/core/drive.js";
import { factsFor } from "../../../facts/core/fact.js";
import { derive, isKnown, NONE, orUndefined, some } from "../../../facts/core/maybe.js";
import { own } from "../../../facts/core/stated.js";
import { outsideDiameter, toothOutsideDiameter } from "../../../facts/layout/pulley-size.js";
import { stepUpTo } from "../../../mechanics/numeric.js";
import { allEntries } from "../../../tables/catalogue.js";
import { table } from "../../../tables/tables.js";
import { hasOnlySizes, SECTIONS } from "../sections.js";
import { fewestRatedTeeth, sectionOf } from "./section.js";

const { driveFact, pulleyFact } = factsFor("synchronous");

const tolerancesOf = (pulley: Pulley) =>
  derive(
    [outsideDiameter(pulley)],
    (diameter) =>
      stepUpTo(table<{ upTo?: number; diameter: number; accumulatedPitch: number }>("pulley-tolerances"), diameter) ??
      NONE,
  );

export const diameterTolerance = pulleyFact(
  "pulley.diameterTolerance",
  "length",
  "The tabulated plus tolerance on this outside diameter.",
  (pulley) => derive([tolerancesOf(pulley)], ({ diameter }) => diameter),
);

export const accumulatedPitchTolerance = pulleyFact(
  "pulley.accumulatedPitchTolerance",
  "length",
  "The tabulated pitch error over 90° for this outside diameter.",
  (pulley) => derive([tolerancesOf(pulley)], ({ accumulatedPitch }) => accumulatedPitch),
);

export const runoutTolerance = pulleyFact(
  "pulley.runoutTolerance",
  "length",
  "The tabulated radial runout for this outside diameter.",
  (pulley) =>
    derive([outsideDiameter(pulley)], (diameter) => {
      const step = stepUpTo(table<{ upTo?: number; runout: number; perLength: number }>("pulley-runout"), diameter);
      return step ? Math.max(step.runout, step.perLength * diameter) : NONE;
    }),
);

export const oversize = pulleyFact(
  "pulley.oversize",
  "length",
  "The stated outside diameter less what the teeth call for.",
  (pulley) => derive([own(pulley, "diameter"), toothOutsideDiameter(pulley)], (stated, nominal) => stated - nominal),
);

export const someMetalToothedPulley = driveFact(
  "someMetalToothedPulley",
  "boolean",
  "At least one toothed pulley is of metal.",
  ({ pulleys }) =>
    some(
      pulleys
        .filter(({ stated }) => stated.teeth)
        .map((pulley) => derive([materialFamily(pulley)], (family) => family !== "plastic")),
    ),
);

export const fewestKnownTeeth = driveFact(
  "fewestKnownTeeth",
  "number",
  "The fewest grooves that the section is rated for; where that is not known, the fewest of any section, or for a section that has only sizes, of any with its pitch.",
  (drive) => {
    const known = fewestRatedTeeth(drive);
    if (isKnown(known)) return known;
    const section = orUndefined(sectionOf(drive)) ?? {};
    const limited = allEntries(drive.catalogue(SECTIONS)).filter(({ minTeeth }) => minTeeth);
    const alike = hasOnlySizes(section) ? limited.filter(({ pitch }) => pitch === section.pitch) : [];
    return Math.min(...(alike.length ? alike : limited).flatMap(({ minTeeth }) => minTeeth ?? []));
  },
);
