import { centrifugalTension } from "../../mechanics/span.js";
import { between, extremesOf, type SideTensions, type Spans, tensionsAt } from "../../mechanics/span-tensions.js";
import { beltCount } from "../belt/belt.js";
import type { LoadCase } from "../core/drive.js";
import { factsFor, memo } from "../core/fact.js";
import { derive, greatest, isKnown, type Maybe, needs, orUndefined, scaled, total, withFloors } from "../core/maybe.js";
import { application } from "../core/stated.js";
import { hasCarriage } from "../layout/carriage.js";
import { liveSpring } from "../layout/springs.js";
import { installedTension, massOf } from "./installed-tension.js";
import { pullOrIdle } from "./load.js";
import { bothWays, changesOf, springRise } from "./spans.js";
import { beltSpeed } from "./speed.js";

const { driveFact, caseFact, directedCaseFact } = factsFor();

export const staticTension = driveFact(
  "staticTension",
  "force",
  "Tension in each span of one belt at rest: as stated, else what the guide advises.",
  (drive) => {
    const advised = drive.design.belt.tension === undefined ? drive.model.advisedTension?.(drive) : undefined;
    if (advised === undefined) return installedTension(drive);
    return derive([advised], (force) => {
      drive.assume("belt.tension", "advisedTension");
      return force;
    });
  },
);

export const restingTension = driveFact(
  "restingTension",
  "force",
  "Tension in each span at rest, in all the belts that run side by side.",
  (drive) => derive([staticTension(drive)], (tension) => tension * beltCount(drive)),
);

export const meanTension = caseFact(
  "meanTension",
  "force",
  "The tension at rest, or with a live spring the mean of the driver's two spans under this load.",
  (drive) => derive([staticTension(drive), springRise(drive)], (tension, rise) => tension + rise),
);

const selfTensioned = (drive: LoadCase, pull: number): SideTensions | undefined =>
  hasCarriage(drive) ? undefined : drive.model.selfTensioned?.(pull);

/** The tensions of all the belts at one tension at rest, in each state of `changesOf`. */
export const elasticSpans = (drive: LoadCase, atRest: Maybe<number>): Maybe<Spans[]> =>
  derive([changesOf(drive), atRest], (states, tension) => states.map((changes) => tensionsAt(tension, changes)));

/** The sides that the belt takes by itself, where they are tighter than the tension at rest makes them. */
const ownSidesOf = memo(
  (drive: LoadCase): Maybe<SideTensions | false> =>
    derive([pullOrIdle(drive)], (pull) => {
      const own = selfTensioned(drive, pull);
      if (!own) return false;
      // With no tension to advise, a power drive is taken to be set as the guide supposes.
      const isUnset = !isKnown(restingTension(drive)) && drive.design.belt.tension === undefined;
      const atRest = isUnset && application(drive, "duty") === "power" ? 0 : restingTension(drive);
      return derive([elasticSpans(drive, atRest)], (states) => extremesOf(states).tight <= own.tight && own);
    }),
);

export const tensionGoverns = directedCaseFact(
  "tensionGoverns",
  "boolean",
  "The tension at rest sets the running tensions. If not, a timing belt tightens itself to the guide's 8:1 ratio.",
  (drive) => derive([ownSidesOf(drive)], (own) => !own),
);

export const spansOf = memo(
  (drive: LoadCase): Maybe<Spans[]> =>
    derive([ownSidesOf(drive)], (own) =>
      own
        ? derive([changesOf(drive)], (states) => states.map((changes) => between(own, changes)))
        : elasticSpans(drive, restingTension(drive)),
    ),
);

const tightestOf = (drive: LoadCase, spans: Maybe<Spans[]>): Maybe<number> =>
  withFloors(
    derive([spans], (states) => extremesOf(states).tight),
    pullOrIdle(drive),
    restingTension(drive),
  );

export const tightTension = directedCaseFact(
  "tightTension",
  "force",
  "Tension in the tightest span, wherever the load stands; for a metal belt F₁, the least that carries the load.",
  (drive) => drive.model.leastTightSide?.(drive) ?? tightestOf(drive, spansOf(drive)),
);

export const slackTension = directedCaseFact(
  "slackTension",
  "force",
  "Tension in the slackest span; for a metal belt F₂.",
  (drive) =>
    drive.model.leastTightSide
      ? derive([drive.model.leastTightSide(drive), pullOrIdle(drive)], (tight, pull) => tight - pull)
      : derive([spansOf(drive)], (states) => extremesOf(states).slack),
);

export const highestTension = caseFact(
  "highestTension",
  "force",
  "`tightTension` in whichever direction it is higher.",
  (drive) => greatest(bothWays(drive).map(tightTension)),
);

export const centrifugalPull = caseFact(
  "centrifugalPull",
  "force",
  "m·v² in one belt, or nothing if its mass is not known.",
  (drive) => {
    const mass = orUndefined(massOf(drive));
    if (mass !== undefined) return derive([mass, beltSpeed(drive)], centrifugalTension);
    const weightlessUpTo = drive.model.friction?.onlyByDataSheet?.weightlessUpTo() ?? Number.POSITIVE_INFINITY;
    if ((orUndefined(beltSpeed(drive)) ?? 0) > weightlessUpTo) return needs("belt.massPerLength", "massAtSpeed");
    if (drive.design.belt.tension === undefined) drive.imply("belt.massPerLength", "zero");
    else drive.assume("belt.massPerLength", "weightless");
    return 0;
  },
);

/** On locked shafts the tensions include the centrifugal force. A live spring takes it up, so the cords carry it on top. */
export const takenUpBySpring = (drive: LoadCase): Maybe<number> => (liveSpring(drive) ? centrifugalPull(drive) : 0);

export const cordTension = caseFact(
  "cordTension",
  "force",
  "The most that the cords of one belt carry, in either direction and wherever the load stands.",
  (drive) => {
    const atRest = restingTension(drive);
    if (pullOrIdle(drive) === 0 && !isKnown(atRest) && drive.design.belt.tension === undefined) return 0;
    const tight = greatest(bothWays(drive).map((each) => tightestOf(each, elasticSpans(each, atRest))));
    return total([scaled(tight, 1 / beltCount(drive)), takenUpBySpring(drive)]);
  },
);

export const tightTensionPerBelt = caseFact(
  "tightTensionPerBelt",
  "force",
  "`highestTension` in each of the belts that run side by side, with the centrifugal force that a live spring takes up.",
  (drive) => total([scaled(highestTension(drive), 1 / beltCount(drive)), takenUpBySpring(drive)]),
);
