import { powerOf } from "../../mechanics/kinematics.js";
import { ratio } from "../../mechanics/numeric.js";
import type { Drive, NamedDrive, Pulley, Stage } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { derive, greatest, type Maybe, NONE, total } from "../core/maybe.js";
import { clampsItsLoad } from "../core/operating-point.js";
import { movingPeakStated, peakCases } from "../load/load.js";
import { driverSpeed } from "../load/nameplate.js";
import { pulleySpeed } from "../load/speed.js";
import { allCases, type Cases, figureIn, runningCases, torqueDelivered, torqueTaken } from "./shaft.js";

/** A drive of a machine, held against the pulley that turns it. */

/** A stage with its own drive, and with every drive on its shaft, its own first. */
type Place = Stage & { own: NamedDrive; onShaft: NamedDrive[] };

const { stageFact } = factsFor();

function atPlace<Value>(compute: (place: Place) => Maybe<Value>): (drive: Drive) => Maybe<Value> {
  return ({ stage, main }) => {
    if (!stage) return NONE;
    const own = { id: stage.id, drive: main };
    return compute({ ...stage, own, onShaft: [own, ...stage.others] });
  };
}

const sourcePulley = ({ source }: Place, { pulleys } = source.drive): Pulley => pulleys[source.pulley] as Pulley;

export const stageId = stageFact(
  "stage.id",
  "text",
  "The drive's id in the machine.",
  atPlace(({ id }) => id),
);

export const sourceDrive = stageFact(
  "stage.sourceDrive",
  "text",
  "The id of the drive that turns it.",
  atPlace(({ source }) => source.id),
);

export const sourcePulleyId = stageFact(
  "stage.sourcePulley",
  "text",
  "The id of the pulley that turns it.",
  atPlace((place) => sourcePulley(place).stated.id),
);

export const drivesOnShaft = stageFact(
  "stage.drivesOnShaft",
  "text",
  "The ids of the drives that this pulley turns, each in quotes.",
  atPlace(({ onShaft }) =>
    onShaft
      .map(({ id }) => `"${id}"`)
      .sort()
      .join(" and "),
  ),
);

export const otherTorque = stageFact(
  "stage.otherTorque",
  "torque",
  "The torque that the shaft takes for work of its own, where the machine states one.",
  atPlace((place) => place.otherTorque ?? NONE),
);

export const shaftSpeed = stageFact(
  "stage.shaftSpeed",
  "rotationalSpeed",
  "The speed of the pulley that turns it, in that drive's main running case.",
  atPlace((place) => figureIn(place.source, () => pulleySpeed(sourcePulley(place)))),
);

export const statedSpeed = stageFact(
  "stage.statedSpeed",
  "rotationalSpeed",
  "The speed of its own driver, in the main running case.",
  atPlace(({ own }) => figureIn(own, driverSpeed)),
);

export const topShaftSpeed = stageFact(
  "stage.topShaftSpeed",
  "rotationalSpeed",
  "The highest speed of the pulley that turns it, in any load case.",
  atPlace((place) =>
    figureIn(place.source, (drive) => greatest(allCases(drive).map((each) => pulleySpeed(sourcePulley(place, each))))),
  ),
);

export const topStatedSpeed = stageFact(
  "stage.topStatedSpeed",
  "rotationalSpeed",
  "The highest speed of its own driver, in any load case.",
  atPlace(({ own }) => figureIn(own, (drive) => greatest(allCases(drive).map(driverSpeed)))),
);

const percentOff = (stated: number, actual: number): number =>
  stated === actual ? 0 : 100 * ratio(Math.abs(stated - actual), actual);

export const stageSpeedError = stageFact(
  "stage.speedError",
  "percent",
  "How far `stage.statedSpeed` lies from `stage.shaftSpeed`.",
  (drive) => derive([statedSpeed(drive), shaftSpeed(drive)], percentOff),
);

export const topSpeedError = stageFact(
  "stage.topSpeedError",
  "percent",
  "How far `stage.topStatedSpeed` lies from `stage.topShaftSpeed`.",
  (drive) => derive([topStatedSpeed(drive), topShaftSpeed(drive)], percentOff),
);

const delivered = (place: Place, cases: Cases): Maybe<number> =>
  figureIn(place.source, () => torqueDelivered(sourcePulley(place), cases));

const takenBy = (drives: NamedDrive[], { otherTorque = 0 }: Place, cases: Cases): Maybe<number> =>
  total([...drives.map((each) => figureIn(each, (drive) => torqueTaken(drive, cases))), otherTorque]);

/** The torques on the shaft in the heaviest of some load cases, and what either design must state to match the other. */
function torqueFacts(name: string, when: string, cases: Cases) {
  const fact = (id: string, description: string, compute: (place: Place) => Maybe<number>) =>
    stageFact(`stage.${id}`, "torque", `${description}, ${when}.`, atPlace(compute));
  return [
    fact(`delivered${name}`, "The torque that the pulley gives the shaft", (place) => delivered(place, cases)),
    fact(`stated${name}`, "The torques that the drives on the shaft state, with `stage.otherTorque`", (place) =>
      takenBy(place.onShaft, place, cases),
    ),
    fact(`remaining${name}`, "What the shaft's other loads leave for this drive", (place) =>
      derive([delivered(place, cases), takenBy(place.others, place, cases)], (given, taken) =>
        given > taken ? given - taken : NONE,
      ),
    ),
    fact(`source${name}Needed`, "What the drive that turns it needs at its own driver to deliver all that", (place) =>
      derive(
        [takenBy(place.onShaft, place, cases), delivered(place, cases), torqueTaken(place.source.drive, cases)],
        (taken, given, atDriver) => (given ? (atDriver * taken) / given : NONE),
      ),
    ),
  ] as const;
}

export const [deliveredTorque, statedTorque, remainingTorque, sourceTorqueNeeded] = torqueFacts(
  "Torque",
  "in the heaviest running case",
  runningCases,
);

export const [deliveredPeak, statedPeak, remainingPeak, sourcePeakNeeded] = torqueFacts(
  "Peak",
  "at the highest load of any case",
  allCases,
);

export const remainingPower = stageFact(
  "stage.remainingPower",
  "power",
  "`stage.remainingTorque` at `stage.shaftSpeed`.",
  (drive) => derive([remainingTorque(drive), shaftSpeed(drive)], powerOf),
);

export const anyPeakStated = stageFact(
  "stage.anyPeakStated",
  "boolean",
  "A drive on the shaft, or the one that turns it, states a peak or a holding load.",
  atPlace(({ source, onShaft }) => [source, ...onShaft].some(({ drive }) => peakCases(drive) !== 0)),
);

/** A trait of the load that reaches this drive through the shaft, and that its design leaves out. */
const leftOut = (has: (drive: Drive) => unknown, also: (drive: Drive) => unknown = has) =>
  atPlace(({ source, own }) => Boolean(has(source.drive)) && !also(own.drive));

export const omitsReversing = stageFact(
  "stage.omitsReversing",
  "boolean",
  "The drive that turns it reverses, and this one is checked in one direction only.",
  leftOut(
    ({ design }) => design.load?.reversing,
    ({ design }) => design.load?.reversing || clampsItsLoad(design),
  ),
);

export const omitsMovingPeak = stageFact(
  "stage.omitsMovingPeak",
  "boolean",
  "The drive that turns it has a peak in motion, and this one has its peaks only at rest.",
  leftOut(movingPeakStated, (drive) => movingPeakStated(drive) || !peakCases(drive)),
);

export const omitsCyclicPeaks = stageFact(
  "stage.omitsCyclicPeaks",
  "boolean",
  "The peaks of the drive that turns it come with every cycle, and its own are taken as brief.",
  leftOut(({ cases }) => cases.some(({ kind, point }) => kind === "peak" && point.lasting)),
);
