import type { Design } from "../../generated/design.js";
import type { VSection } from "../../generated/v-section.js";
import { type Path, withValue } from "../../input/paths.js";
import { type Problem, quote } from "../../input/problem.js";
import { nearlyEqual } from "../../mechanics/numeric.js";
import type { Shelf } from "../../tables/catalogue.js";
import type { VDesignation } from "./designation.js";
import { sameLength } from "./sections.js";

/** How far a maker's length may lie from the one that is estimated from a nominal number. */
const NOMINAL_SPREAD = 0.03;

/** Standards round a section's top width differently, while the next section is a quarter wider. */
const WIDTH_SPREAD = 0.1;

const fault = (path: Path, message: string): Problem => ({ path, message });

/** The belt with what its designation says. A stated length replaces one that is only estimated. */
export function withVDesignation(belt: Design["belt"], meant: VDesignation, problems: Problem[]): Design["belt"] {
  const { section, length, estimated } = meant;
  const clash = (field: string, means: string, stated: string): void => {
    const message = `The designation ${quote(belt.designation)} means ${means}, but "${field}" is ${stated}. Correct one, or remove one.`;
    problems.push(fault(["belt", field], message));
  };
  if (belt.section !== undefined && belt.section !== section) clash("section", section, belt.section);
  if (length === undefined) return { ...belt, section };
  if (belt.length === undefined) return { ...belt, section, length };
  const agree = estimated ? Math.abs(belt.length / length - 1) <= NOMINAL_SPREAD : sameLength(belt.length, length);
  if (!agree) clash("length", `${Math.round(length)} mm`, `${Math.round(belt.length)} mm`);
  return { ...belt, section, length: estimated ? belt.length : length };
}

export function widthProblems({ section, width }: Design["belt"], sections: Shelf<VSection>): Problem[] {
  if (section === undefined || width === undefined) return [];
  const { topWidth } = sections.get(section);
  const message = `A belt of section ${section} is ${topWidth} mm wide, not ${Number(width.toFixed(2))} mm. Correct the section, or remove "width".`;
  return Math.abs(width / topWidth - 1) > WIDTH_SPREAD ? [fault(["belt", "width"], message)] : [];
}

/** The design with each `datumDiameter` under its other name, `pitchDiameter`. */
export function withDatumDiameters(design: Design, problems: Problem[]): Design {
  return design.pulleys.reduce((result, { datumDiameter, ...pulley }, index) => {
    const { pitchDiameter = datumDiameter, diameter, side } = pulley;
    if (pitchDiameter === undefined) return result;
    const inGroove = design.belt.section !== undefined && side !== "backside";
    if (inGroove && diameter !== undefined && diameter < pitchDiameter && !nearlyEqual(diameter, pitchDiameter))
      problems.push(
        fault(
          ["pulleys", index, "diameter"],
          "The outside diameter is smaller than the datum diameter. Correct one of the two.",
        ),
      );
    if (datumDiameter === undefined) return result;
    if (!nearlyEqual(pitchDiameter, datumDiameter))
      problems.push(
        fault(
          ["pulleys", index, "datumDiameter"],
          '"datumDiameter" and "pitchDiameter" are two names for one figure, and they differ. Keep one of the two.',
        ),
      );
    return withValue(result, ["pulleys", index], { ...pulley, pitchDiameter });
  }, design);
}
