import { pullOf } from "../../mechanics/kinematics.js";
import type { Drive, LoadCase, Pulley } from "../core/drive.js";
import { factsFor, memo } from "../core/fact.js";
import { derive, greatest, least, type Maybe, needs, orUndefined, scaled, total } from "../core/maybe.js";
import { CASE_KINDS, isHeldWeight } from "../core/operating-point.js";
import { application, belt } from "../core/stated.js";
import { loadDiameter, pathDiameter } from "../layout/pulley-size.js";
import { frictionPull, inertiaPull, steadyPull, weightPull } from "./moving-mass.js";
import { beltSpeed } from "./speed.js";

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

/** The moving mass, and the driven pulleys' torques, belong to the main running load, whichever way it runs. */
const isMainLoad = ({ point }: LoadCase): boolean => point.field === "load";

function movesMass(loadCase: LoadCase): boolean {
  const { mass, acceleration, incline, friction } = loadCase.design.load ?? {};
  return isMainLoad(loadCase) && (mass ?? acceleration ?? incline ?? friction) !== undefined;
}

export const pullFromForce = caseFact(
  "pullFromForce",
  "force",
  "Belt pull by the stated force; for the main running load, with the inertia, weight and friction of its mass.",
  (drive) =>
    movesMass(drive)
      ? total([steadyPull(drive), inertiaPull(drive), weightPull(drive), frictionPull(drive)])
      : (drive.point.figures.force ?? needs("load.force", "forceWithMass")),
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

/** The belt pull according to each of the case's figures that gives it. */
export const pullsOf = memo((drive: LoadCase): Maybe<number>[] => {
  const { torque, power, force } = drive.point.figures;
  const pulls: Maybe<number>[] = [];
  if (torque !== undefined) pulls.push(pullFromTorque(drive));
  if (power !== undefined) pulls.push(pullFromPower(drive));
  if (force !== undefined || movesMass(drive)) pulls.push(pullFromForce(drive));
  if (!isMainLoad(drive)) return pulls;

  const driven = drive.driven;
  const drawn = driven.flatMap((pulley) =>
    pulley.stated.torque === undefined ? [] : [pullAt(pulley, pulley.stated.torque)],
  );
  if (drawn.length && drawn.length === driven.length) pulls.push(total(drawn));
  // Where only some state their torque, the sum is a floor under the driver's pull.
  else if (drawn.length && pulls.length) pulls.push(greatest([total(drawn), least(pulls)]));
  return pulls;
});

export const loadStated = caseFact("loadStated", "boolean", "The case gives a torque, power or force.", (drive) => {
  const drawn = isMainLoad(drive) && drive.pulleys.some(({ stated }) => stated.torque !== undefined);
  const stated = pullsOf(drive).length > 0 || drawn;
  if (!stated && drive.kind === "running" && application(drive, "duty") === "motion")
    drive.assume(`${drive.point.field}.torque`, "noLoad");
  return stated;
});

function pullIn(drive: LoadCase): Maybe<number> {
  const { point, kind, main } = drive;
  if (point.unstated) {
    if (point.lasting) return needs(point.field, "cyclicPeak");
    return needs(point.field, peakCases(drive) ? undefined : "anyPeak");
  }
  const field = `${point.field}.torque`;
  if (!pullsOf(drive).length) return needs(field, "anyLoad");
  const pull = greatest(pullsOf(drive));
  if (isHeldWeight(point)) return pull;
  for (const peak of kind === "running" ? [] : (["peakTorque", "peakForce", "holdingTorque"] as const))
    if (drive.design.load?.[peak] === undefined) drive.imply(`load.${peak}`, "withinPeaks");
  // Where the running load is unknown, the rules that judge it ask for it.
  if (kind !== "running") return greatest([pull, orUndefined(pullIn(main)) ?? 0]);
  // A load of nothing would pass every rating.
  return pull === 0 && application(drive, "duty") !== "motion" ? needs(field, "zeroLoad") : pull;
}

export const effectiveTension = caseFact(
  "effectiveTension",
  "force",
  "Belt pull: torque ÷ radius. Of several figures, the highest; a peak is never less than the running load.",
  pullIn,
);

export const runningPull = driveFact("runningPull", "force", "Belt pull in the main running case.", ({ main }) =>
  effectiveTension(main),
);

/** The belt pull, which for a motion drive that runs with no stated load is nothing. */
export function pullOrIdle(drive: LoadCase): Maybe<number> {
  const idle = drive.kind === "running" && !loadStated(drive) && application(drive, "duty") === "motion";
  return idle ? 0 : effectiveTension(drive);
}

/** How many belts run side by side. */
export const beltCount = (drive: Drive): number => orUndefined(belt(drive, "count")) ?? 1;

export const severalBelts = driveFact(
  "severalBelts",
  "boolean",
  "More than one belt runs side by side.",
  (drive) => beltCount(drive) > 1,
);

export const pullPerBelt = caseFact(
  "pullPerBelt",
  "force",
  "The belt pull on each of the belts that run side by side.",
  (drive) => scaled(effectiveTension(drive), 1 / beltCount(drive)),
);

/** The peaks and holding loads, or the one that the design lacks. */
export const peaksOf = (drive: Drive): LoadCase[] => drive.casesOf(["peak", "holding"]);

export const lastingCases = (drive: Drive): LoadCase[] => drive.casesOf(["lasting"]);

export const peakCases = driveFact(
  "peakCases",
  "number",
  "The peaks and holding loads that the design states.",
  ({ cases }) =>
    cases.filter(({ point }) => point.kind !== "running" && !point.reversed && !isHeldWeight(point)).length,
);

export const movingPeakStated = driveFact(
  "movingPeakStated",
  "boolean",
  "The design states a peak in motion, and not only loads at rest.",
  ({ cases }) => cases.some(({ kind }) => kind === "peak"),
);

export const peakPull = driveFact(
  "peakPull",
  "force",
  "The highest belt pull in any case. Unknown without a peak or a holding load.",
  (drive) => {
    const running = drive.casesOf(["running"]).flatMap((each) => orUndefined(effectiveTension(each)) ?? []);
    return greatest([...peaksOf(drive).map(effectiveTension), ...running]);
  },
);

export const statedReversing = driveFact(
  "statedReversing",
  [false, true, "abrupt"],
  "`load.reversing` without its default.",
  (drive) => drive.design.load?.reversing ?? needs("load.reversing"),
);

export const caseKind = caseFact("caseKind", CASE_KINDS, "The kind of the load case.", ({ kind }) => kind);

export const motorHolds = caseFact(
  "motorHolds",
  "boolean",
  "The load case is the motor's `load.holdingTorque`.",
  ({ point }) => point.field === "load.holdingTorque",
);

export const held = caseFact(
  "held",
  "boolean",
  "The load is held at rest for a long time: it is a holding case of `load.cases`, or a lift's weight.",
  ({ point }) => point.kind === "holding" && point.lasting,
);

export const lasting = caseFact(
  "lasting",
  "boolean",
  "The load lasts: it is a running one, a held one, the weight of a lift, or a peak that comes with every cycle.",
  ({ point }) => point.lasting,
);

/** A case in reverse differs from its twin only in its shaft loads, so reports show the two as one. */
export const forwardCases = (drive: Drive): LoadCase[] => drive.cases.filter(({ reversed }) => !reversed);
