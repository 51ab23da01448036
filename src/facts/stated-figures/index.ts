import { atMost } from "../../mechanics/numeric.js";
import type { Drive } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { type Maybe, NONE } from "../core/maybe.js";
import { type StatedFigure, statedFiguresOf } from "./compare.js";

const { driveFact } = factsFor();

const ofMostGenerous =
  <Key extends keyof StatedFigure>(key: Key) =>
  (drive: Drive): Maybe<StatedFigure[Key]> =>
    statedFiguresOf(drive)[0]?.[key] ?? NONE;

const inItsDimension = { shownAs: (drive: Drive) => statedFiguresOf(drive)[0]?.dimension };

export const generosity = driveFact(
  "statedFigure.generosity",
  "number",
  "Of the stated figures that replace built-in ones, how many times more the most generous allows than the built-in one.",
  ofMostGenerous("generosity"),
);

export const name = driveFact("statedFigure.name", "text", "What that figure is, in words.", ofMostGenerous("name"));

export const stated = Object.assign(
  driveFact("statedFigure.stated", "number", "That figure as stated, for messages.", ofMostGenerous("stated")),
  inItsDimension,
);

export const builtIn = Object.assign(
  driveFact("statedFigure.builtIn", "number", "The figure that it replaces, for messages.", ofMostGenerous("builtIn")),
  inItsDimension,
);

export const nearest = driveFact(
  "statedFigure.nearest",
  "boolean",
  "No table covers this belt, so that figure is compared with the nearest entry.",
  ofMostGenerous("nearest"),
);

export const others = driveFact(
  "statedFigure.others",
  "text",
  "The other stated figures that are more generous than `drive/stated-figure` allows, in words.",
  (drive) =>
    statedFiguresOf(drive)
      .slice(1)
      .filter((figure) => !atMost(figure.generosity, drive.threshold("drive/stated-figure", "generous")))
      .map((figure) => figure.name)
      .join(", ") || NONE,
);
