import ribbedSchema from "../../../schemas/ribbed-section.schema.json" with { type: "json" };
import vSchema from "../../../schemas/v-section.schema.json" with { type: "json" };
import type { GroovedSection } from "../../facts/core/grooved-section.js";
import type { RibbedSection as RibbedSectionFile } from "../../generated/ribbed-section.js";
import validate from "../../generated/validate-ribbed-section.js";
import { unlessRising } from "../../tables/audit.js";
import type { Entries, TableKind } from "../../tables/catalogue.js";
import { groovedDataSheets } from "../grooved-data-sheet.js";
import { sectionProblems } from "../grooved-range.js";

/** A config's data sheet puts a table in the place of the rating's constants. */
export type RibbedSection = Omit<RibbedSectionFile, "rating"> & Pick<GroovedSection, "rating" | "cord">;

export type RibbedSections = Entries<RibbedSection>;

const { rating, travel } = vSchema.properties;

export const RIBBED_SECTIONS: TableKind<RibbedSection> = {
  key: "ribbedSections",
  folder: "ribbed-sections",
  noun: "Section",
  schema: { ...ribbedSchema, properties: { ...ribbedSchema.properties, rating, travel } },
  validate,
  dataSheets: groovedDataSheets<RibbedSection>(({ groove }) => groove.pitch),
  audit: (section) => [
    ...sectionProblems(section),
    ...unlessRising(section, "inchNumbers", 0),
    ...unlessRising(section, "usualRibs"),
    ...unlessRising(section, "standardDiameters"),
  ],
};
