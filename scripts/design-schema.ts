import { readFileSync } from "node:fs";

/** Joins the files of `schemas/design/` into the schemas of a design and of a machine, which are published. */

const FOLDER = "schemas/design";

/** A machine with `kinds` is one entry in the description, and one member for each kind, short enough for a phone. */
type Member = string | { machine: string; kinds: string[] };

interface MachineClass {
  value: number | string;
  members: Member[];
}

interface SchemaNode {
  description?: string;
  type?: string | string[];
  enum?: string[];
  minimum?: number;
  maximum?: number;
  properties?: Record<string, SchemaNode>;
  items?: SchemaNode;
  /** The belt types that have this field. Without it, those that have the object which holds it. */
  "x-belts"?: string[];
  /** A belt type's own `enum` or `default` for this field. */
  "x-byBelt"?: Record<string, SchemaNode>;
  /** Under `x-byBelt`: the machines that each value stands for. The build adds them to the field's description. */
  "x-classes"?: MachineClass[];
  /** Beside `x-classes`: what the description calls these belts. */
  "x-classesFor"?: string;
  [keyword: string]: unknown;
}

function joined(files: string[]): object {
  const entries = files.flatMap((file) => Object.entries(read(file)));
  const repeated = entries.find(([name], index) => entries.findIndex(([other]) => other === name) < index);
  if (repeated) throw new Error(`${FOLDER}: "${repeated[0]}" is defined in more than one of ${files.join(", ")}.`);
  return Object.fromEntries(entries);
}

/** In place of its own entry, a belt may name another belt whose entry it shares. */
const withShared = (byBelt: Record<string, unknown>): object =>
  Object.fromEntries(Object.entries(byBelt).map(([belt, own]) => [belt, typeof own === "string" ? byBelt[own] : own]));

function read(file: string): SchemaNode {
  return JSON.parse(readFileSync(`${FOLDER}/${file}`, "utf8"), (key, value) => {
    if (key === "x-byBelt") return withShared(value);
    return value?.["x-include"] ? joined(value["x-include"]) : value;
  });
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

const isName = (value: unknown): boolean => typeof value === "string" && value.trim() !== "";
const isListOf = <Item>(list: Item[] | undefined, isItem: (item: Item) => boolean): list is Item[] =>
  Array.isArray(list) && list.length > 0 && list.every(isItem);

function isMember(member: Member): boolean {
  if (typeof member === "string") return isName(member);
  return isName(member?.machine) && isListOf(member.kinds, isName) && Object.keys(member).length === 2;
}

function namesOf(member: Member): string[] {
  return typeof member === "string" ? [member] : member.kinds.map((kind) => `${member.machine} (${kind})`);
}

function allowedValues({ enum: choices, type, minimum, maximum }: SchemaNode): (number | string)[] {
  if (choices) return choices;
  if (type !== "integer" || minimum === undefined || maximum === undefined) return [];
  return Array.from({ length: maximum - minimum + 1 }, (_, index) => minimum + index);
}

/** The classes of a field as one belt type has it. The form offers only these, so they must be all that it allows. */
function checkedClasses(field: SchemaNode, where: string): MachineClass[] {
  const fault = (text: string): Error => new Error(`${FOLDER}: ${where}: ${text}`);
  const classes = field["x-classes"];
  if (
    !isListOf(
      classes,
      (each) =>
        Object.keys(each ?? {})
          .sort()
          .join() === "members,value",
    )
  )
    throw fault('"x-classes" must be a list of { value, members }.');
  if (!isName(field["x-classesFor"])) throw fault('"x-classesFor" must name the belts, such as "V belts".');
  for (const { value, members } of classes) {
    if (!isListOf(members, isMember))
      throw fault(`the members of class ${value} must be a list of names, or of { machine, kinds }.`);
  }
  const repeated = classes
    .flatMap(({ members }) => members.flatMap(namesOf))
    .find((name, index, names) => names.indexOf(name) < index);
  if (repeated) throw fault(`the machine "${repeated}" is listed more than once.`);
  const listed = JSON.stringify(classes.map(({ value }) => value));
  const allowed = JSON.stringify(allowedValues(field));
  if (listed !== allowed) throw fault(`the classes are ${listed}, but the field's enum or range allows ${allowed}.`);
  return classes;
}

/** "1: a, b (c, d). 2: e." */
function classesText(classes: MachineClass[]): string {
  const entry = (member: Member): string =>
    typeof member === "string" ? member : `${member.machine} (${member.kinds.join(", ")})`;
  return classes.map(({ value, members }) => `${value}: ${members.map(entry).join(", ")}.`).join(" ");
}

/** Adds the classes to the descriptions of a field and of those below it, and makes each member a plain string. */
export function describeClasses(node: SchemaNode, path: string): void {
  for (const [name, child] of Object.entries((node.items ?? node).properties ?? {}))
    describeClasses(child, path ? `${path}.${name}` : name);
  if ("x-classes" in node) throw new Error(`${FOLDER}: ${path}: "x-classes" belongs to a belt under "x-byBelt".`);
  const { description: opening, "x-byBelt": byBelt = {}, "x-belts": belts = Object.keys(byBelt) } = node;
  if (!Object.values(byBelt).some((own) => "x-classes" in own)) return;
  for (const belt of belts) {
    const classes = checkedClasses({ ...node, ...byBelt[belt] }, `${path}, for the belt "${belt}"`);
    const { "x-classesFor": beltName, ...own } = byBelt[belt] ?? {};
    const sentence = ` For ${beltName}, ${classesText(classes)}`;
    if (!node.description?.includes(sentence)) node.description += sentence;
    byBelt[belt] = {
      description: `${opening} ${classesText(classes)}`,
      ...own,
      "x-classes": classes.map(({ value, members }) => ({ value, members: members.flatMap(namesOf) })),
    };
  }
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

const $comment = "The build writes this file from the files of schemas/design. Edit those.";

/** The text of `schemas/machine.schema.json`. It stands alone, so that an editor needs no other file. */
export function machineSchemaText(): string {
  const [machine, design] = [read("machine.json"), read("index.json")];
  const { document, waivers, signoffs } = design.properties ?? {};
  const { appliedTorque, date } = design.$defs as Record<string, SchemaNode>;
  const properties = { ...machine.properties, document, waivers, signoffs };
  return `${JSON.stringify({ $comment, ...machine, properties, $defs: { appliedTorque, date } }, null, 2)}\n`;
}

/** The text of `schemas/design.schema.json`. */
export function designSchemaText(): string {
  const { $defs, ...design } = read("index.json");
  const belts = design.properties?.belt?.properties?.type?.enum ?? [];
  refuseUnknownBelts(design, "", belts);
  describeClasses(design, "");
  const byBelt = belts.map((belt) => [
    belt,
    { description: `The fields that a ${belt} belt's design may hold.`, ...narrowing(design, belt) },
  ]);
  const schema = {
    $comment,
    ...design,
    // biome-ignore lint/suspicious/noThenProperty: it is a keyword of JSON Schema
    allOf: belts.map((belt) => ({ if: hasBeltType(belt), then: { $ref: `#/$defs/${belt}` } })),
    $defs: { ...($defs as object), ...Object.fromEntries(byBelt) },
  };
  return `${JSON.stringify(schema, (key, value) => (key === "x-belts" || key === "x-byBelt" ? undefined : value), 2)}\n`;
}
