import type { UnitSystem } from "../../input/units/units.js";
import type { Point, Segment } from "../../mechanics/plane.js";
import type { Box } from "../drawing/canvas.js";

/** What a drawing for CAD is made of: in the design's own coordinates, in millimetres, with y up. */

export type Shape =
  | ({ kind: "line" } & Segment)
  | { kind: "circle"; centre: Point; radius: number }
  /** Anticlockwise from `start`, in radians. */
  | { kind: "arc"; centre: Point; radius: number; start: number; sweep: number }
  | { kind: "text"; at: Point; height: number; text: string };

export type LayerName =
  "BELT" | "PITCH" | "OUTSIDE" | "FLANGES" | "CENTRES" | "SLOTS" | "CARRIAGE" | "DIMENSIONS" | "LABELS";

export interface CadLayout {
  title: string;
  /** The units that the file is written in. */
  system: UnitSystem;
  /** Holds every shape; `top` is the least y. */
  extent: Box;
  /** The height of the lettering, which also sets the width of lines. */
  lettering: number;
  layers: Record<LayerName, Shape[]>;
}
