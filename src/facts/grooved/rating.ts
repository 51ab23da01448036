import { atMost, cyclic, interpolate } from "../../mechanics/numeric.js";
import {
  basicPower,
  highestRpm,
  pullAtPoint,
  type RatingPoint,
  ratingPoint,
  ratioPower,
} from "../../mechanics/power-rating.js";
import { table } from "../../tables/tables.js";
import type { Drive } from "../core/drive.js";
import { memo } from "../core/fact.js";
import type { GroovedSection, PowerRating } from "../core/grooved-section.js";
import { derive, isKnown, type Maybe, NONE, needs, orUndefined, type Unknown } from "../core/maybe.js";
import type { GapId } from "../core/notes.js";
import { drivesOnBack } from "../friction/capstan.js";
import { ratingBuiltIn } from "../friction/grip.js";
import { smallestLoadedWrap } from "../layout/geometry.js";
import { speedDiameter } from "../layout/pulley-size.js";
import { lengthInUse } from "../layout/take-up.js";
import { beltSpeed } from "../load/speed.js";
import { loadedDiameters, smallestLoadedDiameter } from "./geometry.js";
import { groovedBelts, groovesOf, nearestRating, sectionOf } from "./section.js";

/** The built-in rating of one V belt, or of a whole ribbed belt. */

const { driveFact, caseFact } = groovedBelts;

export const unrated = (why: GapId): Unknown => needs("belt.ratedPower", why);

const ratingOf = (drive: Drive): Maybe<PowerRating> =>
  derive([sectionOf(drive)], ({ rating }) => rating ?? unrated("sectionUnrated"));

const highestRatedSpeed = ({ rating, maxSpeed = Number.POSITIVE_INFINITY }: GroovedSection): number =>
  Math.min(maxSpeed, rating?.maxSpeed ?? maxSpeed);

/** Past its last row a factor grows no more. Before its first there is none. */
function factorAt(rows: [number, number][], x: number): number | undefined {
  return interpolate(rows, Math.min(x, cyclic(rows, -1)[0]), 0, 1);
}

const wrapFactorsOf = (drive: Drive, { rating }: GroovedSection): [number, number][] =>
  rating?.wrapFactors ??
  table<{ wrap: number; factor: number }>(groovesOf(drive).wrapFactors).map(({ wrap, factor }) => [wrap, factor]);

export const wrapFactor = driveFact(
  "wrapFactor",
  "number",
  "The factor on the rating for the smallest wrap on a loaded pulley: c₁ for a V belt, and Kα for a ribbed one.",
  (drive) =>
    derive(
      [sectionOf(drive), smallestLoadedWrap(drive)],
      (section, wrap) => factorAt(wrapFactorsOf(drive, section), wrap) ?? unrated("littleWrap"),
    ),
);

function factorBelowTable(drive: Drive, { lengthFactors, lossPerHalving }: PowerRating, length: number): Maybe<number> {
  const [shortest, first] = cyclic(lengthFactors, 0);
  const factor = lossPerHalving && first - lossPerHalving * Math.log2(shortest / length);
  if (!factor || factor <= 0) return unrated("shortBelt");
  drive.assume("belt.length", "belowLengthFactors");
  return factor;
}

export const lengthFactor = driveFact(
  "lengthFactor",
  "number",
  "For a V belt it is c₃, and for a ribbed belt KL.",
  (drive) =>
    derive(
      [ratingOf(drive), lengthInUse(drive)],
      (rating, length) => factorAt(rating.lengthFactors, length) ?? factorBelowTable(drive, rating, length),
    ),
);

export const ratedRatio = driveFact(
  "ratedRatio",
  "number",
  "The speed ratio between the two smallest loaded pulleys of a V belt or a ribbed belt.",
  (drive) => derive([loadedDiameters(drive, speedDiameter)], ([smallest = 1, next = smallest]) => next / smallest),
);

const readingOf = memo(
  (drive: Drive): Maybe<RatingPoint & { power: number }> =>
    derive(
      [sectionOf(drive), ratingOf(drive), smallestLoadedDiameter(drive), beltSpeed(drive)],
      (section, rating, diameter, speed) => {
        if (drivesOnBack(drive)) return unrated("drivenOnBack");
        const point = ratingPoint(rating, diameter, speed, section.pitchLineOffset);
        const power = atMost(speed, highestRatedSpeed(section)) ? basicPower(rating, point) : undefined;
        return power ? { ...point, power } : unrated("offCurve");
      },
    ),
);

export const curveDiameter = caseFact(
  "curveDiameter",
  "length",
  "The diameter at which a V belt's or a rib's rating is read: the smallest loaded pulley's, or the largest that is rated.",
  (drive) => derive([readingOf(drive)], ({ diameter }) => diameter),
);

export const curveSpeed = caseFact(
  "curveSpeed",
  "rotationalSpeed",
  "The speed at which that rating is read: that of `curveDiameter`, or the lowest that is rated.",
  (drive) => derive([readingOf(drive)], ({ rpm }) => rpm),
);

export const basicRating = caseFact(
  "basicRating",
  "power",
  "The rating of one V belt or one rib on equal pulleys, at `curveDiameter` and `curveSpeed`.",
  (drive) => derive([readingOf(drive)], ({ power }) => power),
);

export const ratioAddition = caseFact(
  "ratioAddition",
  "power",
  "What the speed ratio adds to `basicRating`.",
  (drive) => derive([ratingOf(drive), readingOf(drive), ratedRatio(drive)], ratioPower),
);

export const correctedRating = caseFact(
  "correctedRating",
  "power",
  "(Basic rating + addition for the ratio) × c₁ × c₃ × c₄ for one V belt, or × Kα × KL × the ribs for a ribbed belt.",
  (drive) => {
    const { ribs, idlerFactor } = groovesOf(drive);
    return derive(
      [
        basicRating(drive),
        ratioAddition(drive),
        wrapFactor(drive),
        lengthFactor(drive),
        idlerFactor?.(drive) ?? 1,
        ribs(drive),
      ],
      (basic, addition, wrap, length, idlers, count) => (basic + addition) * wrap * length * idlers * count,
    );
  },
);

export const builtInPull = caseFact(
  "builtInPull",
  "force",
  "The pull that one V belt or ribbed belt may carry by its section's rating.",
  (drive) =>
    derive([correctedRating(drive), readingOf(drive), ratingOf(drive)], (power, point, { caution }) => {
      if (caution) drive.assume("belt.ratedPower", "ratingCaution");
      return pullAtPoint(power, point);
    }),
);

export const builtInPower = caseFact(
  "builtInPower",
  "power",
  "The power that one V belt or ribbed belt may carry by its section's rating.",
  (drive) => derive([builtInPull(drive), beltSpeed(drive)], (pull, speed) => pull * speed),
);

export const nearestBuiltInPull = caseFact(
  "nearestBuiltInPull",
  "force",
  "`builtInPull`; where the section has no rating for this drive, the basic one of the nearest drive that has. It is only for comparing with a stated figure.",
  (drive) => {
    const pull = builtInPull(drive);
    if (isKnown(pull)) return pull;
    return derive(
      [sectionOf(drive), groovesOf(drive).ribs(drive), smallestLoadedDiameter(drive), beltSpeed(drive)],
      (section, ribs, smallest, speed) => {
        const [rating, { pitchLineOffset }] = [nearestRating(drive, section), section];
        if (!rating) return pull;
        const diameter = Math.max(smallest, rating.minDiameter);
        const near = ratingPoint(rating, diameter, Math.min(speed, highestRatedSpeed(section)), pitchLineOffset);
        const point = { ...near, rpm: Math.min(near.rpm, highestRpm(rating, near.diameter)) };
        const power = basicPower(rating, point);
        return power ? pullAtPoint(ribs * power, point) : pull;
      },
    );
  },
);

export const nearestBuiltInPower = caseFact(
  "nearestBuiltInPower",
  "power",
  "`nearestBuiltInPull` × belt speed.",
  (drive) => derive([nearestBuiltInPull(drive), beltSpeed(drive)], (pull, speed) => pull * speed),
);

export const ratingSource = driveFact(
  "ratingSource",
  "text",
  "For a V belt it is the maker and the range, and for a ribbed belt the standard.",
  (drive) => derive([ratingOf(drive)], ({ source }) => source),
);

export const ratingCaution = driveFact("ratingCaution", "text", "V belts and ribbed belts may have one too.", (drive) =>
  derive([ratingOf(drive)], ({ caution }) => caution ?? NONE),
);

export const ratedByStandard = driveFact(
  "ratedByStandard",
  "boolean",
  "The section's rating is a standard's, and not a maker's.",
  (drive) => derive([ratingOf(drive)], ({ isStandard = false }) => isStandard),
);

/** The standard by which this drive is rated, for a result that lists no assumptions. */
export const standardInUse = (drive: Drive): string | undefined =>
  ratingBuiltIn(drive) && ratedByStandard(drive) === true ? orUndefined(ratingSource(drive)) : undefined;
