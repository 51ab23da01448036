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
  /** What reading the belt's name took for granted, by field. */
  assumed: Record<string, AssumptionId>;
  /** What the tension is written as, if not as a force. */
  tensionIs?: Dimension;
  /** `requirements.maxPositionError` is written as an angle, not as a length. */
  positionErrorIs?: "angle";
}
