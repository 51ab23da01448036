import { frictionNeeded, tightSideForce } from "../../mechanics/capstan.js";
import { toRadians } from "../../mechanics/plane.js";
import { centrifugalTension } from "../../mechanics/timing-belt.js";
import type { Drive } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { derive, greatest, least, type Maybe, NONE, needs } from "../core/maybe.js";
import { belt } from "../core/stated.js";
import { smallestLoadedWrap } from "../layout/geometry.js";
import { installedTension } from "../load/installed-tension.js";
import { lastingCases, pullOrIdle } from "../load/load.js";
import { beltSpeed } from "../load/speed.js";

/** What round and V belts carry, by their makers' figures and by friction. */

const { driveFact, caseFact } = factsFor("round", "v");

const countOf = (drive: Drive): Maybe<number> => (drive.design.belt.type === "v" ? belt(drive, "count") : 1);

export const bandWidth = driveFact("bandWidth", "length", "The width of all the belts side by side.", (drive) =>
  derive([drive.design.belt.diameter ?? belt(drive, "width"), countOf(drive)], (width, count) => width * count),
);

export const ratedPull = caseFact(
  "ratedPull",
  "force",
  "The pull that one belt may carry, by its working load or its rated power, whichever gives less.",
  (drive) => {
    const { workingLoad, ratedPower, type } = drive.design.belt;
    if (ratedPower === undefined)
      return workingLoad ?? needs("belt.workingLoad", type === "v" ? "orRatedPower" : undefined);
    // The power is rated at the main running speed. Slower, the belt carries no more pull for it.
    const speed = greatest([beltSpeed(drive), beltSpeed(drive.main)]);
    return least([derive([speed], (each) => ratedPower / each), workingLoad ?? Number.POSITIVE_INFINITY]);
  },
);

export const allowedPull = caseFact(
  "allowedPull",
  "force",
  "The pull that all the belts may carry together.",
  (drive) => derive([ratedPull(drive), countOf(drive)], (pull, count) => pull * count),
);

function gripOf(drive: Drive) {
  const mass = drive.design.belt.massPerLength;
  if (mass === undefined && drive.design.belt.tension === undefined) drive.imply("belt.massPerLength", "zero");
  else if (mass === undefined) drive.assume("belt.massPerLength", "weightless");
  const centrifugal = mass === undefined ? 0 : derive([mass, beltSpeed(drive)], centrifugalTension);
  return derive(
    [pullOrIdle(drive), countOf(drive), smallestLoadedWrap(drive), centrifugal],
    (pull, count, wrap, lift) => ({
      pull: pull / count,
      wrap: toRadians(wrap),
      lift,
    }),
  );
}

export const neededFriction = caseFact(
  "neededFriction",
  "number",
  "The coefficient of friction at which the stated tension just carries the pull.",
  (drive) =>
    derive([gripOf(drive), installedTension(drive)], ({ pull, wrap, lift }, tension) =>
      frictionNeeded(pull, tension - lift, wrap),
    ),
);

function slipTensionIn(drive: Drive): Maybe<number> {
  const { friction, type } = drive.design.belt;
  if (friction === undefined) drive.imply("belt.friction", "ruleFigure");
  return derive([gripOf(drive)], ({ pull, wrap, lift }) =>
    wrap > 0 ? tightSideForce(pull, friction ?? drive.threshold("drive/slip", type), wrap) - pull / 2 + lift : NONE,
  );
}

export const caseSlipTension = caseFact(
  "caseSlipTension",
  "force",
  "The least tension in each span of one belt at which friction carries this load.",
  slipTensionIn,
);

export const slipTension = driveFact(
  "slipTension",
  "force",
  "The least tension in each span of one belt at which friction carries every running or held load.",
  (drive) => derive([greatest(lastingCases(drive).map(caseSlipTension))], (tension) => tension || NONE),
);

export const tensionInUse = driveFact(
  "tensionInUse",
  "force",
  "The stated tension of one belt, else the least against slip.",
  (drive) => (drive.design.belt.tension === undefined ? slipTension(drive) : installedTension(drive)),
);
