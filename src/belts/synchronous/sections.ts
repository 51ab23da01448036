import schema from "../../../schemas/section.schema.json" with { type: "json" };
import type { Drive } from "../../facts/core/drive.js";
import type { Design } from "../../generated/design.js";
import type { Section } from "../../generated/section.js";
import validate from "../../generated/validate-section.js";
import { builtInCatalogue, type Entries, entryNamed, type TableKind } from "../../tables/catalogue.js";
import { timingDataSheets } from "./data-sheet.js";
import { sectionProblems } from "./section-audit.js";

export const SECTIONS: TableKind<Section> = {
  key: "sections",
  folder: "sections",
  noun: "Section",
  schema,
  validate,
  audit: sectionProblems,
  dataSheets: timingDataSheets,
  // A config's spelling of a later section is in its designs' fingerprints.
  respelled: ["MXL", "XL", "L", "2GT", "3GT", "5GT", "3M", "5M", "8M", "T2.5", "T5", "T10"],
  custom: true,
};

const VARIANTS: TableKind<Section> = { ...SECTIONS, folder: "sections/variants" };

export type Sections = Entries<Section>;

/** Nothing for a custom section. */
export const listedSection = ({
  design: { belt },
  catalogue,
}: Pick<Drive, "design" | "catalogue">): Section | undefined =>
  belt.section === "custom" ? undefined : entryNamed(catalogue(SECTIONS), belt.section);

export const BUILD = ["generation", "material", "cord"] as const;

/** What tells belts of one section apart. */
export type Build = Pick<Design["belt"], (typeof BUILD)[number] | "form">;

/** Poly Chain shares only its pitch with the rubber belts of its section. */
export const isPolyChain = ({ generation }: Pick<Build, "generation">): boolean => generation === "poly-chain";

/** A variant brings its own rating, so whatever came from the section's data sheet with that goes. */
function overlaid(section: Section, variant: Section): Section {
  if (variant.standalone) return variant;
  const { rating: _rating, toothForce: _toothForce, suggestedTeeth: _suggested, ...rest } = section;
  const { minTemperature: _lowest, maxTemperature: _highest, ...shared } = rest;
  return { ...shared, ...variant };
}

export function variantsOf(section: Section): Section[] {
  return (section.variants ?? []).map((name) => overlaid(section, builtInCatalogue(VARIANTS).get(name)));
}

export const holdsForForm = ({ forms }: Partial<Section>, { form = "endless" }: Build): boolean =>
  forms?.includes(form) ?? true;

/** The figures for a belt of this section: those of the variant whose build it states, else the section's own. */
export function sectionFor(section: Section, build: Build): Section {
  if (BUILD.every((key) => build[key] === undefined)) return section;
  // A generation names the product, so a belt of another cord or form must not fall back on the section's figures.
  const isStated = (variant: Section): boolean =>
    variant.generation && variant.generation !== section.generation
      ? variant.generation === build.generation
      : holdsForForm(variant, build) &&
        BUILD.every((key) => variant[key] === section[key] || variant[key] === build[key]);
  return variantsOf(section).find(isStated) ?? section;
}

/** The widths that a section is rated for, by either method, rising. */
export function ratedWidths({ rating, toothForce }: Partial<Section>): number[] {
  return (rating ?? toothForce)?.widths.map(({ width }) => width) ?? [];
}

/** The widths in which a section is sold, with or without a rating. */
export const soldWidths = (section: Partial<Section>): number[] => section.widths ?? ratedWidths(section);

/** A section of which only the sizes are listed. */
export const hasOnlySizes = (section: Partial<Section>): boolean =>
  section.widths !== undefined && !ratedWidths(section).length;

/** The fewest grooves that have a rating, by either method. */
export function fewestRatedGrooves({ rating, toothForce, minTeeth }: Partial<Section>): number | undefined {
  return rating?.teeth[0] ?? (toothForce && minTeeth);
}

/** A pulley's outside diameter, where the section lists one for so many grooves. */
export function listedOutsideDiameter({ outsideDiameters }: Partial<Section>, grooves: number): number | undefined {
  return outsideDiameters?.millimetres[grooves - outsideDiameters.fromTeeth];
}
