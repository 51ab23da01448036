import type { Section } from "../../generated/section.js";
import { interpolate } from "../../mechanics/numeric.js";
import { toothForceAt } from "../../mechanics/rating.js";
import { tensionsAbout } from "../../mechanics/shaft-load.js";
import { sectionOf } from "../belt.js";
import type { Drive } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { derive, greatest, isKnown, least, type Maybe, NONE, needs } from "../core/maybe.js";
import { belt } from "../core/stated.js";
import { fewestTeethInMesh } from "../layout/geometry.js";
import { pullOrIdle } from "../load/load.js";
import { staticTension } from "../load/tension.js";
import { ratedSpeed } from "./rated-pulley.js";
import { builtIn, ratedSectionOf } from "./rating-basis.js";

const { driveFact, caseFact } = factsFor("synchronous");

type ToothForce = NonNullable<Section["toothForce"]>;

const ofToothForce = (part: (drive: Drive, data: ToothForce) => Maybe<number>) =>
  builtIn((drive, { toothForce }) => (toothForce ? part(drive, toothForce) : NONE));

export const ratedByToothForce = driveFact(
  "ratedByToothForce",
  "boolean",
  "The section's maker rates this belt by the force on each tooth, as for urethane belts with steel cord.",
  (drive) =>
    derive([sectionOf(drive)], (section) => section.toothForce !== undefined && ratedSectionOf(drive) === section),
);

export const allowableTension = driveFact(
  "allowableTension",
  "force",
  "What the cords may carry, for a section that is rated by tooth force.",
  (drive) =>
    derive([ratedSectionOf(drive), belt(drive, "width")], ({ toothForce }, width) => {
      if (!toothForce) return NONE;
      const allowable = interpolate(
        toothForce.widths,
        width,
        (row) => row.width,
        (row) => row.allowableTension,
      );
      return allowable ?? needs("belt.ratedTorque", "unratedWidth");
    }),
);

export const cordTension = caseFact(
  "cordTension",
  "force",
  "The most that the cords carry: the belt pull, or the tension at rest and half the pull where that is known and more.",
  (drive) => {
    const [pull, atRest] = [pullOrIdle(drive), staticTension(drive)];
    if (!isKnown(atRest) && drive.design.belt.tension === undefined) return pull;
    return greatest([pull, atRest, derive([atRest, pull], (tension, force) => tensionsAbout(tension, force).tight)]);
  },
);

function forceOnOneTooth(drive: Drive, { rows }: ToothForce, speed: Maybe<number>): Maybe<number> {
  return derive([speed, belt(drive, "width")], (rpm, width) => {
    const perWidth = toothForceAt(rows, rpm);
    return perWidth === undefined ? needs("belt.ratedTorque", "offRatingTable") : perWidth * width;
  });
}

export const toothForce = caseFact(
  "toothForce",
  "force",
  "Tooth-force method: what one tooth carries across the belt's width at this speed.",
  ofToothForce((drive, data) => forceOnOneTooth(drive, data, ratedSpeed(drive))),
);

export const carryingTeeth = driveFact(
  "carryingTeeth",
  "number",
  "Tooth-force method: the fewest whole teeth in mesh, up to the most that the maker counts.",
  ofToothForce((drive, { maxTeethInMesh }) => least([fewestTeethInMesh(drive), maxTeethInMesh])),
);

/** What the teeth in mesh carry, or the cords if that is less. */
export function ratedPullAt(drive: Drive, data: ToothForce, speed: Maybe<number>): Maybe<number> {
  return derive(
    [forceOnOneTooth(drive, data, speed), carryingTeeth(drive), allowableTension(drive)],
    (each, teeth, cords) => Math.min(each * teeth, cords),
  );
}
