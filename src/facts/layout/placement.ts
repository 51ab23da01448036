import { type BeltPath, type Layout, type Turn, tracePath, turnOf } from "../../mechanics/belt-path.js";
import { cyclic } from "../../mechanics/numeric.js";
import { bestFirst, type JudgedPath, type PathFault } from "../../mechanics/path-faults.js";
import { type Point, pointAlong, triangle } from "../../mechanics/plane.js";
import { type Fit, fitAlong, pivotTrack, slotTrack, type Track } from "../../mechanics/take-up.js";
import { centerDistanceFor } from "../../mechanics/two-pulley.js";
import { beltChosen, chosenLength } from "../belt/belt.js";
import { type Drive, fieldOf, type Pulley } from "../core/drive.js";
import { sharedMemo } from "../core/fact.js";
import { allOf, derive, type Maybe, needs, orUndefined } from "../core/maybe.js";
import { own } from "../core/stated.js";
import { pathDiameter } from "./pulley-size.js";

/** Where the shafts stand and how the belt runs round them, even if no real belt could. */
export interface Placement extends JudgedPath {
  /** The field to correct if the layout is impossible. */
  field: string;
  /** What the shaft with a slot or a pivot can do. */
  fit?: Fit;
}

interface Shafts {
  points: Point[];
  field?: string;
  fault?: PathFault;
}

const ORIGIN: Point = { x: 0, y: 0 };

function drawnPosition(pulley: Pulley): Maybe<Point> {
  const { x, y, slot } = pulley.stated;
  if (slot && x === undefined && y === undefined) return pointAlong(slot, 0.5);
  return derive([own(pulley, "x"), own(pulley, "y")], (x, y) => ({ x, y }));
}

/** Only two pulleys in a loop can be placed from the belt, and only while the design does not place both. */
export function placedByBelt({ design: { layout, pulleys } }: Drive): boolean {
  const placed =
    pulleys.every(({ x, y }) => x !== undefined || y !== undefined) || pulleys.some(({ slot, pivot }) => slot || pivot);
  return pulleys.length === 2 && !placed && layout?.centerDistance === undefined && !layout?.clamps;
}

/** The length that the path must have for the chosen belt. */
export function wantedLength(drive: Drive): Maybe<number> {
  return derive([chosenLength(drive)], (length) => length + (drive.design.layout?.clampGap ?? 0));
}

function shaftsFromBelt(drive: Drive, radii: Maybe<number[]>): Maybe<Shafts> {
  if (!beltChosen(drive)) return needs("layout.centerDistance", "centresOrBelt");
  drive.imply("layout.centerDistance", "fromBelt");
  return derive([wantedLength(drive), radii], (length, [first = 0, second = 0]) => {
    const centres = centerDistanceFor(length, first, second);
    return {
      points: [ORIGIN, { x: centres ?? first + second, y: 0 }],
      field: drive.design.belt.teeth === undefined ? "belt.length" : "belt.teeth",
      fault: centres === undefined ? { kind: "too-short", wheels: [0, 1] } : undefined,
    };
  });
}

function shaftsOf(drive: Drive, radii: Maybe<number[]>): Maybe<Shafts> {
  if (placedByBelt(drive)) return shaftsFromBelt(drive, radii);
  const { centerDistance, centerDistances } = drive.design.layout ?? {};
  const drawn = derive([allOf(drive.pulleys.map(drawnPosition))], (points) => ({ points }));
  if (orUndefined(drawn)) return drawn;
  if (centerDistance !== undefined)
    return { points: [ORIGIN, { x: centerDistance, y: 0 }], field: "layout.centerDistance" };
  if (!centerDistances) return drawn;
  const { corners, exists } = triangle(...(centerDistances as [number, number, number]));
  return {
    points: corners,
    field: "layout.centerDistances",
    fault: exists ? undefined : { kind: "no-triangle", wheels: [0, 1, 2] },
  };
}

function candidateLayouts(drive: Drive, shafts: Shafts, radii: number[]): Layout[] {
  const { rotation, clamps } = drive.design.layout ?? {};
  const wheels = drive.pulleys.map((pulley, index) => ({
    ...cyclic(shafts.points, index),
    radius: cyclic(radii, index),
    backside: own(pulley, "side") === "backside",
  }));
  if (!rotation) {
    if (wheels.length > 2 || clamps) drive.assume("layout.rotation", "rotation");
    return ([1, -1] as Turn[]).map((turn) => ({ wheels, turn, clamps }));
  }
  const layout = { wheels, clamps, turn: turnOf(cyclic(wheels, drive.driver.index), rotation === "ccw" ? 1 : -1) };
  // Three distances fix a triangle, but not which way up it stands.
  const mirrored = { ...layout, wheels: wheels.map((wheel) => ({ ...wheel, y: -wheel.y })) };
  return shafts.field === "layout.centerDistances" ? [layout, mirrored] : [layout];
}

function statedTrack(drive: Drive, points: Point[]): Track | undefined {
  for (const { index, stated } of drive.pulleys) {
    if (stated.slot) return slotTrack(index, stated.slot, cyclic(points, index));
    if (stated.pivot) return pivotTrack(index, stated.pivot, cyclic(points, index), drive.design.layout?.takeUpTravel);
  }
  return undefined;
}

export const placementOf = sharedMemo((drive: Drive): Maybe<Placement> => {
  const radii = allOf(drive.pulleys.map((pulley) => derive([pathDiameter(pulley)], (diameter) => diameter / 2)));
  return derive([radii, shaftsOf(drive, radii)], (radii, shafts): Placement => {
    const ranked = bestFirst(candidateLayouts(drive, shafts, radii).map(tracePath));
    const { path, fault = shafts.fault } = shafts.fault ? { path: ranked[0].path } : ranked[0];
    const field = shafts.field ?? fieldOf(cyclic(drive.pulleys, fault?.wheels[0] ?? 0), "x");
    const track = statedTrack(drive, shafts.points);
    const fits = track ? ranked.map((judged) => fitAlong(judged.path, track, orUndefined(wantedLength(drive)))) : [];
    // The belt is never threaded another way just to make it fit.
    const fit = fault ? (fits.find((candidate) => candidate?.solved) ?? fits.find(Boolean)) : fits[0];
    return fit ? { path: fit.solved ?? fit.drawn, field, fit } : { path, fault, field };
  });
});

/** The path, if a real belt can follow it. */
export const pathOf = sharedMemo(
  (drive: Drive): Maybe<BeltPath> =>
    derive([placementOf(drive)], ({ path, fault, field }) => (fault ? needs(field, "impossibleLayout") : path)),
);
