import type { Section } from "../../generated/section.js";
import { torqueOf } from "../../mechanics/kinematics.js";
import { cyclic, interpolate, ratio, stepFrom } from "../../mechanics/numeric.js";
import { baseRating } from "../../mechanics/rating.js";
import { unitsNamed } from "../../spec/units/quantity.js";
import { table } from "../../tables/tables.js";
import { sectionOf } from "../belt.js";
import type { Drive, Pulley } from "../core/drive.js";
import { factsFor, memo } from "../core/fact.js";
import { allOf, derive, type Maybe, NONE, needs } from "../core/maybe.js";
import { belt, own } from "../core/stated.js";
import { fewestTeethInMesh } from "../layout/geometry.js";
import { pathDiameter } from "../layout/pulley-size.js";
import { lengthInUse } from "../layout/take-up.js";
import { effectiveTension } from "../load/load.js";
import { pulleySpeed } from "../load/speed.js";

const { driveFact, caseFact } = factsFor("synchronous");

type Rating = NonNullable<Section["rating"]>;

export const ratingOf = (drive: Drive): Maybe<Rating> =>
  derive([sectionOf(drive)], ({ rating }) => rating ?? needs("belt.ratedTorque", "unrated"));

/** The smallest loaded pulley, at which the rating is taken. */
const ratedPulleyOf = memo(
  (drive: Drive): Maybe<Pulley> =>
    derive([allOf(drive.loaded.map(pathDiameter))], (diameters) =>
      cyclic(drive.loaded, diameters.indexOf(Math.min(...diameters))),
    ),
);

export const ratedPulley = driveFact(
  "ratedPulley",
  "text",
  "The smallest loaded pulley, at which the rating is taken.",
  (drive) => derive([ratedPulleyOf(drive)], ({ stated }) => stated.id),
);

export const ratedTeeth = driveFact("ratedTeeth", "number", "Grooves of the smallest loaded pulley.", (drive) =>
  derive([ratedPulleyOf(drive)], (pulley) => own(pulley, "teeth")),
);

export const ratedDiameter = driveFact(
  "ratedDiameter",
  "length",
  "Pitch diameter of the smallest loaded pulley.",
  (drive) => derive([ratedPulleyOf(drive)], pathDiameter),
);

export const ratedSpeed = caseFact("ratedSpeed", "rotationalSpeed", "Speed of the smallest loaded pulley.", (drive) =>
  derive([ratedPulleyOf(drive)], pulleySpeed),
);

function tableTorque(drive: Drive, speed: Maybe<number>): Maybe<number> {
  return derive([ratingOf(drive), ratedTeeth(drive), speed], ({ unit, teeth, rows }, grooves, rpm) => {
    drive.imply("belt.ratedTorque", "fromTables");
    const [torqueUnit] = unitsNamed(unit, "torque");
    const cellFactor = (torqueUnit ?? cyclic(unitsNamed(unit, "power"), 0)).factor;
    return (
      baseRating({ teeth, rows, cellFactor, listsPower: !torqueUnit }, grooves, rpm) ??
      needs("belt.ratedTorque", "offRatingTable")
    );
  });
}

/** A step of the built-in rating, which the maker's figure replaces whole. */
const builtIn =
  (step: (drive: Drive) => Maybe<number>) =>
  (drive: Drive): Maybe<number> =>
    drive.design.belt.ratedTorque === undefined ? step(drive) : NONE;

export const baseTorque = caseFact(
  "baseTorque",
  "torque",
  "The rating table's torque for the base width.",
  builtIn((drive) => tableTorque(drive, ratedSpeed(drive))),
);

export const widthFactor = driveFact(
  "widthFactor",
  "number",
  "The rating's multiplier for the belt's width.",
  builtIn((drive) =>
    derive(
      [ratingOf(drive), belt(drive, "width")],
      ({ widths }, width) =>
        interpolate(
          widths,
          width,
          (row) => row.width,
          (row) => row.factor,
        ) ?? needs("belt.ratedTorque", "unratedWidth"),
    ),
  ),
);

export const lengthFactor = driveFact(
  "lengthFactor",
  "number",
  "The rating's factor for the belt's length.",
  builtIn((drive) =>
    derive([ratingOf(drive)], ({ lengths }) => {
      if (!lengths) return 1;
      return derive([lengthInUse(drive)], (length) => {
        const step = stepFrom(lengths, length);
        if (!step) drive.assume("belt.ratedTorque", "shortBelt");
        return (step ?? cyclic(lengths, 0)).factor;
      });
    }),
  ),
);

export const meshFactor = driveFact(
  "meshFactor",
  "number",
  "The rating's factor for the fewest whole teeth in mesh.",
  (drive) => derive([fewestTeethInMesh(drive)], (teeth) => stepFrom(table("mesh-factors"), teeth)?.factor ?? 0),
);

function ratingAt(drive: Drive, speed: Maybe<number>): Maybe<number> {
  return (
    drive.design.belt.ratedTorque ??
    derive(
      [tableTorque(drive, speed), widthFactor(drive), lengthFactor(drive)],
      (base, width, length) => base * width * length,
    )
  );
}

export function correctedRatingAt(drive: Drive, speed: Maybe<number>): Maybe<number> {
  return derive([ratingAt(drive, speed), meshFactor(drive)], (rating, mesh) => rating * mesh);
}

export const ratingBeforeMesh = caseFact(
  "ratingBeforeMesh",
  "torque",
  "The rating for this width and length at this speed, before the mesh factor.",
  (drive) => ratingAt(drive, ratedSpeed(drive)),
);

export const ratedTorque = caseFact("ratedTorque", "torque", "The corrected rating at this speed.", (drive) =>
  derive([ratingBeforeMesh(drive), meshFactor(drive)], (rating, mesh) => rating * mesh),
);

/** The torque that a belt pull puts on the rated pulley. */
export const referred = (drive: Drive, pull: Maybe<number>): Maybe<number> =>
  derive([pull, ratedDiameter(drive)], torqueOf);

export const runningTorque = caseFact(
  "runningTorque",
  "torque",
  "The torque in this case, referred to the smallest loaded pulley.",
  (drive) => referred(drive, effectiveTension(drive)),
);

export const serviceFactor = caseFact(
  "serviceFactor",
  "number",
  "Corrected rating ÷ the torque in this case.",
  (drive) => derive([ratedTorque(drive), runningTorque(drive)], ratio),
);
