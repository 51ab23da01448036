import type { Drive } from "../../../facts/core/drive.js";
import { factsFor, sharedMemo } from "../../../facts/core/fact.js";
import { derive, type Maybe, NONE, needs } from "../../../facts/core/maybe.js";
import type { Section } from "../../../generated/section.js";
import { sectionOf } from "./section.js";

const { driveFact } = factsFor("synchronous");

/** The section, if it has a rating that holds for the belt that the design describes. */
export const ratedSectionOf = sharedMemo(
  (drive: Drive): Maybe<Partial<Section>> =>
    derive([sectionOf(drive)], (section) => {
      const { belt } = drive.design;
      const differs = (key: "material" | "cord" | "generation"): boolean =>
        section[key] !== undefined && belt[key] !== undefined && section[key] !== belt[key];
      if (!section.rating && !section.toothForce) return needs("belt.ratedTorque", "unrated");
      if (differs("material") || differs("cord")) return needs("belt.ratedTorque", "otherBuild");
      if (belt.form === "welded" && !section.toothForce) return needs("belt.ratedPull", "weldedUnrated");
      // A later generation carries what an earlier one does, but not the other way round.
      return differs("generation") && belt.generation === "GT2"
        ? needs("belt.ratedTorque", "earlierGeneration")
        : section;
    }),
);

export const ratingStated = driveFact(
  "ratingStated",
  "boolean",
  "The design states the maker's rating, as `belt.ratedTorque` or `belt.ratedPull`.",
  ({ design: { belt } }) => (belt.ratedTorque ?? belt.ratedPull) !== undefined,
);

/** A part of the built-in rating, which the maker's figure replaces whole. */
export function builtIn<Value>(part: (drive: Drive, section: Partial<Section>) => Maybe<Value>) {
  return (drive: Drive): Maybe<Value> =>
    ratingStated(drive) ? NONE : derive([ratedSectionOf(drive)], (section) => part(drive, section));
}

/** Lists what using the section's rating takes for granted. */
export function assumeRating(drive: Drive, { generation, cord }: Partial<Section>): void {
  const stated = drive.design.belt.generation;
  drive.imply("belt.ratedTorque", "fromTables");
  if (!cord && (drive.design.belt.cord ?? "fiberglass") !== "fiberglass") drive.assume("belt.cord", "anyCord");
  if (generation === "GT3" && !stated) drive.assume("belt.generation", "laterGeneration");
  if (generation === "GT2" && stated === "GT3") drive.assume("belt.generation", "ratedAsEarlier");
}

export const ratingMethod = driveFact(
  "ratingMethod",
  ["table", "tooth-force", "stated"],
  "How the belt is rated: by a table of torque or power, by the force on each tooth, or as the design states.",
  (drive) =>
    ratingStated(drive)
      ? "stated"
      : derive([ratedSectionOf(drive)], ({ rating }) => (rating ? "table" : "tooth-force")),
);

export const ratingSource = driveFact(
  "ratingSource",
  "text",
  "Whose rating is used, unless the design states one.",
  builtIn((_, { rating, toothForce, source }) => (rating ?? toothForce)?.source ?? source ?? NONE),
);

export const ratingGeneration = driveFact(
  "ratingGeneration",
  ["GT2", "GT3"],
  "The generation of belt that the built-in rating is for, where the section has generations.",
  builtIn((_, { generation }) => generation ?? NONE),
);
