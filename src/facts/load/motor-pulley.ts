import { cyclic, leastBy } from "../../mechanics/numeric.js";
import { factor, table } from "../../tables/tables.js";
import { factsFor } from "../core/fact.js";
import { derive, type Maybe, NONE, orUndefined } from "../core/maybe.js";
import { outsideDiameter } from "../layout/pulley-size.js";
import { driverSpeed, transmittedPower } from "./nameplate.js";

const { driveFact, caseFact } = factsFor(({ duty }) => duty);

type Motor = { power: number } & Partial<Record<string, number>>;
type MotorSpeed = { speed: number; column: string };

function mainsMotorAt(rpm: number): { column: string } | undefined {
  const offBy = ({ speed }: { speed: number }): number => Math.abs(rpm / speed - 1);
  const nearest = leastBy(table<MotorSpeed>("motor-speeds"), offBy);
  return offBy(nearest) <= factor("motorSpeedSpread") ? nearest : undefined;
}

/** A motor that runs between two listed speeds takes the slower, whose pulleys are the larger. */
function columnFor(rpm: number): string | undefined {
  const speeds = table<MotorSpeed>("motor-speeds");
  const mains = mainsMotorAt(rpm);
  if (mains) return mains.column;
  return rpm < cyclic(speeds, -1).speed ? speeds.findLast(({ speed }) => speed < rpm)?.column : undefined;
}

function leastDiameterFor(power: number, rpm: number): Maybe<number> {
  const [motors, column] = [table<Motor>("motor-pulleys"), columnFor(rpm)];
  if (!column || power < cyclic(motors, 0).power * (1 - factor("motorPowerRounding"))) return NONE;
  return motors.find((motor) => power <= motor.power * (1 + factor("motorPowerRounding")))?.[column] ?? NONE;
}

/** The table ends where its maker stops vouching, not where the bearings stop caring. */
function diameterAtTableEnd(power: number, rpm: number): Maybe<number> {
  const column = columnFor(rpm);
  const largest = column && table<Motor>("motor-pulleys").findLast((motor) => motor[column]);
  return largest && power > largest.power * (1 + factor("motorPowerRounding")) ? (largest[column] ?? NONE) : NONE;
}

export const atMainsSpeed = caseFact(
  "atMainsSpeed",
  "boolean",
  "The driver runs at about the speed of a motor on the mains.",
  (drive) => derive([driverSpeed(drive)], (rpm) => mainsMotorAt(rpm) !== undefined),
);

export const driverShaftLimited = driveFact(
  "driverShaftLimited",
  "boolean",
  "The driver states the load that its shaft may carry.",
  ({ driver }) => driver.stated.maxShaftLoad !== undefined,
);

export const leastMotorPulley = caseFact(
  "leastMotorPulley",
  "length",
  "The least outside diameter on the smallest general-purpose motor that gives this power at this speed, if one is listed.",
  (drive) => derive([transmittedPower(drive), driverSpeed(drive)], leastDiameterFor),
);

export const lastListedMotorPulley = caseFact(
  "lastListedMotorPulley",
  "length",
  "For a motor more powerful than any that is listed at its speed, the least outside diameter on the last that is.",
  (drive) => derive([transmittedPower(drive), driverSpeed(drive)], diameterAtTableEnd),
);

export const tabulatedMotorPulley = caseFact(
  "tabulatedMotorPulley",
  "length",
  "`leastMotorPulley`, or `lastListedMotorPulley` for a motor beyond the table.",
  (drive) => orUndefined(lastListedMotorPulley(drive)) ?? leastMotorPulley(drive),
);

export const motorPulleyDiameter = caseFact(
  "motorPulleyDiameter",
  "length",
  "The driver's outside diameter. Without a pitch line offset its pitch diameter, unless the difference could decide.",
  (drive) => drive.model.duty?.motorPulleyDiameter?.(drive) ?? outsideDiameter(drive.driver),
);
