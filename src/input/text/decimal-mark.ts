/** 1,450 has two meanings by itself. In a table, the other figures show which mark is the decimal one. */

const FIGURE = /[\d.,]*\d/g;
export const EITHER = /^[1-9]\d{0,2}[.,]\d{3}$/;
const DECIMAL = /^\d*([.,])\d+$/;

/** Gives a function that writes such a figure so that it has one meaning, if the cells agree on their mark. */
export function withOneMeaning(cells: string[]): (cell: string) => string {
  const marks = new Set<string | undefined>();
  for (const cell of cells)
    for (const [figure] of cell.matchAll(FIGURE)) if (!EITHER.test(figure)) marks.add(DECIMAL.exec(figure)?.[1]);
  marks.delete(undefined);
  const [mark] = marks;
  if (!mark || marks.size > 1) return (cell) => cell;
  const settled = (figure: string): string => figure.replace(/[.,]/, (written) => (written === mark ? "." : ""));
  return (cell) => cell.replace(FIGURE, (figure) => (EITHER.test(figure) ? settled(figure) : figure));
}
