import type { Section } from "../../generated/section.js";
import { torqueOf } from "../../mechanics/kinematics.js";
import { cyclic, interpolate, leastBy, ratio, stepFrom } from "../../mechanics/numeric.js";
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
import { effectiveTension, pulleySpeed, statedPeaks } from "../load/load.js";

const { driveFact } = factsFor("synchronous");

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

export const ratedSpeed = driveFact(
  "ratedSpeed",
  "rotationalSpeed",
  "Running speed of the smallest loaded pulley.",
  (drive) => derive([ratedPulleyOf(drive)], pulleySpeed),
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

export const baseTorque = driveFact(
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

export const ratingBeforeMesh = driveFact(
  "ratingBeforeMesh",
  "torque",
  "The rating for this width and length at running speed, before the mesh factor.",
  (drive) => ratingAt(drive, ratedSpeed(drive)),
);

export const ratedTorque = driveFact("ratedTorque", "torque", "The corrected rating at running speed.", (drive) =>
  derive([ratingBeforeMesh(drive), meshFactor(drive)], (rating, mesh) => rating * mesh),
);

/** The torque that a belt pull puts on the rated pulley. */
export const referred = (drive: Drive, pull: Maybe<number>): Maybe<number> =>
  derive([pull, ratedDiameter(drive)], torqueOf);

export const runningTorque = driveFact(
  "runningTorque",
  "torque",
  "Running torque, referred to the smallest loaded pulley.",
  (drive) => referred(drive, effectiveTension(drive)),
);

export const serviceFactor = driveFact("serviceFactor", "number", "Corrected rating ÷ running torque.", (drive) =>
  derive([ratedTorque(drive), runningTorque(drive)], ratio),
);

/** Of the peak while moving and the torque at rest, the one that comes nearer its own rating. */
const worstPeakOf = memo((drive: Drive) => {
  const peaks = statedPeaks(drive).map(({ pull, atRest }) =>
    derive([referred(drive, pull), atRest ? correctedRatingAt(drive, 0) : ratedTorque(drive)], (torque, rating) => ({
      torque,
      rating,
      atRest,
    })),
  );
  return derive([allOf(peaks)], (known) => leastBy(known, ({ torque, rating }) => ratio(rating, torque)));
});

export const peakTorque = driveFact(
  "peakTorque",
  "torque",
  "The peak or the holding torque, whichever comes nearer its rating, referred to the smallest loaded pulley.",
  (drive) => derive([worstPeakOf(drive)], ({ torque }) => torque),
);

export const peakRating = driveFact(
  "peakRating",
  "torque",
  "The corrected rating for `peakTorque`: at running speed for a peak, at rest for a holding torque.",
  (drive) => derive([worstPeakOf(drive)], ({ rating }) => rating),
);

export const peakKind = driveFact(
  "peakKind",
  ["peak", "holding"],
  "Whether `peakTorque` is the peak or the holding torque.",
  (drive) => derive([worstPeakOf(drive)], ({ atRest }) => (atRest ? "holding" : "peak")),
);

export const peakServiceFactor = driveFact(
  "peakServiceFactor",
  "number",
  "Corrected rating ÷ peak torque at running speed, or ÷ holding torque at rest, whichever is lower.",
  (drive) => derive([peakRating(drive), peakTorque(drive)], ratio),
);
