import { type BeltPath, type Layout, tracePath } from "./belt-path.js";
import { boundary, cyclic, leastBy, nearlyEqual } from "./numeric.js";
import { faultOf } from "./path-faults.js";
import { distance, heading, moved, nearestFraction, type Point, pointAlong, type Segment } from "./plane.js";
import { beltPull } from "./shaft-load.js";

/** The positions that one shaft can take, by its travel in mm from where it was drawn. */
export interface Track {
  wheel: number;
  min: number;
  max: number;
  at(travel: number): Point;
}

export interface Fit {
  /** The real path nearest to where the shaft was drawn. */
  drawn: BeltPath;
  shortest: number;
  longest: number;
  /** The path with the shaft placed so that the belt fits, if it can be. */
  solved?: BeltPath;
}

const SAMPLES = 32;
const EDGE_STEPS = 24;

export function slotTrack(wheel: number, slot: Segment, drawn: Point): Track {
  const length = distance(slot.from, slot.to);
  const start = nearestFraction(slot, drawn);
  return {
    wheel,
    min: -start * length,
    max: (1 - start) * length,
    at: (travel) => pointAlong(slot, start + travel / (length || 1)),
  };
}

/** Without a stated travel, the arm may swing a quarter turn each way. */
export function pivotTrack(wheel: number, pivot: Point, drawn: Point, totalTravel?: number): Track {
  const arm = distance(pivot, drawn);
  const each = Math.min((totalTravel ?? Math.PI * arm) / 2, Math.PI * arm);
  return {
    wheel,
    min: -each,
    max: each,
    at: (travel) => moved(pivot, heading(pivot, drawn) + travel / (arm || 1), arm),
  };
}

/** A straight track along the belt's pull on the shaft, the direction that changes the length fastest. */
export function pullTrack(wheel: number, path: BeltPath, totalTravel: number): Track {
  const direction = heading({ x: 0, y: 0 }, beltPull(cyclic(path.contacts, wheel), 1, 1));
  return {
    wheel,
    min: -totalTravel / 2,
    max: totalTravel / 2,
    at: (travel) => moved(cyclic(path.wheels, wheel), direction, travel),
  };
}

interface Stop {
  travel: number;
  length: number;
}

/** What moving one shaft along its track can do to the path; nothing if no position gives a real path. */
export function fitAlong(layout: Layout, track: Track, beltLength?: number): Fit | undefined {
  const pathAt = (travel: number): BeltPath => {
    const wheel = { ...cyclic(layout.wheels, track.wheel), ...track.at(travel) };
    return tracePath({ ...layout, wheels: layout.wheels.with(track.wheel, wheel) });
  };
  const stretches = realStretches(track, pathAt);
  const stops = stretches.flat();
  if (!stops.length) return undefined;

  const lengths = stops.map(({ length }) => length);
  const fits = beltLength === undefined ? [] : stretches.flatMap((stretch) => travelsFor(beltLength, stretch, pathAt));
  return {
    drawn: pathAt(leastBy(stops, ({ travel }) => Math.abs(travel)).travel),
    shortest: Math.min(...lengths),
    longest: Math.max(...lengths),
    solved: fits.length ? pathAt(leastBy(fits, Math.abs)) : undefined,
  };
}

/** One of the wheels overlaps another. */
export function collides(wheels: Layout["wheels"], index: number): boolean {
  const mover = cyclic(wheels, index);
  return wheels.some((wheel) => wheel !== mover && distance(wheel, mover) < wheel.radius + mover.radius);
}

/** Samples the track, and groups the samples into stretches over which the path is real. */
function realStretches(track: Track, pathAt: (travel: number) => BeltPath): Stop[][] {
  const isReal = (travel: number): boolean => {
    const path = pathAt(travel);
    // On a two-pulley loop, a shaft that has passed through the other would look real again.
    return (travel === 0 || !collides(path.wheels, track.wheel)) && !faultOf(path);
  };
  const stopAt = (travel: number): Stop => ({ travel, length: pathAt(travel).length });
  const even = Array.from(
    { length: SAMPLES + 1 },
    (_, index) => track.min + ((track.max - track.min) * index) / SAMPLES,
  );
  const stretches: Stop[][] = [];
  let previous: { travel: number; real: boolean } | undefined;
  for (const travel of [...even, 0].sort((a, b) => a - b)) {
    const real = isReal(travel);
    if (real && !previous?.real)
      stretches.push(previous ? [stopAt(boundary(isReal, travel, previous.travel, EDGE_STEPS))] : []);
    if (real) stretches.at(-1)?.push(stopAt(travel));
    else if (previous?.real) stretches.at(-1)?.push(stopAt(boundary(isReal, previous.travel, travel, EDGE_STEPS)));
    previous = { travel, real };
  }
  return stretches;
}

function travelsFor(beltLength: number, stretch: Stop[], pathAt: (travel: number) => BeltPath): number[] {
  return stretch.flatMap((stop, index) => {
    if (nearlyEqual(stop.length, beltLength)) return [stop.travel];
    const next = stretch[index + 1];
    const short = stop.length < beltLength;
    if (!next || next.length < beltLength === short) return [];
    return [boundary((travel) => pathAt(travel).length < beltLength === short, stop.travel, next.travel, 45)];
  });
}
