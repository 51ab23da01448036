import type { Section } from "../../generated/section.js";
import { type Problem, quote } from "../../input/problem.js";
import { unless, unlessRising } from "../../tables/audit.js";
import { unlessRatingUnit } from "../../tables/rating-units.js";
import { isShipped } from "../../tables/shipped.js";
import type { Rating } from "./rating-tables.js";

function ratingProblems({ unit, teeth, rows }: Rating): Problem[] {
  const wrongRow = `A row holds the rpm and then ${teeth.length} cells, one for each entry of "teeth".`;
  return [
    ...unlessRatingUnit(unit, "rating.unit"),
    ...rows.flatMap((row, index) => unless(row.length === teeth.length + 1, `rating.rows[${index}]`, wrongRow)),
  ];
}

export function sectionProblems(section: Section): Problem[] {
  const { rating, toothForce, toothHeight = 0, thickness = Number.POSITIVE_INFINITY, variants = [] } = section;
  const { minTemperature = Number.NEGATIVE_INFINITY, maxTemperature = Number.POSITIVE_INFINITY } = section;
  return [
    ...unless(minTemperature < maxTemperature, "minTemperature", 'This must be lower than "maxTemperature".'),
    ...unlessRising(section, "widths"),
    ...unless(!(rating && toothForce), "toothForce", 'A section is rated in one way. Keep "rating" or "toothForce".'),
    ...unless(toothHeight < thickness, "toothHeight", 'The teeth are part of "thickness", so they must be lower.'),
    ...variants.flatMap((name, index) =>
      unless(
        isShipped(`tables/sections/variants/${name}.json`),
        `variants[${index}]`,
        `There is no variant ${quote(name)}. Remove it.`,
      ),
    ),
    ...unlessRising(section, "outsideDiameters.millimetres"),
    ...unlessRising(section, "suggestedTeeth", "upTo"),
    ...unlessRising(section, "idlers", "from", 0),
    ...unlessRising(section, "tension", "width"),
    ...unlessRising(section, "generalTension", "width"),
    ...(rating ? ratingProblems(rating) : []),
    ...unlessRising(section, "rating.teeth"),
    ...unlessRising(section, "rating.rows", 0),
    ...unlessRising(section, "rating.widths", "width"),
    ...unlessRising(section, "rating.lengths", "from", 0),
    ...unlessRising(section, "toothForce.rows", 0),
    ...unlessRising(section, "toothForce.widths", "width"),
  ];
}
