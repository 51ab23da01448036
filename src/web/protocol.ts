import type { WrittenBound } from "../engine/result/bound.js";
import type { InputError, Verdict } from "../generated/result.js";
import type { Turn } from "../mechanics/belt-path.js";
import type { Point, Segment } from "../mechanics/plane.js";
import type { Field } from "../spec/schema/fields.js";
import type { Suggestion } from "../suggest/types.js";
import type { FormPlan } from "./form/plan.js";

/** What the page and its server say to each other. It is no public API. Lengths are in mm, with y up. */

export interface FormModel {
  plan: FormPlan;
  /** By belt type. */
  fields: Record<string, Field>;
  tables: Record<NonNullable<Field["table"]>, string[]>;
  /** The text that each example and each way in begins with. */
  starters: Record<string, string>;
}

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
  /** Why there is no real belt in it. */
  problem?: string;
  /** The unit that the design's lengths are in, which the grid follows. */
  unit: { symbol: string; factor: number };
  readings: { label: string; text: string }[];
}

/** A missing input, once. */
export interface Question {
  field: string;
  advice: string;
  /** `conditions` are those that a preset would answer. */
  list: "needed" | "conditions" | "optional";
}

export interface Preview {
  name: string;
  /** The design's text, decoded; empty if it is not text. */
  text: string;
  /** How a file that is not Unicode was read. */
  assumed?: string;
  /** A brief has none. */
  verdict?: Verdict;
  headline: string;
  fingerprint?: string;
  errors: InputError[];
  questions: Question[];
  html: string;
  scene?: Scene;
  /** It can go to CAD. */
  drawable?: boolean;
  /** By a finding's anchor: the failures that it words, each with what bounds a waiver to it as it stands. */
  waivable?: Record<string, { rule: string; subject?: string; title: string; message: string; bound: WrittenBound }[]>;
  /** For a brief: the text of each design that meets it, and their comparison. */
  candidates?: { texts: string[]; html: string };
}

export const HANDLES = ["shaft", "from", "to", "pivot", "clamp"] as const;
export const ADDITIONS = ["inside", "backside", "driven"] as const;

export interface Move {
  kind: "move";
  /** `from` and `to` are the ends of the pulley's slot. */
  handle: (typeof HANDLES)[number];
  /** Of the pulley, or of the clamp. */
  index: number;
  to: Point;
  /** The step of the grid that it snaps to. */
  grid: number;
  /** How far it may jump to where a belt fits. */
  reach: number;
  keepBelt: boolean;
}

export interface Addition {
  kind: "add";
  what: (typeof ADDITIONS)[number];
  span: number;
  /** How far along the span, from 0 to 1. */
  along: number;
  inSlot: boolean;
}

export interface PulleyAction {
  kind: "remove" | "slot" | "longer" | "shorter";
  index: number;
}

export type Gesture = Move | Addition | PulleyAction | { kind: "reverse" } | { kind: "tension-sized" };

/** A place near a moved shaft at which a belt fits. */
export interface BeltMark extends Point {
  teeth: number;
}

export interface Arranged {
  preview: Preview;
  marks: BeltMark[];
  /** The pulley that was added. */
  added?: number;
  /** What else had to change, or is now in doubt. */
  note?: string;
}

export interface Repairs {
  suggestions: Suggestion[];
  html: string;
}
