import { atMost, leastBy, ratio } from "../../mechanics/numeric.js";
import type { Drive, LoadCase } from "../core/drive.js";
import { factsFor, memo } from "../core/fact.js";
import { allOf, derive, type Maybe } from "../core/maybe.js";
import { forwardCases } from "../load/load.js";
import { driverSpeed } from "../load/nameplate.js";
import { pulleySpeed } from "../load/speed.js";
import { atPlace, figureIn, type Place, sourcePulley } from "./place.js";
import { torqueDelivered } from "./shaft.js";
import { statedOn } from "./torque.js";

/**
 * Whether each load case of the drive before has its match on the shaft. The highest torque and the main speed may both
 * agree while the torque is stated only for a crawl, or only for a moment.
 */

const { stageFact } = factsFor();

/** A main speed that is too low is another rule's finding, so speeds are compared as multiples of the main one. */
function matches(own: LoadCase, given: LoadCase): boolean {
  const pace = (loadCase: LoadCase): number => Number(driverSpeed(loadCase)) / Number(driverSpeed(loadCase.main));
  const isAsFast = atMost(own.threshold("machine/stage-speed", "leastSpeed") * pace(given), pace(own));
  return (
    isAsFast && (own.point.lasting || !given.point.lasting) && (own.kind === "running" || given.kind !== "running")
  );
}

function matchOf(place: Place, given: LoadCase) {
  const pulley = sourcePulley(place);
  const ofItsKind = (drive: Drive): LoadCase[] =>
    forwardCases(drive).filter(({ kind }) => kind === "running" || given.kind !== "running");
  const speeds = place.onShaft.map((each) => figureIn(each, (drive) => allOf(forwardCases(drive).map(driverSpeed))));
  return derive(
    [
      figureIn(place.source, () => torqueDelivered(pulley, [given])),
      figureIn(place.source, () => pulleySpeed(sourcePulley(place, given))),
      statedOn(place, ofItsKind),
      figureIn(place.source, driverSpeed),
      allOf(speeds),
    ],
    (delivered, speed, highest) =>
      derive([statedOn(place, (drive) => forwardCases(drive).filter((own) => matches(own, given)))], (stated) => ({
        given,
        speed,
        stated,
        // Likewise a highest torque that is too low.
        needed: Math.min(delivered, highest),
      })),
  );
}

const worstMatch = memo(
  atPlace((place) =>
    derive([allOf(forwardCases(place.source.drive).map((given) => matchOf(place, given)))], (all) =>
      leastBy(all, ({ stated, needed }) => ratio(stated, needed)),
    ),
  ),
);

type Match = Exclude<ReturnType<typeof matchOf>, { needs: unknown }>;

const ofWorst =
  <Value>(read: (match: Match) => Value) =>
  (drive: Drive): Maybe<Value> =>
    derive([worstMatch(drive)], read);

export const sourceCase = stageFact(
  "stage.case",
  "text",
  "Of the load cases of the drive that turns it, the one that the drives on the shaft match least.",
  ofWorst(({ given }) => given.name),
);

export const sourceCaseKind = stageFact(
  "stage.caseKind",
  ["running", "cyclic", "held", "brief"],
  "What kind of load `stage.case` is.",
  ofWorst(({ given: { kind, point } }) =>
    kind === "running" ? kind : !point.lasting ? "brief" : kind === "peak" ? "cyclic" : "held",
  ),
);

export const caseSpeed = stageFact(
  "stage.caseSpeed",
  "rotationalSpeed",
  "The speed of the shaft in `stage.case`.",
  ofWorst(({ speed }) => speed),
);

export const caseTorque = stageFact(
  "stage.caseTorque",
  "torque",
  "The torque on the shaft in `stage.case`, but no more than its drives state in any case of that kind.",
  ofWorst(({ needed }) => needed),
);

export const matchingTorque = stageFact(
  "stage.matchingTorque",
  "torque",
  "What the drives on the shaft state in their cases that are as fast and as lasting as `stage.case`, with `stage.otherTorque`.",
  ofWorst(({ stated }) => stated),
);
