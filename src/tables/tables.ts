import type { Table } from "../generated/table.js";
import validateTable from "../generated/validate-table.js";
import { type Problem, quote } from "../input/problem.js";
import { schemaProblems } from "../input/schema/schema-errors.js";
import { DIMENSIONS, toCanonical, unitsOf } from "../input/units/units.js";
import { readShipped } from "./shipped.js";

/** The columns of each file in `rules/tables/`. An empty cell is an absent key. */
interface Rows {
  "break-strengths": { cord: string; width: number; strength: number };
  coatings: {
    material: string;
    minTemperature?: number;
    maxTemperature: number;
    minThickness: number;
    maxThickness: number;
  };
  environments: { preset: string; minTemperature: number; temperature: number; ozone: number; radiation: number };
  factors: { name: string; factor: number };
  "length-tolerances": { upTo: number; tolerance: number };
  "mesh-factors": { from: number; factor: number };
  "metal-life": { from: number; cycles: number };
  "metal-pulley-faces": { kind: string; diameter: number; min: number; max: number };
  "metal-thicknesses": { thickness: number };
  "motor-pulleys": { power: number } & Partial<Record<string, number>>;
  "motor-speeds": { speed: number; column: string };
  "other-sections": { name: string; pitch: string };
  "other-v-sections": { name: string; kind: string };
  "pulley-materials": { material: string; family: string; weight?: number };
  "pulley-runout": { upTo?: number; runout: number; perLength: number };
  "pulley-tolerances": { upTo?: number; diameter: number; accumulatedPitch: number };
  "service-factors": {
    machineClass: number;
    startingTorque: string;
    upTo8Hours: number;
    under16Hours: number;
    from16Hours: number;
  };
  "speed-up-additions": { from: number; addition: number };
  "steering-collars": { bore: number; size: number };
  "strength-factors": { positioning: string; factor: number };
  "take-up-travel": { upTo: number; install: number; tension: number };
  "v-diameters": { diameter: number };
  "v-idler-factors": { idlers: number; factor: number };
  "v-offsets": { diameter: number; offset: number };
  "v-service-factors": { machineClass: string; startingTorque: string; upTo: number; factor: number };
  "v-wrap-factors": { wrap: number; factor: number };
}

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

const loaded = new Map<string, object[]>();

/** The rows of a look-up table, in canonical units. */
export function table<Name extends keyof Rows>(name: Name): Rows[Name][] {
  if (!loaded.has(name)) loaded.set(name, readShipped(`tables/${name}.json`, readTable));
  return loaded.get(name) as Rows[Name][];
}

/** The one row in which `column` is `value`, for a table that must hold every such value. */
export function rowOf<Name extends keyof Rows>(name: Name, column: keyof Rows[Name], value: string): Rows[Name] {
  const row = table(name).find((candidate) => candidate[column] === value);
  if (!row) throw new Error(`rules/tables/${name}.json has no row for "${value}"`);
  return row;
}

export function factor(name: string): number {
  return rowOf("factors", "name", name).factor;
}
