import { cached } from "../cached.js";
import type { Config } from "../generated/config.js";
import type { DataSheet } from "../generated/data-sheet.js";
import type { Path } from "../input/paths.js";
import type { Problem } from "../input/problem.js";
import { converted } from "../input/schema/convert.js";
import { fieldsOf, type Schema } from "../input/schema/fields.js";
import { schemaProblems, type Validator } from "../input/schema/schema-errors.js";
import { knownSpelling, respelled } from "../input/schema/spelling.js";
import type { RatingTable } from "../mechanics/power-rating.js";
import type { RatingScale } from "./rating-audit.js";
import { isVetted, readShipped, shippedNames } from "./shipped.js";

/** How one entry of a table or a config is read. */
export interface EntryKind<Entry> {
  schema: object;
  validate: Validator;
  /** The faults that the schema cannot see. */
  audit(entry: Entry): Problem[];
  /** Puts a sound entry into the order that look-ups rely on. */
  inOrder?(entry: Entry): Entry;
}

/** How a section takes its rating from a config's data sheet. */
export interface DataSheetReader<Entry> {
  /** What the sheet lacks, or cannot have, for this kind of belt. */
  problems(sheet: DataSheet): Problem[];
  scale(section: Entry, sheet: DataSheet, sections: Entries<Entry>): RatingScale;
  /** The table's cells are in the sheet's unit. `caution` is for each report to list. */
  rated(section: Entry, sheet: DataSheet, table: RatingTable, caution?: string): Entry;
}

/** A kind of table that ships as one file for each name, and to which a config can add: sections, alloys, stock lists. */
export interface TableKind<Entry = unknown> extends EntryKind<Entry> {
  /** Its key in a config. */
  key: keyof Config;
  /** Within `rules/tables`. */
  folder: string;
  /** What reports call one section or alloy, or all the stock lists. */
  noun: string;
  dataSheets?: DataSheetReader<Entry>;
  /** The names that keep their built-in spelling when a config replaces them. Without it, all do. */
  respelled?: string[];
  /** A design may say `custom` in place of a name. */
  custom?: boolean;
}

/** The entries of one kind of table, each read when first asked for. */
export interface Entries<Entry> {
  names: string[];
  get(name: string): Entry;
  /** They are a config's, in place of all the built-in ones. */
  areOwn?: boolean;
}

export type Catalogue = <Entry>(kind: TableKind<Entry>) => Entries<Entry>;

export const entryNamed = <Entry>({ names, get }: Entries<Entry>, name?: string): Entry | undefined =>
  name !== undefined && names.includes(name) ? get(name) : undefined;

export const allEntries = <Entry>({ names, get }: Entries<Entry>): Entry[] => names.map((name) => get(name));

/** Validates and converts an entry that stands at `path` in its file. */
export function readEntry<Entry>(kind: EntryKind<Entry>, value: unknown, problems: Problem[], path: Path = []): Entry {
  const fields = fieldsOf(kind.schema as Schema);
  const faults: Problem[] = [];
  const input = respelled(value, fields, faults);
  faults.push(...schemaProblems(kind.validate, input, fields));
  const entry = converted(input, fields, { problems: faults }) as Entry;
  if (!faults.length) faults.push(...kind.audit(entry));
  problems.push(...faults.map((fault) => ({ ...fault, path: [...path, ...fault.path] })));
  return faults.length ? entry : (kind.inOrder?.(entry) ?? entry);
}

function vettedEntry(kind: TableKind, value: unknown): unknown {
  const fields = fieldsOf(kind.schema as Schema);
  const entry = converted(respelled(value, fields, []), fields, { problems: [] });
  return kind.inOrder?.(entry) ?? entry;
}

function shippedEntries(kind: TableKind): Entries<unknown> {
  const folder = `tables/${kind.folder}`;
  const read = (name: string): unknown =>
    readShipped(`${folder}/${name}.json`, (value, problems) =>
      isVetted() ? vettedEntry(kind, value) : readEntry(kind, value, problems),
    );
  return { names: shippedNames(folder), get: cached(read) };
}

export const builtInCatalogue = cached(shippedEntries) as Catalogue;

/** With more entries, which replace any of the same name, however it is spelled. */
export function extended<Entry>({ names, get }: Entries<Entry>, added: Map<string, Entry>): Entries<Entry> {
  const kept = names.filter((name) => added.has(name) || !knownSpelling(name, [...added.keys()]));
  return { names: [...new Set([...kept, ...added.keys()])], get: (name) => added.get(name) ?? get(name) };
}
