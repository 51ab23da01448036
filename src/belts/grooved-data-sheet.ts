import type { GroovedSection } from "../facts/core/grooved-section.js";
import { powerOf, torqueAtPower } from "../mechanics/kinematics.js";
import { atMost, cyclic } from "../mechanics/numeric.js";
import { basicPower, rpmOf } from "../mechanics/power-rating.js";
import { unless } from "../tables/audit.js";
import { type DataSheetReader, entryNamed } from "../tables/catalogue.js";
import { torqueOfCell } from "../tables/rating-units.js";
import { factor } from "../tables/tables.js";

/** A V-belt or ribbed section with the rating of a data sheet. `widthOf` gives that of one belt or one rib. */
export const groovedDataSheets = <Section extends GroovedSection>(
  widthOf: (section: Section) => number,
): DataSheetReader<Section> => ({
  problems: ({ widthFactors, material }) => [
    ...unless(
      !widthFactors,
      "widthFactors",
      "This is for timing belts. The table is for one belt or one rib, so remove it.",
    ),
    ...unless(!material, "material", "This is for timing belts. Remove it."),
  ],
  scale(section, _, sections) {
    const { rating = entryNamed(sections, section.comparedWith)?.rating, minPulley, pitchLineOffset = 0 } = section;
    return {
      leastSize: minPulley,
      diameterOf: (size) => size + 2 * pitchLineOffset,
      mostGenerous: factor("mostGenerousGroovedTable"),
      area: widthOf(section) ** 2,
      builtInTorque(diameter, rpm) {
        const power =
          rating && atMost(diameter, rating.maxDiameter) ? basicPower(rating, { diameter, rpm }) : undefined;
        return power && torqueAtPower(power, rpm);
      },
    };
  },
  rated(
    section,
    { source, unit, minTemperature, maxTemperature, cord, lengthFactors, wrapFactors },
    { sizes, rows },
    caution,
  ) {
    const inWatts = rows.map((row) =>
      row.map((cell, index) => (index && cell ? powerOf(torqueOfCell(cell, unit, rpmOf(row)), rpmOf(row)) : cell)),
    );
    return {
      ...section,
      minTemperature,
      maxTemperature,
      cord,
      rating: {
        source,
        caution,
        sizes,
        rows: inWatts,
        minDiameter: cyclic(sizes, 0),
        maxDiameter: cyclic(sizes, -1),
        minRpm: rpmOf(rows[0]),
        maxRpm: rpmOf(rows.at(-1)),
        lengthFactors: lengthFactors.map((row) => [row.length, row.factor]),
        wrapFactors: wrapFactors?.map((row) => [row.wrap, row.factor]),
      },
    };
  },
});
