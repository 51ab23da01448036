import { withOneMeaning } from "../input/text/decimal-mark.js";
import { plainText } from "../input/typography.js";
import { isEmpty, type Row } from "./cells.js";
import { asRemark, type Column, choiceIn } from "./columns.js";
import { schemaOf } from "./headings.js";
import { sentence } from "./wording.js";

/** A cell as a design would have it. */
export interface Entry {
  field: string;
  value: string;
  column: Column;
  /** What else to try, if it is refused. */
  advice?: string;
}

/** With a placeholder's mark, if it has one. */
const NUMBER_ALONE = /^([-+]?(?:\d[\d.,/ '-]*|[.,]\d+)(?:e[+-]?\d+)?)(\??)$/i;

const isFigure = ({ field }: Column): boolean =>
  field !== undefined && ["quantity", "number", "integer"].includes(schemaOf(field).kind);

/** Gives a function that reads the filled cells of a row's known columns. */
export function cellReader(columns: Column[], rows: Row[]): (row: Row) => Entry[] {
  const figures = columns.filter(isFigure);
  const settled = withOneMeaning(
    rows.flatMap(({ cells }) => figures.map(({ index }) => plainText(cells[index] ?? ""))),
  );

  function read(cell: string, field: string, column: Column): Pick<Entry, "value" | "advice"> {
    const { choices, dimension } = schemaOf(field);
    if (choices) return { value: choiceIn(cell, field), advice: asRemark(column) };
    if (!figures.includes(column)) return { value: cell };
    const text = settled(plainText(cell).replace(/^[Øø⌀] ?/, ""));
    const [, number, mark] = NUMBER_ALONE.exec(text) ?? [];
    if (number === undefined) return { value: text };
    if (column.unit) return { value: `${number.trim()} ${column.unit}${mark}` };
    return { value: text, advice: dimension && sentence("unitInHeading") };
  }

  return ({ cells }) =>
    columns.flatMap((column) => {
      const [{ field }, cell = ""] = [column, cells[column.index]];
      return field && !isEmpty(cell) ? { field, column, ...read(cell, field, column) } : [];
    });
}
