import type { Drive } from "../../../facts/core/drive.js";
import { factsFor, memo } from "../../../facts/core/fact.js";
import { derive, greatest, type Maybe, NONE, scaled, total, withFloors } from "../../../facts/core/maybe.js";
import { belt } from "../../../facts/core/stated.js";
import { smallestDiameter } from "../../../facts/layout/pulley-size.js";
import { lengthInUse } from "../../../facts/layout/take-up.js";
import { effectiveTension, lastingCases, peaksOf } from "../../../facts/load/load.js";
import { cordTension, staticTension } from "../../../facts/load/tension.js";
import { stepFrom } from "../../../mechanics/numeric.js";
import { table } from "../../../tables/tables.js";
import { bendingStressOf, plateModulusOf, type Strip } from "../formulas.js";
import { modulus, poissonRatio, yieldStrength } from "./alloy.js";
import { centrifugalForce, leastTension, tightSideLimit } from "./friction.js";
import { timed } from "./pulleys.js";

const { driveFact, caseFact } = factsFor("metal");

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
  return derive([belt(drive, "width"), belt(drive, "thickness")], (width, thickness) =>
    scaled(force, 1 / (width * thickness)),
  );
}

export const workingStress = caseFact("workingStress", "stress", "S_w: F₁ over the belt's cross-section.", (drive) =>
  stressOf(drive, tightSideLimit(drive)),
);

export const bendingStress = driveFact("bendingStress", "stress", "S_b, on the smallest pulley.", (drive) =>
  derive([bentStripOf(drive)], bendingStressOf),
);

export const totalStress = caseFact("totalStress", "stress", "S_t: working plus bending stress.", (drive) =>
  total([workingStress(drive), bendingStress(drive)]),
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

export const installedStress = caseFact(
  "installedStress",
  "stress",
  "Total stress on the tight side at the stated or advised tension.",
  (drive) => {
    const tight = withFloors(
      derive([effectiveTension(drive)], () => cordTension(drive)),
      cordTension(drive),
    );
    return total([stressOf(drive, tight), bendingStress(drive)]);
  },
);

export const highestStress = caseFact(
  "highestStress",
  "stress",
  "Total stress by F₁ or by the tension at rest, whichever is higher.",
  (drive) => greatest([totalStress(drive), installedStress(drive)]),
);

export const lastingStress = driveFact(
  "lastingStress",
  "stress",
  "The highest total stress at any lasting load, at the stated or advised tension.",
  (drive) => greatest(lastingCases(drive).map(highestStress)),
);

export const lastingTensileStress = driveFact(
  "lastingTensileStress",
  "stress",
  "The part of `lastingStress` that comes from tension and load, not from bending.",
  (drive) => derive([lastingStress(drive), bendingStress(drive)], (all, bending) => all - bending),
);

/** The pull at which the belt reaches its allowable stress, if the least tension for it is set. */
export const pullAtAllowableStress = (drive: Drive): Maybe<number> =>
  derive(
    [allowableStress(drive), bendingStress(drive), workingStress(drive), effectiveTension(drive)],
    (allowed, bending, working, pull) => (working ? (pull * (allowed - bending)) / working : NONE),
  );

export const roomInStress = (drive: Drive): Maybe<number> =>
  derive(
    [allowableStress(drive), lastingStress(drive), pretension(drive), timed(drive), stripOf(drive)],
    (allowed, stress, atRest, isTimed, { width, thickness }) =>
      width *
      thickness *
      Math.min(allowed - stress, drive.threshold("metal/pretension", isTimed ? "timing" : "friction") - atRest),
  );

export const peakStress = driveFact(
  "peakStress",
  "stress",
  "The highest total stress at a peak or holding load.",
  (drive) => greatest(peaksOf(drive).map(highestStress)),
);

export const pretension = driveFact(
  "pretension",
  "stress",
  "The tension at rest over the belt's cross-section.",
  (drive) => stressOf(drive, staticTension(drive)),
);

export const leastPretension = caseFact(
  "leastPretension",
  "stress",
  "The least tension that carries the load, over the belt's cross-section.",
  (drive) => stressOf(drive, leastTension(drive)),
);

export const centrifugalStress = caseFact(
  "centrifugalStress",
  "stress",
  "ρv², the centrifugal force's part of the working stress.",
  (drive) => stressOf(drive, centrifugalForce(drive)),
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

export const bentBackwards = driveFact(
  "bentBackwards",
  "boolean",
  "Some pulley runs on the belt's back.",
  ({ pulleys }) => pulleys.some(({ stated }) => stated.side === "backside"),
);

export const ratedCycles = driveFact(
  "ratedCycles",
  "number",
  "The life that the guide's table gives the diameter ratio, in cycles; 0 below the table, or if the belt is bent backwards.",
  (drive) =>
    bentBackwards(drive)
      ? 0
      : derive(
          [diameterRatio(drive)],
          (ratio) => stepFrom(table<{ from: number; cycles: number }>("metal-life"), ratio)?.cycles ?? 0,
        ),
);

export const expectedLife = driveFact(
  "expectedLife",
  "number",
  "The tabulated life in cycles, where the table gives one.",
  (drive) => derive([ratedCycles(drive)], (cycles) => cycles || NONE),
);
