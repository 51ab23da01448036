import { torqueOf } from "../../mechanics/kinematics.js";
import { type Phase, rmsTorqueOf } from "../../mechanics/move.js";
import { massOfInertia } from "../../mechanics/moving-mass.js";
import type { Drive, Pulley } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { allOf, derive, type Maybe, NONE, total } from "../core/maybe.js";
import { accelerates } from "../core/operating-point.js";
import { load } from "../core/stated.js";
import { driverLoadDiameter, speedDiameter } from "../layout/pulley-size.js";
import { runningPull } from "./load.js";
import { accelerationTime, dwellTime, hasMove, topSpeedTime } from "./move.js";
import { acceleratedMass, beltAcceleration, movingBeltMass, weightPull } from "./moving-mass.js";
import { beltInertiaPull, inertiaPull, pullFromForce } from "./terms.js";

/** What the main running load asks of the motor, with no losses. */

const { driveFact } = factsFor();

export const motorSized = driveFact(
  "motorSized",
  "boolean",
  "The design states a move, or an acceleration and the motor's inertia.",
  (drive) => hasMove(drive) || (accelerates(drive.design) && drive.design.load?.motorInertia !== undefined),
);

const atDriver = (drive: Drive, pull: (drive: Drive) => Maybe<number>): Maybe<number> =>
  motorSized(drive) ? derive([pull(drive), driverLoadDiameter(drive)], torqueOf) : NONE;

const acceleratingPull = (drive: Drive): Maybe<number> => total([inertiaPull(drive), beltInertiaPull(drive)]);

export const steadyTorque = driveFact(
  "steadyTorque",
  "torque",
  "The torque at the driver at a constant speed: that of the load's terms, or what a stated torque leaves if that is more.",
  (drive) =>
    atDriver(drive, () =>
      derive([runningPull(drive), acceleratingPull(drive)], (whole, accelerating) => Math.max(0, whole - accelerating)),
    ),
);

export const steadyIsStated = driveFact(
  "steadyIsStated",
  "boolean",
  "The torque or the power at the driver is more than the load's terms, and so gives `steadyTorque`.",
  ({ main }) =>
    derive([steadyTorque(main), runningPull(main), pullFromForce(main)], (_, whole, terms) => whole > terms),
);

export const loadInertiaTorque = driveFact(
  "loadInertiaTorque",
  "torque",
  "The torque at the driver that accelerates the load and the belt.",
  (drive) => {
    const lacksInertia = drive.pulleys.some((pulley) => pulley !== drive.driver && pulley.stated.inertia === undefined);
    return derive([atDriver(drive, acceleratingPull)], (torque) => {
      if (lacksInertia) drive.assume("pulleys[].inertia", "noPulleyInertia");
      return torque;
    });
  },
);

export const angularAcceleration = (pulley: Pulley): Maybe<number> =>
  derive([beltAcceleration(pulley.drive), speedDiameter(pulley)], (linear, diameter) => (2e3 * linear) / diameter);

export const driverAcceleration = driveFact(
  "driverAcceleration",
  "angularAcceleration",
  "The angular acceleration of the driver.",
  ({ driver }) => angularAcceleration(driver),
);

export const motorInertiaTorque = driveFact(
  "motorInertiaTorque",
  "torque",
  "The torque that accelerates the motor and its pulley; nothing if their inertia is not stated.",
  (drive) => {
    if (!motorSized(drive)) return NONE;
    const inertia = drive.design.load?.motorInertia;
    if (inertia === undefined) drive.assume("load.motorInertia", "noMotorInertia");
    return derive([driverAcceleration(drive)], (acceleration) => (inertia ?? 0) * acceleration);
  },
);

const inertiaTorque = (drive: Drive): Maybe<number> => total([loadInertiaTorque(drive), motorInertiaTorque(drive)]);

export const motorPeakTorque = driveFact(
  "motorPeakTorque",
  "torque",
  "The motor's torque while it accelerates, with no losses.",
  (drive) => total([steadyTorque(drive), inertiaTorque(drive)]),
);

export const brakingTorque = driveFact(
  "brakingTorque",
  "torque",
  "The motor's torque while it brakes. It is negative where the motor holds the load back.",
  (drive) => derive([steadyTorque(drive), inertiaTorque(drive)], (steady, inertia) => steady - inertia),
);

export const dwellTorque = driveFact(
  "dwellTorque",
  "torque",
  "The motor's torque at rest, where only the weight on an incline acts.",
  (drive) => atDriver(drive, weightPull),
);

/** Accelerating, at the top speed, braking and at rest. */
export const phasesOf = (drive: Drive): Maybe<Phase[]> =>
  allOf(
    [
      [accelerationTime, motorPeakTorque] as const,
      [topSpeedTime, steadyTorque] as const,
      [accelerationTime, brakingTorque] as const,
      [dwellTime, dwellTorque] as const,
    ].map(([timeOf, torqueIn]) => derive([timeOf(drive), torqueIn(drive)], (time, torque) => ({ time, torque }))),
  );

export const motorRmsTorque = driveFact(
  "motorRmsTorque",
  "torque",
  "The root mean square of the motor's torque over the move and its dwell, with no losses.",
  (drive) => (hasMove(drive) ? derive([phasesOf(drive)], rmsTorqueOf) : NONE),
);

export const loadInertia = driveFact(
  "loadInertia",
  "inertia",
  "The inertia of the load and the belt, referred to the driver.",
  (drive) =>
    derive(
      [acceleratedMass(drive), movingBeltMass(drive), driverLoadDiameter(drive)],
      (mass, beltMass, diameter) => (mass + beltMass) / massOfInertia(1, diameter),
    ),
);

export const inertiaRatio = driveFact("inertiaRatio", "number", "`loadInertia` ÷ `load.motorInertia`.", (drive) =>
  derive([load(drive, "motorInertia")], (motor) => derive([loadInertia(drive)], (inertia) => inertia / motor)),
);
