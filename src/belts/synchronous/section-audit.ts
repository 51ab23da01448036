import type { Alloy } from "../../generated/alloy.js";
import type { Section } from "../../generated/section.js";
import type { VSection } from "../../generated/v-section.js";
import type { VStock } from "../../generated/v-stock.js";
import { parsePath } from "../../input/paths.js";
import { type Problem, quote } from "../../input/problem.js";
import { unitsNamed } from "../../input/units/quantity.js";
import { isShipped } from "../../tables/shipped.js";

export const variantFile = (name: string): string => `tables/sections/variants/${name}.json`;

function unless(holds: boolean, path: string, message: string): Problem[] {
  return holds ? [] : [{ path: parsePath(path), message }];
}

/** Look-ups and interpolation would quietly misread a table that is out of order. */
function unlessRising(path: string, values: (number | null | undefined)[] = []): Problem[] {
  const rising = values.every(
    (value, index) => typeof value === "number" && (!index || value > (values[index - 1] ?? 0)),
  );
  return unless(rising, path, "Put these in rising order, with none repeated or left blank.");
}

function ratingProblems({ unit, teeth, rows, widths, lengths }: NonNullable<Section["rating"]>): Problem[] {
  const unitIsKnown = unitsNamed(unit, "torque").length + unitsNamed(unit, "power").length === 1;
  return [
    ...unless(
      unitIsKnown,
      "rating.unit",
      `${quote(unit)} is not a unit of torque or power. Use one such as "N*m" or "W".`,
    ),
    ...rows.flatMap((row, index) =>
      row.length === teeth.length + 1
        ? []
        : [
            {
              path: ["rating", "rows", index],
              message: `A row holds the rpm and then ${teeth.length} cells, one for each entry of "teeth".`,
            },
          ],
    ),
    ...unlessRising("rating.teeth", teeth),
    ...unlessRising(
      "rating.rows",
      rows.map(([rpm]) => rpm),
    ),
    ...unlessRising(
      "rating.widths",
      widths.map(({ width }) => width),
    ),
    ...unlessRising(
      "rating.lengths",
      lengths?.map(({ from }) => from ?? 0),
    ),
  ];
}

function toothForceProblems({ rows, widths }: NonNullable<Section["toothForce"]>): Problem[] {
  return [
    ...unlessRising(
      "toothForce.rows",
      rows.map(([rpm]) => rpm),
    ),
    ...unlessRising(
      "toothForce.widths",
      widths.map(({ width }) => width),
    ),
  ];
}

export function sectionProblems(section: Section): Problem[] {
  const { rating, toothForce, toothHeight = 0, thickness = Number.POSITIVE_INFINITY, variants = [] } = section;
  return [
    ...unless(!(rating && toothForce), "toothForce", 'A section is rated in one way. Keep "rating" or "toothForce".'),
    ...unless(toothHeight < thickness, "toothHeight", 'The teeth are part of "thickness", so they must be lower.'),
    ...variants.flatMap((name, index) =>
      unless(isShipped(variantFile(name)), `variants[${index}]`, `There is no variant ${quote(name)}. Remove it.`),
    ),
    ...unlessRising("outsideDiameters.millimetres", section.outsideDiameters?.millimetres),
    ...unlessRising(
      "suggestedTeeth",
      section.suggestedTeeth?.map(({ upTo }) => upTo),
    ),
    ...unlessRising(
      "idlers",
      section.idlers?.map(({ from }) => from ?? 0),
    ),
    ...unlessRising(
      "tension",
      section.tension?.map(({ width }) => width),
    ),
    ...unlessRising(
      "generalTension",
      section.generalTension?.map(({ width }) => width),
    ),
    ...(rating ? ratingProblems(rating) : []),
    ...(toothForce ? toothForceProblems(toothForce) : []),
  ];
}

export function alloyProblems(alloy: Alloy): Problem[] {
  return unlessRising(
    "hotYield",
    alloy.hotYield?.map(({ temperature }) => temperature),
  );
}

export function vSectionProblems({ designation, rating, travel, minTemperature, maxTemperature }: VSection): Problem[] {
  const rows = {
    "designation.lengths": designation.lengths,
    "rating.ratioAdditions": rating.ratioAdditions,
    "rating.lengthFactors": rating.lengthFactors,
    "rating.wrapFactors": rating.wrapFactors,
    travel,
  };
  return [
    ...Object.entries(rows).flatMap(([path, list]) =>
      unlessRising(
        path,
        list?.map(([first]) => first),
      ),
    ),
    ...unless(rating.minDiameter < rating.maxDiameter, "rating.maxDiameter", 'This must be above "minDiameter".'),
    ...unless(rating.minRpm < rating.maxRpm, "rating.maxRpm", 'This must be above "minRpm".'),
    ...unless(minTemperature < maxTemperature, "maxTemperature", 'This must be above "minTemperature".'),
    ...unless(
      designation.style !== "inside-inches" || designation.insideToDatum !== undefined,
      "designation.insideToDatum",
      "This style counts the inside length, so the difference to the datum length is needed. Add it.",
    ),
  ];
}

export function vStockProblems({ pulleys = [] }: VStock): Problem[] {
  return pulleys.flatMap(({ grooves, bushes = grooves }, index) =>
    unless(bushes.length === grooves.length, `pulleys[${index}].bushes`, 'Give one bush for each entry of "grooves".'),
  );
}
