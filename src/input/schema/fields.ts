import designSchema from "../../../schemas/design.schema.json" with { type: "json" };
import { cached } from "../../cached.js";
import type { Design } from "../../generated/design.js";
import type { Path } from "../paths.js";
import type { Dimension } from "../units/units.js";
import type { Notation } from "./notations.js";

export type BeltType = Design["belt"]["type"];
export type Scalar = string | number | boolean;

/** What a schema says about one field, with its references followed. */
export interface Field {
  kind: "object" | "list" | "quantity" | "choice" | "date" | "boolean" | "number" | "integer" | "text";
  description: string;
  examples: unknown[];
  default?: Scalar;
  /** Those of `fields` that must be stated. */
  required?: string[];
  fields?: Record<string, Field>;
  /** The items of a list, or the values of an object with free keys. */
  item?: Field;
  choices?: Scalar[];
  /** By choice, what else the trade calls it. */
  otherNames?: Record<string, string[]>;
  notation?: Notation;
  /** The machines that each value stands for. Only one belt type's field has them, since each maker has its own. */
  classes?: { value: number | string; members: string[] }[];
  /** The look-up table whose names are the choices. */
  table?: "sections" | "alloys";
  dimension?: Dimension;
  alsoDimensions?: Dimension[];
  sign?: "positive" | "non-negative" | "any";
}

/** The keywords that our schemas use. */
export interface Schema {
  $ref?: string;
  $defs?: Record<string, Schema>;
  type?: string | string[];
  description?: string;
  examples?: unknown[];
  default?: Scalar;
  enum?: Scalar[];
  required?: string[];
  properties?: Record<string, Schema>;
  propertyNames?: { enum?: string[] };
  additionalProperties?: boolean | Schema;
  items?: Schema;
  "x-dimension"?: Dimension;
  "x-alsoDimensions"?: Dimension[];
  "x-sign"?: Field["sign"];
  "x-date"?: boolean;
  "x-otherNames"?: Field["otherNames"];
  "x-notation"?: Notation;
  "x-table"?: Field["table"];
  "x-classes"?: Field["classes"];
}

const DESIGN = designSchema as Schema;
export const BELT_TYPES = designSchema.properties.belt.properties.type.enum as BeltType[];

function kindOf(schema: Schema): Field["kind"] {
  if (schema["x-dimension"]) return "quantity";
  if (schema["x-date"]) return "date";
  if (schema.enum) return "choice";
  if (schema.type === "array") return "list";
  return (
    (["object", "boolean", "number", "integer"] as const).find((kind) => [schema.type].flat().includes(kind)) ?? "text"
  );
}

/** Describes a schema's fields. */
export function fieldsOf(source: Schema): Field {
  const shared = (source.$ref && DESIGN.$defs?.[source.$ref.slice(source.$ref.lastIndexOf("/") + 1)]) || source;
  const { properties, additionalProperties } = source;
  const item = source.items ?? (typeof additionalProperties === "object" ? additionalProperties : undefined);
  return {
    kind: kindOf(shared),
    description: source.description ?? "",
    examples: source.examples ?? [],
    default: source.default,
    required: source.required,
    fields:
      properties && Object.fromEntries(Object.entries(properties).map(([name, child]) => [name, fieldsOf(child)])),
    item: item && fieldsOf(item),
    choices: source.enum,
    otherNames: source["x-otherNames"],
    notation: source["x-notation"],
    table: source["x-table"],
    dimension: shared["x-dimension"],
    alsoDimensions: shared["x-alsoDimensions"],
    sign: shared["x-sign"],
  };
}

/** A field as one belt type's part of the design schema narrows it. */
function narrowed(field: Field, part: Schema | undefined): Field {
  if (!part) return field;
  const entries = Object.entries(field.fields ?? {}).filter(
    ([name]) => part.propertyNames?.enum?.includes(name) ?? true,
  );
  return {
    ...field,
    kind: part.enum ? "choice" : field.kind,
    description: (field.fields ? undefined : part.description) ?? field.description,
    examples: part.examples ?? part.enum?.slice(0, 1) ?? field.examples,
    default: part.default ?? field.default,
    fields:
      field.fields &&
      Object.fromEntries(entries.map(([name, child]) => [name, narrowed(child, part.properties?.[name])])),
    item: field.item && narrowed(field.item, part.items),
    choices: part.enum ?? field.choices,
    classes: part["x-classes"],
  };
}

/** The fields of one belt type's designs, or of every type's. */
export const designFields: (type?: BeltType) => Field = cached((type) =>
  type ? narrowed(designFields(), DESIGN.$defs?.[type]) : fieldsOf(DESIGN),
);

export function childField(parent: Field | undefined, step: string | number): Field | undefined {
  return parent?.fields && Object.hasOwn(parent.fields, step) ? parent.fields[step] : parent?.item;
}

export function fieldAt(root: Field, path: Path): Field | undefined {
  return path.reduce<Field | undefined>(childField, root);
}
