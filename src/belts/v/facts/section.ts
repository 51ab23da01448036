import type { Drive } from "../../../facts/core/drive.js";
import { factsFor, sharedMemo } from "../../../facts/core/fact.js";
import { derive, type Maybe, NONE, needs, orUndefined } from "../../../facts/core/maybe.js";
import type { VSection } from "../../../generated/v-section.js";
import { parseVDesignation } from "../designation.js";
import { V_SECTIONS } from "../sections.js";

const { driveFact } = factsFor("v");

/** A V belt's table entry. A belt without a section has none, and its figures come from the design. */
export const vSectionOf = sharedMemo((drive: Drive): Maybe<VSection> => {
  const { section, designation } = drive.design.belt;
  if (section === undefined) return needs("belt.section");
  const sections = drive.catalogue(V_SECTIONS);
  const lengthIsStated = drive.parsed.input.belt.length !== undefined;
  if (designation && !lengthIsStated && parseVDesignation(designation, sections).estimated)
    drive.assume("belt.length", "nominalLength");
  return sections.get(section);
});

/** A figure of the section, for a rule that applies only where there is one. */
const figureOf =
  (pick: (section: VSection) => number | undefined) =>
  (drive: Drive): Maybe<number> =>
    derive([vSectionOf(drive)], (section) => pick(section) ?? NONE);

export const sectionMaxSpeed = driveFact(
  "sectionMaxSpeed",
  "speed",
  "Every V-belt section has one.",
  figureOf(({ maxSpeed }) => maxSpeed),
);

export const sectionMinPulley = driveFact(
  "sectionMinPulley",
  "length",
  "The smallest datum diameter for the V-belt section.",
  figureOf(({ minPulley }) => minPulley),
);

export const sectionMinBacksideIdler = driveFact(
  "sectionMinBacksideIdler",
  "length",
  "The smallest backside idler, where the V-belt section has a figure of its own.",
  figureOf(({ minBacksideIdler }) => minBacksideIdler),
);

export const sectionMaxFlexRate = driveFact(
  "sectionMaxFlexRate",
  "frequency",
  "The most bends per second, where the V-belt section has a limit.",
  figureOf(({ maxFlexRate }) => maxFlexRate),
);

export const sectionMaxRatio = driveFact(
  "sectionMaxRatio",
  "number",
  "The highest speed ratio for the V-belt section.",
  figureOf(({ maxRatio }) => maxRatio),
);

export const sectionMass = driveFact(
  "sectionMass",
  "massPerLength",
  "The mass per length of one belt of the V-belt section.",
  figureOf(({ massPerLength }) => massPerLength),
);

export const massPerLength = driveFact(
  "massPerLength",
  "massPerLength",
  "For a V belt, the stated mass of one belt, or else its section's.",
  (drive) =>
    drive.design.belt.massPerLength ??
    orUndefined(sectionMass(drive)) ??
    needs("belt.massPerLength", "massForFrequency"),
);

export const grooveName = driveFact("grooveName", "text", "The groove that the V belt runs in.", (drive) =>
  derive([vSectionOf(drive)], ({ groove }) => groove.name),
);

export const grooveRim = driveFact(
  "grooveRim",
  "length",
  "How far a V pulley's rim stands above its datum diameter.",
  figureOf(({ groove }) => groove.rim),
);

export const longestRatedLength = driveFact(
  "longestRatedLength",
  "length",
  "The longest belt for which the V-belt section has a length factor.",
  figureOf(({ rating }) => rating.lengthFactors.at(-1)?.[0]),
);
