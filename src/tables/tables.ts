import { cached } from "../cached.js";
import type { Table } from "../generated/table.js";
import validateTable from "../generated/validate-table.js";
import { type Problem, quote } from "../input/problem.js";
import { schemaProblems } from "../input/schema/schema-errors.js";
import { DIMENSIONS, toCanonical, unitsOf } from "../input/units/units.js";
import { readShipped } from "./shipped.js";

const ALL_UNITS = DIMENSIONS.flatMap(unitsOf);

function recordsOf({ columns, rows }: Table, problems: Problem[]): object[] {
  const readers = Object.entries(columns).map(([name, symbol]) => {
    const unit = ALL_UNITS.find((candidate) => candidate.symbol === symbol);
    if (!unit && symbol !== "text")
      problems.push({ path: ["columns", name], message: `Unknown unit ${quote(symbol)}.` });
    return { name, unit };
  });
  return rows.map((row, index) => {
    const fits =
      row.length === readers.length &&
      row.every((cell, column) => cell === null || typeof cell === (readers[column]?.unit ? "number" : "string"));
    if (!fits)
      problems.push({
        path: ["rows", index],
        message: "Give one cell for each column: a number, or words in a text column.",
      });
    const cells = readers.map(({ name, unit }, column) => {
      const cell = row[column] ?? undefined;
      return [name, unit && typeof cell === "number" ? toCanonical(cell, unit) : cell];
    });
    return Object.fromEntries(cells);
  });
}

function readTable(value: unknown, problems: Problem[]): object[] {
  problems.push(...schemaProblems(validateTable, value));
  return problems.length ? [] : recordsOf(value as Table, problems);
}

const rowsIn = cached((name: string) => readShipped(`tables/${name}.json`, readTable));

/** The rows of a file in `rules/tables/`, in canonical units. An empty cell is an absent key. */
export const table = <Row>(name: string): Row[] => rowsIn(name) as Row[];

/** The one row in which `column` is `value`, for a table that must hold every such value. */
export function rowOf<Row>(name: string, column: string, value: string): Row {
  const row = table<Record<string, unknown>>(name).find((candidate) => candidate[column] === value);
  if (!row) throw new Error(`rules/tables/${name}.json has no row for "${value}"`);
  return row as Row;
}

export function factor(name: string): number {
  return rowOf<{ factor: number }>("factors", "name", name).factor;
}
