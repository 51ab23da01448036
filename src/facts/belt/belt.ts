import { rowOf } from "../../tables/tables.js";
import type { Drive } from "../core/drive.js";
import { beltsWith, factsFor } from "../core/fact.js";
import { derive, greatest, type Maybe, needs, orUndefined } from "../core/maybe.js";
import { belt, environment, own } from "../core/stated.js";

const { driveFact, pulleyFact } = factsFor();

export const pitch = driveFact(
  "pitch",
  "length",
  "The belt's pitch, from its section or as stated.",
  (drive) => drive.model.teeth?.pitch?.(drive) ?? belt(drive, "pitch"),
);

export const alwaysToothed = ({ model: { teeth } }: Drive): boolean => teeth !== undefined && !teeth.optional;

export const toothed = driveFact(
  "toothed",
  "boolean",
  "The belt has teeth, pins or timing holes at a pitch.",
  (drive) => alwaysToothed(drive) || drive.design.belt.pitch !== undefined,
);

export const endless = driveFact(
  "endless",
  "boolean",
  "The belt is a closed loop, not an open belt or a tape.",
  (drive) => drive.design.belt.style !== "tape" && belt(drive, "form") !== "open",
);

export const beltChosen = driveFact(
  "beltChosen",
  "boolean",
  "The design states the belt's length or teeth.",
  (drive) => {
    const chosen = drive.design.belt.teeth !== undefined || drive.design.belt.length !== undefined;
    if (!chosen) drive.imply(toothed(drive) ? "belt.teeth" : "belt.length", "fromPath");
    return chosen;
  },
);

export const chosenLength = driveFact(
  "chosenLength",
  "length",
  "Length of the belt that the design states.",
  (drive) => {
    const { teeth, length } = drive.design.belt;
    if (teeth !== undefined) return derive([pitch(drive)], (each) => teeth * each);
    return length ?? needs(toothed(drive) ? "belt.teeth" : "belt.length");
  },
);

export const bandWidth = driveFact(
  "bandWidth",
  "length",
  "The width of all the belts side by side. V belts with a section stand at the pitch of their grooves.",
  (drive) => {
    const { diameter, count = 1 } = drive.design.belt;
    return drive.model.bandWidth?.(drive) ?? derive([diameter ?? belt(drive, "width")], (each) => each * count);
  },
);

const temperatureLimit = (drive: Drive, end: "minTemperature" | "maxTemperature"): Maybe<number> =>
  drive.design.belt[end] ?? drive.model.temperatures?.(drive)?.[end] ?? needs(`belt.${end}`);

export const lowestBeltTemperature = factsFor(beltsWith("belt", "minTemperature")).driveFact(
  "lowestBeltTemperature",
  "temperature",
  "The lowest temperature that the maker allows: as stated, or else its section's.",
  (drive) => temperatureLimit(drive, "minTemperature"),
);

export const highestBeltTemperature = factsFor(beltsWith("belt", "maxTemperature")).driveFact(
  "highestBeltTemperature",
  "temperature",
  "The highest temperature that the maker allows: as stated, or else its section's.",
  (drive) => temperatureLimit(drive, "maxTemperature"),
);

export const highestTemperature = driveFact(
  "highestTemperature",
  "temperature",
  "The peak temperature where given, else the continuous one.",
  (drive) =>
    greatest([
      environment(drive, "temperature"),
      drive.design.environment?.peakTemperature ?? Number.NEGATIVE_INFINITY,
    ]),
);

export const pulleyCount = driveFact(
  "pulleyCount",
  "number",
  "Pulleys, idlers included.",
  (drive) => drive.pulleys.length,
);

export const loadedPulleys = driveFact(
  "loadedPulleys",
  "number",
  "The driver and the driven pulleys.",
  (drive) => drive.loaded.length,
);

export const toothedPulleys = driveFact(
  "toothedPulleys",
  "number",
  "Pulleys with teeth.",
  (drive) => drive.pulleys.filter(({ stated }) => stated.teeth).length,
);

export const pulleyLoaded = pulleyFact(
  "pulley.loaded",
  "boolean",
  "The pulley is the driver or is driven.",
  ({ stated }) => stated.role !== "idler",
);

export const pulleyToothed = pulleyFact(
  "pulley.toothed",
  "boolean",
  "The pulley has teeth. Unknown while it has neither teeth nor a diameter.",
  (pulley) => {
    const { teeth, diameter, pitchDiameter } = pulley.stated;
    if (teeth !== undefined) return true;
    if (pulley.drive.model.teeth?.optional) pulley.drive.imply("pulleys[].teeth", "friction");
    return alwaysToothed(pulley.drive) && diameter === undefined && pitchDiameter === undefined
      ? derive([own(pulley, "teeth")], () => true)
      : false;
  },
);

export const materialFamily = pulleyFact(
  "pulley.materialFamily",
  ["aluminum", "steel", "stainless", "brass", "iron", "plastic"],
  "The family of the pulley's material.",
  (pulley) =>
    derive(
      [own(pulley, "material")],
      (material) => rowOf<{ family: "plastic"; weight?: number }>("pulley-materials", "material", material).family,
    ),
);

export const flangedPulleys = driveFact(
  "flangedPulleys",
  "number",
  "Pulleys that state a flange.",
  ({ pulleys }) =>
    pulleys.filter(({ stated }) => (stated.flanges ?? (stated.flangeMaterial ? "both" : "none")) !== "none").length,
);

export const beltCount = (drive: Drive): number =>
  (orUndefined(belt(drive, "count")) ?? 1) * (drive.model.grooves?.joinedBelts?.(drive) ?? 1);

export const beltsSideBySide = driveFact(
  "beltsSideBySide",
  "number",
  "How many belts run side by side. Each rib of a band of V belts counts as one.",
  beltCount,
);

export const severalBelts = driveFact(
  "severalBelts",
  "boolean",
  "More than one belt runs side by side.",
  (drive) => beltCount(drive) > 1,
);
