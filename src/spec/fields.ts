import designSchema from "../../schemas/design.schema.json" with { type: "json" };
import type { Design } from "../generated/design.js";
import type { Path } from "./paths.js";
import type { Dimension } from "./units.js";

export type BeltType = Design["belt"]["type"];
export type Scalar = string | number | boolean;

/** What a schema says about one field, with its references followed. */
export interface Field {
  kind: "object" | "list" | "quantity" | "choice" | "date" | "boolean" | "number" | "integer" | "text";
  description: string;
  examples: unknown[];
  default?: Scalar;
  required?: boolean;
  /** A form shows it before the rest. */
  first?: boolean;
  fields?: Record<string, Field>;
  /** The items of a list, or the values of an object with free keys. */
  item?: Field;
  choices?: Scalar[];
  /** The look-up table whose names are the choices. */
  table?: "sections" | "alloys";
  dimension?: Dimension;
  alsoDimension?: Dimension;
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
  "x-alsoDimension"?: Dimension;
  "x-sign"?: Field["sign"];
  "x-date"?: boolean;
  "x-table"?: Field["table"];
  "x-first"?: string[];
}

const DESIGN = designSchema as Schema;
export const BELT_TYPES = designSchema.properties.belt.properties.type.enum as BeltType[];

function kindOf(schema: Schema): Field["kind"] {
  if (schema["x-dimension"]) return "quantity";
  if (schema["x-date"]) return "date";
  if (schema.enum) return "choice";
  if (schema.type === "array") return "list";
  return (["object", "boolean", "number", "integer"] as const).find((kind) => kind === schema.type) ?? "text";
}

/** Describes a schema's fields. `narrowed` is a belt type's part of the design schema. */
export function fieldsOf(source: Schema, narrowed: Schema = {}): Field {
  const schema = { ...DESIGN.$defs?.[source.$ref?.split("#/$defs/")[1] ?? ""], ...source };
  const { properties, additionalProperties, required } = schema;
  const item = schema.items ?? (typeof additionalProperties === "object" ? additionalProperties : undefined);
  const child = (name: string): [string, Field] => {
    const field = fieldsOf(properties?.[name] ?? {}, narrowed.properties?.[name]);
    field.required = required?.includes(name);
    field.first = narrowed["x-first"]?.includes(name);
    return [name, field];
  };
  return {
    kind: kindOf(schema),
    description: schema.description ?? "",
    examples: narrowed.enum?.slice(0, 1) ?? schema.examples ?? [],
    default: narrowed.default ?? schema.default,
    fields: properties && Object.fromEntries((narrowed.propertyNames?.enum ?? Object.keys(properties)).map(child)),
    item: item && fieldsOf(item, narrowed.items),
    choices: narrowed.enum ?? schema.enum,
    table: schema["x-table"],
    dimension: schema["x-dimension"],
    alsoDimension: schema["x-alsoDimension"],
    sign: schema["x-sign"],
  };
}

const designFieldsByType = new Map<BeltType | undefined, Field>();

/** The fields of one belt type's designs, or of every type's. */
export function designFields(type?: BeltType): Field {
  const fields = designFieldsByType.get(type) ?? fieldsOf(DESIGN, type && DESIGN.$defs?.[type]);
  designFieldsByType.set(type, fields);
  return fields;
}

export function childField(parent: Field | undefined, step: string | number): Field | undefined {
  return parent?.fields && Object.hasOwn(parent.fields, step) ? parent.fields[step] : parent?.item;
}

export function fieldAt(root: Field, path: Path): Field | undefined {
  return path.reduce<Field | undefined>(childField, root);
}
