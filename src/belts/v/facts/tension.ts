import type { Drive, LoadCase } from "../../../facts/core/drive.js";
import { factsFor } from "../../../facts/core/fact.js";
import { AtLeast, derive, greatest, isKnown, type Maybe, NONE, orUndefined, total } from "../../../facts/core/maybe.js";
import { belt } from "../../../facts/core/stated.js";
import { capstanTension } from "../../../facts/friction/capstan.js";
import { caseSlipTension, ratedPull, tensionByMaker } from "../../../facts/friction/grip.js";
import { smallestLoadedWrap } from "../../../facts/layout/geometry.js";
import { requiredServiceFactor } from "../../../facts/load/duty.js";
import { effectiveTension, lastingCases, pullOrIdle } from "../../../facts/load/load.js";
import { dropBeyondHalf, settingFor } from "../../../facts/load/spans.js";
import { beltSpeed } from "../../../facts/load/speed.js";
import { leastBy } from "../../../mechanics/numeric.js";
import { centrifugalTension } from "../../../mechanics/span.js";
import { runInTension } from "../formulas.js";
import { drivesOnBack, wrapFactor } from "./rating.js";
import { vSectionOf } from "./section.js";

/** The tension that a V belt's maker advises. */

const { driveFact, caseFact } = factsFor("v");

/** The maker's formula needs a section, and a wrap that is within the maker's table. */
export const hasMakersFormula = (drive: Drive): boolean =>
  isKnown(vSectionOf(drive)) &&
  !drivesOnBack(drive) &&
  (isKnown(wrapFactor(drive)) || !isKnown(smallestLoadedWrap(drive)));

export const designFactor = driveFact(
  "designFactor",
  "number",
  "c₂: the service factor for which V belts are tensioned and counted. Where the duty is not known, it is the one that `v/service-factor` accepts without asking.",
  (drive) => {
    const required = requiredServiceFactor(drive);
    if (isKnown(required)) return Math.max(required, drive.threshold("v/service-factor", "least"));
    drive.assume("application.machineClass", "vUnknownDuty");
    return Math.max(
      drive.threshold("v/service-factor", "unknownDuty"),
      required instanceof AtLeast ? required.floor : 0,
    );
  },
);

export const tensionMass = driveFact("tensionMass", "massPerLength", "For a V belt it is the constant k.", (drive) =>
  derive(
    [vSectionOf(drive)],
    // The maker's constant differs a little from the belt's mass, so a stated mass scales it.
    ({ massPerLength, tensionMass = massPerLength }) =>
      (tensionMass * (drive.design.belt.massPerLength ?? massPerLength)) / massPerLength,
  ),
);

/** The tension in each span of one run-in belt, for the load of this case times a service factor. */
function makersTension(loadCase: LoadCase, factor: number): Maybe<number> {
  if (tensionByMaker(loadCase) !== true) return NONE;
  return derive(
    [pullOrIdle(loadCase), belt(loadCase, "count"), wrapFactor(loadCase), tensionMass(loadCase), beltSpeed(loadCase)],
    (pull, count, wrap, mass, speed) => runInTension((pull * factor) / count, wrap, centrifugalTension(mass, speed)),
  );
}

/** The maker's formula allows for the friction of its own belts. A stated coefficient can only ask for more. */
export const makersSlipTension = (loadCase: LoadCase): Maybe<number> =>
  greatest([
    total([makersTension(loadCase, 1), dropBeyondHalf(loadCase)]),
    loadCase.design.belt.friction === undefined ? 0 : capstanTension(loadCase),
  ]);

export const formulaTension = caseFact(
  "formulaTension",
  "force",
  "For a V belt, the maker's formula gives it, for one run-in belt.",
  (drive) =>
    tensionByMaker(drive) === true ? derive([designFactor(drive)], (factor) => makersTension(drive, factor)) : NONE,
);

export const formulaSetting = caseFact(
  "formulaSetting",
  "force",
  "For a V belt, it meets the maker's formula.",
  (drive) => settingFor(drive, formulaTension(drive)),
);

export const fullLoadTension = driveFact(
  "fullLoadTension",
  "force",
  "The tension that the maker's formula gives a V belt at its full rating, or at the load if that gives more.",
  ({ main }) => {
    const rated = derive(
      [ratedPull(main), wrapFactor(main), tensionMass(main), beltSpeed(main)],
      (pull, wrap, mass, speed) => runInTension(pull, wrap, centrifugalTension(mass, speed)),
    );
    return greatest([orUndefined(rated) ?? 0, ...lastingCases(main).map(formulaTension)]);
  },
);

const tensionFor = (loadCase: LoadCase): Maybe<number> =>
  greatest([formulaSetting(loadCase), caseSlipTension(loadCase)]);

export const recommendedTension = driveFact(
  "recommendedTension",
  "force",
  "For a V belt, the highest `formulaSetting` of any lasting load, or more if the belt would slip at that.",
  (drive) =>
    // Without a load the formula gives only the centrifugal force, which is no advice.
    tensionByMaker(drive) === true
      ? derive([effectiveTension(drive.main)], () => greatest(lastingCases(drive).map(tensionFor)))
      : NONE,
);

const governingCase = (drive: Drive): Maybe<LoadCase> =>
  derive([recommendedTension(drive)], () => leastBy(lastingCases(drive), (loadCase) => -Number(tensionFor(loadCase))));

export const tensionCase = driveFact("tensionCase", "text", "For a V belt, it is a lasting case.", (drive) =>
  derive([governingCase(drive)], ({ name }) => name),
);
