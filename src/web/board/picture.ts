import type { BeltMark, Scene, ScenePulley } from "../../layout/types.js";
import { distance, heading, moved, type Point, pointAlong, type Segment } from "../../mechanics/plane.js";
import { arrowhead, line } from "../../report/drawing/belt.js";
import { coordinates } from "../../report/drawing/canvas.js";
import { type Circle, LabelPlacer, LINE_HEIGHT } from "../../report/drawing/labels.js";
import { shape } from "../dom.js";
import type { Viewport } from "./viewport.js";

/** Paints a scene. */

/** With less of the board than this for each pulley, in square pixels, only the selected one's label has all its figures. */
const ROOM_FOR_FIGURES = 40_000;
/** The strip at the foot of the board, which holds the hint. */
const FOOT = 26;
const LONGEST_ID = 24;
/** Room for its handle. */
const AROUND_SLOT_END = 22;
const FLANGE_RING = 5;
const SHORTEST_CARRIAGE = 26;
const LEAST_PIXELS_A_TOOTH = 4;

const circle = ({ x, y }: Point, r: number, className: string, more = {}): SVGElement =>
  shape("circle", { cx: x, cy: y, r: Math.max(0, r), class: className, ...more });
const stroke = (d: string, className: string, more = {}): SVGElement => shape("path", { d, class: className, ...more });
const onBoard = ({ from, to }: Segment, { place }: Viewport): Segment => ({ from: place(from), to: place(to) });

function grid(scene: Scene, view: Viewport): SVGElement[] {
  const gap = view.step("grid", scene) * view.scale;
  const origin = view.place({ x: 0, y: 0 });
  const across = (start: number, size: number): number[] =>
    Array.from({ length: Math.ceil(size / gap) + 1 }, (_, index) => (start % gap) + index * gap);
  const rules = (xs: number[], ys: number[]): string =>
    [...xs.map((x) => `M${x} 0V${view.height}`), ...ys.map((y) => `M0 ${y}H${view.width}`)].join("");
  return [
    stroke(rules(across(origin.x, view.width), across(origin.y, view.height)), "rule"),
    stroke(rules([origin.x], [origin.y]), "rule axis"),
  ];
}

const outerRadius = ({ radius, flangeRadius, flanged }: ScenePulley, { scale }: Viewport): number =>
  flangeRadius ? flangeRadius * scale : radius * scale + (flanged ? FLANGE_RING : 0);

function wheel(pulley: ScenePulley, view: Viewport, selected: boolean): SVGElement {
  const centre = view.place(pulley);
  const radius = pulley.radius * view.scale;
  const { teeth = 0, role, tone, sketched } = pulley;
  const toothGap = (2 * Math.PI * radius) / teeth;
  const depth = Math.min(toothGap * 0.4, radius / 4);
  const classes = ["wheel", `as-${role}`, tone && `faulted ${tone}`, sketched && "sketched"];
  return shape(
    "g",
    { class: classes.filter(Boolean).join(" ") },
    selected && circle(centre, outerRadius(pulley, view) + 6, "halo"),
    pulley.flanged && circle(centre, outerRadius(pulley, view), "rim"),
    circle(centre, radius, "disc"),
    teeth > 0 &&
      toothGap > LEAST_PIXELS_A_TOOTH &&
      circle(centre, radius - depth / 2, "grooves", { pathLength: 2 * teeth, "stroke-width": depth }),
  );
}

function mounting(pulley: ScenePulley, index: number, view: Viewport): SVGElement[] {
  const { slot, pivot } = pulley;
  const centre = view.place(pulley);
  const track = slot ? onBoard(slot, view) : pivot && { from: view.place(pivot), to: centre };
  const drags = { "data-handle": `shaft:${index}` };
  return [
    ...(track ? [stroke(line(track), "slot-edge", drags), stroke(line(track), "slot-way", drags)] : []),
    ...(track && pivot ? [circle(track.from, 3, "hub")] : []),
    circle(centre, Math.min(4, (pulley.radius * view.scale) / 3), "hub"),
  ];
}

function belt({ spans, arcs, clamps }: Scene, view: Viewport): SVGElement[] {
  const broken = spans.some(({ kind }) => kind === "broken");
  const bends = arcs.map(({ from, to, radius, wrap, turn }) => {
    const size = radius * view.scale;
    return `M${coordinates(view.place(from))}A${size} ${size} 0 ${wrap > Math.PI ? 1 : 0} ${turn > 0 ? 0 : 1} ${coordinates(view.place(to))}`;
  });
  const runs = spans.map((span, index) => {
    const { from, to } = onBoard(span, view);
    const tip = moved(pointAlong({ from, to }, 0.25), heading(from, to), 6);
    return shape(
      "g",
      { class: "run" },
      !broken && stroke(line({ from, to }), "reach", { "data-span": index }),
      stroke(line({ from, to }), `strand is-${span.kind}`),
      !broken && distance(from, to) > 70 && stroke(arrowhead({ from, to: tip }, 13), "hub"),
    );
  });
  const ends = clamps
    .map(view.place)
    .map(({ x, y }) => shape("rect", { x: x - 5, y: y - 5, width: 10, height: 10, class: "hub" }));
  return [stroke(bends.join(""), broken ? "strand is-broken" : "strand"), ...runs, ...ends];
}

/** The carriage as it is drawn, on a band that shows its stroke. */
function carriage({ carriage }: Scene, view: Viewport): SVGElement[] {
  if (!carriage) return [];
  const { drawn, heading, length } = carriage;
  const half = Math.max(length, SHORTEST_CARRIAGE / view.scale) / 2;
  const body = { from: moved(drawn, heading, -half), to: moved(drawn, heading, half) };
  return [stroke(line(onBoard(carriage, view)), "travel"), stroke(line(onBoard(body, view)), "carriage")];
}

function beltMarks(marks: BeltMark[], view: Viewport): SVGElement[] {
  const named: Point[] = [];
  return marks.flatMap((mark) => {
    const at = view.place(mark);
    const hasRoom = named.every((other) => distance(other, at) > 8 + 7 * mark.name.length);
    if (hasRoom) named.push(at);
    const label = shape("text", { x: at.x, y: at.y - 11, class: "fit-name" }, mark.name);
    return [circle(at, 3.5, "fit"), ...(hasRoom ? [label] : [])];
  });
}

function labels(scene: Scene, view: Viewport, selected?: number): SVGElement[] {
  const circles: Circle[] = scene.pulleys.map((pulley) => ({
    ...view.place(pulley),
    radius: outerRadius(pulley, view) + 4,
  }));
  const spans = scene.spans.map((span) => onBoard(span, view));
  const slots = scene.pulleys.flatMap(({ slot }) => (slot ? onBoard(slot, view) : []));
  const slotEnds = slots.flatMap(({ from, to }) => [from, to]).map((end) => ({ ...end, radius: AROUND_SLOT_END }));
  const foot = { from: { x: 0, y: view.height - FOOT }, to: { x: view.width, y: view.height - FOOT } };
  const room = (view.width * view.height) / scene.pulleys.length;
  const placer = new LabelPlacer([...circles, ...slotEnds], [...spans, ...slots, foot], {
    left: 0,
    top: 0,
    right: view.width,
    bottom: view.height,
  });
  return scene.pulleys.map(({ id, figures, tone }, index) => {
    const letters = [...id];
    const name =
      (tone ? "▲ " : "") + (letters.length > LONGEST_ID ? `${letters.slice(0, LONGEST_ID - 1).join("")}…` : id);
    const full = room > ROOM_FOR_FIGURES || index === selected;
    const texts = [name, ...figures.slice(0, full ? undefined : room > ROOM_FOR_FIGURES / 3 ? 1 : 0)];
    const { box, leader } = placer.place(circles[index] as Circle, texts);
    const rows = texts.map((text, row) =>
      shape("text", { x: (box.left + box.right) / 2, y: box.top + (row + 0.8) * LINE_HEIGHT }, text),
    );
    return shape("g", { class: tone ? `tag faulted ${tone}` : "tag" }, stroke(line(leader), "pointer"), ...rows);
  });
}

export function pictureOf(scene: Scene, view: Viewport, marks: BeltMark[], selected?: number): SVGElement[] {
  return [
    ...grid(scene, view),
    ...scene.pulleys.map((pulley, index) => wheel(pulley, view, index === selected)),
    ...scene.pulleys.flatMap((pulley, index) => mounting(pulley, index, view)),
    ...belt(scene, view),
    ...carriage(scene, view),
    ...labels(scene, view, selected),
    ...beltMarks(marks, view),
  ];
}
