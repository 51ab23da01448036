import { InvalidInput, quote } from "../input/problem.js";
import { EITHER, withOneMeaning } from "../input/text/decimal-mark.js";
import type { TextFile } from "../input/text/text-file.js";
import { plainText } from "../input/typography.js";
import { cyclic } from "../mechanics/numeric.js";

/** Reads a rating table as it was pasted from a data sheet: pulley sizes across the top, and speeds down the side. */

export interface Cell {
  value: number;
  /** Half a unit of its last digit. */
  rounding: number;
}

export interface PastedTable {
  /** The line of the sizes. */
  line: number;
  sizes: number[];
  /** The titles and headings, down to the first rating. */
  words: string;
  /** In the file's order. A cell with no rating is absent. */
  rows: { line: number; rpm: number; cells: (Cell | undefined)[] }[];
}

interface Line {
  line: number;
  cells: string[];
}

/** Text that is copied from a PDF has only spaces between its figures, so no CSV parser would do. */
const DELIMITERS = ["\t", ";", ",", " "];
const LINE_END = /\r\n?|\n/;
const FIGURE = /^(\d+([.,]\d+)*|[.,]\d+)$/;
const NO_RATING = /^([-–—.]*|n\/?a)$/i;
const MOST = { rows: 500, columns: 200 };

export const tableFault = ({ file }: TextFile, message: string, line?: number): InvalidInput =>
  new InvalidInput([{ file, path: "", message, ...(line && { line }) }]);

function cellsOf(text: string, delimiter: string): string[] {
  if (delimiter === " ") return plainText(text).replaceAll('"', "").split(/\s+/).filter(Boolean);
  return text
    .replace(/"([^"]*)"/g, (_, quoted: string) => quoted.replaceAll(delimiter, "\0"))
    .split(delimiter)
    .map((cell) => plainText(cell.replaceAll("\0", delimiter)).replace(/^(\d{1,3}) (?=\d{3}$)/, "$1"));
}

const figuresIn = ({ cells }: Line): number => cells.filter((cell) => FIGURE.test(cell)).length;

/** A spreadsheet saves the empty columns beside and within a table. */
function withoutBlankColumns(lines: Line[]): Line[] {
  const used = new Set(lines.flatMap(({ cells }) => cells.flatMap((cell, column) => (cell ? column : []))));
  return lines.map(({ line, cells }) => ({ line, cells: cells.filter((_, column) => used.has(column)) }));
}

function linesOf(text: string): { lines: Line[]; bySpaces: boolean } {
  const texts = text.split(LINE_END);
  const readings = DELIMITERS.map((delimiter) => {
    const lines = withoutBlankColumns(
      texts.map((each, index) => ({ line: index + 1, cells: cellsOf(each, delimiter) })),
    );
    const figures = lines.reduce((count, line) => count + figuresIn(line), 0);
    return { lines, bySpaces: delimiter === " ", figures };
  });
  // Tabs keep the empty cells, so they win over spaces that split the same figures.
  return readings.reduce((best, reading) =>
    reading.figures > best.figures && !(reading.bySpaces && best.figures > reading.figures / 2) ? reading : best,
  );
}

class TableReader {
  private readonly settled: (cell: string) => string;

  constructor(
    private readonly source: TextFile,
    lines: Line[],
  ) {
    this.settled = withOneMeaning(lines.flatMap(({ cells }) => cells.filter((cell) => FIGURE.test(cell))));
  }

  figure(written: string, line: number): Cell {
    const isSettled = this.settled("1,000") !== "1,000";
    if (EITHER.test(written) && !isSettled)
      throw tableFault(this.source, `${quote(written)} has two meanings. Write it with no mark for thousands.`, line);
    const text = this.settled(written).replace(",", ".");
    if (!/^\d*\.?\d+$/.test(text))
      throw tableFault(
        this.source,
        `${quote(written)} is not a figure. Remove any unit or footnote mark, and write a dash where there is no rating.`,
        line,
      );
    return { value: Number(text), rounding: 0.5 / 10 ** (text.split(".")[1]?.length ?? 0) };
  }

  sizes({ line, cells }: Line, bySpaces: boolean): number[] {
    const first = cells.findIndex((cell) => FIGURE.test(cell));
    // Between spaces, the corner may be several words.
    const written = cells.slice(bySpaces ? first : Math.min(first, 1), cells.findLastIndex(Boolean) + 1);
    const other = written.find((cell) => !FIGURE.test(cell));
    if (other !== undefined)
      throw tableFault(
        this.source,
        `The heading ${quote(other)} is not the size of a pulley. Correct it, or remove its column. Leave out any columns that add power for the speed ratio.`,
        line,
      );
    return written.map((cell) => this.figure(cell, line).value);
  }

  row({ line, cells: [rpm = "", ...cells] }: Line, columns: number, bySpaces: boolean): PastedTable["rows"][number] {
    const filled = cells.findLastIndex(Boolean) + 1;
    if (filled > columns || (bySpaces && filled < columns)) {
      const advice =
        filled > columns
          ? "Remove the columns that are not for a size."
          : "Write a dash where there is no rating, so that each stays under its size.";
      throw tableFault(this.source, `This row has ${filled} ratings for ${columns} sizes. ${advice}`, line);
    }
    const read = Array.from({ length: columns }, (_, index) => {
      const cell = NO_RATING.test(cells[index] ?? "") ? undefined : this.figure(cells[index] ?? "", line);
      return cell?.value ? cell : undefined;
    });
    return { line, rpm: this.figure(rpm, line).value, cells: read };
  }
}

/** Titles, a second row of headings and footnotes are passed over. Throws `InvalidInput` with the line of a fault. */
export function readPastedTable(source: TextFile): PastedTable {
  const { lines, bySpaces } = linesOf(source.text);
  const [headings, ...below] = lines.filter(
    (line) => figuresIn(line) > 1 || (!bySpaces && FIGURE.test(line.cells[0] ?? "")),
  );
  const body = below.slice(
    Math.max(
      0,
      below.findIndex(({ cells }) => FIGURE.test(cells[0] ?? "")),
    ),
  );
  if (!headings || body.length < 2)
    throw tableFault(
      source,
      "This is no rating table. It needs a row of pulley sizes, and under that a row for each of at least two speeds.",
    );
  if (body.length > MOST.rows || headings.cells.length > MOST.columns)
    throw tableFault(source, `A rating table has at most ${MOST.rows} speeds and ${MOST.columns} sizes.`);
  const reader = new TableReader(source, [headings, ...body]);
  const sizes = reader.sizes(headings, bySpaces);
  if (FIGURE.test(headings.cells[0] ?? "") && body.every(({ cells }) => cells.findLastIndex(Boolean) < sizes.length))
    throw tableFault(
      source,
      "The first row of figures must hold the pulley sizes, and no speed. Add it.",
      headings.line,
    );
  const words = source.text.split(LINE_END, cyclic(body, 0).line - 1).join(" ");
  return { line: headings.line, sizes, words, rows: body.map((line) => reader.row(line, sizes.length, bySpaces)) };
}
