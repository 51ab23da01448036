import type { BeltModel, Drive } from "../facts/core/drive.js";
import type { Maybe } from "../facts/core/maybe.js";
import type { UnitSystem } from "../input/units/units.js";
import type { CandidateGrid } from "../proposals/grid.js";
import type { Patch } from "../proposals/patch.js";
import type { Adjustment, RepairContext } from "../proposals/step.js";
import type { Brief } from "../proposals/wants.js";
import type { Catalogue, TableKind } from "../tables/catalogue.js";
import type { Chart } from "./chart.js";
import type { BeltResolver } from "./resolver.js";

/** Of some proposed drives, those that the engine finds least fault with: in all, and by their warnings. */
export type Soundest = (patches: Patch[]) => Promise<Patch[]>;

/** What `size` may propose. */
export interface SizingPlan {
  /** Each is searched only if those before it gave nothing. */
  grids: ((brief: Brief, soundest: Soundest) => CandidateGrid[] | Promise<CandidateGrid[]>)[];
  /** The sections to choose from, for a belt that comes from stock lists. */
  sections?(brief: Brief): string[];
  /** The fields that it chooses, if they are not a belt's section or alloy, its width and its teeth. */
  chooses?: string[];
  /** The field that, when stated, shortens the search most. */
  narrowedBy: string;
  /** It also sizes axes and conveyors. */
  axes?: boolean;
  bulkUnit: "mm^2" | "mm^3";
  /** A sized drive's belt and pulleys, in a few words. */
  summary(drive: Drive, system: UnitSystem): string;
}

/** All that is true of one kind of belt alone. A family proposes and describes, and the rules judge. */
export interface BeltFamily extends BeltModel {
  /** A module that exports its own facts. */
  facts: Record<string, unknown>;
  /** Its sections or alloys, if it has any. */
  products: TableKind | undefined;
  /** Whether this is one of its designations or sections. It throws `Unreadable` for one that it cannot use. */
  knowsName?(written: string, catalogue: Catalogue): boolean;
  resolve?(resolver: BeltResolver): void;
  /** The field for a pulley's diameter as it is sold, if that is not `diameter`. */
  soldDiameter?(belt: { section?: string }, catalogue: Catalogue): string;
  /** Its tension may be stated as a stress. */
  takesStress?: boolean;
  /** By the name that `init` takes: a passing design in `rules/bases`. One has the name of the type. */
  starters: Record<string, string>;

  sizing: SizingPlan | undefined;
  /** What `suggest` may change, besides the layout and what the requirements call for. */
  adjustments(context: RepairContext): Adjustment[];
  /** What a repair does to the belt that its changes do not show. */
  notesOnRepair?(original: Drive, repaired: Drive): string[];

  /** What reports call the diameter at which the belt runs, if not "Pitch". */
  diameterName?: string;
  /** For a pulley that is added in the drawing: a driven one's flanges, and the datum diameters of a grooved one. */
  newPulley?: { flanges?: "both"; datumDiameters?(drive: Drive): number[] };
  /** From the same functions that gave the rules their figures. */
  capacityChart?(drive: Drive): Maybe<Chart>;
  strokeCharts?(drive: Drive): Chart[];
}
