import { listedVPulleys } from "../belts/v/sections.js";
import { atMost } from "../mechanics/numeric.js";
import type { Catalogue } from "../tables/catalogue.js";
import { table } from "../tables/tables.js";

/** The datum diameters to propose for a set of V belts, rising: those listed with so many grooves, or the standard series. */
export function vDiameters(range: Catalogue["v"], section: string, count: number, listed: boolean): number[] {
  const pulleys = listed
    ? listedVPulleys(range, section).filter(({ grooves }) => grooves === count)
    : table("v-diameters");
  const { minPulley } = range.sections.get(section);
  return pulleys.map(({ diameter }) => diameter).filter((diameter) => atMost(minPulley, diameter));
}
