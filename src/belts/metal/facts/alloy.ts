import { highestTemperature } from "../../../facts/belt/belt.js";
import type { Drive } from "../../../facts/core/drive.js";
import { factsFor, memo } from "../../../facts/core/fact.js";
import { derive, type Maybe, NONE, needs } from "../../../facts/core/maybe.js";
import { belt, environment } from "../../../facts/core/stated.js";
import { lengthInUse } from "../../../facts/layout/take-up.js";
import type { Alloy } from "../../../generated/alloy.js";
import type { Design } from "../../../generated/design.js";
import { atMost, interpolate } from "../../../mechanics/numeric.js";
import { allEntries } from "../../../tables/catalogue.js";
import { rowOf } from "../../../tables/tables.js";
import { ALLOYS } from "../alloys.js";

const { driveFact } = factsFor("metal");

const GRADES = ["L", "L-M", "M", "M-H", "H"] as const;

export const alloyOf = memo(
  (drive: Drive): Maybe<Partial<Alloy>> =>
    derive([belt(drive, "alloy")], (name) => (name === "custom" ? {} : drive.catalogue(ALLOYS).get(name))),
);

function property<Key extends keyof Alloy & keyof Design["belt"]>(key: Key) {
  return (drive: Drive) =>
    (drive.design.belt[key] ?? derive([alloyOf(drive)], (alloy) => alloy[key] ?? needs(`belt.${key}`))) as Maybe<
      NonNullable<Alloy[Key]>
    >;
}

export const modulus = driveFact("modulus", "stress", "The alloy's modulus of elasticity.", property("modulus"));
export const poissonRatio = driveFact(
  "poissonRatio",
  "number",
  "The alloy's Poisson's ratio.",
  property("poissonRatio"),
);
export const density = driveFact("density", "density", "The alloy's density.", property("density"));

/** Stands in for an unknown density, on the safe side for the centrifugal force. */
export function densestAlloy(drive: Drive): number {
  drive.assume("belt.density", "densestAlloy");
  return Math.max(...allEntries(drive.catalogue(ALLOYS)).map((alloy) => alloy.density ?? 0));
}

export const stainless = driveFact("stainless", "boolean", "The alloy is a stainless steel.", property("stainless"));
export const corrosionResistance = driveFact(
  "corrosionResistance",
  GRADES,
  "The alloy's corrosion resistance.",
  property("corrosionResistance"),
);
export const magneticPermeability = driveFact(
  "magneticPermeability",
  GRADES,
  "The alloy's magnetic permeability.",
  property("magneticPermeability"),
);

function strengthWhenHot(
  drive: Drive,
  key: "yieldStrength" | "tensileStrength",
  hot: (alloy: Partial<Alloy>, temperature: number) => number | undefined,
): Maybe<number> {
  const stated = drive.design.belt[key];
  if (stated !== undefined) return stated;
  return derive([alloyOf(drive)], (alloy) => {
    const { [key]: cold, strengthHoldsTo } = alloy;
    if (cold === undefined || strengthHoldsTo === undefined) return needs(`belt.${key}`);
    return derive([highestTemperature(drive)], (temperature) =>
      atMost(temperature, strengthHoldsTo) ? cold : (hot(alloy, temperature) ?? needs(`belt.${key}`, "tooHot")),
    );
  });
}

export const yieldStrength = driveFact(
  "yieldStrength",
  "stress",
  "Yield strength at the highest temperature.",
  (drive) =>
    strengthWhenHot(
      drive,
      "yieldStrength",
      ({ hotYield = [], strengthHoldsTo = 0, yieldStrength: cold = 0 }, temperature) => {
        const startsHigher = (hotYield[0]?.temperature ?? 0) > strengthHoldsTo;
        const points = startsHigher ? [{ temperature: strengthHoldsTo, yieldStrength: cold }, ...hotYield] : hotYield;
        return interpolate(points, temperature, "temperature", "yieldStrength");
      },
    ),
);

export const tensileStrength = driveFact(
  "tensileStrength",
  "stress",
  "Tensile strength; the guide gives none for a hot belt.",
  (drive) => strengthWhenHot(drive, "tensileStrength", () => undefined),
);

export const alloyHasRange = driveFact(
  "alloyHasRange",
  "boolean",
  "The guide gives the alloy a temperature range.",
  (drive) => derive([alloyOf(drive)], ({ hotYield }) => Boolean(hotYield)),
);

export const alloyTopTemperature = driveFact(
  "alloyTopTemperature",
  "temperature",
  "The top of the alloy's temperature range.",
  (drive) => derive([alloyOf(drive)], ({ hotYield }) => hotYield?.at(-1)?.temperature ?? NONE),
);

export const temperatureSwing = driveFact(
  "temperatureSwing",
  "temperatureDifference",
  "From the lowest temperature to the highest.",
  (drive) => derive([highestTemperature(drive), environment(drive, "minTemperature")], (high, low) => high - low),
);

export const expansion = driveFact(
  "expansion",
  "expansion",
  "The alloy's coefficient of thermal expansion; within its hot range, the mean for that range.",
  (drive) =>
    drive.design.belt.thermalExpansion ??
    derive(
      [alloyOf(drive), highestTemperature(drive)],
      ({ hotYield, hotExpansion, strengthHoldsTo = 0 }, temperature) => {
        const hot = temperature > Math.max(strengthHoldsTo, hotYield?.[0]?.temperature ?? 0);
        return (hot ? hotExpansion : undefined) ?? property("thermalExpansion")(drive);
      },
    ),
);

export const thermalGrowth = driveFact(
  "thermalGrowth",
  "length",
  "How much the belt's length grows from the lowest temperature to the highest.",
  (drive) =>
    derive(
      [expansion(drive), temperatureSwing(drive), lengthInUse(drive)],
      (perKelvin, swing, length) => perKelvin * swing * length,
    ),
);

const ofCoating =
  (column: "minTemperature" | "maxTemperature" | "minThickness" | "maxThickness") =>
  (drive: Drive): Maybe<number> =>
    derive(
      [belt(drive, "coating")],
      ({ material }) => rowOf<Partial<Record<typeof column, number>>>("coatings", "material", material)[column] ?? NONE,
    );

export const coatingMinTemperature = driveFact(
  "coating.minTemperature",
  "temperature",
  "The coating's lowest temperature, where the guide gives one.",
  ofCoating("minTemperature"),
);
export const coatingMaxTemperature = driveFact(
  "coating.maxTemperature",
  "temperature",
  "The coating's highest temperature.",
  ofCoating("maxTemperature"),
);
export const coatingMinThickness = driveFact(
  "coating.minThickness",
  "length",
  "The coating's least thickness.",
  ofCoating("minThickness"),
);
export const coatingMaxThickness = driveFact(
  "coating.maxThickness",
  "length",
  "The coating's greatest thickness.",
  ofCoating("maxThickness"),
);
