import schema from "../../schemas/v-stock.schema.json" with { type: "json" };
import type { GroovedSection } from "../facts/core/grooved-section.js";
import type { VStock } from "../generated/v-stock.js";
import validate from "../generated/validate-v-stock.js";
import type { Problem } from "../input/problem.js";
import { atMost } from "../mechanics/numeric.js";
import { unless, unlessRising } from "../tables/audit.js";
import type { Catalogue, TableKind } from "../tables/catalogue.js";

/** What can be bought of V belts or of ribbed belts. Their parts lists, sizing and repairs work from this. */

export interface GroovedPulley {
  /** As it is sold. */
  diameter: number;
  grooves: number;
  bush?: string;
}

export interface GroovedRange {
  sections: TableKind<GroovedSection>;
  stock: TableKind<VStock>;
  /** The field of the belt that says how many grooves it fills. */
  countField: "count" | "ribs";
  /** The numbers of grooves that are usual, rising. Without it, any number is. */
  usualCounts?(catalogue: Catalogue, section: string): number[] | undefined;
  /** These three are in rising order. */
  listedLengths(catalogue: Catalogue, section: string): number[];
  listedPulleys(catalogue: Catalogue, section: string): GroovedPulley[];
  standardDiameters(catalogue: Catalogue, section: string): number[];
  designation(catalogue: Catalogue, section: string, length: number, ribs?: number): string;
  /** What a pulley that is sold by this diameter has in each field that can state its size. The usual field is first. */
  sizesOf(section: GroovedSection, diameter: number): Record<string, number> & { diameter: number };
  /** What the listed pulleys are made of, if the lists say. */
  material?: string;
}

function stockProblems({ pulleys = [] }: VStock): Problem[] {
  return pulleys.flatMap(({ grooves, bushes = grooves }, index) =>
    unless(bushes.length === grooves.length, `pulleys[${index}].bushes`, 'Give one bush for each entry of "grooves".'),
  );
}

export const STOCK_LISTS = { schema, validate, audit: stockProblems };

export const pulleysIn = (pulleys: VStock["pulleys"] = []): GroovedPulley[] =>
  pulleys
    .flatMap(({ diameter, grooves, bushes }) =>
      grooves.map((count, index) => ({ diameter, grooves: count, bush: bushes?.[index] })),
    )
    .sort((a, b) => a.diameter - b.diameter || a.grooves - b.grooves);

/** The pulleys to propose, rising: those listed with so many grooves, or the standard series. */
export function pulleysToPropose(
  range: GroovedRange,
  catalogue: Catalogue,
  { section, grooves, listed }: { section: string; grooves: number; listed: boolean },
): GroovedPulley[] {
  const pulleys = listed
    ? range.listedPulleys(catalogue, section).filter((pulley) => pulley.grooves === grooves)
    : range.standardDiameters(catalogue, section).map((diameter) => ({ diameter, grooves }));
  const { minPulley } = catalogue(range.sections).get(section);
  return pulleys.filter(({ diameter }) => atMost(minPulley, diameter));
}

const RISING = ["rating.ratioAdditions", "rating.lengthFactors", "rating.wrapFactors", "travel"];

export function sectionProblems(section: GroovedSection): Problem[] {
  const { rating, minTemperature = Number.NEGATIVE_INFINITY, maxTemperature = Number.POSITIVE_INFINITY } = section;
  return [
    ...RISING.flatMap((path) => unlessRising(section, path, 0)),
    ...unless(
      !rating || rating.minDiameter < rating.maxDiameter,
      "rating.maxDiameter",
      'This must be above "minDiameter".',
    ),
    ...unless(!rating || rating.minRpm < rating.maxRpm, "rating.maxRpm", 'This must be above "minRpm".'),
    ...unless(minTemperature < maxTemperature, "maxTemperature", 'This must be above "minTemperature".'),
  ];
}
