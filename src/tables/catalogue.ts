import { readdirSync } from "node:fs";
import alloySchema from "../../schemas/alloy.schema.json" with { type: "json" };
import sectionSchema from "../../schemas/section.schema.json" with { type: "json" };
import stockSchema from "../../schemas/stock.schema.json" with { type: "json" };
import type { Alloy } from "../generated/alloy.js";
import type { Section } from "../generated/section.js";
import type { Stock } from "../generated/stock.js";
import validateAlloy from "../generated/validate-alloy.js";
import validateSection from "../generated/validate-section.js";
import validateStock from "../generated/validate-stock.js";
import { packagePath } from "../package-root.js";
import type { Path } from "../spec/paths.js";
import type { Problem } from "../spec/problem.js";
import { converted } from "../spec/schema/convert.js";
import { fieldsOf, type Schema } from "../spec/schema/fields.js";
import { schemaProblems, type Validator } from "../spec/schema/schema-errors.js";
import { knownSpelling, respelled } from "../spec/schema/spelling.js";
import { readShippedFile } from "../spec/text/data-file.js";
import { alloyProblems, sectionProblems } from "./audit.js";
import { inOrder, stockProblems } from "./stock.js";

/** Named entries of one kind, each read when first asked for. */
export interface Shelf<Entry> {
  names: string[];
  get(name: string): Entry;
}

export type Sections = Shelf<Section>;

export interface Catalogue {
  sections: Sections;
  alloys: Shelf<Alloy>;
  /** What can be bought, by section. */
  stock: Shelf<Stock>;
  /** A config's stores replace all the standard lists. */
  ownStores?: boolean;
}

/** Validates and converts an entry that stands at `path` in its file. */
type EntryReader<Entry> = (value: unknown, problems: Problem[], path?: Path) => Entry;

function readerFor<Entry>(schema: Schema, validate: Validator, audit: (entry: Entry) => Problem[]): EntryReader<Entry> {
  return (value, problems, path = []) => {
    const fields = fieldsOf(schema);
    const faults: Problem[] = [];
    const input = respelled(value, fields, faults);
    faults.push(...schemaProblems(validate, input, fields));
    const entry = converted(input, fields, { problems: faults }) as Entry;
    if (!faults.length) faults.push(...audit(entry));
    problems.push(...faults.map((fault) => ({ ...fault, path: [...path, ...fault.path] })));
    return entry;
  };
}

export const readSection = readerFor(sectionSchema as Schema, validateSection, sectionProblems);
export const readAlloy = readerFor(alloySchema as Schema, validateAlloy, alloyProblems);

const readStockAsWritten = readerFor(stockSchema as Schema, validateStock, stockProblems);

export const readStock: EntryReader<Stock> = (value, problems, path) => {
  const before = problems.length;
  const stock = readStockAsWritten(value, problems, path);
  return problems.length > before ? stock : inOrder(stock);
};

function folderShelf<Entry>(folder: string, read: EntryReader<Entry>): Shelf<Entry> {
  const entries = new Map<string, Entry>();
  const load = (name: string): Entry => {
    const entry = readShippedFile(packagePath(`${folder}/${name}.json`), read);
    entries.set(name, entry);
    return entry;
  };
  const files = readdirSync(packagePath(folder)).filter((file) => file.endsWith(".json"));
  return {
    names: files.map((file) => file.slice(0, -".json".length)).sort(),
    get: (name) => entries.get(name) ?? load(name),
  };
}

/** With `vetted`, the files are known to be sound, and the large validator of a section is never compiled. */
export function builtInCatalogue(vetted = false): Catalogue {
  const readVetted: EntryReader<Section> = (value, problems) =>
    converted(value, fieldsOf(sectionSchema as Schema), { problems }) as Section;
  return {
    sections: folderShelf("rules/tables/sections", vetted ? readVetted : readSection),
    alloys: folderShelf("rules/tables/alloys", readAlloy),
    stock: folderShelf("rules/tables/stock", readStock),
  };
}

/** A shelf with more entries, which replace any of the same name, however it is spelled. */
export function extendedShelf<Entry>(shelf: Shelf<Entry>, added: Map<string, Entry>): Shelf<Entry> {
  const kept = shelf.names.filter((name) => added.has(name) || !knownSpelling(name, [...added.keys()]));
  return { names: [...new Set([...kept, ...added.keys()])], get: (name) => added.get(name) ?? shelf.get(name) };
}
