import type { Examination } from "../../check.js";
import { chosenLength } from "../../facts/belt/belt.js";
import type { Drive, Pulley } from "../../facts/core/drive.js";
import { orUndefined } from "../../facts/core/maybe.js";
import { bodyRadius, closestOf } from "../../facts/layout/clearance.js";
import { type Placement, placementOf } from "../../facts/layout/placement.js";
import { loadedPull, staticPull } from "../../facts/load/shaft-load.js";
import { leavesOnTightSide } from "../../facts/load/tight-side.js";
import { show } from "../../input/units/display.js";
import { type UnitSystem, usualUnit } from "../../input/units/units.js";
import type { Span } from "../../mechanics/belt-path.js";
import { cyclic, leastBy } from "../../mechanics/numeric.js";
import { distance, FULL_TURN, type Point, type Segment } from "../../mechanics/plane.js";
import type { DesignView } from "../views/design-view.js";
import { arrowhead, beltShapes, line, type Projection, type SpanKind } from "./belt.js";
import { type Box, boxAround, coordinates, rounded, roundStep, union } from "./canvas.js";
import { carriageOutline, dimensionsOf, radiusOf, trackOf } from "./dimensions.js";
import { type Circle, LabelPlacer, LINE_HEIGHT } from "./labels.js";

const ROOM = { width: 440, height: 330 };
const LEAST_WIDTH = 480;
const MARGIN = 8;
const LONGEST_ARROW = 46;
/** A flange of unstated height is only indicated. */
const FLANGE_RING = 4;
const LETTERING = 10;
const LONGEST_ID = 24;
const ORIGIN = { x: 0, y: 0 };

function projectionFor(drive: Drive, { path }: Placement): Projection {
  const tracks = drive.pulleys.flatMap(({ stated: { slot, pivot } }) =>
    [slot?.from, slot?.to, pivot].filter((point) => point !== undefined),
  );
  const bodies = drive.pulleys.map(({ index }) => boxAround(cyclic(path.wheels, index), radiusOf(drive, path, index)));
  const { left, top, right, bottom } = union([
    ...bodies,
    ...[...tracks, ...(path.clamps ?? [])].map((point) => boxAround(point, 0)),
  ]);
  const scale = Math.min(ROOM.width / (right - left), ROOM.height / (bottom - top));
  return { scale, place: ({ x, y }) => ({ x: (x - left) * scale, y: (bottom - y) * scale }) };
}

function spanKind(drive: Drive, { path, fault }: Placement, span: Span): SpanKind {
  if (fault) return "broken";
  const from = path.contacts.findIndex(({ leaving }) => leaving === span);
  // The span from the first clamp carries what the span to the last one does.
  return leavesOnTightSide(cyclic(drive.pulleys, from)) ? "tight" : "slack";
}

/** The worst finding about each pulley, including those of the layout's rules, which concern the whole drive. */
function findingAbout({ drive, index, stated }: Pulley, { fault }: Placement, { failures, waived }: DesignView) {
  const overlapping = orUndefined(closestOf(drive))?.pair.includes(index);
  return [...failures, ...waived].find(
    ({ rule, subject }) =>
      subject === stated.id ||
      (rule === "drive/belt-path" && fault?.wheels.includes(index)) ||
      (rule === "drive/pulley-overlap" && overlapping),
  );
}

function loadArrows(drive: Drive, centres: Point[]): (Segment | undefined)[] {
  const pulls = drive.pulleys.map(
    (pulley) => orUndefined(loadedPull(pulley)) ?? orUndefined(staticPull(pulley)) ?? ORIGIN,
  );
  const perNewton = LONGEST_ARROW / (Math.max(...pulls.map((pull) => distance(pull, ORIGIN))) || 1);
  return pulls.map((pull, index) => {
    const from = cyclic(centres, index);
    return distance(pull, ORIGIN) * perNewton < 4
      ? undefined
      : { from, to: { x: from.x + pull.x * perNewton, y: from.y - pull.y * perNewton } };
  });
}

function labelLines(row: DesignView["pulleys"][number], marked: boolean): string[] {
  const { id, teeth, diameter, pitchDiameter, wrap, shaftLoad, staticShaftLoad, position, datumDiameter } = row;
  const letters = [...id];
  const name = letters.length > LONGEST_ID ? `${letters.slice(0, LONGEST_ID - 1).join("")}…` : id;
  const size = [teeth && `${teeth} T`, datumDiameter ? `datum Ø ${datumDiameter}` : `Ø ${diameter ?? pitchDiameter}`];
  return [[marked ? `▲ ${name}` : name], [position], size, [wrap && `wrap ${wrap}`, shaftLoad ?? staticShaftLoad]]
    .map((parts) => parts.filter(Boolean).join(", "))
    .filter(Boolean);
}

function labelled(placer: LabelPlacer, owner: Circle, text: string[]) {
  const { box, leader } = placer.place(owner, text);
  return {
    leader: line(leader),
    label: text.map((words, row) => ({
      text: words,
      x: rounded((box.left + box.right) / 2),
      y: rounded(box.top + (row + 0.8) * LINE_HEIGHT),
    })),
  };
}

function frameAround(bounds: Box, scale: number, system: UnitSystem) {
  const width = Math.max(LEAST_WIDTH, bounds.right - bounds.left + 2 * MARGIN);
  const left = (bounds.left + bounds.right - width) / 2;
  const { factor } = usualUnit("length", system);
  const barLength = roundStep(100 / scale / factor) * factor;
  const start = { x: left + MARGIN, y: bounds.bottom + 18 };
  const end = { x: start.x + barLength * scale, y: start.y };
  return {
    viewBox: [left, bounds.top - MARGIN, width, start.y - bounds.top + 2 * MARGIN].map(rounded).join(" "),
    scaleBar: {
      line: line({ from: start, to: end }),
      x: rounded(end.x + 6),
      y: rounded(end.y + 4),
      text: show(barLength, "length", system),
    },
  };
}

/** A belt that is too short is shown as the circle that it would make, on the pulley that it cannot go round. */
function shortBelt(drive: Drive, { path }: Placement, { scale, place }: Projection) {
  const centre = place(leastBy(path.wheels, ({ radius }) => -radius));
  return {
    x: rounded(centre.x),
    y: rounded(centre.y),
    radius: rounded(((orUndefined(chosenLength(drive)) ?? 0) * scale) / FULL_TURN),
  };
}

/** The drive to scale, as the numbers that `templates/html/drawing.hbs` needs; nothing while the shafts have no places. */
export function drawingOf(examination: Examination, view: DesignView) {
  const { drive, system } = examination;
  const placement = orUndefined(placementOf(drive));
  if (!placement) return undefined;
  const { path, fault } = placement;
  const projection = projectionFor(drive, placement);
  const { scale, place } = projection;
  const tooShort = fault?.kind === "too-short";
  const { segments, ...belt } = beltShapes(tooShort ? { ...path, spans: [], contacts: [] } : path, projection, (span) =>
    spanKind(drive, placement, span),
  );

  const shapes = drive.pulleys.map((pulley) => {
    const { flanges = "none", flangeHeight = 0 } = pulley.stated;
    const wheel = cyclic(path.wheels, pulley.index);
    const body = ((orUndefined(bodyRadius(pulley)) ?? wheel.radius) - flangeHeight) * scale;
    const outer =
      flanges === "none"
        ? wheel.radius * scale
        : flangeHeight
          ? body + flangeHeight * scale
          : wheel.radius * scale + FLANGE_RING;
    return { ...place(wheel), body, flanges, radius: Math.max(outer, body) };
  });
  const arrows = loadArrows(drive, shapes);
  const placed = ({ from, to }: Segment): Segment => ({ from: place(from), to: place(to) });
  const tracks = drive.pulleys.flatMap((pulley) => trackOf(pulley, cyclic(path.wheels, pulley.index))).map(placed);
  const dimensions = dimensionsOf(examination, placement, LETTERING / scale).map(({ lines, at, text }) => ({
    lines: lines.map(placed),
    anchor: { ...place(at), radius: 0 },
    text,
  }));
  const dimensionLines = dimensions.flatMap(({ lines }) => lines);
  const lines = [...segments, ...tracks, ...dimensionLines, ...arrows.filter((arrow) => arrow !== undefined)];
  const extent = union([
    ...shapes.map((shape: Circle) => boxAround(shape, shape.radius)),
    ...lines.flatMap(({ from, to }) => [boxAround(from, 5), boxAround(to, 5)]),
  ]);
  const placer = new LabelPlacer(shapes, lines, extent);

  const dimensionLabels = dimensions.map(({ anchor, text }) => labelled(placer, anchor, text));
  const pulleys = drive.pulleys.map((pulley) => {
    const shape = cyclic(shapes, pulley.index);
    const finding = findingAbout(pulley, placement, view);
    const text = labelLines(cyclic(view.pulleys, pulley.index), Boolean(finding));
    const arrow = arrows[pulley.index];
    return {
      id: pulley.stated.id,
      role: pulley.stated.role,
      x: rounded(shape.x),
      y: rounded(shape.y),
      radius: rounded(shape.body),
      flange:
        shape.flanges === "none"
          ? undefined
          : { radius: rounded(shape.radius), sides: shape.flanges === "both" ? "both" : "one" },
      load: arrow && { line: line(arrow), head: arrowhead(arrow, 8) },
      finding: finding && { anchor: finding.anchor, label: finding.label, title: finding.title },
      ...labelled(placer, shape, text),
    };
  });
  return {
    ...frameAround(placer.bounds, scale, system),
    ...belt,
    pulleys,
    flanged: pulleys.some(({ flange }) => flange),
    marked: pulleys.some(({ finding }) => finding),
    dimensionLines: dimensionLines.map(line).join(""),
    dimensionLabels,
    carriage: carriageOutline(drive, LETTERING / scale)
      .map(place)
      .map(coordinates)
      .join(" "),
    impossible: Boolean(fault),
    shortBelt: tooShort ? shortBelt(drive, placement, projection) : undefined,
    tracks: tracks.map(line),
    clamps: (path.clamps ?? []).map(place).map(({ x, y }) => ({ x: rounded(x - 4), y: rounded(y - 4) })),
  };
}
