import { beltCount } from "../../../facts/belt/belt.js";
import type { Drive } from "../../../facts/core/drive.js";
import { factsFor } from "../../../facts/core/fact.js";
import { derive, type Maybe, needs, scaled } from "../../../facts/core/maybe.js";
import { fewestTeethInMesh } from "../../../facts/layout/geometry.js";
import { effectiveTension } from "../../../facts/load/load.js";
import { isAtMainSpeed } from "../../../facts/load/speed.js";
import { pullOf } from "../../../mechanics/kinematics.js";
import { atMost, ratio, stepFrom } from "../../../mechanics/numeric.js";
import { table } from "../../../tables/tables.js";
import { ratedDiameter, ratedSpeed, referred } from "./rated-pulley.js";
import { assumeRating, ratedSectionOf } from "./rating-basis.js";
import { tableRatingAt } from "./table-rating.js";
import { ratedPullAt } from "./tooth-force.js";

/** The rating of a timing belt, by whichever method its section has. */

const { driveFact, caseFact } = factsFor("synchronous");

export const meshFactor = driveFact(
  "meshFactor",
  "number",
  "The rating's factor for the fewest whole teeth in mesh.",
  (drive) =>
    derive(
      [fewestTeethInMesh(drive)],
      (teeth) => stepFrom(table<{ from: number; factor: number }>("mesh-factors"), teeth)?.factor ?? 0,
    ),
);

function builtInRatingAt(drive: Drive, speed: Maybe<number>): Maybe<number> {
  return derive([ratedSectionOf(drive)], (section) => {
    const { rating, toothForce } = section;
    assumeRating(drive, section);
    if (rating) return tableRatingAt(drive, rating, speed);
    if (!toothForce) return needs("belt.ratedTorque", "unrated");
    // This method has counted the teeth in mesh already, so the mesh factor must cancel.
    return derive([referred(drive, ratedPullAt(drive, toothForce, speed)), meshFactor(drive)], (torque, mesh) =>
      mesh ? torque / mesh : 0,
    );
  });
}

/** The maker's rating of one belt at the main running speed, if the design states it. */
function statedRating(drive: Drive): Maybe<number> | undefined {
  const { ratedTorque, ratedPull } = drive.design.belt;
  return ratedPull === undefined ? ratedTorque : referred(drive, ratedPull);
}

/** Ratings fall with speed, so the maker's figure holds up to the speed that it is for. */
function oneBeltsRatingAt(drive: Drive, speed: Maybe<number>): Maybe<number> {
  const { ratedPull, ratedHoldingTorque: atRest } = drive.design.belt;
  const running = statedRating(drive);
  if (speed === 0) return atRest ?? running ?? builtInRatingAt(drive, speed);
  if (running === undefined) return builtInRatingAt(drive, speed);
  return derive([speed, ratedSpeed(drive.main)], (rpm, mainRpm) =>
    atMost(rpm, mainRpm) ? running : needs(ratedPull ? "belt.ratedPull" : "belt.ratedTorque", "fasterThanRated"),
  );
}

/** Of all the belts, before the mesh factor. */
export function ratingAt(drive: Drive, speed: Maybe<number>): Maybe<number> {
  return scaled(oneBeltsRatingAt(drive, speed), beltCount(drive));
}

export function correctedRatingAt(drive: Drive, speed: Maybe<number>): Maybe<number> {
  return derive([ratingAt(drive, speed), meshFactor(drive)], (rating, mesh) => rating * mesh);
}

export const ratingBeforeMesh = caseFact(
  "ratingBeforeMesh",
  "torque",
  "The rating of all the belts for this width and length at this speed, before the mesh factor.",
  (loadCase) => {
    const stated = isAtMainSpeed(loadCase) ? statedRating(loadCase) : undefined;
    if (stated !== undefined) return scaled(stated, beltCount(loadCase));
    return ratingAt(loadCase, loadCase.kind === "holding" ? 0 : ratedSpeed(loadCase));
  },
);

export const ratedTorque = caseFact(
  "ratedTorque",
  "torque",
  "The corrected rating of all the belts at this speed.",
  (drive) => derive([ratingBeforeMesh(drive), meshFactor(drive)], (rating, mesh) => rating * mesh),
);

export const ratedTorquePerBelt = caseFact(
  "ratedTorquePerBelt",
  "torque",
  "The corrected rating of one belt at this speed.",
  (drive) => scaled(ratedTorque(drive), 1 / beltCount(drive)),
);

export const ratedPullPerBelt = driveFact(
  "ratedPullPerBelt",
  "force",
  "The corrected rating of one belt at the main running speed, as a pull.",
  ({ main }) => derive([ratedTorquePerBelt(main), ratedDiameter(main)], pullOf),
);

export const runningTorque = caseFact(
  "runningTorque",
  "torque",
  "The torque in this case, referred to the smallest loaded pulley.",
  (drive) => referred(drive, effectiveTension(drive)),
);

export const serviceFactor = caseFact(
  "serviceFactor",
  "number",
  "Corrected rating ÷ the torque in this case.",
  (drive) => derive([ratedTorque(drive), runningTorque(drive)], ratio),
);
