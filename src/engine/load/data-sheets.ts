import { ASSUMPTIONS } from "../../facts/core/notes.js";
import type { DataSheet } from "../../generated/data-sheet.js";
import { unknownName } from "../../input/nearest.js";
import { type Problem, quote } from "../../input/problem.js";
import { knownSpelling } from "../../input/schema/spelling.js";
import type { TextFile } from "../../input/text/text-file.js";
import { INCH } from "../../input/units/units.js";
import { type DataSheetReader, type Entries, readEntry, type TableKind } from "../../tables/catalogue.js";
import { DATA_SHEETS } from "../../tables/data-sheet.js";
import { readPastedTable } from "../../tables/pasted-table.js";
import { auditedTable } from "../../tables/rating-audit.js";
import { factor } from "../../tables/tables.js";

/** Makes a section of a config's data sheet and its table. */

function ratedBySheet<Entry>(
  reader: DataSheetReader<Entry>,
  { sections, name }: { sections: Entries<Entry>; name: string },
  sheet: DataSheet,
  source: TextFile,
): { entry: Entry; description: string } {
  const [section, pasted] = [sections.get(name), readPastedTable(source)];
  const sizes = pasted.sizes.map((size) => (sheet.diameterUnit === "in" ? Number((size * INCH).toFixed(4)) : size));
  const scale = reader.scale(section, sheet, sections);
  const { timesBuiltIn = 0, ...table } = auditedTable(source, { ...pasted, sizes }, sheet.unit, scale);
  const times = String(Number(timesBuiltIn.toPrecision(2)));
  const caution =
    timesBuiltIn > factor("generousTable") ? ASSUMPTIONS.generousSheet.replace("TIMES", times) : undefined;
  const comparison = timesBuiltIn ? `, whose table is about ${times} times the built-in one` : "";
  return {
    entry: reader.rated(section, sheet, table, caution),
    description: `is rated by ${sheet.source}${comparison}`,
  };
}

/** Nothing if the sheet has a fault. Throws `InvalidInput` for one in its table. */
export function readDataSheet(
  { name, written, table }: { name: string; written: unknown; table: TextFile | undefined },
  products: { kind: TableKind; entries: Entries<unknown> }[],
  problems: Problem[],
): { kind: TableKind; entry: unknown; description: string } | undefined {
  const sheet = readEntry(DATA_SHEETS, written, problems);
  if (problems.length) return undefined;
  const base = sheet.section ?? name;
  const rateable = products.flatMap((each) => (each.kind.dataSheets ? { ...each, reader: each.kind.dataSheets } : []));
  const found = rateable.find(({ entries }) => knownSpelling(base, entries.names));
  if (!found) {
    const names = rateable.flatMap(({ entries }) => entries.names);
    const message = sheet.section
      ? unknownName("section", base, names)
      : `${quote(name)} is no known section. Add "section", with the one whose sizes this belt has.`;
    problems.push({ path: sheet.section ? ["section"] : [], message });
    return undefined;
  }
  const { kind, entries, reader } = found;
  problems.push(...reader.problems(sheet));
  // To go on without it would leave the built-in rating in use.
  if (!table)
    problems.push({ path: ["table"], message: "This file was not read. Give the config as a file beside it." });
  if (problems.length || !table) return undefined;
  const section = { sections: entries, name: knownSpelling(base, entries.names) ?? base };
  return { kind, ...ratedBySheet(reader, section, sheet, table) };
}
