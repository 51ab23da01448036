import type { VStock } from "../../generated/v-stock.js";
import { type Catalogue, entryNamed, type TableKind } from "../../tables/catalogue.js";
import { table } from "../../tables/tables.js";
import { type GroovedPulley, type GroovedRange, pulleysIn, STOCK_LISTS } from "../grooved-range.js";
import { writeVDesignation } from "./designation.js";
import { lengthOfNumber, V_SECTIONS } from "./sections.js";

export const V_STOCK: TableKind<VStock> = {
  key: "vStock",
  folder: "v-stock",
  noun: "stock lists of V belts",
  ...STOCK_LISTS,
};

/** In rising order. */
export function listedVLengths(catalogue: Catalogue, name: string): number[] {
  const { beltNumbers = [] } = entryNamed(catalogue(V_STOCK), name) ?? {};
  return beltNumbers.map((number) => lengthOfNumber(catalogue(V_SECTIONS).get(name), number)).sort((a, b) => a - b);
}

/** A section with no pulleys of its own runs on those of its groove. */
export function listedVPulleys(catalogue: Catalogue, name: string): GroovedPulley[] {
  const { family, groove } = catalogue(V_SECTIONS).get(name);
  const pulleysOf = (section: string) => entryNamed(catalogue(V_STOCK), section)?.pulleys;
  const pulleys = pulleysOf(name) ?? pulleysOf(groove.name);
  return pulleysIn(pulleys?.filter(({ classicalOnly }) => family === "classical" || !classicalOnly));
}

export const V_RANGE: GroovedRange = {
  sections: V_SECTIONS,
  stock: V_STOCK,
  countField: "count",
  listedLengths: listedVLengths,
  listedPulleys: listedVPulleys,
  standardDiameters: () => table<{ diameter: number }>("v-diameters").map(({ diameter }) => diameter),
  designation: (catalogue, section, length, ribs) => writeVDesignation(section, length, catalogue(V_SECTIONS), ribs),
  sizesOf({ groove: { rim = 0 } }, datum) {
    const datums = { datumDiameter: datum, pitchDiameter: datum };
    // A section with no datum goes by its outside diameter.
    return rim ? { ...datums, diameter: datum + 2 * rim } : { diameter: datum, ...datums };
  },
  material: "cast-iron",
};
