import type { Alloy } from "../generated/alloy.js";
import type { Section } from "../generated/section.js";
import { parsePath } from "../spec/paths.js";
import { type Problem, quote } from "../spec/problem.js";
import { unitsNamed } from "../spec/units/quantity.js";

/** Look-ups and interpolation would quietly misread a table that is out of order. */
function unlessRising(path: string, values: (number | null | undefined)[] = []): Problem[] {
  const rising = values.every(
    (value, index) => typeof value === "number" && (!index || value > (values[index - 1] ?? 0)),
  );
  return rising
    ? []
    : [{ path: parsePath(path), message: "Put these in rising order, with none repeated or left blank." }];
}

function ratingProblems({ unit, teeth, rows, widths, lengths }: NonNullable<Section["rating"]>): Problem[] {
  const unitIsKnown = unitsNamed(unit, "torque").length + unitsNamed(unit, "power").length === 1;
  return [
    ...(unitIsKnown
      ? []
      : [
          {
            path: ["rating", "unit"],
            message: `${quote(unit)} is not a unit of torque or power. Use one such as "N*m" or "W".`,
          },
        ]),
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
      lengths?.map(({ from }) => from),
    ),
  ];
}

export function sectionProblems(section: Section): Problem[] {
  return [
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
    ...(section.rating ? ratingProblems(section.rating) : []),
  ];
}

export function alloyProblems(alloy: Alloy): Problem[] {
  return unlessRising(
    "hotYield",
    alloy.hotYield?.map(({ temperature }) => temperature),
  );
}
