import { leastBy } from "../../mechanics/numeric.js";
import { centrifugalTension } from "../../mechanics/span.js";
import { beltCount } from "../belt/belt.js";
import type { Drive, LoadCase } from "../core/drive.js";
import { AtLeast, derive, greatest, isKnown, type Maybe, NONE, orUndefined, scaled } from "../core/maybe.js";
import { drivesOnBack } from "../friction/capstan.js";
import { caseSlipTension, ratedPull, tensionByMaker } from "../friction/grip.js";
import { smallestLoadedWrap } from "../layout/geometry.js";
import { idlerAddition, requiredServiceFactor } from "../load/duty.js";
import { effectiveTension, lastingCases, pullOrIdle } from "../load/load.js";
import { settingFor } from "../load/spans.js";
import { beltSpeed } from "../load/speed.js";
import { wrapFactor } from "./rating.js";
import { groovedBelts, groovesOf, massPerLength, sectionOf } from "./section.js";

/** The tension that a V belt's maker, or the standard for ribbed belts, advises. */

const { driveFact, caseFact } = groovedBelts;

/** The formula needs a section, and a wrap that is within the method's table. */
export const hasMakersFormula = (drive: Drive): boolean =>
  isKnown(sectionOf(drive)) &&
  !drivesOnBack(drive) &&
  (isKnown(wrapFactor(drive)) || !isKnown(smallestLoadedWrap(drive)));

export const designFactor = driveFact(
  "designFactor",
  "number",
  "The service factor for which V belts and ribbed belts are tensioned and counted. Where the duty is not known, it is the one that their rule accepts without asking.",
  (drive) => {
    const { dutyRule, leastFactor } = groovesOf(drive);
    const required = requiredServiceFactor(drive);
    if (isKnown(required)) return Math.max(required, leastFactor?.(drive) ?? 1);
    drive.assume("application.machineClass", "unknownDuty");
    return derive([idlerAddition(drive)], (addition) =>
      Math.max(drive.threshold(dutyRule, "unknownDuty") + addition, required instanceof AtLeast ? required.floor : 0),
    );
  },
);

export const tensionMass = driveFact(
  "tensionMass",
  "massPerLength",
  "For a V belt it is the constant k, and for a ribbed belt its mass.",
  (drive) => (groovesOf(drive).tensionMass ?? massPerLength)(drive),
);

const formulaFor = (loadCase: LoadCase, pull: Maybe<number>): Maybe<number> =>
  derive(
    [groovesOf(loadCase).tensionFor(loadCase, pull), tensionMass(loadCase), beltSpeed(loadCase)],
    (tension, mass, speed) => tension + centrifugalTension(mass, speed),
  );

/** The tension in each span of one run-in belt, for the load of this case times a service factor. */
export const makersTension = (loadCase: LoadCase, factor: number): Maybe<number> =>
  tensionByMaker(loadCase) === true
    ? formulaFor(loadCase, scaled(pullOrIdle(loadCase), factor / beltCount(loadCase)))
    : NONE;

export const formulaTension = caseFact(
  "formulaTension",
  "force",
  "For a V belt or a ribbed belt, the formula of its maker or its standard gives it, for one run-in belt.",
  (drive) =>
    tensionByMaker(drive) === true ? derive([designFactor(drive)], (factor) => makersTension(drive, factor)) : NONE,
);

export const formulaSetting = caseFact(
  "formulaSetting",
  "force",
  "For a V belt or a ribbed belt, it meets that formula.",
  (drive) => settingFor(drive, formulaTension(drive)),
);

export const fullLoadTension = driveFact(
  "fullLoadTension",
  "force",
  "The tension that the formula gives a V belt or a ribbed belt at its full rating, or at the load if that gives more.",
  ({ main }) => {
    return greatest([orUndefined(formulaFor(main, ratedPull(main))) ?? 0, ...lastingCases(main).map(formulaTension)]);
  },
);

const tensionFor = (loadCase: LoadCase): Maybe<number> =>
  greatest([formulaSetting(loadCase), caseSlipTension(loadCase)]);

export const recommendedTension = driveFact(
  "recommendedTension",
  "force",
  "For a V belt or a ribbed belt, the highest `formulaSetting` of any lasting load, or more if the belt would slip at that.",
  (drive) =>
    // Without a load the formula gives only the centrifugal force, which is no advice.
    tensionByMaker(drive) === true
      ? derive([effectiveTension(drive.main)], () => greatest(lastingCases(drive).map(tensionFor)))
      : NONE,
);

const governingCase = (drive: Drive): Maybe<LoadCase> =>
  derive([recommendedTension(drive)], () => leastBy(lastingCases(drive), (loadCase) => -Number(tensionFor(loadCase))));

export const tensionCase = driveFact(
  "tensionCase",
  "text",
  "For a V belt or a ribbed belt, it is a lasting case.",
  (drive) => derive([governingCase(drive)], ({ name }) => name),
);
