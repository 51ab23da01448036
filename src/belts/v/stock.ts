import schema from "../../../schemas/v-stock.schema.json" with { type: "json" };
import type { VStock } from "../../generated/v-stock.js";
import validate from "../../generated/validate-v-stock.js";
import type { Problem } from "../../input/problem.js";
import { atMost } from "../../mechanics/numeric.js";
import { unless } from "../../tables/audit.js";
import { type Catalogue, entryNamed, type TableKind } from "../../tables/catalogue.js";
import { table } from "../../tables/tables.js";
import { lengthOfNumber, V_SECTIONS } from "./sections.js";

function vStockProblems({ pulleys = [] }: VStock): Problem[] {
  return pulleys.flatMap(({ grooves, bushes = grooves }, index) =>
    unless(bushes.length === grooves.length, `pulleys[${index}].bushes`, 'Give one bush for each entry of "grooves".'),
  );
}

export const V_STOCK: TableKind<VStock> = {
  key: "vStock",
  folder: "v-stock",
  noun: "stock lists of V belts",
  schema,
  validate,
  audit: vStockProblems,
};

/** What the pulleys of the stock lists are made of. */
export const LISTED_MATERIAL = "cast-iron";

/** In rising order. */
export function listedVLengths(catalogue: Catalogue, name: string): number[] {
  const { beltNumbers = [] } = entryNamed(catalogue(V_STOCK), name) ?? {};
  return beltNumbers.map((number) => lengthOfNumber(catalogue(V_SECTIONS).get(name), number)).sort((a, b) => a - b);
}

/** By rising diameter. A section with no pulleys of its own runs on those of its groove. */
export function listedVPulleys(
  catalogue: Catalogue,
  name: string,
): { diameter: number; grooves: number; bush?: string }[] {
  const { family, groove } = catalogue(V_SECTIONS).get(name);
  const pulleysOf = (section: string) => entryNamed(catalogue(V_STOCK), section)?.pulleys;
  return (pulleysOf(name) ?? pulleysOf(groove.name) ?? [])
    .filter(({ classicalOnly }) => family === "classical" || !classicalOnly)
    .flatMap(({ diameter, grooves, bushes }) =>
      grooves.map((count, index) => ({ diameter, grooves: count, bush: bushes?.[index] })),
    )
    .sort((a, b) => a.diameter - b.diameter || a.grooves - b.grooves);
}

/** The datum diameters to propose for a set of V belts, rising: those listed with so many grooves, or the standard series. */
export function vDiameters(catalogue: Catalogue, section: string, count: number, listed: boolean): number[] {
  const pulleys = listed
    ? listedVPulleys(catalogue, section).filter(({ grooves }) => grooves === count)
    : table<{ diameter: number }>("v-diameters");
  const { minPulley } = catalogue(V_SECTIONS).get(section);
  return pulleys.map(({ diameter }) => diameter).filter((diameter) => atMost(minPulley, diameter));
}
