import { atMost } from "../../mechanics/numeric.js";
import { deflectingForce, deflectionOf, type GaugeReading, pressedTension } from "../../mechanics/span.js";
import { factor } from "../../tables/tables.js";
import type { Drive } from "../core/drive.js";
import { derive, type Maybe, NONE, total } from "../core/maybe.js";
import { longestSpan } from "../layout/geometry.js";
import { lengthInUse } from "../layout/take-up.js";
import { frequencyAt } from "../load/installed-tension.js";
import { highestSetting } from "../load/setting.js";
import { staticTension } from "../load/tension.js";
import { groovedBelts, groovesOf, sectionOf } from "./section.js";

/** What a fitter sets and measures on a V belt or a ribbed belt. */

const { driveFact } = groovedBelts;

/** A gauge presses all the belts of a band at once. */
const beltsPressed = (drive: Drive): number => groovesOf(drive).joinedBelts?.(drive) ?? 1;

export const forceToDeflect = (drive: Drive, tension: Maybe<number>): Maybe<number> =>
  derive([tension], (each) => deflectingForce(each * beltsPressed(drive)));

export const deflection = driveFact(
  "deflection",
  "length",
  "On V belts, one belt or one band is pressed. A ribbed belt is pressed across its width.",
  (drive) => derive([longestSpan(drive), staticTension(drive)], deflectionOf),
);

export const deflectionForce = driveFact(
  "deflectionForce",
  "force",
  "For V belts and ribbed belts it is for one run-in belt or band.",
  (drive) => forceToDeflect(drive, staticTension(drive)),
);

export const highestDeflectionForce = driveFact(
  "highestDeflectionForce",
  "force",
  "For V belts and ribbed belts it is for one run-in belt or band.",
  (drive) => forceToDeflect(drive, highestSetting(drive)),
);

/** The card leaves out the belt's own stretch, which grows with the square of the deflection. */
export function tensionByGauge(drive: Drive, reading: GaugeReading): number {
  if (reading.deflection > reading.span * factor("deepGauge")) drive.assume("belt.tension", "gaugeStretch");
  return pressedTension(reading) / beltsPressed(drive);
}

export const spanFrequency = driveFact(
  "spanFrequency",
  "frequency",
  "For V belts and ribbed belts it is that of a run-in belt.",
  (drive) => frequencyAt(drive, staticTension(drive)),
);

const travelOf = (drive: Drive): Maybe<{ fitting: number; takeUp: number }> =>
  derive([sectionOf(drive), lengthInUse(drive)], ({ travel }, length) => {
    const step = travel?.find(([upTo]) => atMost(length, upTo));
    return step ? { fitting: step[1], takeUp: step[2] } : NONE;
  });

export const installingTravel = driveFact(
  "installingTravel",
  "length",
  "A V belt or a ribbed belt takes it from its section.",
  (drive) => derive([travelOf(drive)], ({ fitting }) => fitting),
);

export const tensioningTravel = driveFact(
  "tensioningTravel",
  "length",
  "A V belt or a ribbed belt takes it from its section.",
  (drive) => derive([travelOf(drive)], ({ takeUp }) => takeUp),
);

export const requiredTravel = driveFact(
  "requiredTravel",
  "length",
  "V pulleys and ribbed ones need no lift over flanges.",
  (drive) => total([installingTravel(drive), tensioningTravel(drive)]),
);
