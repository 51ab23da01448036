import type { Scene } from "../../layout/types.js";
import type { Point } from "../../mechanics/plane.js";
import { type Box, boxAround, roundStep, union } from "../../report/drawing/canvas.js";

/** The part of the board that a fitted drive fills: the rest is room to drag into, and for the labels. */
const FILL = { width: 0.72, height: 0.62 };
/** The most pixels between two snapping steps, and between two grid lines. */
const PIXELS = { snap: 9, grid: 70 };

function extentOf({ pulleys, clamps }: Scene): Box {
  const points = [...clamps, ...pulleys.flatMap(({ slot, pivot }) => [slot?.from, slot?.to, pivot])];
  return union([
    ...pulleys.map((pulley) => boxAround(pulley, pulley.flangeRadius ?? pulley.radius)),
    ...points.flatMap((point) => (point ? boxAround(point, 0) : [])),
  ]);
}

/** From the design's millimetres, y up, to the board's pixels, y down. */
export class Viewport {
  scale = 1;
  width = 1;
  height = 1;
  private centre: Point = { x: 0, y: 0 };

  place = ({ x, y }: Point): Point => ({
    x: this.width / 2 + (x - this.centre.x) * this.scale,
    y: this.height / 2 - (y - this.centre.y) * this.scale,
  });

  pointAt({ x, y }: Point): Point {
    return {
      x: this.centre.x + (x - this.width / 2) / this.scale,
      y: this.centre.y - (y - this.height / 2) / this.scale,
    };
  }

  private scaleFor({ left, top, right, bottom }: Box): number {
    return Math.min((FILL.width * this.width) / (right - left), (FILL.height * this.height) / (bottom - top));
  }

  fit(scene: Scene): void {
    const box = extentOf(scene);
    this.scale = this.scaleFor(box);
    this.centre = { x: (box.left + box.right) / 2, y: (box.top + box.bottom) / 2 };
  }

  /** The whole drive is in sight, and not lost in the middle. */
  suits(scene: Scene): boolean {
    const box = extentOf(scene);
    const corners = [this.place({ x: box.left, y: box.top }), this.place({ x: box.right, y: box.bottom })];
    const inside = corners.every(({ x, y }) => x > 8 && x < this.width - 8 && y > 24 && y < this.height - 24);
    return inside && this.scale > this.scaleFor(box) / 2.5;
  }

  panBy({ x, y }: Point): void {
    this.centre = { x: this.centre.x - x / this.scale, y: this.centre.y + y / this.scale };
  }

  /** What is under `pixel` stays under it. */
  zoom(factor: number, pixel: Point = { x: this.width / 2, y: this.height / 2 }): void {
    const held = this.pointAt(pixel);
    this.scale = Math.min(1e4, Math.max(1e-4, this.scale * factor));
    const now = this.place(held);
    this.panBy({ x: pixel.x - now.x, y: pixel.y - now.y });
  }

  /** A round figure in the design's unit, in mm. */
  step(kind: keyof typeof PIXELS, { unit }: Scene): number {
    return roundStep(PIXELS[kind] / this.scale / unit.factor) * unit.factor;
  }
}
