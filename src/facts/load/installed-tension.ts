import { naturalFrequency, tensionAtFrequency } from "../../mechanics/span.js";
import type { Drive } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { derive, type Maybe, NONE, needs } from "../core/maybe.js";
import { belt } from "../core/stated.js";
import { longestSpan } from "../layout/geometry.js";

const { driveFact } = factsFor();

export const frequencySpan = driveFact(
  "frequencySpan",
  "length",
  "The span on which a frequency is measured: as stated, else the longest.",
  (drive) => drive.design.belt.tensionSpan ?? longestSpan(drive),
);

export const statedFrequency = driveFact(
  "statedFrequency",
  "frequency",
  "`belt.tension`, where it is stated as a frequency.",
  (drive) => (drive.parsed.tensionIs === "frequency" ? belt(drive, "tension") : NONE),
);

export const massOf = (drive: Drive): Maybe<number> =>
  drive.design.belt.massPerLength ??
  drive.model.massPerLength?.(drive) ??
  needs("belt.massPerLength", "massForFrequency");

export const installedTension = driveFact(
  "installedTension",
  "force",
  "`belt.tension` as a force in each span.",
  (drive) => {
    const stated = belt(drive, "tension");
    switch (drive.parsed.tensionIs) {
      case "stress":
        return derive([stated, belt(drive, "width"), belt(drive, "thickness")], (stress, b, t) => stress * b * t);
      case "frequency":
        if (drive.design.belt.tensionSpan === undefined) drive.assume("belt.tensionSpan", "longestSpan");
        return derive([stated, massOf(drive), frequencySpan(drive)], tensionAtFrequency);
      default:
        return stated;
    }
  },
);

export const frequencyAt = (drive: Drive, tension: Maybe<number>): Maybe<number> =>
  derive([tension, massOf(drive), frequencySpan(drive)], (force, mass, span) =>
    span ? naturalFrequency(force, mass, span) : NONE,
  );
