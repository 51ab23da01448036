import WORDS from "../../templates/headings.json" with { type: "json" };
import { labelOf } from "../form/labels.js";
import type { InputError } from "../generated/result.js";
import { InvalidInput, orUnreadable, quote, Unreadable } from "../input/problem.js";
import { folded, knownSpelling } from "../input/schema/spelling.js";
import { type Row, refusalAt } from "./cells.js";
import { fieldOf, isKnownHeading, type Meaning, meaningOf, schemaOf, takesUnit } from "./headings.js";
import { adviceOnUnknown, isRemark } from "./unknown-columns.js";
import { letterOf, sentence } from "./wording.js";

export interface Column extends Partial<Meaning> {
  index: number;
  heading: string;
}

export const nameOf = ({ index, heading }: Column): string =>
  `column ${letterOf(index)}${heading ? ` (${quote(heading)})` : ""}`;

export const asRemark = ({ heading }: Column): string =>
  sentence("asRemark", { remark: quote(heading ? `Note: ${heading}` : "Note") });

const GIVES_MACHINE = ["application.machine", "application.machineClass"];

/** Under "Location", the name of a hall is a remark, but "indoor" and "outdoor" are not. */
function holdsRemarks(heading: string, cells: string[]): boolean {
  if (!WORDS.alsoRemarks.includes(folded(heading))) return false;
  const field = fieldOf(heading);
  const inputs = [...((field && schemaOf(field).choices) || []), ...WORDS.neverRemarks];
  return !cells.some((cell) => knownSpelling(field ? choiceIn(cell, field) : cell, inputs));
}

function columnOf(heading: string, index: number, rows: Row[], lacksMachine: boolean): Column {
  if (isRemark(heading)) return { index, heading };
  const cells = rows.map((row) => row.cells[index] ?? "");
  const isText = holdsRemarks(heading, cells);
  const meaning = isText ? undefined : meaningOf(heading);
  if (meaning) return { index, heading, ...meaning };
  const hint = isText ? adviceOnUnknown("", cells, false) : adviceOnUnknown(heading, cells, lacksMachine);
  if (hint) throw new Unreadable(sentence("nearHeading", { hint }));
  return { index, heading };
}

/** The choice that a cell names, by its value or by its words in the form; else the cell as it is. */
export function choiceIn(cell: string, field: string): string {
  const labels = Object.entries(labelOf(field)?.wording.choices ?? {});
  const [labelled] = labels.find(([, label]) => knownSpelling(cell, [label])) ?? [];
  return labelled ?? knownSpelling(cell, schemaOf(field).choices ?? []) ?? cell;
}

/** A second block of drives starts with headings or units of its own. */
const startsBlock = ({ cells }: Row, figures: Column[]): boolean =>
  figures.every(({ index }) => !/^(?!1\/min)\d/.test(cells[index] ?? "")) &&
  figures.some(({ index, field = "" }) => {
    const cell = (cells[index] ?? "").replace(/^[([](.*)[)\]]$/, "$1");
    return cell && (isKnownHeading(cell) || takesUnit(field, cell));
  });

/** Some tables have their units in a row of their own, under the headings. */
function withUnitsOf({ cells }: Row, columns: Column[]): Column[] | undefined {
  const unitOf = ({ index }: Column): string => (cells[index] ?? "").replace(/^[([]|[)\]]$|^-$/g, "");
  const given = columns.filter((column) => column.field && unitOf(column));
  const areUnits = given.every(
    (each) =>
      (each.unit ?? unitOf(each)) === unitOf(each) &&
      !/^\d+( |$)/.test(unitOf(each)) &&
      takesUnit(each.field ?? "", unitOf(each)),
  );
  return given.length && areUnits
    ? columns.map((each) => (given.includes(each) ? { ...each, unit: unitOf(each) } : each))
    : undefined;
}

/** The columns that have a heading or a cell, and the rows of drives. Throws `InvalidInput` with every heading at fault. */
export function readColumns({ row, line, cells }: Row, rows: Row[]): { columns: Column[]; rows: Row[] } {
  const [columns, errors]: [Column[], InputError[]] = [[], []];
  const lacksMachine = !cells.some((heading) => GIVES_MACHINE.includes(fieldOf(heading) ?? ""));
  for (const [index, heading] of cells.entries()) {
    if (!heading && !rows.some((each) => each.cells[index])) continue;
    const column = orUnreadable(() => columnOf(heading, index, rows, lacksMachine));
    const twin = columns.find(({ field }) => field && field === (column as Column).field);
    const fault =
      column instanceof Unreadable ? column.message : twin && sentence("repeated", { other: letterOf(twin.index) });
    if (!fault) columns.push(column as Column);
    else {
      const message = `Row ${row}, ${nameOf({ index, heading })}: ${fault} ${asRemark({ index, heading })}`;
      errors.push({ message, path: "", line, column: index + 1 });
    }
  }
  if (errors.length) throw new InvalidInput(errors);
  const withUnits = rows[0] && withUnitsOf(rows[0], columns);
  const drives = withUnits ? rows.slice(1) : rows;
  const quantities = columns.filter(({ field }) => field && schemaOf(field).dimension);
  const second = drives.find((each) => startsBlock(each, quantities));
  if (second) throw refusalAt(second, "secondHeadings");
  return { columns: withUnits ?? columns, rows: drives };
}
