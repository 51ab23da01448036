import type { VSection } from "../../generated/v-section.js";
import { INCH } from "../../input/units/units.js";
import type { Catalogue } from "../../tables/catalogue.js";

/** Look-ups in V-belt sections and their stock lists. Lengths are in mm. */

export interface ListedVBelt {
  /** The number in its designation. */
  number: number;
  length: number;
}

export interface ListedVPulley {
  diameter: number;
  grooves: number;
  bush?: string;
}

/** Catalogues round lengths to the millimetre. */
export const sameLength = (a: number, b: number): boolean => Math.abs(a - b) <= 0.5;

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

/** In rising order. */
export function listedVBelts({ sections, stock }: Catalogue["v"], name: string): ListedVBelt[] {
  const numbers = stock.names.includes(name) ? stock.get(name).beltNumbers : [];
  return numbers
    .map((number) => ({ number, length: lengthOfNumber(sections.get(name), number) }))
    .sort((a, b) => a.length - b.length);
}

/** By rising diameter. A section with no pulleys of its own runs on those of its groove. */
export function listedVPulleys({ sections, stock }: Catalogue["v"], name: string): ListedVPulley[] {
  const { family, groove } = sections.get(name);
  const pulleysOf = (section: string) => (stock.names.includes(section) ? stock.get(section).pulleys : undefined);
  return (pulleysOf(name) ?? pulleysOf(groove.name) ?? [])
    .filter(({ classicalOnly }) => family === "classical" || !classicalOnly)
    .flatMap(({ diameter, grooves, bushes }) =>
      grooves.map((count, index) => ({ diameter, grooves: count, bush: bushes?.[index] })),
    )
    .sort((a, b) => a.diameter - b.diameter || a.grooves - b.grooves);
}

/** The width of a standard pulley with so many grooves. */
export function groovedWidth({ groove }: VSection, grooves: number): number {
  return (grooves - 1) * groove.pitch + 2 * groove.edge;
}
