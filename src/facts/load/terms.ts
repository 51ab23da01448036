import { pullOf } from "../../mechanics/kinematics.js";
import { frictionOn } from "../../mechanics/moving-mass.js";
import { atMost, ratio } from "../../mechanics/numeric.js";
import { factor } from "../../tables/tables.js";
import type { Drive, LoadCase, Pulley } from "../core/drive.js";
import { fieldOf } from "../core/drive.js";
import { factsFor, memo } from "../core/fact.js";
import { derive, greatest, type Maybe, needs, orUndefined, total } from "../core/maybe.js";
import { accelerates, statesAcceleration } from "../core/operating-point.js";
import { application } from "../core/stated.js";
import { carriesLoad, hasCarriage } from "../layout/carriage.js";
import { loadDiameter } from "../layout/pulley-size.js";
import { hasMove } from "./move.js";
import {
  acceleratedMass,
  beltAcceleration,
  frictionPull,
  inertiaStated,
  massAtBelt,
  massIsCarried,
  movingBeltMass,
  weightPull,
} from "./moving-mass.js";
import { beltSpeed } from "./speed.js";

/** The figures that give a case's pull: the motor's, and the load's own terms. No term that must exist is taken as zero. */

const { driveFact, caseFact } = factsFor();

export function pullAt(pulley: Pulley, torque: number): Maybe<number> {
  return derive([loadDiameter(pulley)], (diameter) => pullOf(torque, diameter));
}

export const pullFromTorque = caseFact(
  "pullFromTorque",
  "force",
  "Belt pull by the stated torque.",
  ({ point, driver }) => derive([point.figures.torque ?? needs("load.torque"), loadDiameter(driver)], pullOf),
);

export const pullFromPower = caseFact("pullFromPower", "force", "Belt pull by the stated power.", (drive) =>
  derive([drive.point.figures.power ?? needs("load.power"), beltSpeed(drive)], (power, speed) => power / speed),
);

/** The pull by each of the figures that are stated at the driver. */
export const motorPullsOf = memo((drive: LoadCase): Maybe<number>[] => {
  const { torque, power } = drive.point.figures;
  return [
    ...(torque === undefined ? [] : [pullFromTorque(drive)]),
    ...(power === undefined ? [] : [pullFromPower(drive)]),
  ];
});

/** The moving mass, and what the driven pulleys draw, belong to the main running load, whichever way it runs. */
export const isMainLoad = ({ point }: LoadCase): boolean => point.field === "load";

export const drawsTorque = ({ stated }: Pulley): boolean => (stated.torque ?? stated.power) !== undefined;

/** The case has terms besides a force. */
export function hasOwnTerms(loadCase: LoadCase): boolean {
  const { mass, incline, friction } = loadCase.design.load ?? {};
  const movesMass = (mass ?? incline ?? friction) !== undefined || statesAcceleration(loadCase.design);
  return isMainLoad(loadCase) && (movesMass || inertiaStated(loadCase) === true || loadCase.driven.some(drawsTorque));
}

export const loadHasTerms = driveFact(
  "loadHasTerms",
  "boolean",
  "The main running load has a mass, an inertia or a driven pulley's torque.",
  ({ main }) => hasOwnTerms(main),
);

export const steadyPull = driveFact(
  "steadyPull",
  "force",
  "`load.force`, or nothing where the design gives the steady load in another way.",
  ({ main }) => {
    const { force, mass, friction, incline = 0 } = main.design.load ?? {};
    if (force !== undefined) return force;
    if (friction !== undefined || frictionOn(1, incline, 1) < 1e-9) return 0;
    if (mass !== undefined || massIsCarried(main))
      return carriesLoad(main) ? needs("load.friction", "frictionOrForce") : needs("load.force", "forceWithMass");
    if (main.driven.length && main.driven.every(drawsTorque)) return 0;
    const atDriver = motorPullsOf(main).length > 0;
    // The motor's torque in a move is the sum of the terms, so the steady one must be known by itself.
    if (atDriver && !hasMove(main)) return 0;
    const silent = carriesLoad(main) ? undefined : main.driven.find((pulley) => !drawsTorque(pulley));
    if (statesAcceleration(main.design))
      return silent
        ? needs(fieldOf(silent, "torque"), atDriver ? "steadyPartOfTorque" : "torqueWithInertia")
        : needs("load.force", "forceWithMass");
    if (main.driven.some(drawsTorque) || application(main, "duty") !== "motion") return needs("load.torque", "anyLoad");
    main.assume("load.torque", "noLoad");
    return 0;
  },
);

/** A pulley's pull by each of its figures. Its power is that at the main running speed. */
export function drawsOf(pulley: Pulley): Maybe<number>[] {
  const { torque, power } = pulley.stated;
  return [
    ...(torque === undefined ? [] : [torque && pullAt(pulley, torque)]),
    ...(power === undefined ? [] : [power && derive([beltSpeed(pulley.drive.main)], (speed) => power / speed)]),
  ];
}

export const steadyDraw = (pulley: Pulley): Maybe<number> => (drawsTorque(pulley) ? greatest(drawsOf(pulley)) : 0);

export const drivenPull = driveFact(
  "drivenPull",
  "force",
  "The pull of the torques and powers that the driven pulleys state.",
  ({ driven }) => total(driven.map(steadyDraw)),
);

export const torquesStated = driveFact(
  "torquesStated",
  "boolean",
  "A driven pulley states its torque or its power.",
  ({ driven }) => driven.some(drawsTorque),
);

/** The terms that do not come from acceleration. */
export const steadyLoadPull = (drive: Drive): Maybe<number> =>
  total([steadyPull(drive), weightPull(drive), frictionPull(drive), drivenPull(drive)]);

function runUpIn(running: LoadCase): Maybe<number> {
  const steady = isMainLoad(running) ? steadyLoadPull(running) : (running.point.figures.force ?? 0);
  return derive(
    [acceleratedMass(running), beltSpeed(running), greatest([...motorPullsOf(running), steady])],
    (mass, speed, pull) => (mass * speed ? ratio(mass * speed, pull) : 0),
  );
}

export const runUpTime = driveFact(
  "runUpSeconds",
  "number",
  "The seconds that the steady pull of a running case would take to bring `acceleratedMass` to its speed, in the slowest case.",
  (drive) => greatest(drive.casesOf(["running"]).map(runUpIn)),
);

/** Without an acceleration, a stated peak must cover the start, or the load must be light enough not to matter. */
function unstatedInertiaPull(drive: Drive): Maybe<number> {
  if (!orUndefined(acceleratedMass(drive))) return 0;
  const peaks = drive.cases
    .filter(({ point }) => point.kind === "peak" || point.field === "load.holdingTorque")
    // A peak of nothing starts nothing.
    .filter(({ point: { figures } }) => figures.torque || figures.power || figures.force);
  const onCarriage = hasCarriage(drive) && Boolean(drive.design.load?.mass);
  if (peaks.some(({ kind }) => kind === "peak" || !onCarriage)) {
    drive.assume("load.acceleration", "startWithinPeak");
    return 0;
  }
  if (onCarriage) return needs("load.acceleration", "carriageAccelerates");
  if (!atMost(orUndefined(runUpTime(drive)) ?? 0, factor("longestRunUp")))
    return needs("load.acceleration", "slowRunUp");
  drive.assume("load.acceleration", "noAcceleration");
  return 0;
}

const accelerating = (drive: Drive, mass: Maybe<number>): Maybe<number> =>
  derive([mass, beltAcceleration(drive)], (moving, acceleration) => moving * acceleration);

export const inertiaPull = driveFact("inertiaPull", "force", "Mass × acceleration.", (drive) =>
  statesAcceleration(drive.design) ? accelerating(drive, acceleratedMass(drive)) : unstatedInertiaPull(drive),
);

export const beltInertiaPull = driveFact("beltInertiaPull", "force", "The belts' own mass × acceleration.", (drive) =>
  accelerates(drive.design) ? accelerating(drive, movingBeltMass(drive)) : 0,
);

export const inertiaDraw = (pulley: Pulley): Maybe<number> =>
  isMainLoad(pulley.drive) && accelerates(pulley.drive.design) ? accelerating(pulley.drive, massAtBelt(pulley)) : 0;

export const statedTermsPull = caseFact(
  "statedTermsPull",
  "force",
  "The sum of the load's own terms as the design states them: force, weight, friction, driven torques and acceleration.",
  (drive) =>
    hasOwnTerms(drive)
      ? total([steadyLoadPull(drive), inertiaPull(drive)])
      : (drive.point.figures.force ?? needs("load.force", "forceWithMass")),
);

export const pullFromForce = caseFact(
  "pullFromForce",
  "force",
  "`statedTermsPull`, with the acceleration of the belts themselves in the main running load.",
  (drive) => total([statedTermsPull(drive), hasOwnTerms(drive) ? beltInertiaPull(drive) : 0]),
);
