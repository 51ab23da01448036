import schema from "../../../schemas/v-section.schema.json" with { type: "json" };
import type { GroovedSection } from "../../facts/core/grooved-section.js";
import { sameLength } from "../../facts/stock/listed.js";
import type { VSection as VSectionFile } from "../../generated/v-section.js";
import validate from "../../generated/validate-v-section.js";
import type { Problem } from "../../input/problem.js";
import { INCH } from "../../input/units/units.js";
import { unless, unlessRising } from "../../tables/audit.js";
import type { TableKind } from "../../tables/catalogue.js";
import { groovedDataSheets } from "../grooved-data-sheet.js";
import { sectionProblems } from "../grooved-range.js";

/** V-belt sections, and the numbers by which their belts are sold. Lengths are in mm. */

/** A config's data sheet puts a table in the place of the rating's constants. */
export type VSection = Omit<VSectionFile, "rating"> & Pick<GroovedSection, "rating" | "cord">;

function vSectionProblems(section: VSection): Problem[] {
  const { style, insideToDatum, datumToOutside } = section.designation;
  return [
    ...unlessRising(section, "designation.lengths", 0),
    ...sectionProblems(section),
    ...unless(
      style !== "inside-inches" || insideToDatum !== undefined,
      "designation.insideToDatum",
      "This style counts the inside length, so the difference to the datum length is needed. Add it.",
    ),
    ...unless(
      style !== "light-duty" || datumToOutside !== undefined,
      "designation.datumToOutside",
      "This style counts the outside length, so the difference to the datum length is needed. Add it.",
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
  dataSheets: groovedDataSheets<VSection>(({ topWidth }) => topWidth),
  // A config's spelling of a later section is in its designs' fingerprints.
  respelled: "SPZ SPA SPB SPC XPZ XPA XPB XPC 3V 5V 3VX 5VX Z A B C D ZX AX BX CX".split(" "),
};

/** The length that the maker prints for a nominal number. */
export function printedLength({ designation }: VSection, number: number): number | undefined {
  return designation.lengths?.find(([listed]) => listed === number)?.[1];
}

/** The length of the belt that has this number in its designation. */
export function lengthOfNumber(section: VSection, number: number): number {
  const { style, insideToDatum = 0, datumToOutside = 0 } = section.designation;
  const byStyle = {
    "datum-millimetres": number,
    "outside-tenths": (number * INCH) / 10,
    "light-duty": (number * INCH) / 10 - datumToOutside,
    "inside-inches": number * INCH + insideToDatum,
  };
  return printedLength(section, number) ?? byStyle[style];
}

/** The number in the designation of a belt of this length, if there is such a belt. */
export function numberOfLength(section: VSection, length: number): number | undefined {
  const { style, insideToDatum = 0, datumToOutside = 0, lengths = [] } = section.designation;
  const byStyle = {
    "datum-millimetres": length,
    "outside-tenths": (10 * length) / INCH,
    "light-duty": (10 * (length + datumToOutside)) / INCH,
    "inside-inches": (length - insideToDatum) / INCH,
  };
  return [...lengths.map(([number]) => number), Math.round(byStyle[style])].find((number) =>
    sameLength(lengthOfNumber(section, number), length),
  );
}
