import { frictionNeeded } from "../../mechanics/capstan.js";
import { atMost } from "../../mechanics/numeric.js";
import { beltCount } from "../belt/belt.js";
import { factsFor } from "../core/fact.js";
import { derive, greatest, least, NONE, needs } from "../core/maybe.js";
import { liveSpring } from "../layout/springs.js";
import { installedTension } from "../load/installed-tension.js";
import { lastingCases, peakCases, peaksOf } from "../load/load.js";
import { beltSpeed } from "../load/speed.js";
import { staticTension } from "../load/tension.js";
import { capstanTension, frictionOf, hasUsualFriction, liftOf, pulleyGrips, weakestGrip } from "./capstan.js";

/** What friction belts carry, by their makers' figures and by friction. */

const { driveFact, caseFact } = factsFor(({ friction }) => friction);

export const tensionByMaker = factsFor().driveFact(
  "tensionByMaker",
  "boolean",
  "The belt is a friction belt, and the formula of its maker or its standard gives the tension. That needs a section, and a wrap within the method's table.",
  (drive) => drive.model.friction?.makersFormula?.applies(drive) ?? false,
);

export const slipByMaker = driveFact(
  "slipByMaker",
  "boolean",
  "The maker's formula also judges slip, as that for V belts can for two loaded pulleys on locked shafts.",
  (drive) =>
    drive.model.friction?.makersFormula?.slipTension !== undefined &&
    tensionByMaker(drive) &&
    drive.loaded.length === 2 &&
    !liveSpring(drive),
);

export const usualFriction = driveFact(
  "usualFriction",
  "boolean",
  "A usual coefficient of friction holds. None does for a flat belt, or where a V or ribbed belt drives with its back.",
  hasUsualFriction,
);

export const ratingBuiltIn = driveFact(
  "ratingBuiltIn",
  "boolean",
  "The belt has a section, and the design states no rating in place of the section's.",
  ({ design: { belt } }) => belt.section !== undefined && (belt.ratedPower ?? belt.workingLoad) === undefined,
);

export const ratedPull = caseFact(
  "ratedPull",
  "force",
  "The pull that one belt may carry: by its stated working load or rated power, whichever gives less, or else by its section's rating.",
  (drive) => {
    const { workingLoad, ratedPower } = drive.design.belt;
    const { rating } = drive.model.friction ?? {};
    if (rating && ratingBuiltIn(drive)) return rating.pull(drive);
    if (ratedPower === undefined) return workingLoad ?? needs("belt.workingLoad", rating?.withoutSection);
    // The power is rated at the main running speed. Slower, the belt carries no more pull for it.
    const speed = greatest([beltSpeed(drive), beltSpeed(drive.main)]);
    return least([derive([speed], (each) => ratedPower / each), workingLoad ?? Number.POSITIVE_INFINITY]);
  },
);

export const allowedPull = caseFact(
  "allowedPull",
  "force",
  "The pull that all the belts may carry together.",
  (drive) => derive([ratedPull(drive), beltCount(drive)], (pull, count) => pull * count),
);

export const neededFriction = caseFact(
  "neededFriction",
  "number",
  "The coefficient of friction at which the stated tension just carries the pull.",
  (drive) =>
    derive([pulleyGrips(drive), liftOf(drive), installedTension(drive)], (grips, lift, tension) =>
      Math.max(...grips.map(({ pull, drop, wrap }) => frictionNeeded(pull, tension - drop - lift, wrap))),
    ),
);

export const caseSlipTension = caseFact(
  "caseSlipTension",
  "force",
  "The least tension in each span of one belt at which friction carries this load. With `slipByMaker`, it is the maker's tension for a service factor of 1, plus `dropBeyondHalf`.",
  (drive) =>
    (slipByMaker(drive) ? drive.model.friction?.makersFormula?.slipTension?.(drive) : undefined) ??
    capstanTension(drive),
);

export const slippingPulley = caseFact(
  "slippingPulley",
  "text",
  "The loaded pulley that slips first, by the capstan law.",
  (drive) =>
    slipByMaker(drive) ? NONE : derive([weakestGrip(drive, frictionOf(drive))], ({ pulley }) => pulley.stated.id),
);

export const slipTension = driveFact(
  "slipTension",
  "force",
  "The least tension in each span of one belt at which friction carries every lasting load.",
  (drive) => derive([greatest(lastingCases(drive).map(caseSlipTension))], (tension) => tension || NONE),
);

export const tensionInUse = driveFact(
  "tensionInUse",
  "force",
  "The stated tension of one belt, else the advised one, else the least against slip.",
  (drive) =>
    drive.design.belt.tension === undefined && !tensionByMaker(drive) ? slipTension(drive) : staticTension(drive),
);

export const peakSlipTension = driveFact(
  "peakSlipTension",
  "force",
  "The least tension in each span of one belt at which friction carries every stated peak and holding load.",
  (drive) => (peakCases(drive) ? greatest(peaksOf(drive).map(caseSlipTension)) : NONE),
);

export const slipFreeTension = driveFact(
  "slipFreeTension",
  "force",
  "The tension at which a friction belt carries its peaks, where that is more than `staticTension`.",
  (drive) => derive([peakSlipTension(drive), staticTension(drive)], (peak, set) => (atMost(peak, set) ? NONE : peak)),
);
