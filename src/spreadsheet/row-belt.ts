import { FAMILIES } from "../belts/families.js";
import { typeByName } from "../design/belt-type.js";
import { resolved } from "../design/read-design.js";
import type { Design } from "../generated/design.js";
import { valueAt } from "../input/paths.js";
import { BELT_TYPES, type BeltType, designFields } from "../input/schema/fields.js";
import { respelled } from "../input/schema/spelling.js";
import type { Catalogue } from "../tables/catalogue.js";
import type { Entry } from "./cell-values.js";
import type { Figures } from "./defaults.js";

/** Which belt a row has, and what that makes of its short columns. */

/** `3 x SPA 1800`. No section is as narrow as a number below ten. */
const SET_OF_BELTS = /^([1-9]) ?[x×] ?([A-Z].*|\d+V.*|\d[-/R].*|\d\d ?[x×].*)$/i;

const beltIn = (figures: Figures): object =>
  Object.fromEntries(["type", "designation", "section"].map((key) => [key, figures.get(`belt.${key}`)]));

/** Takes the number of belts out of a designation. Before a timing belt's name, a number may be its width. */
export function withCount(entry: Entry, catalogue: Catalogue): Entry[] {
  const [, count, designation] = (entry.field === "belt.designation" && SET_OF_BELTS.exec(entry.value)) || [];
  const type = designation && typeByName({ belt: { designation } }, catalogue);
  if (!count || !type || FAMILIES[type].teeth) return [entry];
  return [
    { ...entry, value: designation },
    { ...entry, field: "belt.count", value: count },
  ];
}

/** As the first of these states it, or as its belt's name tells it. */
export function typeIn(sources: Figures[], catalogue: Catalogue): BeltType | undefined {
  for (const belt of sources.map(beltIn)) {
    const stated = valueAt(respelled({ belt }, designFields(), []), ["belt", "type"]);
    if (stated !== undefined) return BELT_TYPES.find((type) => type === stated);
    const named = typeByName({ belt }, catalogue);
    if (named) return named;
  }
  return undefined;
}

/** The field by which this belt's pulleys are sold. */
export function soldBy(type: BeltType | undefined, figures: Figures, catalogue: Catalogue): string {
  const family = type && FAMILIES[type];
  if (family?.teeth && !family.teeth.optional) return "teeth";
  if (!family?.soldDiameter) return "diameter";
  const { design } = resolved({ belt: { ...beltIn(figures), type }, pulleys: [] } as unknown as Design, catalogue, []);
  return family.soldDiameter(design.belt, catalogue);
}
