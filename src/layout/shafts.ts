import { type Drive, fieldOf, type Pulley } from "../facts/core/drive.js";
import { orUndefined } from "../facts/core/maybe.js";
import { isTwoPulleyLoop } from "../facts/layout/geometry.js";
import { placementOf } from "../facts/layout/placement.js";
import { pathDiameter } from "../facts/layout/pulley-size.js";
import { parsePath, valueAt } from "../input/paths.js";
import { parseQuantity } from "../input/units/quantity.js";
import { fromCanonical, usualUnit } from "../input/units/units.js";
import { cyclic } from "../mechanics/numeric.js";
import { type Point, pointAlong } from "../mechanics/plane.js";
import type { Patch } from "../proposals/patch.js";

/** Where a design puts its shafts, and the fields that put them elsewhere. */

/** For a pulley whose size is not known, when no other's is either. */
const STAND_IN_RADIUS = 15;
/** Positions are written at least this finely, in mm. */
const FINEST = 0.01;

export const hasTrack = ({ stated }: Pulley): boolean => Boolean(stated.slot || stated.pivot);

export function sketchRadius(pulley: Pulley): number {
  const diameters = [pulley, ...pulley.drive.pulleys].map((each) => orUndefined(pathDiameter(each)));
  return (diameters.find(Boolean) ?? 2 * STAND_IN_RADIUS) / 2;
}

export function statedPoint({ stated: { x, y, slot } }: Pulley): Point | undefined {
  if (x !== undefined && y !== undefined) return { x, y };
  return slot && pointAlong(slot, 0.5);
}

/** Shafts without a place stand in a row, below those that have one. */
function sketchedPoints(drive: Drive): Point[] {
  const placed = drive.pulleys.flatMap((pulley) => statedPoint(pulley) ?? []);
  const step = drive.design.layout?.centerDistance ?? 4 * Math.max(...drive.pulleys.map(sketchRadius));
  const row = placed.length
    ? { x: Math.min(...placed.map(({ x }) => x)) + step / 2, y: Math.min(...placed.map(({ y }) => y)) - step / 1.5 }
    : { x: 0, y: 0 };
  let unplaced = 0;
  return drive.pulleys.map((pulley) => statedPoint(pulley) ?? { x: row.x + step * unplaced++, y: row.y });
}

/** Each shaft as drawn, before a slot or a pivot is solved. */
export function gripsOf(drive: Drive): Point[] {
  const placement = orUndefined(placementOf(drive));
  if (!placement) return sketchedPoints(drive);
  return drive.pulleys.map((pulley) => {
    const { x, y } = (hasTrack(pulley) && statedPoint(pulley)) || cyclic(placement.path.wheels, pulley.index);
    return { x, y };
  });
}

/** A length in the unit that its field has now, or else in the design's. */
export function lengthFor({ parsed: { input, system } }: Drive, field: string, millimetres: number): string | number {
  const old = valueAt(input, parsePath(field));
  const { unit, bare } =
    typeof old === "string" || typeof old === "number"
      ? parseQuantity(old, "length", input.units)
      : { unit: usualUnit("length", input.units ?? system), bare: false };
  const decimals = Math.max(0, Math.ceil(Math.log10(unit.factor / FINEST) - 1e-9));
  const figure = Number(fromCanonical(millimetres, unit).toFixed(decimals)) + 0;
  return bare ? figure : `${figure} ${unit.symbol}`;
}

/** Writes only the coordinates that change, so that the others keep their spelling. */
export function pointPatch(drive: Drive, field: string, point: Point): Patch {
  const changed = (["x", "y"] as const).filter(
    (axis) => !(Math.abs(Number(valueAt(drive.design, [...parsePath(field), axis])) - point[axis]) < 1e-9),
  );
  return Object.fromEntries(
    changed.map((axis) => [`${field}.${axis}`, lengthFor(drive, `${field}.${axis}`, point[axis])]),
  );
}

/** Gives every shaft the coordinates at which it is drawn, in place of any centre distance. */
export function pinned(drive: Drive, grips = gripsOf(drive)): Patch {
  const needsCoordinates = ({ stated }: Pulley): boolean => !stated.slot || stated.x !== undefined;
  return Object.assign(
    { "layout.centerDistance": null, "layout.centerDistances": null },
    ...drive.pulleys
      .filter(needsCoordinates)
      .map(({ index }) => pointPatch(drive, `pulleys[${index}]`, cyclic(grips, index))),
  );
}

/** Moves one shaft, with its slot or pivot. A pair that has no coordinates gets none while it stays level. */
export function shaftPatch(pulley: Pulley, to: Point): Patch {
  const { drive, index, stated } = pulley;
  const grips = gripsOf(drive);
  const from = cyclic(grips, index);
  const byDistance = isTwoPulleyLoop(drive) && !drive.pulleys.some(statedPoint);
  if (byDistance && index === 1 && Math.abs(to.y) < FINEST / 2 && to.x > FINEST)
    return { "layout.centerDistance": lengthFor(drive, "layout.centerDistance", to.x) };
  const carried = Object.entries({ "slot.from": stated.slot?.from, "slot.to": stated.slot?.to, pivot: stated.pivot });
  return Object.assign(
    pinned(drive, grips.with(index, to)),
    ...carried.map(
      ([name, point]) =>
        point && pointPatch(drive, fieldOf(pulley, name), { x: point.x + to.x - from.x, y: point.y + to.y - from.y }),
    ),
  );
}
