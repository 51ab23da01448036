import { type Path, valueAt } from "../../input/paths.js";
import {
  BELT_TYPES,
  type BeltType,
  designFields,
  type Field,
  fieldAt,
  type Scalar,
} from "../../input/schema/fields.js";
import { type Drive, fieldOf, type Pulley } from "./drive.js";
import { driveOf, type Fact, type FactType } from "./fact.js";
import { needs } from "./maybe.js";
import { conditionsOf, sectionDefault } from "./stated.js";

const GROUPS = ["belt", "layout", "load", "application", "environment", "storage", "requirements"];

/** A field as each belt type has it, if it does. */
type Variants = Record<BeltType, Field | undefined>;

function typeOf({ kind, dimension, alsoDimensions, choices }: Field): FactType {
  if (alsoDimensions) return "boolean";
  if (kind === "number" || kind === "integer") return "number";
  if (kind === "text") return "text";
  return dimension ?? choices ?? "boolean";
}

/** An object, a list, or a quantity of several dimensions is true where it is stated, so that a rule can ask if it is given. */
function inputFact(path: Path, field: Field, variants: Variants, scope: Fact["scope"]): Fact {
  const name = path.join(".");
  const defaultIn = (subject: Drive & Pulley): Scalar | undefined =>
    sectionDefault(driveOf(subject), name) ?? variants[driveOf(subject).design.belt.type]?.default;
  const belts = BELT_TYPES.filter((type) => variants[type]);
  const inEnvironment = path[0] === "environment" && path.length > 1;
  const statedIn = (subject: Drive & Pulley): unknown => {
    if (scope === "pulley") return valueAt(subject.stated, path);
    return inEnvironment ? valueAt(conditionsOf(subject), path.slice(1)) : valueAt(subject.design, path);
  };
  const defaultFor = (subject: Drive & Pulley): Scalar | undefined =>
    statedIn(subject) === undefined ? defaultIn(subject) : undefined;
  const read = (subject: Drive & Pulley) => {
    const value = statedIn(subject) ?? defaultIn(subject);
    if (value === undefined) return needs(scope === "pulley" ? fieldOf(subject, name) : name);
    return typeof value === "object" || field.alsoDimensions ? true : (value as Scalar);
  };
  return Object.assign(read, {
    id: scope === "pulley" ? `pulley.${name}` : name,
    scope,
    type: typeOf(field),
    description: field.description,
    belts,
    field: scope === "pulley" ? `pulleys[].${name}` : name,
    defaultFor: belts.some((type) => variants[type]?.default !== undefined) ? defaultFor : undefined,
  });
}

function variantsOf(pick: (type: BeltType) => Field | undefined): Variants {
  const variants = {} as Variants;
  for (const type of BELT_TYPES) variants[type] = pick(type);
  return variants;
}

function factsBelow(parent: Field | undefined, variants: Variants, path: Path, scope: Fact["scope"]): Fact[] {
  const facts: Fact[] = [];
  for (const [key, field] of Object.entries(parent?.fields ?? {})) {
    if (scope === "drive" && !path.length && !GROUPS.includes(key)) continue;
    const own = variantsOf((type) => variants[type]?.fields?.[key]);
    facts.push(inputFact([...path, key], field, own, scope));
    if (field.fields) facts.push(...factsBelow(field, own, [...path, key], scope));
  }
  return facts;
}

/** Every field of the design schema is a fact of the same name, so a new field needs no second definition. */
export function inputFacts(): Fact[] {
  const pulleyOf = (type?: BeltType): Field | undefined => fieldAt(designFields(type), ["pulleys", 0]);
  return [
    ...factsBelow(designFields(), variantsOf(designFields), [], "drive"),
    ...factsBelow(pulleyOf(), variantsOf(pulleyOf), [], "pulley"),
  ];
}
