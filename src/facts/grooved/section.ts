import { entryNamed } from "../../tables/catalogue.js";
import { beltCount } from "../belt/belt.js";
import type { BeltModel, Drive } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import type { GroovedSection, PowerRating } from "../core/grooved-section.js";
import { derive, isKnown, type Maybe, NONE, needs, scaled } from "../core/maybe.js";

export const groovedBelts = factsFor(({ grooves }) => grooves);
const { driveFact } = groovedBelts;

export const groovesOf = ({ model }: Drive) => model.grooves as NonNullable<BeltModel["grooves"]>;

export const sectionOf = (drive: Drive): Maybe<GroovedSection> => groovesOf(drive).section(drive);

/** Its own, or for a section that has none, that of the one with which it is compared. */
export const nearestRating = (drive: Drive, { rating, comparedWith }: GroovedSection): PowerRating | undefined =>
  rating ?? entryNamed(drive.catalogue(groovesOf(drive).sections), comparedWith)?.rating;

/** A figure of the section, for a rule that applies only where there is one. */
const figureOf =
  <Value>(pick: (section: GroovedSection) => Value | undefined) =>
  (drive: Drive): Maybe<Value> =>
    derive([sectionOf(drive)], (section) => pick(section) ?? NONE);

export const sectionMaxSpeed = driveFact(
  "sectionMaxSpeed",
  "speed",
  "Most V-belt and ribbed sections have one.",
  figureOf(({ maxSpeed }) => maxSpeed),
);

export const sectionMinPulley = driveFact(
  "sectionMinPulley",
  "length",
  "The smallest datum diameter for the V-belt section, or effective diameter for the ribbed one.",
  figureOf(({ minPulley }) => minPulley),
);

export const sectionMinBacksideIdler = driveFact(
  "sectionMinBacksideIdler",
  "length",
  "The smallest backside idler, where the V-belt or ribbed section has a figure of its own.",
  figureOf(({ minBacksideIdler }) => minBacksideIdler),
);

export const sectionMaxFlexRate = driveFact(
  "sectionMaxFlexRate",
  "frequency",
  "The most bends per second, where the section has a limit.",
  figureOf(({ maxFlexRate }) => maxFlexRate),
);

export const sectionMaxRatio = driveFact(
  "sectionMaxRatio",
  "number",
  "The highest speed ratio for the V-belt or ribbed section.",
  figureOf(({ maxRatio }) => maxRatio),
);

export const sectionCord = driveFact(
  "sectionCord",
  "text",
  "The cord of a V belt or a ribbed belt, where a config gives it from a data sheet.",
  figureOf(({ cord }) => cord),
);

export const sectionMass = driveFact(
  "sectionMass",
  "massPerLength",
  "The mass per length of one V belt, or of the whole ribbed belt, by its section.",
  (drive) =>
    derive([sectionOf(drive), groovesOf(drive).ribs(drive)], ({ massPerLength }, ribs) =>
      massPerLength === undefined ? NONE : massPerLength * ribs,
    ),
);

export const massPerLength = driveFact(
  "massPerLength",
  "massPerLength",
  "For a V belt or a ribbed belt, the stated mass of one belt, or else its section's.",
  (drive) => {
    const mass = drive.design.belt.massPerLength ?? sectionMass(drive);
    const lacksRibs = isKnown(sectionOf(drive)) && mass !== NONE;
    return isKnown(mass) || lacksRibs ? mass : needs("belt.massPerLength", "massForFrequency");
  },
);

export const grooveName = driveFact(
  "grooveName",
  "text",
  "The groove that the V belt or the ribbed belt runs in.",
  figureOf(({ groove }) => groove.name),
);

export const grooveCount = driveFact("grooveCount", "number", "How many grooves the belts fill.", (drive) =>
  scaled(groovesOf(drive).ribs(drive), beltCount(drive)),
);

export const longestRatedLength = driveFact(
  "longestRatedLength",
  "length",
  "The longest belt for which the V-belt or ribbed section has a length factor. Without a rating, that of the nearest section.",
  (drive) => derive([sectionOf(drive)], (section) => nearestRating(drive, section)?.lengthFactors.at(-1)?.[0] ?? NONE),
);
