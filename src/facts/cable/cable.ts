import { ratio } from "../../mechanics/numeric.js";
import { factor } from "../../tables/tables.js";
import type { Drive } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { derive, type Maybe } from "../core/maybe.js";
import { belt } from "../core/stated.js";
import { beltLength, wholeTeethInMesh } from "../layout/geometry.js";
import { effectiveTension, pullAt } from "../load/load.js";

const { driveFact, pulleyFact } = factsFor("cable");
const round = factsFor("round");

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

export const reversalPull = driveFact(
  "reversalPull",
  "force",
  "Belt pull in an abrupt reversal: twice the running pull.",
  (drive) => derive([effectiveTension(drive)], (pull) => 2 * pull),
);

export const deflectionForce = driveFact(
  "deflectionForce",
  "force",
  "The force to press with when checking tension.",
  (drive) => derive([cableStrength(drive)], (strength) => strength * factor("cableDeflectionForce")),
);

export const loadPerPin = pulleyFact(
  "pulley.loadPerPin",
  "force",
  "The pull that this pulley passes on ÷ its whole teeth in mesh.",
  (pulley) => {
    const { torque } = pulley.stated;
    return derive(
      [torque === undefined ? effectiveTension(pulley.drive) : pullAt(pulley, torque), wholeTeethInMesh(pulley)],
      ratio,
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

export const freeLength = round.driveFact(
  "freeLength",
  "length",
  "A round belt's length before it is stretched: L ÷ (1 + E/100).",
  (drive) => derive([beltLength(drive), belt(drive, "stretch")], (length, stretch) => length / (1 + stretch / 100)),
);

export const freeLengthAsPublished = round.driveFact(
  "freeLengthAsPublished",
  "length",
  "The free length as Berg prints it, L ÷ (1 + E/200), which gives half the stretch.",
  (drive) => derive([beltLength(drive), belt(drive, "stretch")], (length, stretch) => length / (1 + stretch / 200)),
);
