import type { BeltPath } from "../../mechanics/belt-path.js";
import { cyclic, sum } from "../../mechanics/numeric.js";
import { moved, type Point, pointAlong } from "../../mechanics/plane.js";
import {
  type Reach,
  reachAtPulley,
  reachBetweenClamps,
  reachesOnLongestSpan,
  type SpringTensions,
  springTensions,
} from "../../mechanics/two-springs.js";
import type { Drive, Pulley } from "../core/drive.js";
import { beltsWith, factsFor, sharedMemo } from "../core/fact.js";
import { derive, type Maybe, NONE, needs } from "../core/maybe.js";
import { longestSpan } from "./geometry.js";
import { pathOf } from "./placement.js";

/** Where the load can stand on a belt that carries it. */

const { driveFact } = factsFor(beltsWith("belt", "form"));

export const hasCarriage = driveFact(
  "hasCarriage",
  "boolean",
  "The belt is clamped to its load: it is open, or the design states a stroke.",
  ({ design }) => design.belt.form === "open" || design.layout?.stroke !== undefined,
);

export const conveyor = driveFact(
  "conveyor",
  "boolean",
  "The load rides on a loop that has neither a driven pulley nor a carriage.",
  (drive) => !hasCarriage(drive) && !drive.driven.length,
);

const gapOf = ({ design }: Drive): number => design.layout?.clampGap ?? 0;

const endSpansOf = ({ spans }: BeltPath): number[] => [cyclic(spans, 0).length, cyclic(spans, -1).length];

/** The travel from one pulley to the other. */
const freeTravel = (drive: Drive): Maybe<number> =>
  derive([pathOf(drive), longestSpan(drive)], (path, longest) =>
    path.clamps ? sum(endSpansOf(path)) : Math.max(0, longest - gapOf(drive)),
  );

export const longestStroke = driveFact(
  "longestStroke",
  "length",
  "The longest stroke that fits: the longest span less the clamp gap, or twice the shorter span at a drawn clamp.",
  (drive) => derive([pathOf(drive)], (path) => (path.clamps ? 2 * Math.min(...endSpansOf(path)) : freeTravel(drive))),
);

export const pulleysAfterDriver = ({ drive, index }: Pulley): number =>
  (index - drive.driver.index + drive.pulleys.length) % drive.pulleys.length;

function carriageReaches(drive: Drive): Maybe<Reach[]> {
  const { stroke = Number.POSITIVE_INFINITY } = drive.design.layout ?? {};
  return derive([pathOf(drive), freeTravel(drive), longestSpan(drive)], (path, free, longest) => {
    if (path.clamps) return [reachBetweenClamps(path, drive.driver.index, stroke / 2)];
    if (gapOf(drive) >= longest) return needs("layout.clampGap", "impossibleLayout");
    return reachesOnLongestSpan(path, drive.driver.index, gapOf(drive), Math.min(stroke, free));
  });
}

/** The carriage's travel or a conveyor's carrying span first, then each driven pulley of a loop. */
export const reachesOf = sharedMemo(
  (drive: Drive): Maybe<Reach[]> =>
    derive([pathOf(drive), hasCarriage(drive) || conveyor(drive) ? carriageReaches(drive) : []], (path, carried) => [
      ...carried,
      ...(path.clamps ? [] : drive.driven).map((pulley) =>
        reachAtPulley(path, drive.driver.index, pulleysAfterDriver(pulley)),
      ),
    ]),
);

export const carriageTravel = driveFact(
  "carriageTravel",
  "length",
  "How far the carriage travels: the stated stroke, or else from one pulley to the other.",
  (drive) =>
    hasCarriage(drive)
      ? derive([reachesOf(drive)], (reaches) => {
          const [from, to] = cyclic(reaches, 0).ends;
          return to.leaving - from.leaving;
        })
      : NONE,
);

export const pullShare = driveFact(
  "pullShare",
  "number",
  "The largest share of the pull that one side of the belt takes, wherever the load stands.",
  (drive) =>
    derive([reachesOf(drive)], (reaches) =>
      Math.max(
        ...reaches.flatMap(({ ends }) =>
          ends.map(({ leaving, arriving }) => Math.max(leaving, arriving) / (leaving + arriving)),
        ),
      ),
    ),
);

export const sideShare = driveFact(
  "sideShare",
  "number",
  "The share of the pull by which one side's tension changes: `pullShare` with a carriage, and otherwise a half.",
  (drive) => (hasCarriage(drive) ? pullShare(drive) : 1 / 2),
);

export interface LoadState extends SpringTensions {
  pulleysPassed: number;
}

/** The tensions with the load at each end of its travel, pulling each way. The extremes are among them. */
export function loadStates(drive: Drive, atRest: Maybe<number>, pull: Maybe<number>): Maybe<LoadState[]> {
  return derive([reachesOf(drive), atRest, pull], (reaches, tension, force) =>
    reaches.flatMap(({ ends, pulleysPassed }) =>
      ends.flatMap((springs) =>
        [force, -force].map((signed) => ({ ...springTensions(springs, tension, signed), pulleysPassed })),
      ),
    ),
  );
}

export interface Carriage {
  /** The middle of the carriage at the start and at the end of its travel, and as it is drawn. */
  from: Point;
  to: Point;
  drawn: Point;
  heading: number;
  length: number;
}

/** The carriage on a loop. Between drawn clamps it is the belt's last end, which moves along the last span. */
export function carriageOf(drive: Drive): Maybe<Carriage> {
  if (hasCarriage(drive) !== true) return NONE;
  return derive([pathOf(drive), reachesOf(drive), carriageTravel(drive)], (path, reaches, travel) => {
    const span = cyclic(path.contacts, drive.driver.index + cyclic(reaches, 0).pulleysPassed).leaving;
    const { heading } = span;
    const drawn = path.clamps ? span.to : pointAlong(span, 0.5);
    const { stroke = Number.POSITIVE_INFINITY } = drive.design.layout ?? {};
    const from = moved(drawn, heading, path.clamps ? -Math.min(stroke / 2, span.length) : -travel / 2);
    return { from, to: moved(from, heading, travel), drawn, heading, length: gapOf(drive) };
  });
}
