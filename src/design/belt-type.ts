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
  const types = BELT_TYPES.join(", ");
  const message =
    name === undefined
      ? `This field is required. Give a designation, or add one of: ${types}.`
      : `${quote(name)} is no known designation or section, so it does not tell the kind of belt. Write one belt like "SPA 1250", "B60" or "1200-8M-30", or add one of: ${types}.`;
  return [{ path: ["belt", "type"], message }];
}
