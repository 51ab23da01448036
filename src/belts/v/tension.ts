import type { Drive, LoadCase } from "../../facts/core/drive.js";
import { derive, greatest, type Maybe, needs, total } from "../../facts/core/maybe.js";
import { capstanTension } from "../../facts/friction/capstan.js";
import { wrapFactor } from "../../facts/grooved/rating.js";
import { makersTension } from "../../facts/grooved/tension.js";
import { dropBeyondHalf } from "../../facts/load/spans.js";
import { vSectionOf } from "./facts/section.js";

/** The tension of a V belt, by Optibelt's method. */

export const runInTension = (drive: Drive, pull: Maybe<number>): Maybe<number> =>
  derive([pull, wrapFactor(drive)], (force, wrap) => ((2.02 - wrap) * force) / (2 * wrap));

/** The maker's constant k differs a little from the belt's mass, so a stated mass scales it. */
export const tensionConstant = (drive: Drive): Maybe<number> =>
  derive([vSectionOf(drive)], ({ massPerLength, tensionMass = massPerLength }) => {
    const stated = drive.design.belt.massPerLength;
    if (stated === undefined) return tensionMass ?? needs("belt.massPerLength", "massOfBand");
    return massPerLength && tensionMass ? (tensionMass * stated) / massPerLength : stated;
  });

/** The maker's formula allows for the friction of its own belts. A stated coefficient can only ask for more. */
export const makersSlipTension = (loadCase: LoadCase): Maybe<number> =>
  greatest([
    total([makersTension(loadCase, 1), dropBeyondHalf(loadCase)]),
    loadCase.design.belt.friction === undefined ? 0 : capstanTension(loadCase),
  ]);
