import type { Examination } from "../../check.js";
import type { Drive, Pulley } from "../../facts/core/drive.js";
import { orUndefined } from "../../facts/core/maybe.js";
import { carriageOf } from "../../facts/layout/carriage.js";
import { bodyRadius } from "../../facts/layout/clearance.js";
import { isTwoPulleyLoop } from "../../facts/layout/geometry.js";
import type { Placement } from "../../facts/layout/placement.js";
import { takeUp, takeUpShaft, takeUpTravel } from "../../facts/layout/take-up.js";
import figures from "../../generated/figure-files.js";
import type { BeltPath } from "../../mechanics/belt-path.js";
import { cyclic, leastBy } from "../../mechanics/numeric.js";
import { distance, heading, moved, type Point, pointAlong, type Segment } from "../../mechanics/plane.js";
import { pivotTrack, pullTrack } from "../../mechanics/take-up.js";
import { firstKnown } from "../views/figures.js";

/** The dimensions that the report's drawing, the SVG and the DXF share: in the design's millimetres, with y up. */

interface Measure extends Segment {
  /** The direction in which the dimension line stands off from the two points, and how far it must go to be clear. */
  side: number;
  clearance: number;
  text: (string | undefined)[];
}

export interface Dimension {
  lines: Segment[];
  text: string[];
  /** The middle of the dimension line, and the direction from there in which its text belongs. */
  at: Point;
  side: number;
}

const ARROW_SPREAD = 0.3;

/** At right angles to a segment: downwards, or else to the right. */
function below({ from, to }: Segment): number {
  const side = heading(from, to) - Math.PI / 2;
  return Math.sin(side) - 1e-6 * Math.cos(side) < 0 ? side : side + Math.PI;
}

export const radiusOf = (drive: Drive, { wheels }: BeltPath, index: number): number =>
  Math.max(cyclic(wheels, index).radius, orUndefined(bodyRadius(cyclic(drive.pulleys, index))) ?? 0);

/** The pulley's slot, or the arm from its pivot to its shaft. */
export function trackOf({ stated: { slot, pivot } }: Pulley, shaft: Point): Segment[] {
  if (slot) return [slot];
  return pivot ? [{ from: pivot, to: shaft }] : [];
}

function centres(examination: Examination, path: BeltPath): Measure[] {
  const { drive } = examination;
  if (!isTwoPulleyLoop(drive)) return [];
  const line = { from: cyclic(path.wheels, 0), to: cyclic(path.wheels, 1) };
  const wantsTravel = orUndefined(takeUp(drive)) !== "none" && orUndefined(takeUpTravel(drive)) === undefined;
  const text = [figures.drawing.centres, wantsTravel ? figures.drawing.travelNeeded : []].map((each) =>
    firstKnown(each, examination),
  );
  return [
    { ...line, side: below(line), clearance: Math.max(radiusOf(drive, path, 0), radiusOf(drive, path, 1)), text },
  ];
}

function travel(examination: Examination, path: BeltPath): Measure[] {
  const { drive } = examination;
  const length = orUndefined(takeUpTravel(drive));
  if (!length || orUndefined(takeUp(drive)) === "none") return [];
  const { index, stated } = orUndefined(takeUpShaft(drive)) ?? drive.driver;
  const { x, y, slot, pivot } = stated;
  const drawn = x === undefined || y === undefined ? cyclic(path.wheels, index) : { x, y };
  const track = pivot ? pivotTrack(index, pivot, drawn, length) : pullTrack(index, path, length);
  const line = slot ?? { from: track.at(track.min), to: track.at(track.max) };
  const text = [firstKnown(pivot ? figures.drawing.travelOnArc : figures.drawing.travel, examination)];
  return [{ ...line, side: below(line) + Math.PI, clearance: radiusOf(drive, path, index), text }];
}

/** The corners of a block that stands for the carriage. It is as long as the gap between the clamps, where that shows. */
export function carriageOutline(drive: Drive, lettering: number): Point[] {
  const carriage = orUndefined(carriageOf(drive));
  if (!carriage || drive.design.layout?.clamps) return [];
  const half = Math.max(carriage.length / 2, lettering);
  const corner = (along: number, across: number): Point =>
    moved(
      moved(carriage.drawn, carriage.heading, along * half),
      carriage.heading + Math.PI / 2,
      (across * lettering) / 2,
    );
  return [corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1)];
}

/** On the side of the carriage that is away from the pulleys. */
function stroke(examination: Examination, path: BeltPath): Measure[] {
  const carriage = orUndefined(carriageOf(examination.drive));
  if (!carriage || !distance(carriage.from, carriage.to)) return [];
  const { from, to, drawn: middle, heading: along } = carriage;
  const reach = (side: number): number =>
    Math.max(
      ...path.wheels.map((wheel) => distance(middle, wheel) * Math.cos(heading(middle, wheel) - side) + wheel.radius),
    );
  const side = leastBy([along + Math.PI / 2, along - Math.PI / 2], reach);
  const isStated = examination.drive.design.layout?.stroke !== undefined;
  const text = [firstKnown(isStated ? figures.drawing.stroke : figures.drawing.longestStroke, examination)];
  return [{ from, to, side, clearance: Math.max(0, reach(side)), text }];
}

/** Extension lines, the dimension line and its arrowheads. Where there is no room between, the arrows point inwards. */
function drawn({ from, to, side, clearance, text }: Measure, lettering: number): Dimension {
  const offset = clearance + 1.5 * lettering;
  const line = { from: moved(from, side, offset), to: moved(to, side, offset) };
  const flip = distance(from, to) < 2.5 * lettering ? Math.PI : 0;
  const arrow = (tip: Point, other: Point): Segment[] =>
    [ARROW_SPREAD, -ARROW_SPREAD].map((spread) => ({
      from: tip,
      to: moved(tip, heading(tip, other) + flip + spread, 0.8 * lettering),
    }));
  const extensions = [from, to].map((point) => ({
    from: moved(point, side, lettering / 2),
    to: moved(point, side, offset + lettering / 2),
  }));
  return {
    lines: [line, ...extensions, ...arrow(line.from, line.to), ...arrow(line.to, line.from)],
    text: text.filter((words) => words !== undefined),
    at: pointAlong(line, 0.5),
    side,
  };
}

/** `lettering` is the height of the text, which sets the gaps and the arrowheads. An impossible layout has none. */
export function dimensionsOf(examination: Examination, { path, fault }: Placement, lettering: number): Dimension[] {
  if (fault) return [];
  const strokes = stroke(examination, path);
  // The centre distance and the stroke would cover each other on one side of the belt.
  const awayFromStroke = (measure: Measure): Measure =>
    strokes.some(({ side }) => Math.cos(side - measure.side) > 0.5)
      ? { ...measure, side: measure.side + Math.PI }
      : measure;
  return [...centres(examination, path).map(awayFromStroke), ...strokes, ...travel(examination, path)].map((measure) =>
    drawn(measure, lettering),
  );
}
