import type { Drive } from "../facts/core/drive.js";
import type { Patch } from "./patch.js";

/** One step of a repair. */
export interface Step {
  patch: Patch;
  /** The centre distance to come back to by choosing the belt anew, or "path" to fit the belt to the shafts as they stand. */
  refit?: number | "path";
}

/** One kind of change, with its steps from the smallest to the largest. */
export interface Adjustment {
  name: string;
  steps: Step[];
}

/** What the adjustments may look at. They read facts, never limits. */
export interface RepairContext {
  drive: Drive;
  ratioTolerance: number;
  /** The least and the greatest centre distance that the user's bounds and the design's requirements allow. */
  centreRange: [number, number];
  /** Only belts and pulleys from the stock lists are to be proposed. */
  listedOnly: boolean;
  /** The changes that the failing rules offer as fixes, as far as they are plain words. */
  offers: Record<string, string | undefined>[];
}
