import type { Drive, Pulley } from "../../../facts/core/drive.js";
import { factsFor, memo } from "../../../facts/core/fact.js";
import { allOf, derive, type Maybe } from "../../../facts/core/maybe.js";
import { own } from "../../../facts/core/stated.js";
import { pathDiameter } from "../../../facts/layout/pulley-size.js";
import { pulleySpeed } from "../../../facts/load/speed.js";
import { torqueOf } from "../../../mechanics/kinematics.js";
import { cyclic } from "../../../mechanics/numeric.js";

const { driveFact, caseFact } = factsFor("synchronous");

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

/** The torque that a belt pull puts on the rated pulley. */
export const referred = (drive: Drive, pull: Maybe<number>): Maybe<number> =>
  derive([pull, ratedDiameter(drive)], torqueOf);
