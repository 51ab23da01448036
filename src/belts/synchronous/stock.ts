import schema from "../../../schemas/stock.schema.json" with { type: "json" };
import type { Stock } from "../../generated/stock.js";
import validate from "../../generated/validate-stock.js";
import type { Problem } from "../../input/problem.js";
import { type Catalogue, entryNamed, type TableKind } from "../../tables/catalogue.js";
import { type Build, isPolyChain, SECTIONS } from "./sections.js";

/** Room for a width that was converted between units and rounded, in mm. */
const WIDTH_ROUNDING = 0.05;

export const sameWidth = (a: number, b: number): boolean => Math.abs(a - b) <= WIDTH_ROUNDING;

const rising = (sizes: number[]): number[] => [...new Set(sizes)].sort((a, b) => a - b);

/** Stores may be written in any order. */
function inOrder({ groovesByWidth, polyChain, ...stock }: Stock): Stock {
  return {
    source: stock.source,
    widths: rising(stock.widths),
    beltTeeth: rising(stock.beltTeeth),
    grooves: rising(stock.grooves),
    groovesByWidth: groovesByWidth?.map(({ width, grooves }) => ({ width, grooves: rising(grooves) })),
    polyChain: polyChain && inOrder(polyChain),
  };
}

function stockProblems({ widths, groovesByWidth = [] }: Stock): Problem[] {
  return groovesByWidth.flatMap(({ width }, index) => {
    const path = ["groovesByWidth", index, "width"];
    if (!widths.some((listed) => sameWidth(listed, width)))
      return { path, message: 'This is none of the "widths". Add it there, or correct it.' };
    const repeated = groovesByWidth.slice(0, index).some((earlier) => sameWidth(earlier.width, width));
    return repeated ? { path, message: "This width has a list already. Join the two." } : [];
  });
}

export const STOCK: TableKind<Stock> = {
  key: "stock",
  folder: "stock",
  noun: "stock lists",
  schema,
  validate,
  audit: stockProblems,
  inOrder,
};

/** Poly Chain has lists of its own, unless a config's section is nothing but Poly Chain. */
export function stockFor(catalogue: Catalogue, name: string | undefined, build: Build): Stock | undefined {
  const stock = entryNamed(catalogue(STOCK), name);
  return isPolyChain(build) && !isPolyChain(entryNamed(catalogue(SECTIONS), name) ?? {}) ? stock?.polyChain : stock;
}

/** The pulleys that go with a belt of this width. */
export function groovesFor({ grooves, groovesByWidth = [] }: Stock, width: number | undefined): number[] {
  return groovesByWidth.find((row) => width !== undefined && sameWidth(row.width, width))?.grooves ?? grooves;
}
