import { powerOf } from "../../mechanics/kinematics.js";
import type { Drive, LoadCase, NamedDrive } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { derive, type Maybe, NONE, total } from "../core/maybe.js";
import { forwardCases, peakCases } from "../load/load.js";
import { atPlace, figureIn, type Place, sourcePulley } from "./place.js";
import { hasOneLoad, torqueDelivered, torqueGain, torqueTaken } from "./shaft.js";
import { shaftSpeed } from "./stage.js";

/** The torque that a shaft gets from one stage, and gives to the next. */

const { stageFact } = factsFor();

export type Cases = (drive: Drive) => LoadCase[];

const runningCases: Cases = (drive) => drive.casesOf(["running"]);

const takenBy = (named: NamedDrive, cases: Cases): Maybe<number> =>
  figureIn(named, (drive) => torqueTaken(drive, cases(drive)));

/** What the drives on the shaft state, each in the heaviest of these cases, with the shaft's own torque. */
export const statedOn = ({ onShaft, otherTorque = 0 }: Place, cases: Cases): Maybe<number> =>
  total([...onShaft.map((each) => takenBy(each, cases)), otherTorque]);

const deliveredTo = (place: Place, cases: Cases): Maybe<number> =>
  figureIn(place.source, (drive) => torqueDelivered(sourcePulley(place), cases(drive)));

/** Several drives on one shaft keep their proportions, so that all the figures can be entered together. */
function ownShare(place: Place, cases: Cases): Maybe<number> {
  const { own, onShaft, otherTorque = 0 } = place;
  return derive([deliveredTo(place, cases), statedOn(place, cases), takenBy(own, cases)], (given, stated, taken) => {
    const share = stated > otherTorque ? taken / (stated - otherTorque) : 1 / onShaft.length;
    return given > otherTorque ? share * (given - otherTorque) : NONE;
  });
}

function neededAtSource(place: Place, cases: Cases): Maybe<number> {
  // More running torque at the driver changes the shares of a belt's several loads.
  if (cases === runningCases && !hasOneLoad(place.source.drive)) return NONE;
  return derive([statedOn(place, cases), torqueGain(sourcePulley(place))], (taken, gain) =>
    gain ? taken / gain : NONE,
  );
}

function torqueFacts(name: string, when: string, cases: Cases) {
  const fact = (id: string, description: string, compute: (place: Place, cases: Cases) => Maybe<number>) =>
    stageFact(
      `stage.${id}`,
      "torque",
      `${description}, ${when}.`,
      atPlace((place) => compute(place, cases)),
    );
  return [
    fact(`delivered${name}`, "The torque that the pulley gives the shaft", deliveredTo),
    fact(`stated${name}`, "The torques that the drives on the shaft state, with `stage.otherTorque`", statedOn),
    fact(`own${name}Needed`, "This drive's part of what the pulley gives", ownShare),
    fact(
      `source${name}Needed`,
      "What the drive that turns it needs at its driver, to deliver what is stated",
      neededAtSource,
    ),
  ] as const;
}

export const [deliveredTorque, statedTorque, ownTorqueNeeded, sourceTorqueNeeded] = torqueFacts(
  "Torque",
  "in the heaviest running case",
  runningCases,
);

export const [deliveredPeak, statedPeak, ownPeakNeeded, sourcePeakNeeded] = torqueFacts(
  "Peak",
  "at the highest load of any case",
  forwardCases,
);

export const otherTorque = stageFact(
  "stage.otherTorque",
  "torque",
  "The torque that the shaft takes for work of its own, where the machine states one.",
  atPlace((place) => place.otherTorque ?? NONE),
);

export const ownPowerNeeded = stageFact(
  "stage.ownPowerNeeded",
  "power",
  "`stage.ownTorqueNeeded` at `stage.shaftSpeed`.",
  (drive) => derive([ownTorqueNeeded(drive), shaftSpeed(drive)], powerOf),
);

export const anyPeakStated = stageFact(
  "stage.anyPeakStated",
  "boolean",
  "A drive on the shaft, or the one that turns it, states a peak or a holding load.",
  atPlace(({ source, onShaft }) => [source, ...onShaft].some(({ drive }) => peakCases(drive) !== 0)),
);
