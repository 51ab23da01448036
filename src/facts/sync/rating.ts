import { atMost, ratio, stepFrom } from "../../mechanics/numeric.js";
import { table } from "../../tables/tables.js";
import type { Drive, LoadCase } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { derive, type Maybe, needs } from "../core/maybe.js";
import { fewestTeethInMesh } from "../layout/geometry.js";
import { effectiveTension } from "../load/load.js";
import { speedsOf } from "../load/speed.js";
import { ratedSpeed, referred } from "./rated-pulley.js";
import { assumeRating, ratedSectionOf } from "./rating-basis.js";
import { tableRatingAt } from "./table-rating.js";
import { ratedPullAt } from "./tooth-force.js";

/** The one front for every way of rating a timing belt. */

export * from "./rated-pulley.js";
export * from "./rating-basis.js";
export * from "./table-rating.js";
export * from "./tooth-force.js";

const { driveFact, caseFact } = factsFor("synchronous");

export const meshFactor = driveFact(
  "meshFactor",
  "number",
  "The rating's factor for the fewest whole teeth in mesh.",
  (drive) => derive([fewestTeethInMesh(drive)], (teeth) => stepFrom(table("mesh-factors"), teeth)?.factor ?? 0),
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

/** Before the mesh factor. Ratings fall with speed, so the maker's figure holds up to the speed that it is for. */
function ratingAt(drive: Drive, speed: Maybe<number>): Maybe<number> {
  const { ratedTorque: running, ratedHoldingTorque: atRest } = drive.design.belt;
  if (speed === 0) return atRest ?? running ?? builtInRatingAt(drive, speed);
  if (running === undefined) return builtInRatingAt(drive, speed);
  return derive([speed, ratedSpeed(drive.main)], (rpm, mainRpm) =>
    atMost(rpm, mainRpm) ? running : needs("belt.ratedTorque", "fasterThanRated"),
  );
}

export function correctedRatingAt(drive: Drive, speed: Maybe<number>): Maybe<number> {
  return derive([ratingAt(drive, speed), meshFactor(drive)], (rating, mesh) => rating * mesh);
}

/** True even where that speed is not known. */
function isAtMainSpeed(loadCase: LoadCase): boolean {
  const { kind, point, main } = loadCase;
  return point.field === main.point.field || (kind === "peak" && !speedsOf(loadCase).length);
}

export const ratingBeforeMesh = caseFact(
  "ratingBeforeMesh",
  "torque",
  "The rating for this width and length at this speed, before the mesh factor.",
  (loadCase) => {
    const stated = isAtMainSpeed(loadCase) ? loadCase.design.belt.ratedTorque : undefined;
    return stated ?? ratingAt(loadCase, loadCase.kind === "holding" ? 0 : ratedSpeed(loadCase));
  },
);

export const ratedTorque = caseFact("ratedTorque", "torque", "The corrected rating at this speed.", (drive) =>
  derive([ratingBeforeMesh(drive), meshFactor(drive)], (rating, mesh) => rating * mesh),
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
