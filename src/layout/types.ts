import type { Carriage } from "../facts/layout/carriage.js";
import type { Layout, Turn } from "../mechanics/belt-path.js";
import type { Point, Segment } from "../mechanics/plane.js";

/** The drawing of a drive, and what can be done to it. Lengths are in mm, with y up. */

export interface ScenePulley extends Point {
  id: string;
  role: string;
  /** Of the pulley's body, and of its flanges where their height is known. */
  radius: number;
  flangeRadius?: number;
  teeth?: number;
  flanged: boolean;
  /** Its size or its place is not stated, and only stands in. */
  sketched: boolean;
  /** Where the design puts the shaft, before a slot or a pivot is solved. A drag moves this. */
  grip: Point;
  slot?: Segment;
  pivot?: Point;
  /** Its size, wrap and speed, and its place, in words. */
  figures: string[];
  place: string;
  /** The severity of the worst error or warning about it. */
  tone?: string;
}

export interface SceneSpan extends Segment {
  kind: "tight" | "slack" | "broken";
  name: string;
}

export interface SceneArc extends Segment {
  radius: number;
  wrap: number;
  turn: Turn;
}

export interface Scene {
  pulleys: ScenePulley[];
  spans: SceneSpan[];
  arcs: SceneArc[];
  clamps: Point[];
  carriage?: Carriage;
  /** What the belt is laid round, if it is drawn. */
  layout?: Layout;
  /** Why there is no real belt in it. */
  problem?: string;
  /** The unit that lengths are shown in, which the grid follows. */
  unit: { symbol: string; factor: number };
  readings: { label: string; text: string }[];
}

export interface HandleMove {
  kind: "move";
  /** `from` and `to` are the ends of the pulley's slot. */
  handle: "shaft" | "from" | "to" | "pivot" | "clamp";
  /** Of the pulley, or of the clamp. */
  index: number;
  to: Point;
  /** The step of the grid that it snaps to. */
  grid: number;
  /** How far it may jump to where a belt fits. */
  reach: number;
}

export interface Addition {
  kind: "add";
  what: "inside" | "backside" | "driven";
  span: number;
  /** How far along the span, from 0 to 1. */
  along: number;
  inSlot: boolean;
}

export interface PulleyAction {
  kind: "remove" | "slot" | "longer" | "shorter";
  index: number;
}

export type Gesture = (HandleMove | Addition | PulleyAction | { kind: "reverse" } | { kind: "clamp" }) & {
  /** The belt is not changed to fit the new path. */
  keepBelt?: boolean;
};

/** A belt that can be bought or made. */
export interface BeltSize {
  length: number;
  /** Its number of teeth, or a V belt's designation. */
  name: string;
}

/** A place near a moved shaft at which a belt fits. */
export interface BeltMark extends Point, BeltSize {}

/** What a gesture has made of a design. */
export interface Arrangement {
  text: string;
  marks: BeltMark[];
  /** The pulley that was added. */
  added?: number;
  /** What else had to change, or is now in doubt. */
  note?: string;
}
