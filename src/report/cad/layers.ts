import { type Checked, type Examination, validOrThrow } from "../../check.js";
import type { Drive, Pulley } from "../../facts/core/drive.js";
import { isKnown, type Maybe, needs, orUndefined } from "../../facts/core/maybe.js";
import { type Placement, placementOf } from "../../facts/layout/placement.js";
import { outsideDiameter } from "../../facts/layout/pulley-size.js";
import { InvalidInput } from "../../input/problem.js";
import { show } from "../../input/units/display.js";
import type { BeltPath, Wheel } from "../../mechanics/belt-path.js";
import { cyclic, nearlyEqual } from "../../mechanics/numeric.js";
import { heading, moved, type Point, type Segment } from "../../mechanics/plane.js";
import { type Box, boxAround, roundStep, union } from "../drawing/canvas.js";
import { carriageOutline, dimensionsOf, trackOf } from "../drawing/dimensions.js";
import { printable } from "../templating/escape.js";
import { pulleyRows } from "../views/figures.js";
import type { CadLayout, Shape } from "./shapes.js";

const LETTERS_ACROSS = 50;
const LONGEST_TEXT = 80;
const LINE_SPACING = 2;

/** A belt that is too short, or distances that make no triangle, leave only a sketch, which nobody should build from. */
function truePlacement(drive: Drive): Maybe<Placement> {
  const placement = placementOf(drive);
  const isSketch = isKnown(placement) && ["too-short", "no-triangle"].includes(placement.fault?.kind ?? "");
  return isSketch ? needs(placement.field) : placement;
}

export function canBeDrawn({ examination }: Checked): boolean {
  return examination !== undefined && isKnown(truePlacement(examination.drive));
}

const line = ({ from, to }: Segment): Shape => ({ kind: "line", from, to });

function beltOf({ spans, contacts, wheels }: BeltPath): Shape[] {
  const arcs = contacts.map(({ arriving, leaving, wrap, turn }, index): Shape => {
    const centre = cyclic(wheels, index);
    const start = heading(centre, turn > 0 ? arriving.to : leaving.from);
    return { kind: "arc", centre, radius: centre.radius, start, sweep: wrap };
  });
  // CAD reads an arc whose ends coincide as a whole circle.
  return [
    ...spans.filter(({ length }) => length > 1e-6).map(line),
    ...arcs.filter((_, index) => cyclic(contacts, index).wrap > 1e-6),
  ];
}

/** Where no outside diameter is known, the checks let the pitch circle stand in for it. A drawing leaves it out. */
function outsideRadius(pulley: Pulley, { radius }: Wheel): number | undefined {
  const diameter = orUndefined(outsideDiameter(pulley));
  const standsIn = pulley.stated.diameter === undefined && nearlyEqual(diameter ?? 0, 2 * radius);
  return diameter === undefined || standsIn ? undefined : diameter / 2;
}

const circle = (centre: Point, radius: number | undefined): Shape[] =>
  radius ? [{ kind: "circle", centre, radius }] : [];

const centreMark = (centre: Point, size: number): Shape[] =>
  [0, Math.PI / 2].map((angle) => line({ from: moved(centre, angle, -size), to: moved(centre, angle, size) }));

function lettered(words: string, at: Point, height: number): Shape {
  const letters = [...printable(words)];
  const text = letters.length > LONGEST_TEXT ? `${letters.slice(0, LONGEST_TEXT - 1).join("")}…` : letters.join("");
  return { kind: "text", at, height, text };
}

/** Lines of text that stand clear of a point, in one direction from it. */
function beside({ x, y }: Point, direction: number, rows: string[], height: number): Shape[] {
  const share = (component: number): number => (1 - Math.max(-1, Math.min(1, 2 * component))) / 2;
  const rise = (rows.length - 1) * LINE_SPACING * height;
  const top = y + rise - (rise + height) * share(Math.sin(direction));
  return rows.map((words, row) => {
    const width = Math.min(words.length, LONGEST_TEXT) * height;
    return lettered(words, { x: x - width * share(Math.cos(direction)), y: top - row * LINE_SPACING * height }, height);
  });
}

/** Outside the loop, where no span runs through it. */
function nameTag({ index, stated }: Pulley, { wheels, contacts }: BeltPath, radius: number, height: number): Shape[] {
  const wheel = cyclic(wheels, index);
  const { arriving, wrap, turn } = cyclic(contacts, index);
  const outwards = heading(wheel, arriving.to) + (turn * wrap) / 2 + (wheel.backside ? Math.PI : 0);
  return beside(moved(wheel, outwards, radius + height), outwards, [stated.id], height);
}

/** Each shaft's coordinates and load, as a table of text. */
function shaftTable(examination: Examination): string[] {
  return pulleyRows(examination).flatMap(({ id, position, shaftLoad, shaftLoadAngle }) => {
    const figures = [position, shaftLoadAngle && `load ${shaftLoad} at ${shaftLoadAngle}`].filter(Boolean);
    return figures.length ? `${id}: ${figures.join("; ")}` : [];
  });
}

function boxOf(shape: Shape): Box {
  if (shape.kind === "line") return union([boxAround(shape.from, 0), boxAround(shape.to, 0)]);
  if (shape.kind !== "text") return boxAround(shape.centre, shape.radius);
  const { at, height, text } = shape;
  return { left: at.x, right: at.x + text.length * height, top: at.y - height / 2, bottom: at.y + height };
}

function noteOn({ path, fault }: Placement, { system }: Examination): string {
  return fault ? "No belt can follow this layout." : `Belt path ${show(path.length, "length", system)}`;
}

/** The layout at full size. Throws `InvalidInput` for a design that has none. */
export function layoutOf(checked: Checked): CadLayout {
  const { result, examination } = validOrThrow(checked);
  const { drive, system } = examination;
  const placement = truePlacement(drive);
  if (!isKnown(placement)) {
    const fields = placement.needs.map(({ field }) => field).join(", ");
    throw InvalidInput.because(
      `A drawing needs each pulley's size and position. State or correct ${fields}.`,
      result.file,
    );
  }
  const { path, fault } = placement;
  const pulleys = drive.pulleys.map((pulley) => {
    const wheel = cyclic(path.wheels, pulley.index);
    const outside = outsideRadius(pulley, wheel);
    const { flangeHeight } = pulley.stated;
    return { pulley, wheel, outside, flange: outside && flangeHeight && outside + flangeHeight };
  });
  const geometry = {
    BELT: fault ? [] : beltOf(path),
    PITCH: path.wheels.flatMap((wheel) => circle(wheel, wheel.radius)),
    OUTSIDE: pulleys.flatMap(({ wheel, outside }) => circle(wheel, outside)),
    FLANGES: pulleys.flatMap(({ wheel, flange }) => circle(wheel, flange)),
    CENTRES: path.wheels.flatMap((wheel) => centreMark(wheel, wheel.radius / 3)),
    SLOTS: pulleys.flatMap(({ pulley, wheel }) => trackOf(pulley, wheel)).map(line),
  };
  const body = union(Object.values(geometry).flat().map(boxOf));
  const lettering = roundStep(Math.max(body.right - body.left, body.bottom - body.top) / LETTERS_ACROSS);
  const tags = pulleys.flatMap(({ pulley, wheel, flange }) => nameTag(pulley, path, flange || wheel.radius, lettering));
  const measured = dimensionsOf(examination, placement, lettering).flatMap(({ lines, at, side, text }): Shape[] => [
    ...lines.map(line),
    ...beside(moved(at, side, lettering), side, text, lettering),
  ]);
  const drawn = union([body, ...[...tags, ...measured].map(boxOf)]);
  const title = [result.name ?? result.file ?? "Untitled design", result.revision].filter(Boolean).join(", revision ");
  const shafts = shaftTable(examination);
  const notes = [title, noteOn(placement, examination), `Design fingerprint ${result.fingerprint}`];
  const table = [...shafts, ...notes, ...(result.shippedChanges ? ["Drawn with changed rule files"] : [])].map(
    (words, row) => lettered(words, { x: body.left, y: drawn.top - (3 + LINE_SPACING * row) * lettering }, lettering),
  );
  const layers = {
    ...geometry,
    CARRIAGE: carriageOutline(drive, lettering).map((from, index, corners) =>
      line({ from, to: cyclic(corners, index + 1) }),
    ),
    DIMENSIONS: [...measured, ...table.slice(0, shafts.length)],
    LABELS: [...tags, ...table.slice(shafts.length)],
  };
  return { title, system, lettering, extent: union([drawn, ...table.map(boxOf)]), layers };
}
