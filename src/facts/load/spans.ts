import { atMost, cyclic } from "../../mechanics/numeric.js";
import {
  changesUnder,
  type Draw,
  extremesOf,
  meanOf,
  type SideTensions,
  type Spans,
  sharedOut,
  times,
} from "../../mechanics/span-tensions.js";
import type { Reach } from "../../mechanics/two-springs.js";
import { beltCount } from "../belt/belt.js";
import type { Drive, LoadCase, Pulley } from "../core/drive.js";
import { factsFor, memo } from "../core/fact.js";
import { allOf, derive, type Maybe, NONE, orUndefined, total } from "../core/maybe.js";
import { isHeldWeight } from "../core/operating-point.js";
import { load } from "../core/stated.js";
import {
  carriedReaches,
  carriesLoad,
  conveyor,
  drivenReaches,
  hasCarriage,
  pulleysAfterDriver,
} from "../layout/carriage.js";
import { isTwoPulleyLoop } from "../layout/geometry.js";
import { pullOrIdle } from "./load.js";
import { weightPull } from "./moving-mass.js";
import { inertiaDraw, isMainLoad, motorPullsOf, steadyDraw } from "./terms.js";

/** How a load case changes the tension in each span. This does not depend on the tension at rest. */

const { driveFact, caseFact, directedFact } = factsFor();

const sprungPulleys = ({ pulleys }: Drive): Pulley[] => pulleys.filter(({ stated }) => stated.mount === "spring");

export const heldBy = driveFact(
  "heldBy",
  ["locked-shafts", "idler-spring", "pulley-spring"],
  "What holds the belt's tension: locked shafts, or a live spring on an idler or on a loaded pulley.",
  (drive) => {
    const sprung = sprungPulleys(drive);
    if (!sprung.length) return "locked-shafts";
    return sprung.some(({ stated }) => stated.role === "idler") ? "idler-spring" : "pulley-spring";
  },
);

export const liveSpring = driveFact(
  "liveSpring",
  "boolean",
  "A pulley stays live on its spring.",
  (drive) => heldBy(drive) !== "locked-shafts",
);

/** The pull of each driven pulley, and then that of a carried load, which takes all that they are not known to draw. */
const pullsAtLoads = memo((drive: LoadCase): Maybe<number[]> => {
  const carries = carriesLoad(drive);
  const unstated = drive.driven.filter(({ stated }) => stated.torque === undefined).length;
  if (unstated > (carries ? 0 : 1)) drive.assume("pulleys[].torque", carries ? "drawsNothing" : "equalShares");
  const known = drive.driven.map((pulley) =>
    isHeldWeight(drive.point) ? 0 : total([steadyDraw(pulley), inertiaDraw(pulley)]),
  );
  return derive([pullOrIdle(drive), allOf(known)], (pull, each) => {
    const draws = drive.driven.map(
      ({ stated }, index): Draw => ({ known: cyclic(each, index), open: !carries && stated.torque === undefined }),
    );
    return sharedOut(pull, carries ? [...draws, { known: 0, open: true }] : draws);
  });
});

/** The part of the pull that acts in the same sense in reverse: a weight pulls downhill whichever way the belt runs. */
function weightIn(drive: LoadCase): Maybe<number> {
  if (isHeldWeight(drive.point)) return pullOrIdle(drive);
  return isMainLoad(drive) && !motorPullsOf(drive).length && conveyor(drive) ? weightPull(drive) : 0;
}

/** One state for each place where a load can stand and each way that it can pull. The extremes are among them. */
export const changesOf = memo(
  (drive: LoadCase): Maybe<Spans[]> =>
    derive([pullsAtLoads(drive), carriedReaches(drive), weightIn(drive)], (pulls, reaches, weight) => {
      const sprung = sprungPulleys(drive).map(pulleysAfterDriver);
      const ways = hasCarriage(drive) ? [1, -1] : [drive.reversed ? -1 : 1];
      const statesWith = (carried?: Reach): Maybe<Spans[]> =>
        derive([drivenReaches(drive, carried)], (driven) =>
          ways.flatMap((way) => {
            const loads = driven.map(({ ends: [springs], pulleysPassed }, index) => ({
              springs,
              pulleysPassed,
              pull: way * cyclic(pulls, index),
            }));
            if (!carried) return changesUnder(loads, drive.pulleys.length, sprung);
            const pull = way * cyclic(pulls, -1) + (way < 0 && conveyor(drive) ? 2 * weight : 0);
            return carried.ends.map((springs) =>
              changesUnder(
                [...loads, { springs, pulleysPassed: carried.pulleysPassed, pull }],
                drive.pulleys.length,
                sprung,
              ),
            );
          }),
        );
      return derive([allOf(reaches.length ? reaches.map(statesWith) : [statesWith()])], (states) => states.flat());
    }),
);

/** The case in each direction that the drive runs. Only on a plain pair of pulleys is that the same both ways. */
export function bothWays(loadCase: LoadCase): LoadCase[] {
  const twins = loadCase.cases.filter(({ point }) => point.field === loadCase.point.field);
  if (!isTwoPulleyLoop(loadCase) || conveyor(loadCase)) load(loadCase, "reversing");
  return twins.length && !loadCase.point.unstated ? twins : [loadCase];
}

/** `changesOf` in one belt, in each direction that the drive runs. */
export const changesPerBelt = memo(
  (loadCase: LoadCase): Maybe<Spans[]> =>
    derive([allOf(bothWays(loadCase).map(changesOf))], (states) =>
      states.flat().map((state) => times(1 / beltCount(loadCase), state)),
    ),
);

export const slackDrop = caseFact(
  "slackDrop",
  "force",
  "The most tension that any span of one belt loses under this load, in either direction and wherever the load stands.",
  (drive) => derive([changesPerBelt(drive)], (states) => Math.max(0, -extremesOf(states).slack)),
);

export const tightRise = caseFact(
  "tightRise",
  "force",
  "The most tension that any span gains in the same way.",
  (drive) => derive([changesPerBelt(drive)], (states) => extremesOf(states).tight),
);

export const dropBeyondHalf = caseFact(
  "dropBeyondHalf",
  "force",
  "What `slackDrop` has beyond half the pull on one belt. The guides' formulas for two pulleys allow for half.",
  (drive) =>
    derive([slackDrop(drive), pullOrIdle(drive)], (drop, pull) => {
      const half = pull / beltCount(drive) / 2;
      return atMost(drop, half) ? 0 : drop - half;
    }),
);

const shareOf =
  (change: (extremes: SideTensions) => number) =>
  ({ main }: Drive) =>
    derive([changesOf(main), pullOrIdle(main)], (states, pull) => (pull ? change(extremesOf(states)) / pull : NONE));

export const sideShare = driveFact(
  "sideShare",
  "number",
  "The share of the main running pull that the tightest span gains, wherever the load stands.",
  shareOf(({ tight }) => tight),
);

export const slackShare = driveFact(
  "slackShare",
  "number",
  "The share of it that the slackest span loses.",
  shareOf(({ slack }) => Math.max(0, -slack)),
);

export const springRise = caseFact(
  "springRise",
  "force",
  "With a live spring, how far the mean of the driver's two spans rises above the tension at rest; otherwise nothing.",
  (drive) =>
    liveSpring(drive)
      ? derive([changesPerBelt(drive)], (states) =>
          Math.min(...states.map(({ atPulleys }) => meanOf(cyclic(atPulleys, 0)))),
        )
      : 0,
);

/** The tension at rest at which the belt meets a guide's formula, which gives the mean of the driver's two spans. */
export const settingFor = (drive: LoadCase, formula: Maybe<number>): Maybe<number> =>
  liveSpring(drive) ? derive([formula, springRise(drive)], (mean, rise) => Math.max(0, mean - rise)) : formula;

/** As `pulleysPassed`. Until the layout is known, a carried load is taken to be on the last span. */
function placesOfLoads(drive: Drive): number[] {
  const carried = orUndefined(carriedReaches(drive))?.at(-1)?.pulleysPassed ?? drive.pulleys.length - 1;
  const driven = drive.driven.filter(({ stated }) => !carriesLoad(drive) || stated.torque || stated.inertia);
  return [...driven.map((pulley) => pulleysAfterDriver(pulley) - 0.5), ...(carriesLoad(drive) ? [carried] : [])];
}

/** The belt passes a load between the driver and this place, in the direction of this case. */
const isPastLoad = (drive: LoadCase, place: number): boolean =>
  placesOfLoads(drive).some((load) => (drive.reversed ? load > place : load < place));

/** For drawings, in which a span that carries the load counts as tight. */
export const leavesOnTightSide = (pulley: Pulley): boolean =>
  isPastLoad(pulley.drive, pulleysAfterDriver(pulley) + 0.25);

export const onTightSide = directedFact(
  "pulley.tightSide",
  "boolean",
  "An idler stands on a span that the load tightens. A carriage pulls either way, and so tightens every span.",
  (pulley) => hasCarriage(pulley.drive) || isPastLoad(pulley.drive, pulleysAfterDriver(pulley) - 0.25),
);
