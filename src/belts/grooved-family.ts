import { orUndefined } from "../facts/core/maybe.js";
import { allowedPull } from "../facts/friction/grip.js";
import * as facts from "../facts/grooved/index.js";
import type { BeltFamily } from "./family.js";

/** The members that the families of V belts and of ribbed belts have alike. */
export const GROOVED_FAMILY = {
  temperatures: (drive) => orUndefined(facts.sectionOf(drive)),
  massPerLength: facts.massPerLength,
  replacements: [
    ["workingLoad", "higher", facts.builtInPull, facts.nearestBuiltInPull],
    ["ratedPower", "higher", facts.builtInPower, facts.nearestBuiltInPower],
    ["massPerLength", "either", facts.sectionMass],
  ],
  capacity: allowedPull,
  advisedTension: (drive) => (facts.hasMakersFormula(drive) ? facts.recommendedTension(drive) : undefined),
  gauge: facts.tensionByGauge,
  teeth: undefined,
} satisfies Partial<BeltFamily>;
