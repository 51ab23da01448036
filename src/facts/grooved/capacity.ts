import { wholePart } from "../../mechanics/numeric.js";
import { derive, greatest, NONE, orUndefined } from "../core/maybe.js";
import { peakSlipTension, ratedPull } from "../friction/grip.js";
import { effectiveTension, lastingCases } from "../load/load.js";
import { beltSpeed } from "../load/speed.js";
import { groovedBelts, groovesOf } from "./section.js";
import { designFactor, recommendedTension } from "./tension.js";

const { driveFact, caseFact } = groovedBelts;

export const ratedPower = caseFact(
  "ratedPower",
  "power",
  "The power that one V belt, or the whole ribbed belt, may carry in this drive. A belt at rest has none.",
  (drive) => derive([ratedPull(drive), beltSpeed(drive)], (pull, speed) => pull * speed || NONE),
);

export const groovesNeeded = driveFact(
  "groovesNeeded",
  "number",
  "How many V belts or ribs reach `designFactor` at every lasting load.",
  (drive) => {
    const shares = lastingCases(drive).map((each) =>
      derive([effectiveTension(each), ratedPull(each)], (pull, rated) => pull / rated),
    );
    return derive([greatest(shares), groovesOf(drive).ribs(drive)], (share, ribs) =>
      derive([designFactor(drive)], (factor) => Math.max(1, -wholePart(-share * factor * ribs))),
    );
  },
);

export const ribsNeeded = driveFact(
  "ribsNeeded",
  "number",
  "How many ribs, of a ribbed belt or of all the bands of V belts, reach `designFactor` at every lasting load.",
  (drive) => (drive.design.belt.ribs ? derive([groovesNeeded(drive)], (ribs) => Math.max(2, ribs)) : NONE),
);

export const tensionForPeaks = driveFact(
  "tensionForPeaks",
  "force",
  "The advised tension of a V belt or a ribbed belt, or what a stated peak needs against slip if that is more.",
  (drive) => greatest([recommendedTension(drive), orUndefined(peakSlipTension(drive)) ?? 0]),
);
