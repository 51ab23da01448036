import {
  bendingStressOf,
  centrifugalStressOf,
  plateModulusOf,
  type Strip,
  tensileStress,
  totalStressOf,
} from "../../mechanics/metal-belt.js";
import { stepFrom } from "../../mechanics/numeric.js";
import { table } from "../../tables/tables.js";
import type { Drive } from "../core/drive.js";
import { factsFor, memo } from "../core/fact.js";
import { derive, type Maybe, NONE } from "../core/maybe.js";
import { belt } from "../core/stated.js";
import { smallestDiameter } from "../layout/pulley-size.js";
import { lengthInUse } from "../layout/take-up.js";
import { beltSpeed, effectiveTension, peakPull } from "../load/load.js";
import { installedTension, staticTension } from "../load/tension.js";
import { density, modulus, poissonRatio, yieldStrength } from "./alloy.js";
import { leastTension, tightSideAt, tightSideLimit } from "./friction.js";

const { driveFact } = factsFor("metal");

const bentStripOf = (drive: Drive) =>
  derive(
    [belt(drive, "thickness"), modulus(drive), poissonRatio(drive), smallestDiameter(drive)],
    (thickness, stiffness, poisson, diameter) => ({
      thickness,
      diameter,
      plateModulus: plateModulusOf(stiffness, poisson),
    }),
  );

export const stripOf = memo(
  (drive: Drive): Maybe<Strip> =>
    derive([bentStripOf(drive), belt(drive, "width")], (strip, width) => ({ ...strip, width })),
);

function stressOf(drive: Drive, force: Maybe<number>): Maybe<number> {
  return derive([force, belt(drive, "width"), belt(drive, "thickness")], (newtons, width, thickness) =>
    tensileStress(newtons, { width, thickness }),
  );
}

export const workingStress = driveFact("workingStress", "stress", "S_w: F₁ over the belt's cross-section.", (drive) =>
  stressOf(drive, tightSideLimit(drive)),
);

export const bendingStress = driveFact("bendingStress", "stress", "S_b, on the smallest pulley.", (drive) =>
  derive([bentStripOf(drive)], bendingStressOf),
);

export const totalStress = driveFact("totalStress", "stress", "S_t: working plus bending stress.", (drive) =>
  derive([workingStress(drive), bendingStress(drive)], (working, bending) => working + bending),
);

export const allowableShare = driveFact(
  "allowableShare",
  "number",
  "The share of the yield strength that `metal/total-stress` allows.",
  (drive) => drive.threshold("metal/total-stress", "allowable"),
);

export const allowableStress = driveFact(
  "allowableStress",
  "stress",
  "The yield strength times the share that `metal/total-stress` allows.",
  (drive) => derive([yieldStrength(drive), allowableShare(drive)], (strength, share) => strength * share),
);

export const installedStress = driveFact(
  "installedStress",
  "stress",
  "Total stress on the tight side at the stated tension.",
  (drive) =>
    derive([installedTension(drive), effectiveTension(drive), stripOf(drive)], (tension, pull, strip) =>
      totalStressOf(tension + pull / 2, strip),
    ),
);

export const peakStress = driveFact("peakStress", "stress", "Total stress at the peak load.", (drive) =>
  derive([tightSideAt(drive, peakPull(drive)), stripOf(drive)], totalStressOf),
);

export const pretension = driveFact(
  "pretension",
  "stress",
  "The tension at rest over the belt's cross-section.",
  (drive) => stressOf(drive, staticTension(drive)),
);

export const leastPretension = driveFact(
  "leastPretension",
  "stress",
  "The least tension that carries the load, over the belt's cross-section.",
  (drive) => stressOf(drive, leastTension(drive)),
);

export const centrifugalStress = driveFact(
  "centrifugalStress",
  "stress",
  "ρv², which the guide's formulas leave out.",
  (drive) => derive([density(drive), beltSpeed(drive)], centrifugalStressOf),
);

export const stretch = driveFact("stretch", "length", "How far the tension at rest stretches the belt.", (drive) =>
  derive(
    [pretension(drive), lengthInUse(drive), modulus(drive)],
    (stress, length, stiffness) => (stress * length) / stiffness,
  ),
);

export const diameterRatio = driveFact(
  "diameterRatio",
  "number",
  "The smallest pulley's diameter ÷ the belt's thickness.",
  (drive) => derive([smallestDiameter(drive), belt(drive, "thickness")], (diameter, thickness) => diameter / thickness),
);

export const ratedCycles = driveFact(
  "ratedCycles",
  "number",
  "The life that the guide's table gives the diameter ratio, in cycles; 0 below the table.",
  (drive) => derive([diameterRatio(drive)], (ratio) => stepFrom(table("metal-life"), ratio)?.cycles ?? 0),
);

export const expectedLife = driveFact(
  "expectedLife",
  "number",
  "The tabulated life in cycles, where the table gives one.",
  (drive) => derive([ratedCycles(drive)], (cycles) => cycles || NONE),
);
