import type { Examination } from "../check.js";
import { driveFor, type Ruleset } from "../engine/load/ruleset.js";
import type { Drive } from "../facts/core/drive.js";
import type { DesignInput } from "../generated/design-input.js";
import { nearlyEqual } from "../mechanics/numeric.js";
import { readDesign } from "../spec/design/read-design.js";
import { InvalidInput } from "../spec/problem.js";
import { documentOf } from "../spec/text/document.js";
import { fromCanonical, INCH, type UnitSystem, usualUnit } from "../spec/units/units.js";

/** One step of a repair. */
export interface Move {
  /** New values by field; null removes one that another replaces. */
  patch: Record<string, unknown>;
  /** The centre distance to come back to by choosing the belt anew, or "path" to fit the belt to the shafts as they stand. */
  refit?: number | "path";
}

/** One kind of change, with its moves from the smallest to the largest. */
export interface Lever {
  name: string;
  moves: Move[];
}

/** What the levers may look at. They read facts, never limits. */
export interface Situation extends Pick<Examination, "drive"> {
  ratioTolerance: number;
  /** The least and the greatest centre distance that the user's bounds and the design's requirements allow. */
  centreRange: [number, number];
  /** Only belts and pulleys from the stock lists are to be proposed. */
  listedOnly: boolean;
}

/** A length as a designer would write it, in the units that the design mostly uses. */
export function lengthText(millimetres: number, system: UnitSystem): string {
  const unit = usualUnit("length", system);
  return `${Number(fromCanonical(millimetres, unit).toFixed(system === "metric" ? 4 : 5))} ${unit.symbol}`;
}

/** Inch sections are listed in sixteenths of an inch. */
export function widthText(width: number): string {
  const sixteenths = (width * 16) / INCH;
  return lengthText(width, nearlyEqual(sixteenths, Math.round(sixteenths)) ? "imperial" : "metric");
}

/** Rounds up to two significant digits in the design's units. */
export function roundLength(millimetres: number, system: UnitSystem): number {
  const { factor } = usualUnit("length", system);
  const step = 10 ** (Math.floor(Math.log10(millimetres / factor)) - 1) * factor;
  return Math.ceil(millimetres / step - 1e-9) * step;
}

/** A candidate's facts, without running any rule; nothing if it is no valid design. */
export function factsOf(design: DesignInput, ruleset: Ruleset): Drive | undefined {
  try {
    return driveFor(
      readDesign(documentOf(design), ruleset.catalogue, () => []),
      ruleset,
    );
  } catch (error) {
    if (error instanceof InvalidInput) return undefined;
    throw error;
  }
}
