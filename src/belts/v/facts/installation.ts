import type { Drive } from "../../../facts/core/drive.js";
import { factsFor } from "../../../facts/core/fact.js";
import { derive, type Maybe, NONE, total } from "../../../facts/core/maybe.js";
import { longestSpan } from "../../../facts/layout/geometry.js";
import { liveSpring } from "../../../facts/layout/springs.js";
import { lengthInUse } from "../../../facts/layout/take-up.js";
import { frequencyAt } from "../../../facts/load/installed-tension.js";
import { highestNewSetting, highestSetting, onMeter } from "../../../facts/load/setting.js";
import { staticTension } from "../../../facts/load/tension.js";
import { atMost } from "../../../mechanics/numeric.js";
import { deflectionOf, type GaugeReading, pressedTension } from "../../../mechanics/span.js";
import { factor } from "../../../tables/tables.js";
import { deflectingForce } from "../formulas.js";
import { vSectionOf } from "./section.js";

/** What a fitter sets and measures on one V belt. */

const { driveFact } = factsFor("v");

export const newBeltFactor = driveFact(
  "newBeltFactor",
  "number",
  "New V belts are set to this multiple of the tension after running in. A live spring takes up their stretch, so they then get no more.",
  (drive) => derive([vSectionOf(drive)], (section) => (liveSpring(drive) ? 1 : section.newBeltFactor)),
);

export const newTension = driveFact("newTension", "force", "Tension in each span of one new V belt.", (drive) =>
  derive([staticTension(drive), newBeltFactor(drive)], (tension, factor) => tension * factor),
);

export const deflection = driveFact("deflection", "length", "On V belts, one belt is pressed.", (drive) =>
  derive([longestSpan(drive), staticTension(drive)], deflectionOf),
);

export const deflectionForce = driveFact(
  "deflectionForce",
  "force",
  "For V belts it is for one run-in belt.",
  (drive) => derive([staticTension(drive)], deflectingForce),
);

export const newDeflectionForce = driveFact(
  "newDeflectionForce",
  "force",
  "The force that gives the test deflection on one new V belt.",
  (drive) => derive([newTension(drive)], deflectingForce),
);

/** The card leaves out the belt's own stretch, which grows with the square of the deflection. */
export function tensionByGauge(drive: Drive, reading: GaugeReading): number {
  if (reading.deflection > reading.span * factor("deepGauge")) drive.assume("belt.tension", "vGaugeStretch");
  return pressedTension(reading);
}

export const spanFrequency = driveFact(
  "spanFrequency",
  "frequency",
  "For V belts it is that of a run-in belt.",
  (drive) => frequencyAt(drive, staticTension(drive)),
);

export const newSpanFrequency = driveFact(
  "newSpanFrequency",
  "frequency",
  "Natural frequency of `frequencySpan` on a new V belt.",
  (drive) => frequencyAt(drive, newTension(drive)),
);

export const highestDeflectionForce = driveFact(
  "highestDeflectionForce",
  "force",
  "For V belts it is for one run-in belt.",
  (drive) => derive([highestSetting(drive)], deflectingForce),
);

export const highestNewDeflectionForce = driveFact(
  "highestNewDeflectionForce",
  "force",
  "The force that gives the test deflection at `highestNewSetting`.",
  (drive) => derive([highestNewSetting(drive)], deflectingForce),
);

export const newMeterFrequency = driveFact(
  "newMeterFrequency",
  "frequency",
  "`newSpanFrequency`, if a tension meter can read the belt both new and run in.",
  (drive) => onMeter(drive, newTension(drive)),
);

export const highestNewMeterFrequency = driveFact(
  "highestNewMeterFrequency",
  "frequency",
  "The same at `highestNewSetting`.",
  (drive) => onMeter(drive, highestNewSetting(drive)),
);

const travelOf = (drive: Drive): Maybe<{ fitting: number; takeUp: number }> =>
  derive([vSectionOf(drive), lengthInUse(drive)], ({ travel }, length) => {
    const step = travel?.find(([upTo]) => atMost(length, upTo));
    return step ? { fitting: step[1], takeUp: step[2] } : NONE;
  });

export const installingTravel = driveFact(
  "installingTravel",
  "length",
  "A V belt takes it from its section.",
  (drive) => derive([travelOf(drive)], ({ fitting }) => fitting),
);

export const tensioningTravel = driveFact(
  "tensioningTravel",
  "length",
  "A V belt takes it from its section.",
  (drive) => derive([travelOf(drive)], ({ takeUp }) => takeUp),
);

export const requiredTravel = driveFact("requiredTravel", "length", "V pulleys need no lift over flanges.", (drive) =>
  total([installingTravel(drive), tensioningTravel(drive)]),
);
