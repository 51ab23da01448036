import { readFileSync } from "node:fs";

/** Joins the files of `schemas/design/` into the one schema that is published. */

const FOLDER = "schemas/design";

interface SchemaNode {
  type?: string | string[];
  enum?: string[];
  properties?: Record<string, SchemaNode>;
  items?: SchemaNode;
  /** The belt types that have this field. Without it, those that have the object which holds it. */
  "x-belts"?: string[];
  /** A belt type's own `enum` or `default` for this field. */
  "x-byBelt"?: Record<string, object>;
  [keyword: string]: unknown;
}

function joined(files: string[]): object {
  const entries = files.flatMap((file) => Object.entries(read(file)));
  const repeated = entries.find(([name], index) => entries.findIndex(([other]) => other === name) < index);
  if (repeated) throw new Error(`${FOLDER}: "${repeated[0]}" is defined in more than one of ${files.join(", ")}.`);
  return Object.fromEntries(entries);
}

function read(file: string): SchemaNode {
  return JSON.parse(readFileSync(`${FOLDER}/${file}`, "utf8"), (_, value) =>
    value?.["x-include"] ? joined(value["x-include"]) : value,
  );
}

function refuseUnknownBelts(node: SchemaNode, path: string, possible: string[]): void {
  const belts = node["x-belts"] ?? possible;
  const wrong = [...belts, ...Object.keys(node["x-byBelt"] ?? {})].find(
    (belt) => !possible.includes(belt) || !belts.includes(belt),
  );
  if (wrong) throw new Error(`${FOLDER}: ${path} names the belt "${wrong}". Use only: ${possible.join(", ")}.`);
  for (const [name, child] of Object.entries((node.items ?? node).properties ?? {}))
    refuseUnknownBelts(child, path ? `${path}.${name}` : name, belts);
}

/** What one belt type changes in a field and below it; nothing if it changes nothing. */
function narrowing(node: SchemaNode, belt: string): object | undefined {
  if (node.items) {
    const items = narrowing(node.items, belt);
    return items && { type: "array", items };
  }
  if (!node.properties) return node["x-byBelt"]?.[belt];
  const all = Object.entries(node.properties);
  const own = all.filter(([, field]) => field["x-belts"]?.includes(belt) ?? true);
  const narrowed = own.map(([name, field]) => [name, narrowing(field, belt)]).filter(([, change]) => change);
  if (own.length === all.length && !narrowed.length) return undefined;
  return {
    type: "object",
    ...(own.length < all.length && { propertyNames: { enum: own.map(([name]) => name) } }),
    ...(narrowed.length && { properties: Object.fromEntries(narrowed) }),
  };
}

function hasBeltType(belt: string): object {
  const ofType = { type: "object", required: ["type"], properties: { type: { const: belt } } };
  return { required: ["belt"], properties: { belt: ofType } };
}

/** The text of `schemas/design.schema.json`. */
export function designSchemaText(): string {
  const { $defs, ...design } = read("index.json");
  const belts = design.properties?.belt?.properties?.type?.enum ?? [];
  refuseUnknownBelts(design, "", belts);
  const byBelt = belts.map((belt) => [
    belt,
    { description: `The fields that a ${belt} belt's design may hold.`, ...narrowing(design, belt) },
  ]);
  const schema = {
    $comment: "The build writes this file from the files of schemas/design. Edit those.",
    ...design,
    // biome-ignore lint/suspicious/noThenProperty: it is a keyword of JSON Schema
    allOf: belts.map((belt) => ({ if: hasBeltType(belt), then: { $ref: `#/$defs/${belt}` } })),
    $defs: { ...($defs as object), ...Object.fromEntries(byBelt) },
  };
  return `${JSON.stringify(schema, (key, value) => (key === "x-belts" || key === "x-byBelt" ? undefined : value), 2)}\n`;
}
