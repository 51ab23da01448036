import { pullOf, shaftSpeed, spread, surfaceSpeed } from "../../mechanics/kinematics.js";
import { sum } from "../../mechanics/numeric.js";
import type { Drive, Pulley } from "../core/drive.js";
import { factsFor, memo } from "../core/fact.js";
import { allOf, derive, greatest, least, type Maybe, needs } from "../core/maybe.js";
import { application, load } from "../core/stated.js";
import { loadDiameter, outsideDiameter, pathDiameter } from "../layout/pulley-size.js";

const { driveFact, pulleyFact } = factsFor();

export const drivenOf = (drive: Drive): Pulley[] => drive.loaded.filter((pulley) => pulley !== drive.driver);

export function pullAt(pulley: Pulley, torque: number): Maybe<number> {
  return derive([loadDiameter(pulley)], (diameter) => pullOf(torque, diameter));
}

/** The belt speed according to each figure that gives it. */
const speedsOf = memo((drive: Drive): Maybe<number>[] => {
  const { speed, beltSpeed } = drive.design.load ?? {};
  const fromRpm =
    speed === undefined ? [] : [derive([pathDiameter(drive.driver)], (diameter) => surfaceSpeed(speed, diameter))];
  return beltSpeed === undefined ? fromRpm : [...fromRpm, beltSpeed];
});

export const beltSpeed = driveFact("beltSpeed", "speed", "Running speed of the belt.", (drive) =>
  speedsOf(drive).length ? greatest(speedsOf(drive)) : needs("load.speed", "speedOrBeltSpeed"),
);

export const pullFromTorque = driveFact("pullFromTorque", "force", "Belt pull by `load.torque`.", (drive) =>
  derive([load(drive, "torque"), loadDiameter(drive.driver)], pullOf),
);

export const pullFromPower = driveFact("pullFromPower", "force", "Belt pull by `load.power`.", (drive) =>
  derive([load(drive, "power"), beltSpeed(drive)], (power, speed) => power / speed),
);

export const pullFromForce = driveFact(
  "pullFromForce",
  "force",
  "Belt pull by `load.force`, with mass × acceleration.",
  (drive) => {
    const { mass, acceleration } = drive.design.load ?? {};
    const inertia =
      mass === undefined && acceleration === undefined
        ? 0
        : derive([load(drive, "mass"), load(drive, "acceleration")], (m, a) => m * a);
    return derive(
      [drive.design.load?.force ?? needs("load.force", "forceWithMass"), inertia],
      (steady, accelerating) => steady + accelerating,
    );
  },
);

export const driverDiameter = driveFact(
  "driverDiameter",
  "length",
  "Diameter of the belt's neutral line on the driver.",
  (drive) => pathDiameter(drive.driver),
);

export const driverLoadDiameter = driveFact(
  "driverLoadDiameter",
  "length",
  "The diameter at which the driver's torque becomes belt pull.",
  (drive) => loadDiameter(drive.driver),
);

/** The belt pull according to each figure that gives it. */
const pullsOf = memo((drive: Drive): Maybe<number>[] => {
  const { torque, power, force, mass, acceleration } = drive.design.load ?? {};
  const pulls: Maybe<number>[] = [];
  if (torque !== undefined) pulls.push(pullFromTorque(drive));
  if (power !== undefined) pulls.push(pullFromPower(drive));
  if ((force ?? mass ?? acceleration) !== undefined) pulls.push(pullFromForce(drive));

  const driven = drivenOf(drive);
  const drawn = driven.flatMap((pulley) =>
    pulley.stated.torque === undefined ? [] : [pullAt(pulley, pulley.stated.torque)],
  );
  const total = derive([allOf(drawn)], sum);
  if (drawn.length && drawn.length === driven.length) pulls.push(total);
  // Where only some state their torque, the sum is a floor under the driver's pull.
  else if (drawn.length && pulls.length) pulls.push(greatest([total, least(pulls)]));
  return pulls;
});

export const loadStated = driveFact(
  "loadStated",
  "boolean",
  "The design gives a running torque, power or force.",
  (drive) => {
    const stated = pullsOf(drive).length > 0 || drive.pulleys.some(({ stated }) => stated.torque !== undefined);
    if (!stated && application(drive, "duty") === "motion") drive.assume("load.torque", "noLoad");
    return stated;
  },
);

export const effectiveTension = driveFact(
  "effectiveTension",
  "force",
  "Running belt pull: torque ÷ radius. Of several figures, the highest.",
  (drive) => {
    if (!pullsOf(drive).length) return needs("load.torque", "anyLoad");
    // A load of nothing would pass every rating.
    return derive([greatest(pullsOf(drive))], (pull) =>
      pull > 0 || application(drive, "duty") === "motion" ? pull : needs("load.torque", "zeroLoad"),
    );
  },
);

/** The running pull, which for a motion drive with no stated load is nothing. */
export function pullOrIdle(drive: Drive): Maybe<number> {
  return !loadStated(drive) && application(drive, "duty") === "motion" ? 0 : effectiveTension(drive);
}

export const lowestPull = driveFact(
  "lowestPull",
  "force",
  "Running belt pull by the lowest of the figures given.",
  (drive) => (pullsOf(drive).length ? least(pullsOf(drive)) : effectiveTension(drive)),
);

export const loadOverstated = driveFact(
  "loadOverstated",
  "boolean",
  "Pull or speed is given in more ways than one.",
  (drive) => pullsOf(drive).length > 1 || speedsOf(drive).length > 1,
);

export const loadDisagreement = driveFact(
  "loadDisagreement",
  "percent",
  "How far apart the figures lie that each give the pull, or the speed.",
  (drive) =>
    greatest(
      [pullsOf(drive), speedsOf(drive)].map((figures) => (figures.length > 1 ? derive([allOf(figures)], spread) : 0)),
    ),
);

export const movingPeakPull = driveFact(
  "movingPeakPull",
  "force",
  "Belt pull at the peak torque or force.",
  (drive) => {
    const { peakTorque, peakForce } = drive.design.load ?? {};
    if (peakTorque === undefined) return peakForce ?? needs("load.peakTorque", "anyPeak");
    return greatest([pullAt(drive.driver, peakTorque), peakForce ?? 0]);
  },
);

/** The peak pulls that the design states: while moving, and at rest. */
export function statedPeaks(drive: Drive): { pull: Maybe<number>; atRest: boolean }[] {
  const { peakTorque, peakForce, holdingTorque } = drive.design.load ?? {};
  const holding = holdingTorque === undefined ? [] : [{ pull: pullAt(drive.driver, holdingTorque), atRest: true }];
  const unstated = Object.entries({ peakTorque, peakForce, holdingTorque }).filter(([, value]) => value === undefined);
  if (unstated.length < 3) for (const [field] of unstated) drive.imply(`load.${field}`, "withinPeaks");
  // A holding torque of zero says nothing of the peak.
  const onlyHolding = holdingTorque && peakTorque === undefined && peakForce === undefined;
  return onlyHolding ? holding : [{ pull: movingPeakPull(drive), atRest: false }, ...holding];
}

export const peakPull = driveFact(
  "peakPull",
  "force",
  "The highest belt pull: at the peak, or at the holding torque.",
  (drive) => greatest(statedPeaks(drive).map(({ pull }) => pull)),
);

export const statedReversing = driveFact(
  "statedReversing",
  [false, true, "abrupt"],
  "`load.reversing` without its default.",
  (drive) => drive.design.load?.reversing ?? needs("load.reversing"),
);

export const pulleySpeed = pulleyFact("pulley.speed", "rotationalSpeed", "Running speed of the pulley.", (pulley) =>
  derive([beltSpeed(pulley.drive), pathDiameter(pulley)], shaftSpeed),
);

export const rimSpeed = pulleyFact("pulley.rimSpeed", "speed", "Speed at the pulley's outside diameter.", (pulley) => {
  const outside = outsideDiameter(pulley);
  return derive([pulleySpeed(pulley), typeof outside === "number" ? outside : pathDiameter(pulley)], surfaceSpeed);
});

export const highestRimSpeed = driveFact("highestRimSpeed", "speed", "The highest rim speed of any pulley.", (drive) =>
  greatest(drive.pulleys.map(rimSpeed)),
);
