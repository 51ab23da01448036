import { atMost, cyclic } from "../../mechanics/numeric.js";
import {
  changesUnder,
  extremesOf,
  type Load,
  meanOf,
  type SideTensions,
  type Spans,
  times,
} from "../../mechanics/span-tensions.js";
import type { Reach } from "../../mechanics/two-springs.js";
import { beltCount } from "../belt/belt.js";
import type { Drive, LoadCase } from "../core/drive.js";
import { factsFor, memo } from "../core/fact.js";
import { allOf, derive, least, type Maybe, NONE } from "../core/maybe.js";
import { load } from "../core/stated.js";
import { carriedReaches, conveyor, drivenReaches, hasCarriage, pulleysAfterDriver } from "../layout/carriage.js";
import { isTwoPulleyLoop } from "../layout/geometry.js";
import { liveSpring, sprungPulleys } from "../layout/springs.js";
import { pullOrIdle } from "./load.js";
import { pullsAtLoads, weightIn } from "./pulls.js";

/** How a load case changes the tension in each span. This does not depend on the tension at rest. */

const { driveFact, caseFact } = factsFor();

/** The loads with a carried one at each end of its reach. Its pull is the last. */
function loadsAtEnds(driven: Reach[], carried: Reach | undefined, pulls: number[]): Load[][] {
  const at = (end: number): Load[] =>
    driven.concat(carried ?? []).map(({ ends, pulleysPassed }, index) => ({
      springs: cyclic(ends, end),
      pulleysPassed,
      pull: cyclic(pulls, index),
    }));
  return carried ? [at(0), at(1)] : [at(0)];
}

/** One state for each place where a load can stand and each way that it can pull. The extremes are among them. */
export const changesOf = memo(
  (drive: LoadCase): Maybe<Spans[]> =>
    derive([pullsAtLoads(drive), carriedReaches(drive), weightIn(drive)], (phases, reaches, weight) => {
      const sprung = sprungPulleys(drive).map(pulleysAfterDriver);
      const ways = hasCarriage(drive) ? [1, -1] : [drive.reversed ? -1 : 1];
      const signed = ways.flatMap((way) =>
        phases.map((pulls) =>
          pulls.map((pull, index) => way * pull + (way < 0 && index === drive.driven.length ? 2 * weight : 0)),
        ),
      );
      const statesWith = (carried?: Reach): Maybe<Spans[]> =>
        derive([drivenReaches(drive, carried)], (driven) =>
          signed.flatMap((pulls) =>
            loadsAtEnds(driven, carried, pulls).map((loads) => changesUnder(loads, drive.pulleys.length, sprung)),
          ),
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

export const slackestInReverse = caseFact(
  "slackestInReverse",
  "boolean",
  "A span loses more tension when the drive runs in reverse than when it runs as listed.",
  (drive) =>
    derive(
      [allOf(bothWays(drive).map(changesOf))],
      ([forward = [], reverse = forward]) => !atMost(extremesOf(forward).slack, extremesOf(reverse).slack),
    ),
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
  (drive) => {
    if (!liveSpring(drive)) return 0;
    // The first state is that in which the drive pulls, which the guides' formulas are for.
    const riseIn = (states: Spans[]): number => meanOf(cyclic(cyclic(states, 0).atPulleys, 0)) / beltCount(drive);
    return least(bothWays(drive).map((each) => derive([changesOf(each)], riseIn)));
  },
);

/** The tension at rest at which the belt meets a guide's formula, which gives the mean of the driver's two spans. */
export const settingFor = (drive: LoadCase, formula: Maybe<number>): Maybe<number> =>
  liveSpring(drive) ? derive([formula, springRise(drive)], (mean, rise) => Math.max(0, mean - rise)) : formula;
