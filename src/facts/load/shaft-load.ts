import { cyclic } from "../../mechanics/numeric.js";
import type { Point } from "../../mechanics/plane.js";
import { beltPull, loadShares, type SideTensions, tensionsAbout } from "../../mechanics/shaft-load.js";
import { type Drive, type LoadCase, type Pulley, pulleyIn } from "../core/drive.js";
import { factsFor, memo } from "../core/fact.js";
import { allOf, derive, greatest, isKnown, type Maybe, withFloors } from "../core/maybe.js";
import { contactOf } from "../layout/geometry.js";
import { drivenOf, pullAt, pullOrIdle } from "./load.js";
import { restingTension, sidesOf } from "./tension.js";

const { pulleyFact, directedFact } = factsFor();

/** Places after the driver, in the order that the belt travels in this case. */
function stepsFromDriver({ drive, index }: Pulley): number {
  const count = drive.pulleys.length;
  return (wayOf(drive) * (index - drive.driver.index) + count) % count;
}

const wayOf = ({ reversed }: LoadCase): number => (reversed ? -1 : 1);

const firstDrivenStep = memo((drive: Drive): number => Math.min(...drivenOf(drive).map(stepsFromDriver)));

/** Without a driven pulley, only the span that leaves the driver is slack. */
function runsOffTight(pulley: Pulley): boolean {
  return stepsFromDriver(pulley) >= (pulley.drive.loaded.length > 1 ? firstDrivenStep(pulley.drive) : 1);
}

/** The pulley that the belt runs off into the span that is listed after `pulley`. */
const feederOf = (pulley: Pulley): Pulley =>
  cyclic(pulley.drive.pulleys, pulley.index + (pulley.drive.reversed ? 1 : 0));

export const leavesOnTightSide = (pulley: Pulley): boolean => runsOffTight(feederOf(pulley));

export const onTightSide = directedFact(
  "pulley.tightSide",
  "boolean",
  "An idler stands on a tight span.",
  runsOffTight,
);

/** The tension in the span that the belt runs into off each pulley: it rises from slack to tight as each takes its share. */
function spanTensions(drive: Drive, sides: Maybe<SideTensions>): Maybe<number[]> {
  const driven = drivenOf(drive);
  const statedPulls = allOf(
    driven.map((pulley) => (pulley.stated.torque === undefined ? undefined : pullAt(pulley, pulley.stated.torque))),
  );
  return derive([sides, pullOrIdle(drive), statedPulls], ({ tight, slack }, pull, stated) => {
    if (stated.filter((each) => each === undefined).length > 1) drive.assume("pulleys[].torque", "equalShares");
    const shares = loadShares(stated, pull);
    const tensions = drive.pulleys.map((pulley) => (pulley === drive.driver ? slack : tight));
    let tension = slack;
    for (let step = 1; driven.length && step < drive.pulleys.length; step += 1) {
      const pulley = cyclic(drive.pulleys, drive.driver.index + wayOf(drive) * step);
      tension += (shares[driven.indexOf(pulley)] ?? 0) * (tight - slack);
      tensions[pulley.index] = tension;
    }
    return tensions;
  });
}

const leavingTensions = memo((drive: Drive) => spanTensions(drive, sidesOf(drive)));

/** With the slack side loose. Any tension adds to it, so it is a floor where the tension is unknown. */
function loosePull(pulley: Pulley): Maybe<Point> {
  const { drive, index } = pulley;
  const tensions = spanTensions(
    drive,
    derive([pullOrIdle(drive)], (pull) => tensionsAbout(0, pull)),
  );
  const after = (each: number) => derive([tensions], (all) => cyclic(all, feederOf(cyclic(drive.pulleys, each)).index));
  return derive([contactOf(pulley), after(pulley.stated.role === "idler" ? index : index - 1), after(index)], beltPull);
}

export const leavingTension = directedFact(
  "pulley.leavingTension",
  "force",
  "Tension in the span that is listed after the pulley.",
  (pulley) => derive([leavingTensions(pulley.drive)], (tensions) => cyclic(tensions, feederOf(pulley).index)),
);

export const arrivingTension = directedFact(
  "pulley.arrivingTension",
  "force",
  "Tension in the span that is listed before the pulley.",
  (pulley) => leavingTension(pulley.stated.role === "idler" ? pulley : cyclic(pulley.drive.pulleys, pulley.index - 1)),
);

export function runningPull(pulley: Pulley): Maybe<Point> {
  return derive([contactOf(pulley), arrivingTension(pulley), leavingTension(pulley)], beltPull);
}

export function staticPull(pulley: Pulley): Maybe<Point> {
  return derive([contactOf(pulley), restingTension(pulley.drive)], (contact, tension) =>
    beltPull(contact, tension, tension),
  );
}

const size = (force: Maybe<Point>): Maybe<number> => derive([force], ({ x, y }) => Math.hypot(x, y));

export const shaftLoad = directedFact("pulley.shaftLoad", "force", "Belt pull on the shaft under load.", (pulley) => {
  const load = size(runningPull(pulley));
  return isKnown(load) ? load : withFloors(load, size(loosePull(pulley)));
});

export const staticShaftLoad = pulleyFact(
  "pulley.staticShaftLoad",
  "force",
  "Belt pull on the shaft at rest.",
  (pulley) => size(staticPull(pulley)),
);

export const caseShaftLoad = directedFact(
  "pulley.caseShaftLoad",
  "force",
  "The larger of the belt pulls on the shaft at rest and under load.",
  (pulley) => greatest([shaftLoad(pulley), staticShaftLoad(pulley)]),
);

export const highestShaftLoad = pulleyFact(
  "pulley.highestShaftLoad",
  "force",
  "The largest belt pull on the shaft: at rest, or in any case and either direction.",
  (pulley) => greatest(pulley.drive.cases.map((loadCase) => caseShaftLoad(pulleyIn(loadCase, pulley)))),
);
