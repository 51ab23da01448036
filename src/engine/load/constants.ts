import { FAMILIES } from "../../belts/families.js";
import { resolved } from "../../design/read-design.js";
import { type Fact, isDimension } from "../../facts/core/fact.js";
import type { Design } from "../../generated/design.js";
import { parsePath, valueAt, withValue } from "../../input/paths.js";
import { type Problem, quote, Unreadable } from "../../input/problem.js";
import { type BeltType, designFields, fieldAt, type Scalar } from "../../input/schema/fields.js";
import { isBlank, knownSpelling } from "../../input/schema/spelling.js";
import { parseQuantity } from "../../input/units/quantity.js";
import type { Catalogue } from "../../tables/catalogue.js";

/** A rule's constants are read as a design's values are, or the two could say the same and not match. */

/** The constant as a value of the fact's type. Throws `Unreadable` if it is of another. */
export function constantFor(fact: Fact, value: Scalar): Scalar {
  const { type } = fact;
  if (isDimension(type)) return parseQuantity(typeof value === "boolean" ? String(value) : value, type).value;
  if (type === "text") {
    // The alloy 1095 looks like a number.
    if (typeof value !== "boolean") return String(value);
    throw new Unreadable(`${fact.id} is text, and ${value} is not.`);
  }
  const choices: readonly Scalar[] = type === "boolean" ? [true, false] : type;
  const spelled = knownSpelling(String(value), choices.map(String));
  const choice = choices.find((each) => String(each) === spelled);
  if (choice !== undefined) return choice;
  throw new Unreadable(`${fact.id} is never ${quote(value)}. Use one of: ${choices.join(", ")}.`);
}

function storedFor(type: BeltType, name: string, value: Scalar, catalogue: Catalogue): Scalar | Unreadable {
  const path = parsePath(name.replace("[]", "[0]"));
  const { kind, sign, choices } = fieldAt(designFields(type), path) ?? {};
  if (isBlank(value)) return new Unreadable('An empty field counts as not stated. Use the operator "given".');
  if (kind === "integer" && !Number.isInteger(value)) return new Unreadable("It is a whole number.");
  if (sign === "positive" && Number(value) <= 0) return new Unreadable("It is above zero.");
  if (sign === "non-negative" && Number(value) < 0) return new Unreadable("It is never negative.");
  if (kind !== "text" || choices) return value;

  const problems: Problem[] = [];
  const stated = withValue({ belt: { type }, pulleys: [{}] }, path, value) as Design;
  const { design } = resolved(stated, catalogue, problems);
  if (problems[0]) return new Unreadable(problems[0].message);
  if (name === "belt.section" && (design.belt.doubleSided || design.belt.width))
    return new Unreadable(
      `Compare it with ${quote(design.belt.section)}, and belt.width or belt.doubleSided with the rest.`,
    );
  return (
    (valueAt(design, path) as Scalar | undefined) ??
    new Unreadable('It counts as not stated. Use the operator "given".')
  );
}

/** What the fact is in a design that states this value, such as `3GT` for `3MGT`, or else why it is never that. */
export function asInDesign(fact: Fact, value: Scalar, belts: BeltType[], catalogue: Catalogue): Scalar | Unreadable {
  const { field } = fact;
  if (!field) return value;
  const readings = belts
    .filter((type) => fact.existsFor(FAMILIES[type]))
    .map((type) => storedFor(type, field, value, catalogue));
  return readings.find((reading) => !(reading instanceof Unreadable)) ?? readings[0] ?? value;
}
