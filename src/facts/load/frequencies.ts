import type { Span } from "../../mechanics/belt-path.js";
import { cyclic, leastBy, sum } from "../../mechanics/numeric.js";
import { naturalFrequency, runningFrequency } from "../../mechanics/span.js";
import { beltCount, pitch } from "../belt/belt.js";
import { type Drive, type LoadCase, type Pulley, pulleyIn } from "../core/drive.js";
import { factsFor, memo, sharedMemo } from "../core/fact.js";
import { allOf, derive, type Maybe, NONE, orUndefined } from "../core/maybe.js";
import { carryingSpans, hasCarriage, pulleysAfterDriver } from "../layout/carriage.js";
import { contactOf, idsOf } from "../layout/geometry.js";
import { fittedLength } from "../layout/path-parts.js";
import { massOf } from "./installed-tension.js";
import { beltSpeed, pulleySpeed } from "./speed.js";
import { spansOf, staticTension, takenUpBySpring } from "./tension.js";

/** The frequencies that a vibration analyst looks for, and how near a span comes to a shaft's. */

const { driveFact, pulleyFact, caseFact, pulleyCaseFact } = factsFor();

export const shaftFrequency = pulleyCaseFact(
  "pulley.frequency",
  "frequency",
  "The shaft's turns per second.",
  (pulley) => derive([pulleySpeed(pulley)], (rpm) => rpm / 60),
);

export const beltFrequency = caseFact(
  "beltFrequency",
  "frequency",
  "How often a point of the belt comes round. A belt that is clamped to a carriage has none.",
  (drive) =>
    hasCarriage(drive)
      ? NONE
      : derive([beltSpeed(drive), fittedLength(drive)], (speed, length) => (1e3 * speed) / length),
);

export const meshFrequency = factsFor(({ teeth }) => teeth).caseFact(
  "meshFrequency",
  "frequency",
  "How often a tooth enters a pulley.",
  (drive) => derive([beltSpeed(drive), pitch(drive)], (speed, step) => (1e3 * speed) / step),
);

const spansAtCarriage = (drive: Drive): Span[] => (hasCarriage(drive) ? (orUndefined(carryingSpans(drive)) ?? []) : []);

export const spanHasCarriage = pulleyFact(
  "pulley.spanHasCarriage",
  "boolean",
  "The span that leaves the pulley ends at the carriage, so its frequency rises as the carriage comes near.",
  (pulley) => derive([contactOf(pulley)], ({ leaving }) => spansAtCarriage(pulley.drive).includes(leaving)),
);

export const spanName = pulleyFact("pulley.spanEnds", "text", "The pulleys at the ends of that span.", (pulley) =>
  derive([contactOf(pulley)], ({ leaving }) =>
    leaving.wheels.map((index) => idsOf(pulley.drive, [index])).join(" to "),
  ),
);

/** With a carriage, the longest that the span gets. */
const freeLength = (pulley: Pulley): Maybe<number> =>
  derive([contactOf(pulley), spanHasCarriage(pulley)], ({ leaving }, varies) =>
    varies ? sum(spansAtCarriage(pulley.drive).map(({ length }) => length)) : leaving.length || NONE,
  );

export const restingFrequency = pulleyFact(
  "pulley.restingFrequency",
  "frequency",
  "The natural frequency of the span that leaves the pulley, at rest. With a carriage on it, the lowest.",
  (pulley) => derive([staticTension(pulley.drive), massOf(pulley.drive), freeLength(pulley)], naturalFrequency),
);

/** One for each place where the load can stand, and each way that it can pull. */
const frequenciesIn = (loadCase: LoadCase, pulley: Pulley): Maybe<number[]> =>
  derive(
    [spansOf(loadCase), takenUpBySpring(loadCase), massOf(loadCase), freeLength(pulley), beltSpeed(loadCase)],
    (states, bySpring, mass, length, speed) =>
      states.map(({ atPulleys }) => {
        const tension = cyclic(atPulleys, pulleysAfterDriver(pulley)).after / beltCount(loadCase) + bySpring;
        return runningFrequency(tension, mass, length, speed);
      }),
  );

interface Band {
  low: number;
  high: number;
}

const bandOf = (frequencies: number[]): Band => ({ low: Math.min(...frequencies), high: Math.max(...frequencies) });

/** For each direction, from the lowest that any running case gives to the highest. */
const runningBands = memo(
  (pulley: Pulley): Maybe<Band[]> =>
    allOf(
      (pulley.drive.design.load?.reversing ? [false, true] : [false]).map((way) => {
        const cases = pulley.drive.casesOf(["running"], true).filter(({ reversed }) => reversed === way);
        return derive([allOf(cases.map((each) => frequenciesIn(each, pulley)))], (all) => bandOf(all.flat()));
      }),
    ),
);

export const lowestRunningFrequency = pulleyFact(
  "pulley.lowestRunningFrequency",
  "frequency",
  "The lowest natural frequency of that span in any running case, at the belt's speed and the span's tension.",
  (pulley) => derive([runningBands(pulley)], (bands) => Math.min(...bands.map(({ low }) => low))),
);

export const highestRunningFrequency = pulleyFact(
  "pulley.highestRunningFrequency",
  "frequency",
  "The highest, where that is another.",
  (pulley) =>
    derive([runningBands(pulley), lowestRunningFrequency(pulley)], (bands, lowest) => {
      const highest = Math.max(...bands.map(({ high }) => high));
      return highest > lowest ? highest : NONE;
    }),
);

interface Approach {
  span: Pulley;
  shaft: Pulley;
  atRest: boolean;
  ofSpan: number;
  ofShaft: number;
  /** In percent of the shaft's frequency. */
  gap: number;
}

const nearestIn = ({ low, high }: Band, frequency: number): number => Math.min(high, Math.max(low, frequency));

function approachesOf(span: Pulley, shaft: Pulley): Maybe<Approach[]> {
  const turning = allOf(shaft.drive.casesOf(["running"]).map((each) => shaftFrequency(pulleyIn(each, shaft))));
  return derive([turning, restingFrequency(span)], (turns, resting) =>
    // Where the load is not known, the rules that judge it ask for it.
    [bandOf([resting]), ...(orUndefined(runningBands(span)) ?? [])].map(({ low, high }, index) => {
      const band = { low, high: spanHasCarriage(span) ? Number.POSITIVE_INFINITY : high };
      const ofShaft = nearestIn(bandOf(turns), low);
      const ofSpan = nearestIn(band, ofShaft);
      return { span, shaft, atRest: !index, ofSpan, ofShaft, gap: (100 * Math.abs(ofSpan - ofShaft)) / (ofShaft || 1) };
    }),
  );
}

const closestApproach = sharedMemo(
  ({ pulleys }: Drive): Maybe<Approach> =>
    derive([allOf(pulleys.flatMap((span) => pulleys.map((shaft) => approachesOf(span, shaft))))], (all) =>
      leastBy(all.flat(), ({ gap }) => gap),
    ),
);

const ofClosest =
  <Value>(read: (approach: Approach) => Maybe<Value>) =>
  (drive: Drive): Maybe<Value> =>
    derive([closestApproach(drive)], read);

export const resonanceGap = driveFact(
  "resonanceGap",
  "percent",
  "How near any span's frequency, at rest or running, comes to any shaft's, from the slowest running case to the fastest.",
  ofClosest(({ gap }) => gap),
);

export const resonantSpan = driveFact(
  "resonantSpan",
  "text",
  "The span that has `resonanceGap`.",
  ofClosest(({ span }) => spanName(span)),
);

export const resonantShaft = driveFact(
  "resonantShaft",
  "text",
  "The pulley whose shaft has it.",
  ofClosest(({ shaft }) => shaft.stated.id),
);

export const resonantSpanFrequency = driveFact(
  "resonantSpanFrequency",
  "frequency",
  "That span's frequency.",
  ofClosest(({ ofSpan }) => ofSpan),
);

export const resonantShaftFrequency = driveFact(
  "resonantShaftFrequency",
  "frequency",
  "That shaft's frequency.",
  ofClosest(({ ofShaft }) => ofShaft),
);

export const resonatesWhen = driveFact(
  "resonatesWhen",
  ["resting", "running", "travelling"],
  "The span has `resonantSpanFrequency` at rest, under a running load, or at some place of the carriage.",
  ofClosest(({ span, atRest }) => (spanHasCarriage(span) ? "travelling" : atRest ? "resting" : "running")),
);
