import { factsFor } from "../../facts/core/fact.js";
import { derive } from "../../facts/core/maybe.js";
import { belt } from "../../facts/core/stated.js";
import { beltLength } from "../../facts/layout/geometry.js";

const { driveFact } = factsFor("round");

export const freeLength = driveFact(
  "freeLength",
  "length",
  "A round belt's length before it is stretched: L ÷ (1 + E/100).",
  (drive) => derive([beltLength(drive), belt(drive, "stretch")], (length, stretch) => length / (1 + stretch / 100)),
);

export const freeLengthAsPublished = driveFact(
  "freeLengthAsPublished",
  "length",
  "The free length as Berg prints it, L ÷ (1 + E/200), which gives half the stretch.",
  (drive) => derive([beltLength(drive), belt(drive, "stretch")], (length, stretch) => length / (1 + stretch / 200)),
);

export const cordDiameter = driveFact(
  "cordDiameter",
  "length",
  "The diameter of a round belt's cord, whether the design states it as `diameter` or as `width`.",
  (drive) => drive.design.belt.diameter ?? drive.design.belt.width ?? belt(drive, "diameter"),
);
