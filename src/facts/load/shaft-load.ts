import { cyclic } from "../../mechanics/numeric.js";
import type { Point } from "../../mechanics/plane.js";
import { beltPull, loadShares } from "../../mechanics/shaft-load.js";
import type { Drive, Pulley } from "../core/drive.js";
import { factsFor, memo } from "../core/fact.js";
import { allOf, derive, greatest, type Maybe } from "../core/maybe.js";
import { contactOf } from "../layout/geometry.js";
import { drivenOf, pullAt, pullOrIdle } from "./load.js";
import { sidesOf, staticTension } from "./tension.js";

const { pulleyFact } = factsFor();

/** Places after the driver, in the order that the belt travels. */
const stepsFromDriver = ({ drive, index }: Pulley): number =>
  (index - drive.driver.index + drive.pulleys.length) % drive.pulleys.length;

const firstDrivenStep = memo((drive: Drive): number => Math.min(...drivenOf(drive).map(stepsFromDriver)));

/** Without a driven pulley, only the span that leaves the driver is slack. */
export function leavesOnTightSide(pulley: Pulley): boolean {
  return stepsFromDriver(pulley) >= (pulley.drive.loaded.length > 1 ? firstDrivenStep(pulley.drive) : 1);
}

export const onTightSide = pulleyFact(
  "pulley.tightSide",
  "boolean",
  "An idler stands on a tight span.",
  leavesOnTightSide,
);

/** The running tension in the span that leaves each pulley: it rises from slack to tight as each takes its share. */
const leavingTensions = memo((drive: Drive): Maybe<number[]> => {
  const driven = drivenOf(drive);
  const statedPulls = allOf(
    driven.map((pulley) => (pulley.stated.torque === undefined ? undefined : pullAt(pulley, pulley.stated.torque))),
  );
  return derive([sidesOf(drive), pullOrIdle(drive), statedPulls], ({ tight, slack }, pull, stated) => {
    if (stated.filter((each) => each === undefined).length > 1) drive.assume("pulleys[].torque", "equalShares");
    const shares = loadShares(stated, pull);
    const tensions = drive.pulleys.map((pulley) => (pulley === drive.driver ? slack : tight));
    let tension = slack;
    for (let step = 1; driven.length && step < drive.pulleys.length; step += 1) {
      const pulley = cyclic(drive.pulleys, drive.driver.index + step);
      tension += (shares[driven.indexOf(pulley)] ?? 0) * (tight - slack);
      tensions[pulley.index] = tension;
    }
    return tensions;
  });
});

export const leavingTension = pulleyFact(
  "pulley.leavingTension",
  "force",
  "Running tension in the span that leaves the pulley.",
  (pulley) => derive([leavingTensions(pulley.drive)], (tensions) => cyclic(tensions, pulley.index)),
);

export const arrivingTension = pulleyFact(
  "pulley.arrivingTension",
  "force",
  "Running tension in the span that arrives at the pulley.",
  (pulley) => leavingTension(pulley.stated.role === "idler" ? pulley : cyclic(pulley.drive.pulleys, pulley.index - 1)),
);

export function runningPull(pulley: Pulley): Maybe<Point> {
  return derive([contactOf(pulley), arrivingTension(pulley), leavingTension(pulley)], beltPull);
}

export function staticPull(pulley: Pulley): Maybe<Point> {
  return derive([contactOf(pulley), staticTension(pulley.drive)], (contact, tension) =>
    beltPull(contact, tension, tension),
  );
}

const size = (force: Maybe<Point>): Maybe<number> => derive([force], ({ x, y }) => Math.hypot(x, y));

export const shaftLoad = pulleyFact("pulley.shaftLoad", "force", "Belt pull on the shaft while running.", (pulley) =>
  size(runningPull(pulley)),
);

export const staticShaftLoad = pulleyFact(
  "pulley.staticShaftLoad",
  "force",
  "Belt pull on the shaft at rest.",
  (pulley) => size(staticPull(pulley)),
);

export const highestShaftLoad = pulleyFact(
  "pulley.highestShaftLoad",
  "force",
  "The larger of the belt pulls on the shaft at rest and running.",
  (pulley) => greatest([shaftLoad(pulley), staticShaftLoad(pulley)]),
);
