import { torqueOf } from "../../mechanics/kinematics.js";
import { atMost } from "../../mechanics/numeric.js";
import { beltCount } from "../belt/belt.js";
import type { Drive, LoadCase } from "../core/drive.js";
import { factsFor, memo } from "../core/fact.js";
import { derive, greatest, least, type Maybe, NONE, needs, orUndefined, scaled } from "../core/maybe.js";
import { accelerates, CASE_KINDS, isHeldWeight } from "../core/operating-point.js";
import { application, load } from "../core/stated.js";
import { driverLoadDiameter } from "../layout/pulley-size.js";
import { hasOwnTerms, motorPullsOf, pullFromForce } from "./terms.js";

const { driveFact, caseFact } = factsFor();

/** The belt pull according to each of the case's figures that gives it. */
export const pullsOf = memo((drive: LoadCase): Maybe<number>[] => [
  ...motorPullsOf(drive),
  ...(drive.point.figures.force !== undefined || hasOwnTerms(drive) ? [pullFromForce(drive)] : []),
]);

export const loadStated = caseFact("loadStated", "boolean", "The case gives a torque, power or force.", (drive) => {
  const stated = pullsOf(drive).length > 0;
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
  if (drive === main && accelerates(drive.design) && pull !== pullFromForce(drive))
    drive.assume("load.acceleration", "withinMotorTorque");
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

export const highestPull = driveFact(
  "highestPull",
  "force",
  "The highest belt pull of any load that is stated.",
  (drive) => greatest(forwardCases(drive).map(effectiveTension)),
);

export const capacity = driveFact(
  "capacity",
  "force",
  "The steady pull that all the belts are rated for, at the main running speed.",
  ({ main }) => main.model.capacity(main),
);

export const heldWeightTorque = driveFact(
  "heldWeightTorque",
  "torque",
  "The torque at the driver that holds a load which can run back.",
  (drive) => {
    const weight = drive.cases.find(({ point }) => isHeldWeight(point));
    return derive([weight ? effectiveTension(weight) : load(drive, "mass"), driverLoadDiameter(drive)], torqueOf);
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

/** A case in reverse has the same pull as its twin, so reports show the two as one. */
export const forwardCases = (drive: Drive): LoadCase[] => drive.cases.filter(({ reversed }) => !reversed);

/** The name of the case with the lowest figure, unless the main running case has it. */
export function weakerCaseAmong(cases: LoadCase[], figure: (loadCase: LoadCase) => Maybe<number>): Maybe<string> {
  return derive([least(cases.map(figure))], (lowest) => {
    const weakest = cases.find((each) => atMost(Number(figure(each)), lowest));
    return weakest && weakest !== weakest.main ? weakest.name : NONE;
  });
}
