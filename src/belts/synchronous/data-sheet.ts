import type { DataSheet } from "../../generated/data-sheet.js";
import type { Section } from "../../generated/section.js";
import { pitchDiameterOf } from "../../mechanics/kinematics.js";
import { cyclic, leastBy } from "../../mechanics/numeric.js";
import { unless } from "../../tables/audit.js";
import type { DataSheetReader } from "../../tables/catalogue.js";
import { factor } from "../../tables/tables.js";
import { baseRating } from "./rating-tables.js";

/** A timing belt section with the rating of a data sheet. */

/** For a section that lists none: no pulley of any pitch has fewer. */
const FEWEST_GROOVES = 10;

/** The width that the table's cells would be for, if the rating is in proportion to the width. */
function tableWidth(widths: { width: number; factor: number }[]): number {
  const nearest = leastBy(widths, (each) => Math.abs(Math.log(each.factor)));
  return nearest.width / nearest.factor;
}

const widthsOf = ({ widthFactors = [] }: DataSheet) => widthFactors;

/** The pulleys' sizes hold for any belt of the section. Its mass and its tensions hold only for the same build. */
function figuresKept(section: Section, { cord, material }: DataSheet): Section {
  const { variants: _1, generation: _2, strongerCords: _3, toothForce: _4, suggestedTeeth: _5, ...rest } = section;
  const { openLength: _6, widths: _7, mass, tension, generalTension, designation, ...sizes } = rest;
  const isSameBuild = cord === (section.cord ?? "fiberglass") && material === (section.material ?? "neoprene");
  return {
    ...sizes,
    designation: { style: designation?.style },
    ...(isSameBuild && { mass, tension, generalTension }),
  };
}

export const timingDataSheets: DataSheetReader<Section> = {
  problems: ({ widthFactors, material, wrapFactors, diameterUnit }) => [
    ...unless(!!widthFactors, "widthFactors", "A timing belt needs this. Give the table's own width a factor of 1."),
    ...unless(!!material, "material", 'A timing belt needs this. Give "neoprene" for rubber, or "urethane".'),
    ...unless(!wrapFactors, "wrapFactors", "A timing belt is rated by its teeth in mesh. Remove this."),
    ...unless(!diameterUnit, "diameterUnit", "A timing belt's table goes by grooves. Remove this."),
  ],
  scale({ pitch, rating, minTeeth = FEWEST_GROOVES }, sheet) {
    const width = tableWidth(widthsOf(sheet));
    return {
      inGrooves: true,
      leastSize: minTeeth,
      diameterOf: (grooves) => pitchDiameterOf(grooves, pitch),
      mostGenerous: factor("mostGenerousTimingTable"),
      area: width * pitch,
      builtInTorque(grooves, rpm) {
        const torque = rating && baseRating(rating, grooves, rpm);
        return torque && (torque * width) / tableWidth(rating.widths);
      },
    };
  },
  rated(section, sheet, { sizes, rows }, caution) {
    const { source, unit, minTemperature, maxTemperature, cord, material, lengthFactors } = sheet;
    return {
      ...figuresKept(section, sheet),
      minTeeth: section.minTeeth ?? cyclic(sizes, 0),
      minTemperature,
      maxTemperature,
      cord,
      material,
      rating: {
        source,
        caution,
        unit,
        widths: widthsOf(sheet),
        lengths: lengthFactors.map((row) => ({ from: row.length, factor: row.factor })),
        teeth: [...sizes],
        rows: rows.map((row) => [...row]),
      },
    };
  },
};
