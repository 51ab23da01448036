import type { DataSheet } from "../../generated/data-sheet.js";
import type { TextFile } from "../../input/text/text-file.js";
import { INCH } from "../../input/units/units.js";
import type { DataSheetReader } from "../../tables/catalogue.js";
import { readPastedTable } from "../../tables/pasted-table.js";
import { auditedTable } from "../../tables/rating-audit.js";

/** A section with a data sheet's rating, and what a report says of it. Throws `InvalidInput` for a fault in the table. */
export function ratedBySheet<Entry>(
  reader: DataSheetReader<Entry>,
  section: Entry,
  sheet: DataSheet,
  source: TextFile,
): { entry: Entry; description: string } {
  const pasted = readPastedTable(source);
  const sizes = pasted.sizes.map((size) => (sheet.diameterUnit === "in" ? Number((size * INCH).toFixed(4)) : size));
  const { timesBuiltIn, ...table } = auditedTable(
    source,
    { ...pasted, sizes },
    sheet.unit,
    reader.scale(section, sheet),
  );
  const comparison = timesBuiltIn ? `, at about ${Number(timesBuiltIn.toPrecision(2))} times the built-in rating` : "";
  return { entry: reader.rated(section, sheet, table), description: `is rated by ${sheet.source}${comparison}` };
}
