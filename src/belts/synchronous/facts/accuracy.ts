import { registration } from "../../../facts/belt/application.js";
import { beltCount } from "../../../facts/belt/belt.js";
import { type Drive, fieldOf } from "../../../facts/core/drive.js";
import { factsFor, sharedMemo } from "../../../facts/core/fact.js";
import { derive, greatest, least, type Maybe, NONE, needs, orUndefined } from "../../../facts/core/maybe.js";
import { carriageTravel, carriesLoad, hasCarriage, reachesOf } from "../../../facts/layout/carriage.js";
import { pathDiameter } from "../../../facts/layout/pulley-size.js";
import { pullOrIdle } from "../../../facts/load/load.js";
import { acceleratedMass } from "../../../facts/load/moving-mass.js";
import { restingTension } from "../../../facts/load/tension.js";
import { atMost, cyclic, leastBy } from "../../../mechanics/numeric.js";
import { toDegrees } from "../../../mechanics/plane.js";
import {
  deflectionUnder,
  frequencyOf,
  type Springs,
  softestSprings,
  springsAlong,
  stiffnessOf,
} from "../../../mechanics/two-springs.js";
import { beltStiffness, notedStiffness } from "./spring-rate.js";

/** How far the cords stretch, and how fast the load rings on them. */

const { driveFact, caseFact } = factsFor("synchronous");

export const accuracyRequired = driveFact(
  "accuracyRequired",
  "boolean",
  "`requirements` limits the position error or the natural frequency.",
  ({ design: { requirements } }) => (requirements?.maxPositionError ?? requirements?.minNaturalFrequency) !== undefined,
);

export const accuracyWanted = driveFact(
  "accuracyWanted",
  "boolean",
  "Stiffness matters to this drive: it has a carriage, it is for registration, or a requirement asks.",
  (drive) => hasCarriage(drive) || registration(drive) || accuracyRequired(drive),
);

/** EA of all the belts together. */
function springRate(drive: Drive): Maybe<number> {
  return derive([(accuracyWanted(drive) ? notedStiffness : beltStiffness)(drive)], (each) => each * beltCount(drive));
}

const softestOf = sharedMemo(
  (drive: Drive): Maybe<Springs> =>
    derive([reachesOf(drive)], (reaches) => leastBy(reaches.map(softestSprings), (springs) => stiffnessOf(1, springs))),
);

export const shorterSpring = driveFact(
  "shorterSpring",
  "length",
  "At the softest position, the shorter length of belt between the driver and the load.",
  (drive) => derive([softestOf(drive)], ({ leaving, arriving }) => Math.min(leaving, arriving)),
);

export const longerSpring = driveFact(
  "longerSpring",
  "length",
  "At the softest position, the longer length of belt between the driver and the load.",
  (drive) => derive([softestOf(drive)], ({ leaving, arriving }) => Math.max(leaving, arriving)),
);

export const stiffness = driveFact(
  "stiffness",
  "stiffness",
  "Stiffness of the cords of all the belts between the driver and the load, at the softest position.",
  (drive) => derive([springRate(drive), softestOf(drive)], stiffnessOf),
);

/** A carriage is pulled both ways, and too low a tension lets one side go slack. Other belts are taken as taut. */
function errorAt(drive: Drive, springs: Springs): Maybe<number> {
  const atRest = hasCarriage(drive) ? orUndefined(restingTension(drive)) : undefined;
  return derive([springRate(drive), pullOrIdle(drive)], (rate, pull) =>
    deflectionUnder(rate, springs, atRest ?? pull, pull),
  );
}

export const positionError = caseFact(
  "positionError",
  "length",
  "How far the belt pull moves the load by stretching the cords, at the worst position.",
  (drive) =>
    derive([reachesOf(drive)], (reaches) =>
      greatest(
        reaches.flatMap((reach) => [softestSprings(reach), ...reach.ends]).map((springs) => errorAt(drive, springs)),
      ),
    ),
);

export const slackAddsError = caseFact(
  "slackAddsError",
  "boolean",
  "One side of the belt goes slack, so the position error is more than pull ÷ stiffness.",
  (drive) =>
    derive(
      [positionError(drive), pullOrIdle(drive), stiffness(drive)],
      (error, pull, rate) => !atMost(error, pull / rate),
    ),
);

export const angleError = caseFact(
  "angleError",
  "angle",
  "The position error as an angle of the driven pulley, or of the smallest if there are several.",
  (drive) =>
    drive.driven.length
      ? derive([positionError(drive), least(drive.driven.map(pathDiameter))], (error, diameter) =>
          toDegrees((2 * error) / diameter),
        )
      : NONE,
);

const allowedError = (drive: Drive, asAngle: boolean): Maybe<number> => {
  const stated = drive.design.requirements?.maxPositionError;
  if (stated === undefined) return needs("requirements.maxPositionError");
  return asAngle === (drive.parsed.writtenAs["requirements.maxPositionError"] === "angle") ? stated : NONE;
};

export const allowedPositionError = driveFact(
  "allowedPositionError",
  "length",
  "`requirements.maxPositionError`, where it is a length.",
  (drive) => allowedError(drive, false),
);

export const allowedAngleError = driveFact(
  "allowedAngleError",
  "angle",
  "`requirements.maxPositionError`, where it is an angle.",
  (drive) => allowedError(drive, true),
);

/** Without a mass, every driven pulley must state its inertia, or the frequency would come out too high. */
function ringingMass(drive: Drive): Maybe<number> {
  if (drive.design.load?.mass !== undefined) return acceleratedMass(drive);
  if (carriesLoad(drive)) return needs("load.mass");
  const lacking = drive.driven.find(({ stated }) => stated.inertia === undefined);
  return lacking ? needs(fieldOf(lacking, "inertia")) : acceleratedMass(drive);
}

export const naturalFrequency = driveFact(
  "naturalFrequency",
  "frequency",
  "The frequency at which the load rings on the belt while the driver is held, at the softest position.",
  (drive) => derive([stiffness(drive), ringingMass(drive)], frequencyOf),
);

export interface StrokePoint {
  /** From the start of the travel. */
  position: number;
  stiffness: number;
  positionError?: number;
  naturalFrequency?: number;
}

/** The figures at evenly spaced positions of the carriage, both ends included. */
export function overStroke(drive: Drive, steps: number): Maybe<StrokePoint[]> {
  return derive([reachesOf(drive), carriageTravel(drive), springRate(drive)], (reaches, travel, rate) =>
    Array.from({ length: steps + 1 }, (_, step) => {
      const springs = springsAlong(cyclic(reaches, 0), step / steps);
      const here = stiffnessOf(rate, springs);
      return {
        position: (travel * step) / steps,
        stiffness: here,
        positionError: orUndefined(errorAt(drive, springs)),
        naturalFrequency: orUndefined(derive([here, ringingMass(drive)], frequencyOf)),
      };
    }),
  );
}
