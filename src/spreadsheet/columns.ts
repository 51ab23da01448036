import type { InputError } from "../generated/result.js";
import { InvalidInput, orUnreadable, quote, Unreadable } from "../input/problem.js";
import { parseQuantity } from "../input/units/quantity.js";
import type { Row } from "./cells.js";
import { adviceOnUnknown, isRemark, type Meaning, meaningOf, takesUnit } from "./headings.js";
import { letterOf, sentence } from "./wording.js";

export interface Column extends Partial<Meaning> {
  index: number;
  heading: string;
}

export const nameOf = ({ index, heading }: Column): string =>
  `column ${letterOf(index)}${heading ? ` (${quote(heading)})` : ""}`;

export const asRemark = ({ heading }: Column): string =>
  sentence("asRemark", { remark: quote(heading ? `Note: ${heading}` : "Note") });

const isLoad = (cell = ""): boolean =>
  /^[\d.,]+ ?[a-z]{2}/i.test(cell) &&
  (["power", "torque"] as const).some((kind) => !(orUnreadable(() => parseQuantity(cell, kind)) instanceof Unreadable));

function columnOf(heading: string, index: number, rows: Row[]): Column {
  if (isRemark(heading)) return { index, heading };
  const meaning = meaningOf(heading);
  if (meaning) return { index, heading, ...meaning };
  const holdsLoad = rows.some(({ cells }) => isLoad(cells[index]));
  const hint = (heading && adviceOnUnknown(heading)) || (holdsLoad && sentence("useKnown"));
  if (hint) throw new Unreadable(sentence("nearHeading", { hint }));
  return { index, heading };
}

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
  for (const [index, heading] of cells.entries()) {
    if (!heading && !rows.some((each) => each.cells[index])) continue;
    const column = orUnreadable(() => columnOf(heading, index, rows));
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
  return withUnits ? { columns: withUnits, rows: rows.slice(1) } : { columns, rows };
}
