import type { Drive } from "../../../facts/core/drive.js";
import { factsFor, sharedMemo } from "../../../facts/core/fact.js";
import { derive, isKnown, type Maybe, NONE, needs, orUndefined } from "../../../facts/core/maybe.js";
import { belt } from "../../../facts/core/stated.js";
import { pulleySpeed } from "../../../facts/load/speed.js";
import type { Section } from "../../../generated/section.js";
import { cyclic, stepUpTo } from "../../../mechanics/numeric.js";
import { hasOnlySizes, isPolyChain, SECTIONS, sectionFor } from "../sections.js";

const { driveFact, pulleyCaseFact } = factsFor("synchronous");

/** A timing belt's table entry. A custom section has none, so each of its figures comes from the design. */
export const sectionOf = sharedMemo(
  (drive: Drive): Maybe<Partial<Section>> =>
    derive([belt(drive, "section")], (name) =>
      name === "custom" ? {} : sectionFor(drive.catalogue(SECTIONS).get(name), drive.design.belt),
    ),
);

type MakersFigure =
  | "minTeeth"
  | "minIdlerDiameter"
  | "minFlatIdlerDiameter"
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

export const profile = driveFact("profile", ["GT", "HTD", "trapezoidal", "STS", "RPP"], "The tooth profile.", (drive) =>
  derive([sectionOf(drive)], (section) => section.profile ?? drive.design.belt.profile ?? needs("belt.profile")),
);

export const polyChain = driveFact(
  "polyChain",
  "boolean",
  "The belt is Poly Chain, by its generation or its designation.",
  (drive) => isPolyChain(drive.design.belt) || isPolyChain(orUndefined(sectionOf(drive)) ?? {}),
);

export const ratingStated = driveFact(
  "ratingStated",
  "boolean",
  "The design states the maker's rating, as `belt.ratedTorque` or `belt.ratedPull`.",
  ({ design: { belt } }) => (belt.ratedTorque ?? belt.ratedPull) !== undefined,
);

export function fewestTeethOf({ pulleys }: Drive, section: Partial<Section>): number | undefined {
  const bentBackwards = pulleys.some(({ stated }) => stated.side === "backside");
  return (bentBackwards ? section.minTeethWithBackBend : undefined) ?? section.minTeeth;
}

export const fewestRatedTeeth = driveFact(
  "fewestRatedTeeth",
  "number",
  "The fewest grooves that the section is rated for; some makers ask for more where the belt is also bent backwards.",
  (drive) =>
    figure(drive, "minTeeth", (section) => {
      // The maker rates no pulley that is too small, so the rating is the one figure to ask for.
      const awaitsRating = hasOnlySizes(section) && !ratingStated(drive);
      return fewestTeethOf(drive, section) ?? (awaitsRating ? needs("belt.ratedTorque", "unrated") : undefined);
    }),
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

export const sectionMaxSpeed = driveFact(
  "sectionMaxSpeed",
  "speed",
  "The highest belt speed, where the section's maker gives one.",
  (drive) => orUndefined(sectionOf(drive))?.maxSpeed ?? NONE,
);

/** A data sheet says nothing of a belt in another material. */
const onDataSheet =
  (key: "minTemperature" | "maxTemperature") =>
  (drive: Drive): Maybe<number> => {
    const section = orUndefined(sectionOf(drive)) ?? {};
    const { material = section.material } = drive.design.belt;
    return (section.material ?? material) === material ? (section[key] ?? NONE) : NONE;
  };

export const sectionMinTemperature = driveFact(
  "sectionMinTemperature",
  "temperature",
  "The lowest temperature, where the section's data sheet gives one.",
  onDataSheet("minTemperature"),
);

export const sectionMaxTemperature = driveFact(
  "sectionMaxTemperature",
  "temperature",
  "The highest temperature, where the section's data sheet gives one.",
  onDataSheet("maxTemperature"),
);

export const minFlangeHeight = driveFact("minFlangeHeight", "length", "The lowest flange for the section.", (drive) =>
  figure(drive, "minFlangeHeight", (section) => section.minFlangeHeight),
);
