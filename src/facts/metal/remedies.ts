import {
  balancedThickness,
  passingDiameter,
  passingThicknesses,
  passingWidth,
  type Strip,
} from "../../mechanics/metal-belt.js";
import type { Drive } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { derive, type Maybe, NONE } from "../core/maybe.js";
import { tightSideLimit } from "./friction.js";
import { allowableStress, stripOf } from "./stress.js";

/** Sizes that would bring total stress within its limit, each with everything else unchanged. */

const { caseFact } = factsFor("metal");

const solving =
  (solve: (force: number, strip: Strip, allowable: number) => number | undefined) =>
  (drive: Drive): Maybe<number> =>
    derive(
      [tightSideLimit(drive), stripOf(drive), allowableStress(drive)],
      (force, strip, allowable) => solve(force, strip, allowable) ?? NONE,
    );

export const thinnest = caseFact(
  "passing.minThickness",
  "length",
  "The thinnest belt that passes on total stress, if any does.",
  solving((...inputs) => passingThicknesses(...inputs)?.min),
);

export const thickest = caseFact(
  "passing.maxThickness",
  "length",
  "The thickest belt that passes on total stress, if any does.",
  solving((...inputs) => passingThicknesses(...inputs)?.max),
);

export const diameter = caseFact(
  "passing.diameter",
  "length",
  "The smallest pulley that passes on total stress, if any does.",
  solving(passingDiameter),
);

export const width = caseFact(
  "passing.width",
  "length",
  "The narrowest belt that passes on total stress, if any does.",
  solving(passingWidth),
);

export const bestThickness = caseFact(
  "passing.bestThickness",
  "length",
  "The thickness that needs the least width on these pulleys.",
  solving((_, strip, allowable) => balancedThickness(strip, allowable)),
);

export const bestWidth = caseFact(
  "passing.bestWidth",
  "length",
  "The width that passes at `passing.bestThickness`.",
  solving((force, strip, allowable) =>
    passingWidth(force, { ...strip, thickness: balancedThickness(strip, allowable) }, allowable),
  ),
);
