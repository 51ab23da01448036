import { factsFor } from "../../../facts/core/fact.js";
import { derive, greatest, least, NONE, orUndefined } from "../../../facts/core/maybe.js";
import { allowedPull, peakSlipTension, ratedPull } from "../../../facts/friction/grip.js";
import { machineClassName } from "../../../facts/load/duty.js";
import { effectiveTension, lastingCases, weakerCaseAmong } from "../../../facts/load/load.js";
import { beltSpeed } from "../../../facts/load/speed.js";
import { ratio, wholePart } from "../../../mechanics/numeric.js";
import { designFactor, recommendedTension } from "./tension.js";

/** A set of V belts against its load, whether the rating is built in or stated. */

const { driveFact, caseFact } = factsFor("v");

export const machineDuty = driveFact(
  "machineDuty",
  "text",
  "`application.machineClass` of a V-belt drive, which is a word and not a number.",
  (drive) => machineClassName(drive),
);

export const ratedPower = caseFact(
  "ratedPower",
  "power",
  "The power that one V belt may carry in this drive. A belt at rest has none.",
  (drive) => derive([ratedPull(drive), beltSpeed(drive)], (pull, speed) => pull * speed || NONE),
);

export const serviceFactor = caseFact(
  "serviceFactor",
  "number",
  "For V belts, the rating of the whole set ÷ the load.",
  (drive) => derive([allowedPull(drive), effectiveTension(drive)], ratio),
);

export const lowestServiceFactor = driveFact(
  "lowestServiceFactor",
  "number",
  "The lowest service factor of a set of V belts at any lasting load.",
  (drive) => least(lastingCases(drive).map(serviceFactor)),
);

export const beltsNeeded = driveFact(
  "beltsNeeded",
  "number",
  "How many V belts reach `designFactor` at every lasting load.",
  (drive) => {
    const shares = lastingCases(drive).map((each) =>
      derive([effectiveTension(each), ratedPull(each)], (pull, rated) => pull / rated),
    );
    return derive([greatest(shares)], (share) =>
      derive([designFactor(drive)], (factor) => Math.max(1, -wholePart(-share * factor))),
    );
  },
);

export const tensionForPeaks = driveFact(
  "tensionForPeaks",
  "force",
  "The maker's tension for a V belt, or what a stated peak needs against slip if that is more.",
  (drive) => greatest([recommendedTension(drive), orUndefined(peakSlipTension(drive)) ?? 0]),
);

export const ratingCase = driveFact("ratingCase", "text", "For V belts, it may be any lasting load.", (drive) =>
  weakerCaseAmong(lastingCases(drive), serviceFactor),
);
