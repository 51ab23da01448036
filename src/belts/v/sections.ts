import schema from "../../../schemas/v-section.schema.json" with { type: "json" };
import { sameLength } from "../../facts/stock/listed.js";
import type { VSection } from "../../generated/v-section.js";
import validate from "../../generated/validate-v-section.js";
import type { Problem } from "../../input/problem.js";
import { INCH } from "../../input/units/units.js";
import { unless, unlessRising } from "../../tables/audit.js";
import type { TableKind } from "../../tables/catalogue.js";

/** V-belt sections, and the numbers by which their belts are sold. Lengths are in mm. */

const RISING = ["designation.lengths", "rating.ratioAdditions", "rating.lengthFactors", "rating.wrapFactors", "travel"];

function vSectionProblems(section: VSection): Problem[] {
  const { designation, rating, minTemperature, maxTemperature } = section;
  return [
    ...RISING.flatMap((path) => unlessRising(section, path, 0)),
    ...unless(rating.minDiameter < rating.maxDiameter, "rating.maxDiameter", 'This must be above "minDiameter".'),
    ...unless(rating.minRpm < rating.maxRpm, "rating.maxRpm", 'This must be above "minRpm".'),
    ...unless(minTemperature < maxTemperature, "maxTemperature", 'This must be above "minTemperature".'),
    ...unless(
      designation.style !== "inside-inches" || designation.insideToDatum !== undefined,
      "designation.insideToDatum",
      "This style counts the inside length, so the difference to the datum length is needed. Add it.",
    ),
  ];
}

export const V_SECTIONS: TableKind<VSection> = {
  key: "vSections",
  folder: "v-sections",
  noun: "Section",
  schema,
  validate,
  audit: vSectionProblems,
};

/** The length that the maker prints for a nominal number. */
export function printedLength({ designation }: VSection, number: number): number | undefined {
  return designation.lengths?.find(([listed]) => listed === number)?.[1];
}

/** The length of the belt that has this number in its designation. */
export function lengthOfNumber(section: VSection, number: number): number {
  const { style, insideToDatum = 0 } = section.designation;
  const byStyle = {
    "datum-millimetres": number,
    "outside-tenths": (number * INCH) / 10,
    "inside-inches": number * INCH + insideToDatum,
  };
  return printedLength(section, number) ?? byStyle[style];
}

/** The number in the designation of a belt of this length, if there is such a belt. */
export function numberOfLength(section: VSection, length: number): number | undefined {
  const { style, insideToDatum = 0, lengths = [] } = section.designation;
  const byStyle = {
    "datum-millimetres": length,
    "outside-tenths": (10 * length) / INCH,
    "inside-inches": (length - insideToDatum) / INCH,
  };
  return [...lengths.map(([number]) => number), Math.round(byStyle[style])].find((number) =>
    sameLength(lengthOfNumber(section, number), length),
  );
}

/** The width of a standard pulley with so many grooves. */
export function groovedWidth({ groove }: VSection, grooves: number): number {
  return (grooves - 1) * groove.pitch + 2 * groove.edge;
}
