import { leastBy } from "../../mechanics/numeric.js";
import { cross, distance, FULL_TURN, heading, moved, type Point, type Segment } from "../../mechanics/plane.js";
import { type Box, boxAround, nearestIn, overlap, union } from "./canvas.js";

export interface Circle extends Point {
  radius: number;
}

export const LINE_HEIGHT = 14;
const GAP = 5;
const DIRECTIONS = 24;
const RING_STEP = 12;
/** How much further out to look, once a free place is found, for one that keeps the drawing smaller. */
const EXTRA_RINGS = 2;

/** An overestimate at the labels' 12 px, whichever sans-serif font the reader has. */
function textWidth(text: string): number {
  return [...text].reduce(
    (width, char) =>
      width +
      (/[MWmw@%\u1100-\u{10FFFF}]/u.test(char) ? 13.5 : /[ .,:il°]/.test(char) ? 4.4 : /[A-Z]/.test(char) ? 9.4 : 7.7),
    0,
  );
}

function touches(box: Box, segment: Segment): boolean {
  const { left, top, right, bottom } = box;
  const diagonals = [
    { from: { x: left, y: top }, to: { x: right, y: bottom } },
    { from: { x: left, y: bottom }, to: { x: right, y: top } },
  ];
  return (
    diagonals.some((diagonal) => cross(diagonal, segment)) ||
    [segment.from, segment.to].some((end) => distance(nearestIn(box, end), end) === 0)
  );
}

/** Finds each label a place that is clear of the pulleys, the belt, the arrows and the labels before it. */
export class LabelPlacer {
  private readonly taken: Box[] = [];
  private readonly leaders: Segment[] = [];

  constructor(
    private readonly circles: Circle[],
    private readonly lines: Segment[],
    public bounds: Box,
  ) {}

  private isFree(box: Box): boolean {
    const padded = { left: box.left - 3, top: box.top - 2, right: box.right + 3, bottom: box.bottom + 2 };
    return (
      !this.taken.some((other) => overlap(padded, other)) &&
      !this.circles.some((circle) => distance(nearestIn(box, circle), circle) < circle.radius + GAP / 2) &&
      ![...this.lines, ...this.leaders].some((line) => touches(padded, line))
    );
  }

  /** A label should be near its pulley, point to it over nothing else, and above all not widen the drawing. */
  private cost(box: Box, owner: Circle): number {
    const grown = union([this.bounds, box]);
    const leader = { from: owner as Point, to: nearestIn(box, owner) };
    const crossings = this.taken.filter((other) => touches(other, leader)).length;
    const nearerToOthers = this.circles.filter(
      (other) => distance(nearestIn(box, other), other) - other.radius < distance(leader.to, owner) - owner.radius - 1,
    ).length;
    const offCentre = distance({ x: (box.left + box.right) / 2, y: (box.top + box.bottom) / 2 }, owner);
    return (
      2 * (grown.right - grown.left) +
      0.4 * (grown.bottom - grown.top) +
      distance(leader.to, owner) +
      0.3 * offCentre +
      200 * crossings +
      60 * nearerToOthers
    );
  }

  place(owner: Circle, lines: string[]): { box: Box; leader: Segment } {
    const [halfWidth, halfHeight] = [Math.max(...lines.map(textWidth)) / 2, (lines.length * LINE_HEIGHT) / 2];
    const free: Box[] = [];
    // The rings grow without end, so a free place always turns up.
    for (let ring = 0, last = Number.POSITIVE_INFINITY; ring <= last; ring += 1) {
      for (let direction = 0; direction < DIRECTIONS; direction += 1) {
        const angle = (direction * FULL_TURN) / DIRECTIONS;
        const edge = moved(owner, angle, owner.radius + GAP + ring * RING_STEP);
        const outward = (component: number): number => Math.max(-1, Math.min(1, 2 * component));
        const box = boxAround(
          { x: edge.x + outward(Math.cos(angle)) * halfWidth, y: edge.y + outward(Math.sin(angle)) * halfHeight },
          halfWidth,
          halfHeight,
        );
        if (this.isFree(box)) free.push(box);
      }
      if (free.length) last = Math.min(last, ring + EXTRA_RINGS);
    }
    const box = leastBy(free, (candidate) => this.cost(candidate, owner));
    const to = nearestIn(box, owner);
    const leader = { from: moved(owner, heading(owner, to), owner.radius), to };
    this.taken.push(box);
    this.leaders.push(leader);
    this.bounds = union([this.bounds, box]);
    return { box, leader };
  }
}
