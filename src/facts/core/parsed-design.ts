import type { Design } from "../../generated/design.js";
import type { DesignInput } from "../../generated/design-input.js";
import type { SourceMap } from "../../input/text/source-map.js";
import type { Dimension, UnitSystem } from "../../input/units/units.js";
import type { AssumptionId } from "./notes.js";

/** A design that has been read and found valid. */
export interface ParsedDesign {
  /** Quantities as numbers in canonical units, names resolved. */
  design: Design;
  /** Quantities as the user wrote them. */
  input: DesignInput;
  map: SourceMap;
  /** The system that most of its quantities use. */
  system: UnitSystem;
  hasBareNumbers: boolean;
  /** What reading the names of the belt and the machine took for granted, by field. */
  assumed: Record<string, AssumptionId>;
  /** By field, the dimension of a quantity that is not written in its usual one, such as a tension in Hz. */
  writtenAs: Partial<Record<string, Dimension>>;
  /** In a copy of a design that takes the advised tension: the stated one, in N, and why it was set aside. */
  replacedTension?: { force: number; because: "fails" | "both-fail" | "low" };
  /** In mm, for a tension that is a gauge's reading. That is written as a stiffness: the force ÷ this. */
  gaugeDeflection?: number;
  /** By field, what to ask about a value that has several meanings, such as 2.900 rpm. */
  doubtful: Partial<Record<string, string>>;
  /** The fields that hold only a placeholder. Neither `design` nor `input` has them. */
  placeholders: string[];
  /** The input with those placeholders, to draw. */
  sketch?: DesignInput;
}
