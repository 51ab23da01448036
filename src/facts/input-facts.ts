import { BELT_TYPES, type BeltType, designFields, type Field, fieldAt, type Scalar } from "../spec/fields.js";
import { type Path, valueAt } from "../spec/paths.js";
import { type Drive, fieldOf, type Pulley } from "./drive.js";
import { driveOf, type Fact, type FactType } from "./fact.js";
import { needs } from "./maybe.js";
import { conditionsOf } from "./stated.js";

const GROUPS = ["belt", "layout", "load", "application", "environment", "storage"];
// It may be written as a force or as a stress; rules read `installedTension`.
const TWO_DIMENSIONS = "belt.tension";

function typeOf({ kind, dimension, choices }: Field): FactType {
  if (kind === "number" || kind === "integer") return "number";
  if (kind === "text") return "text";
  return dimension ?? choices ?? "boolean";
}

/** An object or a list is true where it is stated, so that a rule can ask whether it is given. */
function inputFact(path: Path, field: Field, scope: Fact["scope"]): Fact {
  const name = path.join(".");
  const schemaPath = scope === "pulley" ? ["pulleys", 0, ...path] : path;
  const defaults = new Map<BeltType, Scalar | undefined>();
  for (const type of BELT_TYPES) {
    const narrowed = fieldAt(designFields(type), schemaPath);
    if (narrowed) defaults.set(type, narrowed.default);
  }
  const inEnvironment = path[0] === "environment" && path.length > 1;
  const statedIn = (subject: Drive & Pulley): unknown => {
    if (scope === "pulley") return valueAt(subject.stated, path);
    return inEnvironment ? valueAt(conditionsOf(subject), path.slice(1)) : valueAt(subject.design, path);
  };
  const defaultFor = (subject: Drive & Pulley): Scalar | undefined =>
    statedIn(subject) === undefined ? defaults.get(driveOf(subject).design.belt.type) : undefined;
  const read = (subject: Drive & Pulley) => {
    const value = statedIn(subject) ?? defaults.get(driveOf(subject).design.belt.type);
    if (value === undefined) return needs(scope === "pulley" ? fieldOf(subject, name) : name);
    return typeof value === "object" || name === TWO_DIMENSIONS ? true : (value as Scalar);
  };
  return Object.assign(read, {
    id: scope === "pulley" ? `pulley.${name}` : name,
    scope,
    type: name === TWO_DIMENSIONS ? ("boolean" as const) : typeOf(field),
    description: field.description,
    belts: [...defaults.keys()],
    field: scope === "pulley" ? `pulleys[].${name}` : name,
    defaultFor: [...defaults.values()].some((value) => value !== undefined) ? defaultFor : undefined,
  });
}

function factsBelow(parent: Field | undefined, path: Path, scope: Fact["scope"]): Fact[] {
  return Object.entries(parent?.fields ?? {})
    .filter(([key]) => scope === "pulley" || path.length || GROUPS.includes(key))
    .flatMap(([key, field]) => [inputFact([...path, key], field, scope), ...factsBelow(field, [...path, key], scope)]);
}

/** Every field of the design schema is a fact of the same name, so a new field needs no second definition. */
export function inputFacts(): Fact[] {
  return [
    ...factsBelow(designFields(), [], "drive"),
    ...factsBelow(fieldAt(designFields(), ["pulleys", 0]), [], "pulley"),
  ];
}
