import { beltsThat } from "../belts/families.js";
import { isRecord, valueAt } from "../input/paths.js";
import { orUnreadable, type Problem, quote } from "../input/problem.js";
import { BELT_TYPES, type BeltType } from "../input/schema/fields.js";
import type { Catalogue } from "../tables/catalogue.js";

const namesOf = (design: unknown): string[] =>
  ["designation", "section"].map((key) => valueAt(design, ["belt", key])).filter((name) => typeof name === "string");

/** The one kind of belt that has a design's designation, or else its section. */
export function typeByName(design: unknown, catalogue: Catalogue): BeltType | undefined {
  const owners = namesOf(design).map((name) =>
    beltsThat(({ knowsName }) => orUnreadable(() => knowsName?.(name, catalogue))),
  );
  return owners.find(({ length }) => length === 1)?.[0];
}

export function missingType(design: unknown): Problem[] {
  const belt = valueAt(design, ["belt"]);
  if (!isRecord(belt) || belt.type !== undefined) return [];
  const [name] = namesOf(design);
  const cause = name === undefined ? "This field is required" : `${quote(name)} does not tell the kind of belt`;
  const other = name === undefined ? "Give a designation" : "Correct the name";
  return [{ path: ["belt", "type"], message: `${cause}. ${other}, or add one of: ${BELT_TYPES.join(", ")}.` }];
}
