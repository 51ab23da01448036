import { torqueOf } from "../../mechanics/kinematics.js";
import { cyclic } from "../../mechanics/numeric.js";
import type { Drive, Pulley } from "../core/drive.js";
import { factsFor, memo } from "../core/fact.js";
import { allOf, derive, type Maybe } from "../core/maybe.js";
import { own } from "../core/stated.js";
import { pathDiameter } from "../layout/pulley-size.js";
import { pulleySpeed } from "../load/speed.js";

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
