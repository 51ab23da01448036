import type { VStock } from "../../generated/v-stock.js";
import { entryNamed, type TableKind } from "../../tables/catalogue.js";
import { type GroovedRange, pulleysIn, STOCK_LISTS } from "../grooved-range.js";
import { writeRibbedDesignation } from "./designation.js";
import { RIBBED_SECTIONS } from "./sections.js";

export const RIBBED_STOCK: TableKind<VStock> = {
  key: "ribbedStock",
  folder: "ribbed-stock",
  noun: "stock lists of ribbed belts",
  ...STOCK_LISTS,
};

export const RIBBED_RANGE: GroovedRange = {
  sections: RIBBED_SECTIONS,
  stock: RIBBED_STOCK,
  countField: "ribs",
  usualCounts: (catalogue, section) => catalogue(RIBBED_SECTIONS).get(section).usualRibs,
  listedLengths: (catalogue, section) =>
    entryNamed(catalogue(RIBBED_STOCK), section)?.beltNumbers.toSorted((a, b) => a - b) ?? [],
  listedPulleys(catalogue, section) {
    const pulleysOf = (name: string) => entryNamed(catalogue(RIBBED_STOCK), name)?.pulleys;
    return pulleysIn(pulleysOf(section) ?? pulleysOf(catalogue(RIBBED_SECTIONS).get(section).groove.name));
  },
  standardDiameters: (catalogue, section) => catalogue(RIBBED_SECTIONS).get(section).standardDiameters ?? [],
  designation: (_, section, length, ribs) => writeRibbedDesignation(section, length, ribs),
  sizesOf: ({ pitchLineOffset = 0 }, diameter) => ({ diameter, pitchDiameter: diameter + 2 * pitchLineOffset }),
};
