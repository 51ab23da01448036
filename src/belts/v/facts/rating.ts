import type { Drive } from "../../../facts/core/drive.js";
import { factsFor, memo } from "../../../facts/core/fact.js";
import { derive, isKnown, type Maybe, needs, type Unknown } from "../../../facts/core/maybe.js";
import type { GapId } from "../../../facts/core/notes.js";
import { smallestLoadedWrap } from "../../../facts/layout/geometry.js";
import { lengthInUse } from "../../../facts/layout/take-up.js";
import { beltSpeed } from "../../../facts/load/speed.js";
import type { VSection } from "../../../generated/v-section.js";
import { atMost, cyclic, interpolate } from "../../../mechanics/numeric.js";
import { table } from "../../../tables/tables.js";
import { basicPower, isOnCurve, pullAtPoint, type RatingPoint, ratingPoint, ratioPower } from "../formulas.js";
import { loadedDiameters, smallestLoadedDiameter } from "./geometry.js";
import { vSectionOf } from "./section.js";

/** The built-in rating of one V belt. */

const { driveFact, caseFact } = factsFor("v");

const unrated = (why: GapId): Unknown => needs("belt.ratedPower", why);

/** Past its last row a factor grows no more. Before its first there is none. */
function factorAt(rows: [number, number][], x: number): number | undefined {
  return interpolate(rows, Math.min(x, cyclic(rows, -1)[0]), 0, 1);
}

const wrapFactorsOf = ({ rating }: VSection): [number, number][] =>
  rating.wrapFactors ??
  table<{ wrap: number; factor: number }>("v-wrap-factors").map(({ wrap, factor }) => [wrap, factor]);

/** The maker's method is for belts that wedge in a groove, which a pulley on their back does not have. */
export const drivesOnBack = (drive: Drive): boolean => drive.loaded.some(({ stated }) => stated.side === "backside");

export const wrapFactor = driveFact(
  "wrapFactor",
  "number",
  "c₁: the factor on a V belt's rating for the smallest wrap on a loaded pulley.",
  (drive) =>
    derive(
      [vSectionOf(drive), smallestLoadedWrap(drive)],
      (section, wrap) => factorAt(wrapFactorsOf(section), wrap) ?? unrated("vLittleWrap"),
    ),
);

export const lengthFactor = driveFact("lengthFactor", "number", "For a V belt it is c₃.", (drive) =>
  derive(
    [vSectionOf(drive), lengthInUse(drive)],
    ({ rating }, length) => factorAt(rating.lengthFactors, length) ?? unrated("vShortBelt"),
  ),
);

export const idlerFactor = driveFact(
  "idlerFactor",
  "number",
  "c₄: the factor on a V belt's rating for the pulleys and idlers beyond the first two.",
  (drive) => {
    if (drive.loaded.length > 2) drive.assume("pulleys", "vFurtherPulleys");
    const further = Math.max(0, drive.pulleys.length - 2);
    return (
      table<{ idlers: number; factor: number }>("v-idler-factors").find(({ idlers }) => idlers === further)?.factor ??
      unrated("vManyIdlers")
    );
  },
);

export const ratedRatio = driveFact(
  "ratedRatio",
  "number",
  "Datum diameter of the second smallest loaded V pulley ÷ that of the smallest.",
  (drive) => derive([loadedDiameters(drive)], ([smallest = 1, next = smallest]) => next / smallest),
);

const pointOf = memo(
  (drive: Drive): Maybe<RatingPoint> =>
    derive([vSectionOf(drive), smallestLoadedDiameter(drive), beltSpeed(drive)], (section, diameter, speed) => {
      if (drivesOnBack(drive)) return unrated("vDrivenOnBack");
      const point = ratingPoint(section.rating, diameter, speed);
      const isRated = isOnCurve(section.rating, point) && atMost(speed, section.maxSpeed);
      return isRated && basicPower(section.rating, point) > 0 ? point : unrated("vOffCurve");
    }),
);

export const curveDiameter = caseFact(
  "curveDiameter",
  "length",
  "The diameter at which a V belt's rating is read: the smallest loaded pulley's, or the largest that is rated.",
  (drive) => derive([pointOf(drive)], ({ diameter }) => diameter),
);

export const curveSpeed = caseFact(
  "curveSpeed",
  "rotationalSpeed",
  "The speed at which a V belt's rating is read: that of `curveDiameter`, or the lowest that is rated.",
  (drive) => derive([pointOf(drive)], ({ rpm }) => rpm),
);

export const basicRating = caseFact(
  "basicRating",
  "power",
  "The rating of one V belt on equal pulleys, at `curveDiameter` and `curveSpeed`.",
  (drive) => derive([vSectionOf(drive), pointOf(drive)], ({ rating }, point) => basicPower(rating, point)),
);

export const ratioAddition = caseFact(
  "ratioAddition",
  "power",
  "What the speed ratio adds to a V belt's basic rating.",
  (drive) =>
    derive([vSectionOf(drive), pointOf(drive), ratedRatio(drive)], ({ rating }, point, ratio) =>
      ratioPower(rating, point, ratio),
    ),
);

export const correctedRating = caseFact(
  "correctedRating",
  "power",
  "(Basic rating + addition for the ratio) × c₁ × c₃ × c₄, for one V belt.",
  (drive) =>
    derive(
      [basicRating(drive), ratioAddition(drive), wrapFactor(drive), lengthFactor(drive), idlerFactor(drive)],
      (basic, addition, wrap, length, idlers) => (basic + addition) * wrap * length * idlers,
    ),
);

export const builtInPull = caseFact(
  "builtInPull",
  "force",
  "The pull that one V belt may carry by its section's rating.",
  (drive) => derive([correctedRating(drive), pointOf(drive)], pullAtPoint),
);

export const builtInPower = caseFact(
  "builtInPower",
  "power",
  "The power that one V belt may carry by its section's rating.",
  (drive) => derive([builtInPull(drive), beltSpeed(drive)], (pull, speed) => pull * speed),
);

export const nearestBuiltInPull = caseFact(
  "nearestBuiltInPull",
  "force",
  "`builtInPull`; where the section has no rating for this drive, the basic one of the nearest drive that has. It is only for comparing with a stated figure.",
  (drive) => {
    const pull = builtInPull(drive);
    if (isKnown(pull)) return pull;
    return derive([vSectionOf(drive), smallestLoadedDiameter(drive), beltSpeed(drive)], (section, smallest, speed) => {
      const { rating, maxSpeed } = section;
      const { diameter, rpm } = ratingPoint(rating, Math.max(smallest, rating.minDiameter), Math.min(speed, maxSpeed));
      const point = { diameter, rpm: Math.min(rpm, rating.maxRpm) };
      const power = basicPower(rating, point);
      return power > 0 ? pullAtPoint(power, point) : pull;
    });
  },
);

export const nearestBuiltInPower = caseFact(
  "nearestBuiltInPower",
  "power",
  "`nearestBuiltInPull` × belt speed.",
  (drive) => derive([nearestBuiltInPull(drive), beltSpeed(drive)], (pull, speed) => pull * speed),
);

export const ratingSource = driveFact("ratingSource", "text", "For a V belt, its maker and range.", (drive) =>
  derive([vSectionOf(drive)], ({ rating }) => rating.source),
);
