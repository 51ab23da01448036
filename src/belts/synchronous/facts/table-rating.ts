import type { Drive } from "../../../facts/core/drive.js";
import { factsFor } from "../../../facts/core/fact.js";
import { derive, type Maybe, NONE, needs } from "../../../facts/core/maybe.js";
import { belt } from "../../../facts/core/stated.js";
import { lengthInUse } from "../../../facts/layout/take-up.js";
import { cyclic, interpolate, stepFrom } from "../../../mechanics/numeric.js";
import { baseRating, type Rating } from "../rating-tables.js";
import { ratedSpeed, ratedTeeth } from "./rated-pulley.js";
import { builtIn, ratedSectionOf } from "./rating-basis.js";

const { driveFact, caseFact } = factsFor("synchronous");

export const ratingOf = (drive: Drive): Maybe<Rating> =>
  derive([ratedSectionOf(drive)], ({ rating }) => rating ?? NONE);

const ofTable = (part: (drive: Drive, rating: Rating) => Maybe<number>) =>
  builtIn((drive, { rating }) => (rating ? part(drive, rating) : NONE));

function tableTorque(drive: Drive, rating: Rating, speed: Maybe<number>): Maybe<number> {
  return derive(
    [ratedTeeth(drive), speed],
    (grooves, rpm) => baseRating(rating, grooves, rpm) ?? needs("belt.ratedTorque", "offRatingTable"),
  );
}

export const baseTorque = caseFact(
  "baseTorque",
  "torque",
  "The rating table's torque for the base width.",
  ofTable((drive, rating) => tableTorque(drive, rating, ratedSpeed(drive))),
);

export const widthFactor = driveFact(
  "widthFactor",
  "number",
  "The rating's multiplier for the belt's width.",
  ofTable((drive, { widths }) =>
    derive([belt(drive, "width"), ratedTeeth(drive)], (width, grooves) => {
      const factorOn = (teeth: number): number | undefined =>
        interpolate(widths, width, "width", ({ factor, minTeeth = 0 }) => (teeth < minTeeth ? undefined : factor));
      const isListed = factorOn(Number.POSITIVE_INFINITY) !== undefined;
      return factorOn(grooves) ?? needs("belt.ratedTorque", isListed ? "tooWideForPulley" : "unratedWidth");
    }),
  ),
);

export const lengthFactor = driveFact(
  "lengthFactor",
  "number",
  "The rating's factor for the belt's length.",
  ofTable((drive, { lengths }) => {
    if (!lengths) return 1;
    return derive([lengthInUse(drive)], (length) => {
      const step = stepFrom(lengths, length);
      if (!step) drive.assume("belt.ratedTorque", "shortBelt");
      return (step ?? cyclic(lengths, 0)).factor;
    });
  }),
);

/** The rating for this width and length, before the mesh factor. */
export function tableRatingAt(drive: Drive, rating: Rating, speed: Maybe<number>): Maybe<number> {
  return derive(
    [tableTorque(drive, rating, speed), widthFactor(drive), lengthFactor(drive)],
    (base, width, length) => base * width * length,
  );
}
