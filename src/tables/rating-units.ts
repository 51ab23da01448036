import { type Problem, quote } from "../input/problem.js";
import { unitsNamed } from "../input/units/quantity.js";
import { torqueAtPower } from "../mechanics/kinematics.js";
import { cyclic } from "../mechanics/numeric.js";
import { unless } from "./audit.js";

/** A rating table lists either torque or power. */

export const unlessRatingUnit = (unit: string, path: string): Problem[] =>
  unless(
    unitsNamed(unit, "torque").length + unitsNamed(unit, "power").length === 1,
    path,
    `${quote(unit)} is not a unit of torque or power. Use one such as "N*m" or "W".`,
  );

/** In N·m. */
export function torqueOfCell(cell: number, unit: string, rpm: number): number {
  const [torqueUnit] = unitsNamed(unit, "torque");
  return torqueUnit ? cell * torqueUnit.factor : torqueAtPower(cell * cyclic(unitsNamed(unit, "power"), 0).factor, rpm);
}
