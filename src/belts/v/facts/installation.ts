import { factsFor } from "../../../facts/core/fact.js";
import { derive } from "../../../facts/core/maybe.js";
import { forceToDeflect } from "../../../facts/grooved/installation.js";
import { liveSpring } from "../../../facts/layout/springs.js";
import { frequencyAt } from "../../../facts/load/installed-tension.js";
import { highestNewSetting, onMeter } from "../../../facts/load/setting.js";
import { staticTension } from "../../../facts/load/tension.js";
import { vSectionOf } from "./section.js";

/** What a fitter sets and measures on a new V belt. */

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

export const newDeflectionForce = driveFact(
  "newDeflectionForce",
  "force",
  "The force that gives the test deflection on one new V belt or band.",
  (drive) => forceToDeflect(drive, newTension(drive)),
);

export const newSpanFrequency = driveFact(
  "newSpanFrequency",
  "frequency",
  "Natural frequency of `frequencySpan` on a new V belt.",
  (drive) => frequencyAt(drive, newTension(drive)),
);

export const highestNewDeflectionForce = driveFact(
  "highestNewDeflectionForce",
  "force",
  "The force that gives the test deflection at `highestNewSetting`.",
  (drive) => forceToDeflect(drive, highestNewSetting(drive)),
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
