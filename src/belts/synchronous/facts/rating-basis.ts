import type { Drive } from "../../../facts/core/drive.js";
import { factsFor, sharedMemo } from "../../../facts/core/fact.js";
import { derive, type Maybe, NONE, needs } from "../../../facts/core/maybe.js";
import type { Section } from "../../../generated/section.js";
import { holdsForForm } from "../sections.js";
import { ratingStated, sectionOf } from "./section.js";

const { driveFact } = factsFor("synchronous");

/** A table that names no cord is taken to hold for the usual ones. Carbon is another class of belt. */
function holdsForCord({ cord, strongerCords }: Partial<Section>, stated: Section["cord"]): boolean {
  if (stated === undefined || strongerCords?.includes(stated)) return true;
  return cord === undefined ? stated !== "carbon" : cord === stated;
}

/** The section, if it has a rating that holds for the belt that the design describes. */
export const ratedSectionOf = sharedMemo(
  (drive: Drive): Maybe<Partial<Section>> =>
    derive([sectionOf(drive)], (section) => {
      const { belt } = drive.design;
      const differs = (key: "material" | "generation"): boolean =>
        section[key] !== undefined && belt[key] !== undefined && section[key] !== belt[key];
      if (!section.rating && !section.toothForce) return needs("belt.ratedTorque", "unrated");
      if (differs("material") || !holdsForCord(section, belt.cord)) return needs("belt.ratedTorque", "otherBuild");
      if (belt.form === "welded" && !section.toothForce) return needs("belt.ratedPull", "weldedUnrated");
      if (!holdsForForm(section, belt)) return needs("belt.ratedPull", "otherForm");
      // A later generation carries what an earlier one does, but not the other way round.
      return differs("generation") && belt.generation === "GT2"
        ? needs("belt.ratedTorque", "earlierGeneration")
        : section;
    }),
);

/** A part of the built-in rating, which the maker's figure replaces whole. */
export function builtIn<Value>(part: (drive: Drive, section: Partial<Section>) => Maybe<Value>) {
  return (drive: Drive): Maybe<Value> =>
    ratingStated(drive) ? NONE : derive([ratedSectionOf(drive)], (section) => part(drive, section));
}

/** Lists what using the section's rating takes for granted. */
export function assumeRating(drive: Drive, { generation, cord, rating }: Partial<Section>): void {
  const { generation: stated, cord: statedCord } = drive.design.belt;
  drive.imply("belt.ratedTorque", "fromTables");
  if (!cord && (statedCord ?? "fiberglass") !== "fiberglass") drive.assume("belt.cord", "anyCord");
  if (cord && (statedCord ?? cord) !== cord) drive.assume("belt.cord", "strongerCord");
  if (rating?.caution) drive.assume("belt.ratedTorque", "ratingCaution");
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
  builtIn((_, { generation }) => (generation === "GT2" || generation === "GT3" ? generation : NONE)),
);

export const ratingCord = driveFact(
  "ratingCord",
  "text",
  "The cord that the built-in rating is for, where its table names one.",
  builtIn((_, { cord }) => cord ?? NONE),
);

export const ratingCaution = driveFact(
  "ratingCaution",
  "text",
  "What a user of the built-in rating table must know, if anything.",
  builtIn((_, { rating }) => rating?.caution ?? NONE),
);
