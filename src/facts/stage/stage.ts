import { factsFor } from "../core/fact.js";
import { greatest, NONE } from "../core/maybe.js";
import { clampsItsLoad, statesAcceleration } from "../core/operating-point.js";
import { forwardCases, peakCases } from "../load/load.js";
import { angularAcceleration } from "../load/motor-torque.js";
import { hasMove } from "../load/move.js";
import { driverSpeed } from "../load/nameplate.js";
import { pulleySpeed } from "../load/speed.js";
import { atPlace, figureIn, sourcePulley } from "./place.js";

/** The names, the speeds and the duty of a drive in a machine, and of the pulley that turns it. */

const { stageFact } = factsFor();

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
    figureIn(place.source, (drive) =>
      greatest(forwardCases(drive).map((each) => pulleySpeed(sourcePulley(place, each)))),
    ),
  ),
);

export const topStatedSpeed = stageFact(
  "stage.topStatedSpeed",
  "rotationalSpeed",
  "The highest speed of its own driver, in any load case.",
  atPlace(({ own }) => figureIn(own, (drive) => greatest(forwardCases(drive).map(driverSpeed)))),
);

export const followsMove = stageFact(
  "stage.followsMove",
  "boolean",
  "The drive that turns it states a move; or this one does, and that one states an acceleration.",
  atPlace(
    ({ source, own }) => hasMove(source.drive) || (hasMove(own.drive) && statesAcceleration(source.drive.design)),
  ),
);

export const shaftAcceleration = stageFact(
  "stage.shaftAcceleration",
  "angularAcceleration",
  "The angular acceleration of the pulley that turns it.",
  atPlace((place) => figureIn(place.source, () => angularAcceleration(sourcePulley(place)))),
);

export const statedAcceleration = stageFact(
  "stage.statedAcceleration",
  "angularAcceleration",
  "The angular acceleration of its own driver.",
  atPlace(({ own }) => figureIn(own, ({ driver }) => angularAcceleration(driver))),
);

export const missesReversal = stageFact(
  "stage.missesReversal",
  "boolean",
  "The drive that turns it reverses, and this one does not; or that one does so abruptly, and this one does not.",
  atPlace(
    ({
      source,
      own: {
        drive: { design },
      },
    }) => {
      const [given, stated] = [source.drive.design.load?.reversing, design.load?.reversing];
      return given === "abrupt" ? stated !== given : given === true && !stated && !clampsItsLoad(design);
    },
  ),
);

export const milderFields = stageFact(
  "stage.milderFields",
  "text",
  "Those of `load.shock` and `load.startingTorque` that are milder here than in the drive that turns it.",
  atPlace(({ source, own }) => {
    const [given = {}, stated = {}] = [source.drive.design.load, own.drive.design.load];
    const shock = given.shock && !stated.shock ? ["load.shock"] : [];
    const start = given.startingTorque === "high" && stated.startingTorque === "normal" ? ["load.startingTorque"] : [];
    return [...shock, ...start].join(" and ") || NONE;
  }),
);

export const leavesPeakToOthers = stageFact(
  "stage.leavesPeakToOthers",
  "boolean",
  "The drive that turns it has a peak, and only the other drives on its shaft state one.",
  atPlace(
    ({ source, own, others }) =>
      Boolean(peakCases(source.drive)) && !peakCases(own.drive) && others.some(({ drive }) => peakCases(drive)),
  ),
);
