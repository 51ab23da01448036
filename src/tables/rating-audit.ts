import type { TextFile } from "../input/text/text-file.js";
import { unitsNamed } from "../input/units/quantity.js";
import { pullOf } from "../mechanics/kinematics.js";
import { cyclic, leastBy } from "../mechanics/numeric.js";
import type { RatingTable } from "../mechanics/power-rating.js";
import { type PastedTable, tableFault } from "./pasted-table.js";
import { torqueOfCell } from "./rating-units.js";
import { factor } from "./tables.js";

/** Refuses a pasted rating table whose figures cannot be right. Every belt's pull falls with speed, and rises with size. */

/** What the table is held against. A size is a diameter in mm, or a number of grooves. */
export interface RatingScale {
  inGrooves?: boolean;
  /** Of the section's smallest pulley. */
  leastSize: number;
  diameterOf(size: number): number;
  /** In mm²: a measure of the belt's size, to which its pull is roughly in proportion. */
  area: number;
  /** How many times the built-in rating the table may be. */
  mostGenerous: number;
  /** In N·m, where the section has a built-in rating there. */
  builtInTorque(size: number, rpm: number): number | undefined;
}

interface Pull {
  line: number;
  size: number;
  rpm: number;
  written: number;
  torque: number;
  /** In N: the least and the most that the rounded cell can mean. */
  low: number;
  high: number;
}

type Grid = (Pull | undefined)[][];

const rises = (earlier?: Pull, later?: Pull): boolean =>
  !!earlier && !!later && later.low > earlier.high * factor("ratingScatter");

const where = ({ written, size, rpm }: Pull): string => `${written} for size ${size} at ${rpm} rpm`;

/** By rising speed. Data sheets print the motors' speeds first, and may repeat them. */
function rowsInOrder(source: TextFile, { rows }: PastedTable): PastedTable["rows"] {
  const sorted = rows.filter(({ cells }) => cells.some(Boolean)).sort((a, b) => a.rpm - b.rpm);
  return sorted.filter((row, index) => {
    const before = sorted[index - 1];
    if (!row.rpm) throw tableFault(source, "A rating at rest is not read. Remove this row.", row.line);
    if (before?.rpm !== row.rpm) return true;
    if (row.cells.every((cell, column) => cell?.value === before.cells[column]?.value)) return false;
    throw tableFault(source, `Line ${before.line} has other ratings for ${row.rpm} rpm. Correct one.`, row.line);
  });
}

function gridOf({ sizes, rows }: PastedTable, unit: string, scale: RatingScale): Grid {
  return rows.map(({ line, rpm, cells }) =>
    cells.map((cell, column) => {
      if (!cell) return undefined;
      const size = cyclic(sizes, column);
      const pullAt = (value: number): number => pullOf(torqueOfCell(value, unit, rpm), scale.diameterOf(size));
      const [low, high] = [pullAt(cell.value - cell.rounding), pullAt(cell.value + cell.rounding)];
      return { line, size, rpm, written: cell.value, torque: torqueOfCell(cell.value, unit, rpm), low, high };
    }),
  );
}

/** From the lowest speed of each column to its highest. */
const columnsOf = (grid: Grid): Pull[][] =>
  cyclic(grid, 0).map((_, column) => grid.flatMap((row) => row[column] ?? []));

/** Power grows with size and with speed alike, so its figures alone do not show a swap. */
function looksSwapped(table: PastedTable, grid: Grid, { leastSize }: RatingScale): boolean {
  const largest = leastSize * factor("widestRatingTable");
  if (table.rows.some(({ rpm }) => rpm > largest)) return false;
  const rising = columnsOf(grid).filter((column) => (column.at(-1)?.low ?? 0) > (column[0]?.high ?? 0));
  return table.sizes.some((size) => size > largest) || rising.length > table.sizes.length / 2;
}

function sizeFault({ sizes }: PastedTable, { inGrooves, leastSize }: RatingScale): string | undefined {
  const unordered = sizes.find((size, index) => size <= (sizes[index - 1] ?? 0));
  if (unordered !== undefined) return `The sizes must rise from left to right, but ${unordered} does not.`;
  const [smallest, largest] = [cyclic(sizes, 0), cyclic(sizes, -1)];
  const fraction = sizes.find((size) => !Number.isInteger(size));
  if (inGrooves && fraction)
    return `The sizes of a timing belt's table are numbers of grooves, and ${fraction} is not.`;
  if (largest >= leastSize && largest <= leastSize * factor("widestRatingTable")) return undefined;
  const [unit, advice] = inGrooves ? ["grooves", "the section"] : ["mm", 'the section and "diameterUnit"'];
  return `Pulleys of ${Math.round(smallest)} to ${Math.round(largest)} ${unit} do not suit this section, whose smallest has about ${Math.round(leastSize)} ${unit}. Check ${advice}, and that the sizes run across the top.`;
}

/** A table of torque that is read as power carries the same power at every speed, and the other way round. */
function unitFault(grid: Grid, scale: RatingScale): string | undefined {
  const columns = columnsOf(grid).filter(({ length }) => length > 1);
  const inMost = (test: (first: Pull, second: Pull) => boolean): boolean =>
    columns.filter((column) => test(cyclic(column, 0), cyclic(column, 1))).length > columns.length / 2;
  if (inMost(rises))
    return "The belt's pull would rise with its speed, so the figures seem to be power, and not torque.";
  if (inMost((first, second) => second.high * second.rpm < first.low * first.rpm * (second.rpm / first.rpm) ** 0.1))
    return "The power would not rise with the speed, so the figures seem to be torque, and not power.";
  const stress = Math.max(...grid.flat().map((cell) => cell?.high ?? 0)) / scale.area;
  if (stress > factor("highestRatedStress")) return "No belt of this size carries so much.";
  return stress < factor("lowestRatedStress") ? "Every belt of this size carries far more." : undefined;
}

/** The words round the figures may show what the figures cannot. */
function titleFault({ words }: PastedTable, unit: string): string | undefined {
  const [, ribs] = /\b([2-9]|[1-9]\d)[- ]ribs?\b/i.exec(words) ?? [];
  if (ribs) return `The table says that it is for ${ribs} ribs. Divide its ratings, so that they are for one rib.`;
  const named = words.match(/\b(kW|hp)\b/gi) ?? [];
  const [stated] = unitsNamed(unit, "power");
  if (!stated || !named.length || named.some((each) => unitsNamed(each, "power").includes(stated))) return undefined;
  return `The table says that it is in ${named[0]}, but "unit" is ${unit}. Correct one of the two.`;
}

function strayCell(grid: Grid): { cell: Pull; beside: Pull } | undefined {
  for (const [row, cells] of grid.entries())
    for (const [column, cell] of cells.entries()) {
      if (!cell) continue;
      const [above, left, right] = [grid[row - 1]?.[column], cells[column - 1], cells[column + 1]];
      if (above && rises(above, cell)) return { cell, beside: above };
      const others = [above, left, right, grid[row + 1]?.[column]].flatMap((other) => other ?? []);
      const strongest = others.length ? leastBy(others, ({ high }) => -high) : undefined;
      if (strongest && cell.low > strongest.high * factor("ratingStep")) return { cell, beside: strongest };
    }
  return undefined;
}

/** How many times the built-in rating the table is, in the middle of the cells that both have. */
function timesBuiltIn(grid: Grid, scale: RatingScale): number | undefined {
  const ratios = grid.flat().flatMap((cell) => {
    const builtIn = cell && scale.builtInTorque(cell.size, cell.rpm);
    return builtIn ? cell.torque / builtIn : [];
  });
  return ratios.sort((a, b) => a - b)[Math.floor(ratios.length / 2)];
}

/** The table in rising order, with its cells in `unit`. Throws `InvalidInput` with the cause. */
export function auditedTable(
  source: TextFile,
  pasted: PastedTable,
  unit: string,
  scale: RatingScale,
): RatingTable & { timesBuiltIn?: number } {
  const table = { ...pasted, rows: rowsInOrder(source, pasted) };
  const refuse = (message: string, line = table.line): never => {
    throw tableFault(source, message, line);
  };
  if (table.rows.length < 2 || table.sizes.length < 2)
    refuse("A rating table needs at least two sizes and two speeds.");
  const grid = gridOf(table, unit, scale);
  const empty = columnsOf(grid).findIndex(({ length }) => !length);
  if (looksSwapped(table, grid, scale))
    refuse(
      `The rows and columns seem to be swapped. Put the pulley sizes across the top and the speeds down the side, and check that "unit" is ${unit}.`,
    );
  if (empty >= 0)
    refuse(
      `No row has a rating for size ${table.sizes[empty]}. If a column was lost, the others may stand under the wrong sizes. Paste it again, or remove that size.`,
    );
  const ofTitle = titleFault(table, unit);
  if (ofTitle) refuse(ofTitle);
  const [ofSizes, ofUnit] = [sizeFault(table, scale), unitFault(grid, scale)];
  if (ofSizes) refuse(ofSizes);
  if (ofUnit) refuse(`${ofUnit} Check that "unit" is ${unit}, and that the table is for one belt or one rib.`);
  const stray = strayCell(grid);
  if (stray)
    refuse(
      `The rating of ${where(stray.cell)} is too high beside that of ${where(stray.beside)}. Check both against the data sheet.`,
      stray.cell.line,
    );
  const times = timesBuiltIn(grid, scale);
  if (times && times > scale.mostGenerous)
    refuse(
      `These ratings are ${Number(times.toPrecision(2))} times the section's built-in ones. Check that "unit" is ${unit}, and that the table is for one belt or one rib.`,
    );
  const rows = table.rows.map(({ rpm, cells }) => [rpm, ...cells.map((cell) => cell?.value ?? null)]);
  return { sizes: table.sizes, rows, timesBuiltIn: times };
}
