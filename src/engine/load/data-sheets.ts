import { ASSUMPTIONS } from "../../facts/core/notes.js";
import type { DataSheet } from "../../generated/data-sheet.js";
import type { TextFile } from "../../input/text/text-file.js";
import { INCH } from "../../input/units/units.js";
import type { DataSheetReader, Entries } from "../../tables/catalogue.js";
import { readPastedTable } from "../../tables/pasted-table.js";
import { auditedTable } from "../../tables/rating-audit.js";
import { factor } from "../../tables/tables.js";

/** A section with a data sheet's rating, and what a report says of it. Throws `InvalidInput` for a fault in the table. */
export function ratedBySheet<Entry>(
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
