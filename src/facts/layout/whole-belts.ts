import { wholePart } from "../../mechanics/numeric.js";
import { pitch } from "../belt/belt.js";
import type { Drive } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { derive, type Maybe } from "../core/maybe.js";
import { beltLength } from "./geometry.js";
import { centresFor } from "./take-up.js";

const { driveFact } = factsFor();

export const pathPitches = driveFact("pathPitches", "number", "Length of the path in pitches.", (drive) =>
  derive([beltLength(drive), pitch(drive)], (length, each) => length / each),
);

export const pitchRemainder = driveFact(
  "pitchRemainder",
  "length",
  "How far the path is from the nearest whole number of pitches.",
  (drive) =>
    derive([pathPitches(drive), pitch(drive)], (pitches, each) => Math.abs(pitches - Math.round(pitches)) * each),
);

export const shorterBeltTeeth = driveFact(
  "shorterBeltTeeth",
  "number",
  "Teeth of the longest whole belt within the path.",
  (drive) => derive([pathPitches(drive)], wholePart),
);

export const longerBeltTeeth = driveFact(
  "longerBeltTeeth",
  "number",
  "Teeth of the shortest whole belt beyond the path.",
  (drive) => derive([shorterBeltTeeth(drive)], (teeth) => teeth + 1),
);

const centresForTeeth = (drive: Drive, teeth: Maybe<number>): Maybe<number> =>
  centresFor(
    drive,
    derive([teeth, pitch(drive)], (count, each) => count * each),
  );

export const shorterBeltCenters = driveFact(
  "shorterBeltCenters",
  "length",
  "Centre distance for the longest whole belt within the path.",
  (drive) => centresForTeeth(drive, shorterBeltTeeth(drive)),
);

export const longerBeltCenters = driveFact(
  "longerBeltCenters",
  "length",
  "Centre distance for the shortest whole belt beyond the path.",
  (drive) => centresForTeeth(drive, longerBeltTeeth(drive)),
);
