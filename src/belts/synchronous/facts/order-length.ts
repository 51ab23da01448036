import { beltChosen, chosenLength, pitch } from "../../../facts/belt/belt.js";
import { factsFor } from "../../../facts/core/fact.js";
import { derive, NONE } from "../../../facts/core/maybe.js";
import { beltLength } from "../../../facts/layout/geometry.js";
import { wholePart } from "../../../mechanics/numeric.js";

const { driveFact } = factsFor("synchronous");

const roundedUp = (count: number): number => -wholePart(-count);

export const orderTeeth = driveFact(
  "orderTeeth",
  "number",
  "Teeth of the open belt to cut, or of the welded belt to order: as chosen, or else to suit the path.",
  (drive) => {
    const { belt, layout: { clamps, clampGap = 0, clampTeeth } = {} } = drive.design;
    if (belt.form !== "open" && belt.form !== "welded") return NONE;
    if (beltChosen(drive))
      return derive([chosenLength(drive), pitch(drive)], (length, each) => roundedUp(length / each));
    return derive([beltLength(drive), pitch(drive)], (path, each) => {
      if (belt.form === "welded") return Math.round(path / each);
      // A drawn clamp is where the free belt ends, so the teeth that it holds are extra.
      const held = clamps ? 2 * (clampTeeth ?? drive.threshold("sync/clamp-teeth", "least")) : 0;
      return roundedUp((path - clampGap) / each) + held;
    });
  },
);

export const orderLength = driveFact("orderLength", "length", "`orderTeeth` as a length.", (drive) =>
  derive([orderTeeth(drive), pitch(drive)], (teeth, each) => teeth * each),
);
