import type { ConfigChain } from "../engine/load/config-file.js";
import type { WrittenBound } from "../engine/result/bound.js";
import type { InputError, Profile, Verdict } from "../generated/result.js";
import type { BeltType } from "../input/schema/fields.js";
import type { UnitSystem } from "../input/units/units.js";
import type { Arrangement, Scene } from "../layout/types.js";
import type { Suggestion } from "../search/types.js";
import type { RuleFiles } from "../tables/rule-files.js";

/** What the page's script and its worker are given, and what they say to each other. It is no public API. */

/** The config in force, with no path of the machine. */
export interface HouseSetup {
  config: ConfigChain;
  /** For a design that asks for none. */
  profile?: Profile;
}

/** It stands before the worker's code, as `PAGE_SETUP`. */
export interface PageSetup extends HouseSetup {
  rules: RuleFiles;
}

/** What the script needs before the worker has started. */
export interface PageModel {
  /** The sections or alloys to choose from, by belt type. */
  products: Record<string, string[]>;
  /** For a design that states no type. */
  usualBelt: BeltType;
  /** The sections whose sizes are shown in millimetres, whatever the units. */
  metricSections: string[];
  /** By the rule's id. */
  ruleTitles: Record<string, string>;
  /** The text of each example, by its id. */
  examples: Record<string, string>;
  profiles: readonly Profile[];
  /** For a design that asks for none. */
  profile: Profile;
  profileIsFixed: boolean;
}

/** Each open design has its own. Without `units`, figures follow the way that the design is written. */
export interface DesignSettings {
  profile: Profile;
  failOn: "error" | "warning" | "advice";
  units?: UnitSystem;
}

/** A design as the page holds it. */
export interface DesignText {
  /** The name of the file that it came from, or empty. */
  name: string;
  text: string;
  settings: DesignSettings;
  /** For a machine: the open designs, among which it finds its own. */
  others?: Pick<DesignText, "name" | "text">[];
  /** For a table: the text of a part of a design, which fills in what its rows leave out. */
  defaults?: string;
}

/** An input that is not stated, and that the page asks for. */
export interface MissingInput {
  field: string;
  advice: string;
  /** `conditions` are those that a preset would answer, and `answered` are a table's defaults. */
  list: "needed" | "conditions" | "optional" | "answered";
}

export interface Waivable {
  rule: string;
  subject?: string;
  title: string;
  message: string;
  /** What limits a waiver to the failure as it stands. */
  bound: WrittenBound;
}

/** All that the page shows of one design or brief. */
export interface Preview {
  /** A brief has none. */
  verdict?: Verdict;
  /** The profile, if the design would not pass without it. */
  passesOnlyUnder?: Profile;
  headline: string;
  fingerprint?: string;
  errors: InputError[];
  questions: MissingInput[];
  html: string;
  scene?: Scene;
  /** The design's, whether it states it or its belt's name tells it. */
  beltType?: BeltType;
  /** For a machine or a table: its drives, which stand in the place of the drawing. */
  cover?: string;
  /** For a table: by row, the design that it makes. */
  rows?: Record<string, object>;
  /** It can go to CAD. */
  drawable?: boolean;
  /** By a finding's anchor: the failures that it stands for. */
  waivable?: Record<string, Waivable[]>;
  /** For a brief: each design that meets it, and their comparison. */
  candidates?: { designs: object[]; html: string };
}

export interface Arranged extends Arrangement {
  preview: Preview;
}

export interface Repairs {
  suggestions: Suggestion[];
  html: string;
}

export const DOCUMENTS = ["report", "checklist", "dxf", "svg", "summary", "parts", "cards"] as const;
export type DocumentKind = (typeof DOCUMENTS)[number];

/** The script starts a task, or cancels the one with that id. */
export type ToWorker = { id: number; task: string; request: unknown } | { id: number; cancel: true };

/** `refusal` is for the user to act on; `crash` is a fault of ours. */
export type FromWorker = { id: number } & (
  | { tried: number }
  | { answer: unknown }
  | { refusal: string }
  | { crash: string }
);
