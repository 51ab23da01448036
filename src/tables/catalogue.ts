import alloySchema from "../../schemas/alloy.schema.json" with { type: "json" };
import sectionSchema from "../../schemas/section.schema.json" with { type: "json" };
import stockSchema from "../../schemas/stock.schema.json" with { type: "json" };
import vSectionSchema from "../../schemas/v-section.schema.json" with { type: "json" };
import vStockSchema from "../../schemas/v-stock.schema.json" with { type: "json" };
import {
  alloyProblems,
  sectionProblems,
  vSectionProblems,
  vStockProblems,
} from "../belts/synchronous/section-audit.js";
import { inOrder, stockProblems } from "../belts/synchronous/stock.js";
import type { Alloy } from "../generated/alloy.js";
import type { Section } from "../generated/section.js";
import type { Stock } from "../generated/stock.js";
import type { VSection } from "../generated/v-section.js";
import type { VStock } from "../generated/v-stock.js";
import validateAlloy from "../generated/validate-alloy.js";
import validateSection from "../generated/validate-section.js";
import validateStock from "../generated/validate-stock.js";
import validateVSection from "../generated/validate-v-section.js";
import validateVStock from "../generated/validate-v-stock.js";
import type { Path } from "../input/paths.js";
import type { Problem } from "../input/problem.js";
import { converted } from "../input/schema/convert.js";
import { fieldsOf, type Schema } from "../input/schema/fields.js";
import { schemaProblems, type Validator } from "../input/schema/schema-errors.js";
import { knownSpelling, respelled } from "../input/schema/spelling.js";
import { readShipped, shippedNames } from "./shipped.js";

/** Named entries of one kind, each read when first asked for. */
export interface Shelf<Entry> {
  names: string[];
  get(name: string): Entry;
}

export type Sections = Shelf<Section>;

/** The sections of one type of belt. */
export interface BeltRange<SectionEntry, StockEntry> {
  sections: Shelf<SectionEntry>;
  /** What can be bought, by section. */
  stock: Shelf<StockEntry>;
  /** A config's stores replace all the standard lists. */
  ownStores?: boolean;
}

/** Its own sections and stock are those of timing belts. */
export interface Catalogue extends BeltRange<Section, Stock> {
  v: BeltRange<VSection, VStock>;
  alloys: Shelf<Alloy>;
}

/** Validates and converts an entry that stands at `path` in its file. */
export type EntryReader<Entry> = (value: unknown, problems: Problem[], path?: Path) => Entry;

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
export const readVSection = readerFor(vSectionSchema as Schema, validateVSection, vSectionProblems);
export const readVStock = readerFor(vStockSchema as Schema, validateVStock, vStockProblems);

const readStockAsWritten = readerFor(stockSchema as Schema, validateStock, stockProblems);

export const readStock: EntryReader<Stock> = (value, problems, path) => {
  const before = problems.length;
  const stock = readStockAsWritten(value, problems, path);
  return problems.length > before ? stock : inOrder(stock);
};

function folderShelf<Entry>(folder: string, read: EntryReader<Entry>): Shelf<Entry> {
  const entries = new Map<string, Entry>();
  const load = (name: string): Entry => {
    const entry = readShipped(`${folder}/${name}.json`, read);
    entries.set(name, entry);
    return entry;
  };
  return { names: shippedNames(folder), get: (name) => entries.get(name) ?? load(name) };
}

/** With `vetted`, the files are known to be sound, and the large validator of a section is never compiled. */
export function builtInCatalogue(vetted = false): Catalogue {
  const readVetted: EntryReader<Section> = (value, problems) =>
    converted(value, fieldsOf(sectionSchema as Schema), { problems }) as Section;
  return {
    sections: folderShelf("tables/sections", vetted ? readVetted : readSection),
    alloys: folderShelf("tables/alloys", readAlloy),
    stock: folderShelf("tables/stock", readStock),
    v: { sections: folderShelf("tables/v-sections", readVSection), stock: folderShelf("tables/v-stock", readVStock) },
  };
}

/** A shelf with more entries, which replace any of the same name, however it is spelled. */
export function extendedShelf<Entry>(shelf: Shelf<Entry>, added: Map<string, Entry>): Shelf<Entry> {
  const kept = shelf.names.filter((name) => added.has(name) || !knownSpelling(name, [...added.keys()]));
  return { names: [...new Set([...kept, ...added.keys()])], get: (name) => added.get(name) ?? shelf.get(name) };
}
