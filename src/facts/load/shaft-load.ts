import { cyclic, leastBy, nearlyEqual } from "../../mechanics/numeric.js";
import { directionOf, type Point } from "../../mechanics/plane.js";
import { beltPull, loadShares, type SideTensions, tensionsAbout } from "../../mechanics/shaft-load.js";
import { type Drive, type LoadCase, type Pulley, pulleyIn } from "../core/drive.js";
import { factsFor, memo } from "../core/fact.js";
import { allOf, derive, greatest, isKnown, type Maybe, NONE, scaled, total, withFloors } from "../core/maybe.js";
import { conveyor, hasCarriage, loadStates, pulleysAfterDriver } from "../layout/carriage.js";
import { contactOf } from "../layout/geometry.js";
import { pullAt, pullOrIdle } from "./load.js";
import { restingTension, sidesOf } from "./tension.js";

const { pulleyFact, directedFact } = factsFor();

/** Places after the driver, in the order that the belt travels in this case. */
function stepsFromDriver({ drive, index }: Pulley): number {
  const count = drive.pulleys.length;
  return (wayOf(drive) * (index - drive.driver.index) + count) % count;
}

const wayOf = ({ reversed }: LoadCase): number => (reversed ? -1 : 1);

const firstDrivenStep = memo((drive: Drive): number => Math.min(...drive.driven.map(stepsFromDriver)));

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
  const driven = drive.driven;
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

const magnitude = ({ x, y }: Point): number => Math.hypot(x, y);

/** The tensions in the spans that are listed before and after a pulley. */
interface SpanPair {
  before: number;
  after: number;
}

function loopSpans({ drive, index, stated }: Pulley, leaving: Maybe<number[]>): Maybe<SpanPair> {
  return derive([leaving], (tensions) => {
    const after = (each: number): number => cyclic(tensions, feederOf(cyclic(drive.pulleys, each)).index);
    return { before: after(stated.role === "idler" ? index : index - 1), after: after(index) };
  });
}

/** Of all the places where the load can stand, pulling either way, the one that loads this shaft most. */
function worstSpans(pulley: Pulley): Maybe<SpanPair> {
  const { drive } = pulley;
  const step = pulleysAfterDriver(pulley);
  return derive([loadStates(drive, restingTension(drive), pullOrIdle(drive)), contactOf(pulley)], (states, contact) => {
    const pairs = states.map(({ leaving, arriving, pulleysPassed }) => ({
      before: step > 0 && step <= Math.ceil(pulleysPassed) ? leaving : arriving,
      after: step <= pulleysPassed ? leaving : arriving,
    }));
    return leastBy(pairs, ({ before, after }) => -magnitude(beltPull(contact, before, after)));
  });
}

const spansAt = memo((pulley: Pulley) =>
  hasCarriage(pulley.drive) === true ? worstSpans(pulley) : loopSpans(pulley, leavingTensions(pulley.drive)),
);

export const leavingTension = directedFact(
  "pulley.leavingTension",
  "force",
  "Tension in the span that is listed after the pulley.",
  (pulley) => derive([spansAt(pulley)], ({ after }) => after),
);

export const arrivingTension = directedFact(
  "pulley.arrivingTension",
  "force",
  "Tension in the span that is listed before the pulley.",
  (pulley) => derive([spansAt(pulley)], ({ before }) => before),
);

export function loadedPull(pulley: Pulley): Maybe<Point> {
  return derive([contactOf(pulley), arrivingTension(pulley), leavingTension(pulley)], beltPull);
}

/** With the slack side loose. Any tension adds to it, so it is a floor where the tension is unknown. */
function loosePull(pulley: Pulley): Maybe<Point> {
  const loose = derive([pullOrIdle(pulley.drive)], (pull) => tensionsAbout(0, pull));
  return derive(
    [contactOf(pulley), loopSpans(pulley, spanTensions(pulley.drive, loose))],
    (contact, { before, after }) => beltPull(contact, before, after),
  );
}

export function staticPull(pulley: Pulley): Maybe<Point> {
  return derive([contactOf(pulley), restingTension(pulley.drive)], (contact, tension) =>
    beltPull(contact, tension, tension),
  );
}

const size = (force: Maybe<Point>): Maybe<number> => derive([force], magnitude);

export const shaftLoad = directedFact("pulley.shaftLoad", "force", "Belt pull on the shaft under load.", (pulley) => {
  const load = size(loadedPull(pulley));
  return isKnown(load) ? load : withFloors(load, size(loosePull(pulley)));
});

export const shaftLoadAngle = directedFact(
  "pulley.shaftLoadAngle",
  "angle",
  "Direction of the belt pull on the shaft under load, anticlockwise from +x.",
  (pulley) => derive([loadedPull(pulley)], (force) => (nearlyEqual(magnitude(force), 0) ? NONE : directionOf(force))),
);

export const staticShaftLoad = pulleyFact(
  "pulley.staticShaftLoad",
  "force",
  "Belt pull on the shaft at rest.",
  (pulley) => size(staticPull(pulley)),
);

export const conveyorShaftLoad = factsFor(conveyor.existsFor).directedFact(
  "pulley.conveyorShaftLoad",
  "force",
  "Belt pull on a conveyor's shaft, with the whole load at the position that is worst for that shaft.",
  (pulley) =>
    conveyor(pulley.drive)
      ? derive([contactOf(pulley), worstSpans(pulley)], (contact, { before, after }) =>
          magnitude(beltPull(contact, before, after)),
        )
      : NONE,
);

export const caseShaftLoad = directedFact(
  "pulley.caseShaftLoad",
  "force",
  "The largest belt pull on the shaft in this case: at rest, under load, with new V belts, or wherever a conveyor's load stands.",
  (pulley) => {
    const carried = conveyor(pulley.drive) === true ? conveyorShaftLoad(pulley) : 0;
    const runIn = greatest([shaftLoad(pulley), staticShaftLoad(pulley), carried]);
    const extra = (pulley.drive.model.tighteningWhenNew?.(pulley.drive) ?? 1) - 1;
    return extra ? total([runIn, scaled(staticShaftLoad(pulley), extra)]) : runIn;
  },
);

export const highestShaftLoad = pulleyFact(
  "pulley.highestShaftLoad",
  "force",
  "The largest belt pull on the shaft: at rest, or in any case and either direction.",
  (pulley) => greatest(pulley.drive.cases.map((loadCase) => caseShaftLoad(pulleyIn(loadCase, pulley)))),
);
