import type { Drive } from "../../facts/core/drive.js";
import { factsFor } from "../../facts/core/fact.js";
import { derive, type Maybe } from "../../facts/core/maybe.js";
import { belt } from "../../facts/core/stated.js";
import { pulleyGrips } from "../../facts/friction/capstan.js";
import { isTwoPulleyLoop, longestSpan, wholeTeethInMesh } from "../../facts/layout/geometry.js";
import { nextCenters } from "../../facts/layout/path-parts.js";
import { effectiveTension, runningPull } from "../../facts/load/load.js";
import { drawsTorque } from "../../facts/load/terms.js";
import { ratio } from "../../mechanics/numeric.js";
import { deflectionOf } from "../../mechanics/span.js";
import { factor } from "../../tables/tables.js";

const { driveFact, caseFact, pulleyCaseFact } = factsFor("cable");

export const cableStrength = driveFact(
  "cableStrength",
  "force",
  "The ultimate load, derated for aramid cable.",
  (drive) =>
    derive(
      [belt(drive, "ultimateLoad"), belt(drive, "cord")],
      (ultimate, cord) => ultimate * (cord === "aramid" ? factor("aramidCableStrength") : 1),
    ),
);

export const reversalPull = caseFact(
  "reversalPull",
  "force",
  "Belt pull in an abrupt reversal: twice the pull.",
  (drive) => derive([effectiveTension(drive)], (pull) => 2 * pull),
);

export const deflection = driveFact(
  "deflection",
  "length",
  "On two cable sprockets it goes by the centre distance.",
  (drive) => derive([isTwoPulleyLoop(drive) ? nextCenters(drive.driver) : longestSpan(drive)], deflectionOf),
);

export const deflectionForce = driveFact(
  "deflectionForce",
  "force",
  "The force to press with when checking tension.",
  (drive) => derive([cableStrength(drive)], (strength) => strength * factor("cableDeflectionForce")),
);

export const loadPerPin = pulleyCaseFact(
  "pulley.loadPerPin",
  "force",
  "The pull that this pulley passes on ÷ its whole teeth in mesh.",
  (pulley) => {
    const { drive, index } = pulley;
    // A pulley that states its torque keeps its share of the running pull in every case. Any other may get all of it.
    const share = !drawsTorque(pulley)
      ? 1
      : derive([pulleyGrips(drive.main), runningPull(drive)], (grips, all) =>
          all ? Math.max(...grips.map((grip) => (grip.pulley.index === index ? grip.pull : 0))) / all : 1,
        );
    return derive([share, effectiveTension(drive), wholeTeethInMesh(pulley)], (part, pull, teeth) =>
      ratio(part * pull, teeth),
    );
  },
);

const suffixOf = (drive: Drive): Maybe<string> =>
  derive(
    [belt(drive, "partNumber")],
    (part) =>
      part
        .toUpperCase()
        .split(/\d/)
        .at(-1)
        ?.replace(/[^A-Z]/g, "") ?? "",
  );

export const partIsAramid = driveFact("partIsAramid", "boolean", "The part number's suffix has a K.", (drive) =>
  derive([suffixOf(drive)], (suffix) => /K(AS)?$/.test(suffix)),
);

export const partIsAntiStatic = driveFact(
  "partIsAntiStatic",
  "boolean",
  "The part number's suffix has an AS.",
  (drive) => derive([suffixOf(drive)], (suffix) => /ASK?$/.test(suffix)),
);
