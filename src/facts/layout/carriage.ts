import type { BeltPath, Span } from "../../mechanics/belt-path.js";
import { cyclic, sum } from "../../mechanics/numeric.js";
import { moved, type Point, pointAlong } from "../../mechanics/plane.js";
import { type Reach, reachAtPulley, reachBetweenClamps, reachesOnLongestSpan } from "../../mechanics/two-springs.js";
import type { Drive, Pulley } from "../core/drive.js";
import { factsFor, sharedMemo } from "../core/fact.js";
import { allOf, derive, type Maybe, NONE, needs } from "../core/maybe.js";
import { clampsItsLoad } from "../core/operating-point.js";
import { bodyRadius } from "./clearance.js";
import { fittedPathOf } from "./fitted-path.js";
import { longestSpan } from "./geometry.js";
import { pathOf } from "./placement.js";

/** Where the load can stand on a belt that carries it. */

const { driveFact, pulleyFact } = factsFor();

export const hasCarriage = driveFact(
  "hasCarriage",
  "boolean",
  "The belt is clamped to its load: it is open, or the design states a stroke.",
  ({ design }) => clampsItsLoad(design),
);

export const conveyor = driveFact(
  "conveyor",
  "boolean",
  "The load rides on a loop without a carriage: no pulley is driven, or a mass has a friction or an incline.",
  (drive) => {
    const { friction, incline } = drive.design.load ?? {};
    return !hasCarriage(drive) && (!drive.driven.length || (friction ?? incline) !== undefined);
  },
);

export const carriesLoad = (drive: Drive): boolean => hasCarriage(drive) === true || conveyor(drive) === true;

const gapOf = ({ design }: Drive): number => design.layout?.clampGap ?? 0;

const endSpansOf = ({ spans }: BeltPath): number[] => [cyclic(spans, 0).length, cyclic(spans, -1).length];

/** The travel from one pulley to the other. */
const freeTravel = (drive: Drive): Maybe<number> =>
  derive([fittedPathOf(drive), longestSpan(drive)], (path, longest) =>
    path.clamps ? sum(endSpansOf(path)) : Math.max(0, longest - gapOf(drive)),
  );

export const pulleysAfterDriver = ({ drive, index }: Pulley): number =>
  (index - drive.driver.index + drive.pulleys.length) % drive.pulleys.length;

/** The carriage's travel or a conveyor's carrying span, on each span that may be it. */
export const carriedReaches = sharedMemo((drive: Drive): Maybe<Reach[]> => {
  if (!carriesLoad(drive)) return [];
  const { stroke = Number.POSITIVE_INFINITY } = drive.design.layout ?? {};
  return derive([fittedPathOf(drive), freeTravel(drive), longestSpan(drive)], (path, free, longest) => {
    if (path.clamps) return [reachBetweenClamps(path, drive.driver.index, stroke / 2)];
    if (gapOf(drive) >= longest) return needs("layout.clampGap", "impossibleLayout");
    const reaches = reachesOnLongestSpan(path, drive.driver.index, gapOf(drive), Math.min(stroke, free));
    // Of equal spans, a conveyor carries on the one that runs towards the driver.
    return hasCarriage(drive) ? reaches : reaches.slice(-1);
  });
});

export const drivenReaches = (drive: Drive, carried?: Reach): Maybe<Reach[]> =>
  derive([fittedPathOf(drive)], (path) =>
    drive.driven.map((pulley) => reachAtPulley(path, drive.driver.index, pulleysAfterDriver(pulley), carried)),
  );

/** Wherever a load can stand: the carried one first, then each driven pulley of a loop. */
export const reachesOf = sharedMemo(
  (drive: Drive): Maybe<Reach[]> =>
    derive([carriedReaches(drive), drive.design.layout?.clamps ? [] : drivenReaches(drive)], (carried, driven) => [
      ...carried,
      ...driven,
    ]),
);

/** The spans on which the load stands, or both that end at a drawn clamp. */
export const carryingSpans = (drive: Drive): Maybe<Span[]> =>
  derive([fittedPathOf(drive), carriedReaches(drive)], ({ spans, contacts, clamps }, reaches) =>
    clamps
      ? [cyclic(spans, 0), cyclic(spans, -1)]
      : reaches.slice(0, 1).map(({ pulleysPassed }) => cyclic(contacts, drive.driver.index + pulleysPassed).leaving),
  );

export const longestStroke = driveFact(
  "longestStroke",
  "length",
  "The longest stroke at which the carriage stays clear of the pulleys' rims. At drawn clamps, half of it lies each way.",
  (drive) =>
    derive([carryingSpans(drive), allOf(drive.pulleys.map(bodyRadius))], (spans, radii) => {
      if (!spans.length) return NONE;
      const clear = spans.map(({ length, wheels }) => length - sum(wheels.map((index) => cyclic(radii, index))));
      const carriage = Math.max(drive.design.layout?.carriageLength ?? 0, gapOf(drive));
      if (drive.design.layout?.carriageLength === undefined) {
        if (carriage) drive.imply("layout.carriageLength", "clampGap");
        else drive.assume("layout.carriageLength", "carriageTakesNoRoom");
      }
      return Math.max(0, spans.length * Math.min(...clear) - carriage);
    }),
);

export const wrapsDriver = pulleyFact(
  "pulley.makesOmega",
  "boolean",
  "The pulley is one of two on the belt's back that stand on either side of the driver, as in an omega drive.",
  (pulley) => {
    const { pulleys, driver } = pulley.drive;
    const beside = [-1, 1].map((step) => cyclic(pulleys, driver.index + step));
    return beside.includes(pulley) && beside.every(({ stated }) => stated.side === "backside");
  },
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
