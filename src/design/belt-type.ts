import { beltsThat } from "../belts/families.js";
import type { Design } from "../generated/design.js";
import { isRecord, valueAt } from "../input/paths.js";
import { orUnreadable, type Problem, quote } from "../input/problem.js";
import { BELT_TYPES, type BeltType } from "../input/schema/fields.js";
import { builtInCatalogue, type Catalogue } from "../tables/catalogue.js";

const namesOf = (design: unknown): string[] =>
  ["designation", "section"].map((key) => valueAt(design, ["belt", key])).filter((name) => typeof name === "string");

const ownersIn = (catalogue: Catalogue, name: string): BeltType[] =>
  beltsThat(({ knowsName }) => orUnreadable(() => knowsName?.(name, catalogue)));

/** A config's own section keeps its name when a later release gives that name to another kind of belt. */
function ownersOf(name: string, catalogue: Catalogue): BeltType[] {
  const owners = ownersIn(catalogue, name);
  if (owners.length < 2) return owners;
  const builtIn = ownersIn(builtInCatalogue, name);
  return owners.filter((type) => !builtIn.includes(type));
}

/** The one kind of belt that has a design's designation, or else its section. */
export function typeByName(design: unknown, catalogue: Catalogue): BeltType | undefined {
  const owners = namesOf(design).map((name) => ownersOf(name, catalogue));
  return owners.find(({ length }) => length === 1)?.[0];
}

/** A name that the stated kind of belt cannot read may well be another kind's. */
export function withOtherType(problem: Problem, design: Design, catalogue: Catalogue): Problem {
  const name = problem.path[0] === "belt" ? valueAt(design, problem.path) : undefined;
  if (typeof name !== "string" || !namesOf(design).includes(name)) return problem;
  const owners = ownersIn(catalogue, name);
  const readers = beltsThat(({ knowsName }) => orUnreadable(() => knowsName?.(name, catalogue)) === true);
  if (owners.includes(design.belt.type) || readers.length !== 1) return problem;
  const message = `${quote(name)} names a belt of the type "${readers[0]}", but "type" is "${design.belt.type}". Correct one of the two.`;
  return { ...problem, message };
}

export function missingType(design: unknown): Problem[] {
  const belt = valueAt(design, ["belt"]);
  if (!isRecord(belt) || belt.type !== undefined) return [];
  const [name] = namesOf(design);
  const types = BELT_TYPES.join(", ");
  const message =
    name === undefined
      ? `This field is required. Give a designation, or add one of: ${types}.`
      : `${quote(name)} is no known designation or section, so it does not tell the kind of belt. Write one belt like "SPA 1250", "B60", "6PK1230" or "1200-8M-30", or add one of: ${types}.`;
  return [{ path: ["belt", "type"], message }];
}
