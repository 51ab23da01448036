import type { Section } from "../../generated/section.js";
import { type Problem, quote } from "../../input/problem.js";
import { unitsNamed } from "../../input/units/quantity.js";
import { unless, unlessRising } from "../../tables/audit.js";
import { isShipped } from "../../tables/shipped.js";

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
      unless(
        isShipped(`tables/sections/variants/${name}.json`),
        `variants[${index}]`,
        `There is no variant ${quote(name)}. Remove it.`,
      ),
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
