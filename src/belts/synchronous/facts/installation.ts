import type { Drive } from "../../../facts/core/drive.js";
import { factsFor } from "../../../facts/core/fact.js";
import { derive, isKnown, type Maybe, NONE, scaled } from "../../../facts/core/maybe.js";
import { lengthInUse, takeUpShaft } from "../../../facts/layout/take-up.js";
import { frequencyAt, gaugeSpan } from "../../../facts/load/installed-tension.js";
import { highestSetting } from "../../../facts/load/setting.js";
import { staticShaftLoad } from "../../../facts/load/shaft-load.js";
import { staticTension } from "../../../facts/load/tension.js";
import { deflectionOf, type GaugeReading, pressedRise, pressedTension } from "../../../mechanics/span.js";
import { factor } from "../../../tables/tables.js";
import { deflectionForces, springRateOfConstant } from "../formulas.js";
import { polyChain } from "./section.js";
import { beltStiffness } from "./spring-rate.js";
import { deflectionConstant } from "./tension-table.js";

const { driveFact } = factsFor("synchronous");

export const deflection = driveFact(
  "deflection",
  "length",
  "How far to press the middle of `gaugeSpan` when checking tension.",
  (drive) => derive([gaugeSpan(drive)], deflectionOf),
);

const forcesOf = (drive: Drive, tension = staticTension(drive)) =>
  derive([tension, deflectionConstant(drive), gaugeSpan(drive), lengthInUse(drive)], deflectionForces);

export const deflectionForceMin = driveFact(
  "deflectionForceMin",
  "force",
  "The least force that gives the test deflection at the right tension.",
  (drive) => derive([forcesOf(drive)], ({ min }) => min),
);

export const deflectionForceMax = driveFact(
  "deflectionForceMax",
  "force",
  "The most force that gives the test deflection at the right tension.",
  // Poly Chain's band is narrower than the 10 % of York's formula.
  (drive) => (polyChain(drive) ? highestDeflectionForce(drive) : derive([forcesOf(drive)], ({ max }) => max)),
);

export const highestDeflectionForce = driveFact(
  "highestDeflectionForce",
  "force",
  "The force that gives the test deflection at `highestSetting`.",
  (drive) => derive([forcesOf(drive, highestSetting(drive))], ({ min }) => min),
);

export const markDistance = driveFact(
  "markDistance",
  "length",
  "The distance between two marks on the slack belt, by whose stretch the tension can be set.",
  (drive) => derive([gaugeSpan(drive)], (span) => Number((0.7 * span).toPrecision(1))),
);

const stretchAt = (drive: Drive, tension: Maybe<number>): Maybe<number> =>
  derive([tension, markDistance(drive), beltStiffness(drive)], (force, length, rate) => (force * length) / rate);

export const markStretch = driveFact(
  "markStretch",
  "length",
  "How far `staticTension` moves those marks apart.",
  (drive) => stretchAt(drive, staticTension(drive)),
);

export const highestMarkStretch = driveFact("highestMarkStretch", "length", "The same at `highestSetting`.", (drive) =>
  stretchAt(drive, highestSetting(drive)),
);

export const pushDeflection = driveFact(
  "pushDeflection",
  "length",
  "Optibelt's test deflection, for a belt that has no deflection constant and no spring rate.",
  (drive) =>
    isKnown(beltStiffness(drive)) || isKnown(deflectionConstant(drive))
      ? NONE
      : scaled(gaugeSpan(drive), factor("pushDeflection")),
);

const pushAt = (drive: Drive, tension: Maybe<number>): Maybe<number> =>
  derive([pushDeflection(drive), tension], (_, force) => force / factor("tensionPerPush"));

export const pushForce = driveFact(
  "pushForce",
  "force",
  "The force that gives `pushDeflection` at `staticTension`.",
  (drive) => pushAt(drive, staticTension(drive)),
);

export const highestPushForce = driveFact("highestPushForce", "force", "The same at `highestSetting`.", (drive) =>
  pushAt(drive, highestSetting(drive)),
);

/** By the card's own test: York's formula, or Optibelt's. A belt that has neither goes by its spring rate. */
export function tensionByGauge(drive: Drive, reading: GaugeReading): Maybe<number> {
  const { force, deflection, span } = reading;
  if (isKnown(pushDeflection(drive)))
    return (force * factor("tensionPerPush") * span * factor("pushDeflection")) / deflection;
  const constant = deflectionConstant(drive);
  const springRate = isKnown(constant) ? springRateOfConstant(constant) : beltStiffness(drive);
  return derive([springRate, lengthInUse(drive)], (rate, length) =>
    Math.max(0, pressedTension(reading) - pressedRise(reading, rate, length)),
  );
}

export const spanFrequency = driveFact(
  "spanFrequency",
  "frequency",
  "Natural frequency of `frequencySpan` at the right tension.",
  (drive) => frequencyAt(drive, staticTension(drive)),
);

export const takeUpForce = driveFact(
  "takeUpForce",
  "force",
  "The belt's pull at rest on the shaft that moves to set the tension.",
  (drive) => derive([takeUpShaft(drive)], staticShaftLoad),
);
