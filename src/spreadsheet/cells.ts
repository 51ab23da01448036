// The build for browsers also runs in Node, so the page and the command read a table alike.
import { CsvError, parse } from "csv-parse/browser/esm/sync";
import { MAX_ROWS } from "../input/limits.js";
import { InvalidInput } from "../input/problem.js";
import { leastBy } from "../mechanics/numeric.js";
import { fieldOf, isKnownHeading } from "./headings.js";
import { sentence } from "./wording.js";

/** Splits a table's text into its headings and its rows, however a spreadsheet saved it. */

export interface Row {
  /** As the spreadsheet counts, from 1. */
  row: number;
  /** In the text, where a cell may run over several lines. */
  line: number;
  cells: string[];
  /** The lines of those cells, after the first. */
  laterLines: string[];
}

const DELIMITERS = ["\t", ";", ","];
/** The headings stand within so many rows of the top. */
const TOP_ROWS = 30;
const MOST_COLUMNS = 300;
const MOST_CELLS = 200 * MAX_ROWS;

/** A fault in one row that puts the other rows in doubt too. */
export const refusalAt = ({ row, line }: Pick<Row, "row" | "line">, id: Parameters<typeof sentence>[0]): InvalidInput =>
  new InvalidInput([{ message: sentence(id, { row }), path: "", line }]);

export const isEmpty = (cell = ""): boolean => /^([-–—]+|n\/?a|n\.a\.)?$/i.test(cell);

/** Without the empty rows, and without the spaces around each cell. */
function rowsOf(text: string, delimiter: string, most?: number): Row[] {
  const rows: Row[] = [];
  let [row, line, cellCount] = [0, 1, 0];
  const keep = (record: string[]): null => {
    row += 1;
    const cells = record.map((cell) => cell.trim());
    const laterLines = record.flatMap((cell) => cell.split("\n").slice(1));
    if (!cells.every(isEmpty)) {
      rows.push({ row, line, cells, laterLines });
      cellCount += cells.length;
    }
    line += 1 + laterLines.length;
    if (rows.length > MAX_ROWS + TOP_ROWS) throw InvalidInput.because(sentence("tooManyRows", { most: MAX_ROWS }));
    if (cellCount > MOST_CELLS) throw InvalidInput.because(sentence("tooManyCells", { most: MOST_CELLS }));
    return null;
  };
  try {
    // An inch mark, as in 1/2", is no quotation mark.
    parse(text, {
      delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      to: most,
      on_record: keep,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (!most) throw refusalAt({ row: row + 1, line }, "openQuote");
  }
  return rows;
}

const knownIn = ({ cells }: Row): number => cells.slice(0, MOST_COLUMNS).filter(isKnownHeading).length;

/** A title may have a date and a revision, but hardly three figures. */
const looksLikeDrive = ({ cells }: Row): boolean => cells.filter((cell) => /^[\d.,]+ ?[a-z"]*$/i.test(cell)).length > 2;

/** Such as "Hours, 24", which is meant for all the rows. */
const statesInput = ({ cells }: Row): boolean =>
  cells.some(
    (cell, index) =>
      /^-?\d/.test(cells[index + 1] ?? "") &&
      /^(load|application|environment)\./.test(fieldOf(cell) ?? "") &&
      !fieldOf(cell)?.endsWith(".machine"),
  );

export function splitTable(source: string): { headings: Row; rows: Row[] } {
  // Cells that are pasted from a chat or a wiki come in a Markdown code fence.
  const text = source.replace(/\r\n?/g, "\n").replace(/^```\w*$/gm, "");
  const top = text.split("\n", 10 * TOP_ROWS).join("\n");
  const candidates = DELIMITERS.flatMap((delimiter) =>
    rowsOf(top, delimiter, 10 * TOP_ROWS)
      .slice(0, TOP_ROWS)
      .map((row) => ({ delimiter, headings: row, known: knownIn(row) })),
  ).filter(({ known }) => known > 1);
  if (!candidates.length) throw InvalidInput.because(sentence("noHeadings"));
  const { delimiter, headings } = leastBy(candidates, ({ known }) => -known);
  if (headings.cells.findLastIndex(Boolean) >= MOST_COLUMNS)
    throw InvalidInput.because(sentence("tooManyColumns", { most: MOST_COLUMNS }));
  // A printed list repeats its headings on each page.
  const repeatsHeadings = ({ cells }: Row): boolean => headings.cells.every((cell, index) => cell === cells[index]);
  const all = rowsOf(text, delimiter);
  // A ditto mark opens a quotation, which the next one closes, some rows further down.
  const swallowing = all.find(({ laterLines }) =>
    laterLines.some((line) => 2 * line.split(delimiter).length > headings.cells.length + 2),
  );
  if (swallowing) throw refusalAt(swallowing, "openQuote");
  const stray = all.find((each) => each.row < headings.row && looksLikeDrive(each));
  if (stray) throw refusalAt(stray, "aboveHeadings");
  const shared = all.find((each) => each.row < headings.row && statesInput(each));
  if (shared) throw refusalAt(shared, "inputInTitle");
  return { headings, rows: all.filter((each) => each.row > headings.row && !repeatsHeadings(each)) };
}
