import { cached } from "../../cached.js";
import { type Path, valueAt } from "../../input/paths.js";
import { type BeltType, designFields, type Field, fieldAt, type Scalar } from "../../input/schema/fields.js";
import { type BeltModel, type Drive, fieldOf, type Pulley } from "./drive.js";
import { driveOf, type Fact, type FactType } from "./fact.js";
import { needs } from "./maybe.js";
import { conditionsOf } from "./stated.js";

type Scope = "drive" | "pulley";

const GROUPS = ["belt", "layout", "load", "application", "environment", "storage", "requirements"];
const ROOTS: Record<Scope, Path> = { drive: [], pulley: ["pulleys", 0] };

const idOf = (path: Path, scope: Scope): string => (scope === "pulley" ? "pulley." : "") + path.join(".");

function typeOf({ kind, dimension, alsoDimensions, choices }: Field): FactType {
  if (alsoDimensions) return "boolean";
  if (kind === "number" || kind === "integer") return "number";
  if (kind === "text") return "text";
  return dimension ?? choices ?? "boolean";
}

/** An object, a list, or a quantity of several dimensions is true where it is stated, so that a rule can ask if it is given. */
function inputFact(path: Path, field: Field, scope: Scope): Fact {
  const name = path.join(".");
  const fieldFor = cached((type: BeltType) => fieldAt(designFields(type), [...ROOTS[scope], ...path]));
  const defaultIn = (subject: Drive & Pulley): Scalar | undefined => {
    const drive = driveOf(subject);
    return drive.model.defaultOf?.(drive, name) ?? fieldFor(drive.model.type)?.default;
  };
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
    id: idOf(path, scope),
    scope,
    type: typeOf(field),
    description: field.description,
    existsFor: ({ type }: BeltModel) => fieldFor(type) !== undefined,
    field: scope === "pulley" ? `pulleys[].${name}` : name,
    defaultFor,
  });
}

function fieldsBelow(path: Path, scope: Scope): [string, () => Fact][] {
  const { fields = {} } = fieldAt(designFields(), [...ROOTS[scope], ...path]) ?? {};
  return Object.entries(fields)
    .filter(([key]) => scope === "pulley" || path.length > 0 || GROUPS.includes(key))
    .flatMap(([key, field]) => {
      const below = [...path, key];
      return [
        [idOf(below, scope), () => inputFact(below, field, scope)],
        ...(field.fields ? fieldsBelow(below, scope) : []),
      ];
    });
}

/** Every field of the design schema is a fact of the same name, so a new field needs no second definition. */
export const INPUT_FACTS = new Map([...fieldsBelow([], "drive"), ...fieldsBelow([], "pulley")]);
