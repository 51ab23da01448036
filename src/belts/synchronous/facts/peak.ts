import { positions } from "../../../facts/belt/application.js";
import type { Drive, LoadCase } from "../../../facts/core/drive.js";
import { factsFor, sharedMemo } from "../../../facts/core/fact.js";
import { allOf, derive, least, type Maybe } from "../../../facts/core/maybe.js";
import { load } from "../../../facts/core/stated.js";
import { peaksOf, weakerCaseAmong } from "../../../facts/load/load.js";
import { leastBy } from "../../../mechanics/numeric.js";
import { ratedTorque, runningTorque, serviceFactor } from "./rating.js";

const { driveFact, caseFact } = factsFor("synchronous");

/** Of the peaks and holding loads, the one that comes nearest its own rating. */
const worstPeakOf = sharedMemo(
  (drive: Drive): Maybe<LoadCase> =>
    derive([allOf(peaksOf(drive).map(serviceFactor))], () =>
      leastBy(peaksOf(drive), (peak) => Number(serviceFactor(peak))),
    ),
);

export const motionTorque = caseFact(
  "motionTorque",
  "torque",
  "The share of the corrected rating above which `sync/motion-duty-load` takes a drive to carry power.",
  (drive) => derive([ratedTorque(drive)], (rating) => rating * drive.threshold("sync/motion-duty-load", "share")),
);

export const lowestServiceFactor = driveFact(
  "lowestServiceFactor",
  "number",
  "The lowest service factor of any running case.",
  (drive) => least(drive.casesOf(["running"]).map(serviceFactor)),
);

export const peakTorque = driveFact(
  "peakTorque",
  "torque",
  "The peak or the holding torque, whichever comes nearer its rating, referred to the smallest loaded pulley.",
  (drive) => derive([worstPeakOf(drive)], runningTorque),
);

export const peakRating = driveFact(
  "peakRating",
  "torque",
  "The corrected rating for `peakTorque`: at its speed for a peak, at rest for a holding torque.",
  (drive) => derive([worstPeakOf(drive)], ratedTorque),
);

export const peakKind = driveFact(
  "peakKind",
  ["peak", "holding"],
  "Whether `peakTorque` is the peak or the holding torque.",
  (drive) => derive([worstPeakOf(drive)], ({ kind }) => (kind === "holding" ? "holding" : "peak")),
);

export const peakServiceFactor = driveFact(
  "peakServiceFactor",
  "number",
  "Corrected rating ÷ peak torque at its speed, or ÷ holding torque at rest, whichever is lower.",
  (drive) => derive([worstPeakOf(drive)], serviceFactor),
);

export const stalls = driveFact(
  "stalls",
  "boolean",
  "Shock or an abrupt reversal draws the stall torque of a motor that is no servo or stepper.",
  (drive) => !positions(drive) && (load(drive, "shock") === true || load(drive, "reversing") === "abrupt"),
);

export const ratingCase = driveFact(
  "ratingCase",
  "text",
  "The name of the load case that has `lowestServiceFactor`, unless it is the main running one.",
  (drive) => weakerCaseAmong(drive.casesOf(["running"]), serviceFactor),
);
