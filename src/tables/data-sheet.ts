import schema from "../../schemas/data-sheet.schema.json" with { type: "json" };
import type { DataSheet } from "../generated/data-sheet.js";
import validate from "../generated/validate-data-sheet.js";
import { unless, unlessRising } from "./audit.js";
import type { EntryKind } from "./catalogue.js";
import { unlessRatingUnit } from "./rating-units.js";

/** What a config states of a belt besides its rating table. */
export const DATA_SHEETS: EntryKind<DataSheet> = {
  schema,
  validate,
  audit: (sheet) => [
    ...unlessRatingUnit(sheet.unit, "unit"),
    ...unless(sheet.minTemperature < sheet.maxTemperature, "maxTemperature", 'This must be above "minTemperature".'),
    ...unlessRising(sheet, "lengthFactors", "length"),
    ...unlessRising(sheet, "wrapFactors", "wrap"),
    ...unlessRising(sheet, "widthFactors", "width"),
    ...unlessRising(sheet, "widthFactors", "factor"),
  ],
};
