import { valueAt } from "../input/paths.js";
import { asPlaceholder } from "../input/placeholders.js";
import { fault, type Problem } from "../input/problem.js";
import { designFields } from "../input/schema/fields.js";
import { markedTeeth } from "../input/schema/notations.js";
import { respelled } from "../input/schema/spelling.js";
import type { Document } from "../input/text/tree.js";
import type { Catalogue } from "../tables/catalogue.js";
import { cellReader, type Entry } from "./cell-values.js";
import type { Row } from "./cells.js";
import type { Column } from "./columns.js";
import { defaultsFor, designOf, type Figures, NAMED_PULLEYS } from "./defaults.js";
import { PULLEYS } from "./headings.js";
import { soldBy, typeIn, withCount } from "./row-belt.js";
import { RowMap } from "./row-map.js";
import { letterOf, sentence } from "./wording.js";

/** Turns each row of a table into a design. */

export interface RowDesign {
  row: number;
  document: Document;
  /** The defaults that it took. */
  defaults: Figures;
  /** By heading, the cells of the columns that are not known. */
  carried: [string, string][];
}

const figuresOf = (entries: Entry[]): Figures => new Map(entries.map(({ field, value }) => [field, value]));

/** Puts the cell of `driver` or `driven` into its pulley's field. */
function asSize(entry: Entry, sizeField: string, problems: Problem[]): Entry {
  const index = PULLEYS.indexOf(entry.field);
  if (index < 0) return entry;
  const teeth = { ...entry, field: `pulleys[${index}].teeth`, advice: undefined };
  if (markedTeeth(entry.value.replace(/\?$/, "")) !== undefined) return teeth;
  if (sizeField !== "teeth") return { ...entry, field: `pulleys[${index}].${sizeField}` };
  // A number alone may be teeth or millimetres.
  problems.push(fault(["pulleys", index, "teeth"], sentence("byTeeth")));
  return { ...teeth, value: asPlaceholder(entry.value) };
}

/** A short column and a field's own may give the same thing. */
const clashesIn = (entries: Entry[]): Problem[] =>
  entries.flatMap(({ field, value }) => {
    const first = entries.find((other) => other.field === field) as Entry;
    return first.value === value ? [] : fault([field], sentence("repeated", { other: letterOf(first.column.index) }));
  });

function designIn(source: Row, cells: Entry[], all: Figures, catalogue: Catalogue): Omit<RowDesign, "carried"> {
  const problems: Problem[] = [];
  const given = cells.flatMap((entry) => withCount(entry, catalogue));
  const type = typeIn([figuresOf(given), all], catalogue);
  const withDefaults = new Map([...defaultsFor(figuresOf(given), all, type), ...figuresOf(given)]);
  const sizeField = soldBy(type, withDefaults, catalogue);
  const entries = given.map((entry) => asSize(entry, sizeField, problems));
  const figures = figuresOf(entries);
  if (type && !figures.has("belt.type") && type !== all.get("belt.type")) figures.set("belt.type", type);
  const defaults = defaultsFor(figures, all, type);
  const value = respelled(designOf(new Map([...NAMED_PULLEYS, ...figures, ...defaults])), designFields(type), []);

  problems.push(...clashesIn(entries));
  if (valueAt(value, ["pulleys", 0, "role"]) !== PULLEYS[0])
    problems.push(fault(["pulleys", 0, "role"], sentence("firstDrives")));
  // The defaults alone would make a drive of a total or a subheading.
  if (entries.every(({ field }) => !field.includes("."))) problems.push(fault([], sentence("noDrive")));
  return { row: source.row, document: { value, problems, map: new RowMap(source, entries, defaults) }, defaults };
}

const carriedName = ({ heading, index }: Column, columns: Column[]): string =>
  heading && !columns.some((other) => other.heading === heading && other.index < index)
    ? heading
    : `${heading} (column ${letterOf(index)})`.trim();

export function designsIn(
  { headings, columns, rows }: { headings: Row; columns: Column[]; rows: Row[] },
  defaults: Figures,
  catalogue: Catalogue,
): RowDesign[] {
  const entriesIn = cellReader(columns, rows);
  const unknown = columns.flatMap((column) => (column.field ? [] : { ...column, name: carriedName(column, columns) }));
  return rows.map((row) => {
    const design = designIn(row, entriesIn(row), defaults, catalogue);
    if (row.cells.length > headings.cells.length) design.document.problems.push(fault([], sentence("tooLong")));
    return { ...design, carried: unknown.map(({ name, index }) => [name, row.cells[index] ?? ""]) };
  });
}
