import { type Checked, checkDesign, invalid, type Settings } from "../check.js";
import { nextTurn } from "../clock.js";
import type { Ruleset } from "../engine/load/ruleset.js";
import { labelOf, valueLabel } from "../form/labels.js";
import type { TableResult } from "../generated/result.js";
import { isOwnCsv } from "../input/kinds.js";
import { MAX_ROWS } from "../input/limits.js";
import { parsePath, valueAt } from "../input/paths.js";
import { InvalidInput, quote } from "../input/problem.js";
import { refusal } from "../input/refusal.js";
import type { Decoded } from "../input/text/encoding.js";
import { splitTable } from "./cells.js";
import { readColumns } from "./columns.js";
import { type Figures, readDefaults } from "./defaults.js";
import { PULLEYS } from "./headings.js";
import { designsIn, type RowDesign } from "./rows.js";
import { sentence } from "./wording.js";

const MOST_ROWS_NAMED = 6;
/** A server answers other requests, and a page hears its user, after so many rows. */
const ROWS_IN_A_TURN = 10;

function figureText(field: string, value: unknown): string {
  const [list, index] = parsePath(field);
  const owner = list === "pulleys" ? ` of the ${PULLEYS[Number(index)]} pulley` : "";
  return `${labelOf(field)?.name ?? field}${owner} = ${valueLabel(field, value)}`;
}

const defaultsNote = (figures: string[], { defaults }: Settings): string =>
  sentence("defaults", { from: defaults?.file ? `, from ${defaults.file}` : "", figures: figures.join("; ") });

/** Each default that some row took, with those rows. */
function defaultsTaken(defaults: Figures, designs: RowDesign[]): string[] {
  return [...defaults].flatMap(([field, value]) => {
    const rows = designs.flatMap((design) => (design.defaults.has(field) ? design.row : []));
    const named = `${rows.length === 1 ? "row" : "rows"} ${rows.join(", ")}`;
    const which =
      rows.length === designs.length ? "all rows" : rows.length > MOST_ROWS_NAMED ? `${rows.length} rows` : named;
    return rows.length ? `${figureText(field, value)} (${which})` : [];
  });
}

async function checkRow(design: RowDesign, table: TableResult, settings: Settings): Promise<Checked> {
  const { row, document, defaults, carried } = design;
  // The errors of a row that is out of step with its headings would only mislead.
  const unusable = document.problems.filter(({ path }) => !path.length);
  const checked = unusable.length
    ? invalid(refusal(unusable, document.map), settings)
    : await checkDesign(document, settings);
  const { file, name = valueAt(document.value, ["name"]) as string | undefined, ...rest } = checked.result;
  const taken = [...defaults].map(([field, value]) => figureText(field, value));
  if (taken.length && !rest.errors)
    rest.assumptions.unshift({ field: "defaults", message: defaultsNote(taken, settings) });
  const result = {
    ...(file && { file }),
    row,
    ...(name && { name }),
    ...rest,
    ...(taken.length > 0 && { defaults: [...defaults.keys()] }),
    ...(carried.length > 0 && { carried: Object.fromEntries(carried) }),
  };
  return {
    ...checked,
    result,
    inTable: { table, design: unusable.length ? undefined : (document.value as object), defaults: taken },
  };
}

/** Reads a table of drives. Its rows are checked only as they are asked for, so that no more than one need be kept. */
export async function readTable(
  { text, assumed }: Decoded,
  settings: Settings,
  ruleset: Ruleset,
): Promise<Checked["rows"]> {
  if (isOwnCsv(text)) throw InvalidInput.because(sentence("report"));
  const defaults: Figures = settings.defaults ? await readDefaults(settings.defaults) : new Map();
  const { headings, rows: below } = splitTable(text);
  const { columns, rows } = readColumns(headings, below);
  if (!rows.length) throw InvalidInput.because(sentence("noRows"));
  if (rows.length > MAX_ROWS) throw InvalidInput.because(sentence("tooManyRows", { most: MAX_ROWS }));
  const designs = designsIn({ headings, columns, rows }, defaults, ruleset.catalogue);

  const carried = (designs[0]?.carried ?? []).map(([heading]) => quote(heading));
  const taken = defaultsTaken(defaults, designs);
  const notes = [
    assumed,
    carried.length > 0 && sentence("carried", { columns: carried.join(", ") }),
    taken.length > 0 && defaultsNote(taken, settings),
  ].filter((note) => typeof note === "string");
  const table = { ...(settings.file && { file: settings.file }), rows: rows.length, notes };
  return {
    table,
    async *[Symbol.asyncIterator]() {
      for (const [index, design] of designs.entries()) {
        if (index % ROWS_IN_A_TURN === 0) await nextTurn();
        yield await checkRow(design, table, { ...settings, ruleset });
      }
    },
  };
}
