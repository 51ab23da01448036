import schema from "../../schemas/data-sheet.schema.json" with { type: "json" };
import type { DataSheet } from "../generated/data-sheet.js";
import validate from "../generated/validate-data-sheet.js";
import type { Problem } from "../input/problem.js";
import { cyclic } from "../mechanics/numeric.js";
import { unless, unlessRising } from "./audit.js";
import type { EntryKind } from "./catalogue.js";
import { unlessRatingUnit } from "./rating-units.js";
import { factor } from "./tables.js";

/** Some sheets give factors on the load, which are the inverse of these. */
const unlessGrowing = (rows: { factor: number }[] = [], key: string, more: string): Problem[] =>
  rows.flatMap((row, index) =>
    unless(
      row.factor >= (rows[index - 1]?.factor ?? 0),
      `${key}[${index}].factor`,
      `This is below the factor before it, but ${more} never lowers a rating. Check both. If the sheet's factors multiply the load, give their inverse.`,
    ),
  );

function widthProblems(rows: DataSheet["widthFactors"]): Problem[] {
  if (!rows) return [];
  const steps = rows.slice(1).flatMap(({ width, factor: own }, index) => {
    const before = cyclic(rows, index);
    const step = own / before.factor / (width / before.width);
    return unless(
      Math.max(step, 1 / step) <= factor("widthFactorStep"),
      `widthFactors[${index + 1}].factor`,
      "A rating is roughly in proportion to the width, but this factor and the one before it are not. Check both.",
    );
  });
  const hasOwnWidth = rows.some((row) => row.factor === 1);
  return [...unless(hasOwnWidth, "widthFactors", "Add the width that the table is for, with a factor of 1."), ...steps];
}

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
    ...unlessGrowing(sheet.lengthFactors, "lengthFactors", "a longer belt"),
    ...unlessGrowing(sheet.wrapFactors, "wrapFactors", "more wrap"),
    ...widthProblems(sheet.widthFactors),
  ],
};
