import type { Drive } from "../../../facts/core/drive.js";
import { factsFor } from "../../../facts/core/fact.js";
import { derive, isKnown, least, type Maybe, NONE, needs } from "../../../facts/core/maybe.js";
import { belt } from "../../../facts/core/stated.js";
import { fewestTeethInMesh } from "../../../facts/layout/geometry.js";
import type { Section } from "../../../generated/section.js";
import { factor } from "../../../tables/tables.js";
import { toothForceAt } from "../rating-tables.js";
import { allowableTension } from "./cords.js";
import { ratedSpeed } from "./rated-pulley.js";
import { builtIn, ratedSectionOf } from "./rating-basis.js";
import { sectionOf } from "./section.js";

const { driveFact, caseFact } = factsFor("synchronous");

type ToothForce = NonNullable<Section["toothForce"]>;

const ofToothForce = (part: (drive: Drive, data: ToothForce) => Maybe<number>) =>
  builtIn((drive, { toothForce }) => (toothForce ? part(drive, toothForce) : NONE));

export const ratedByToothForce = driveFact(
  "ratedByToothForce",
  "boolean",
  "The section's maker rates this belt by the force on each tooth, as for urethane belts with steel cord.",
  (drive) =>
    derive([sectionOf(drive)], (section) => section.toothForce !== undefined && isKnown(ratedSectionOf(drive))),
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
  ofToothForce((drive, { maxTeethInMesh }) =>
    least([
      fewestTeethInMesh(drive),
      maxTeethInMesh,
      ...(drive.design.belt.form === "welded" ? [factor("weldedTeethInMesh")] : []),
    ]),
  ),
);

/** What the teeth of one belt carry, or the cords if that is less. */
export function ratedPullAt(drive: Drive, data: ToothForce, speed: Maybe<number>): Maybe<number> {
  return derive(
    [forceOnOneTooth(drive, data, speed), carryingTeeth(drive), allowableTension(drive)],
    (each, teeth, cords) => Math.min(each * teeth, cords),
  );
}
