import type { Drive, LoadCase } from "../../../facts/core/drive.js";
import { factsFor, sharedMemo } from "../../../facts/core/fact.js";
import { allOf, derive, type Maybe, NONE } from "../../../facts/core/maybe.js";
import { CASE_KINDS } from "../../../facts/core/operating-point.js";
import { liveSpring } from "../../../facts/layout/springs.js";
import { tightRise } from "../../../facts/load/spans.js";
import { staticTension } from "../../../facts/load/tension.js";
import { balancedThickness, passingDiameter, passingThicknesses, passingWidth, type Strip } from "../formulas.js";
import { yieldStrength } from "./alloy.js";
import { centrifugalForce, tightSideLimit } from "./friction.js";
import { allowableStress, stripOf } from "./stress.js";

/** Sizes that would bring the stress within its limit in every load case, each with everything else unchanged. */

const { driveFact } = factsFor("metal");

/** A force that stays when the belt's size changes, and the stress that is left for it by what grows with the size. */
interface Demand {
  force: number;
  allowable: number;
}

function demandsIn(loadCase: LoadCase): Maybe<Demand[]> {
  const { design, parsed } = loadCase;
  return derive(
    [
      tightSideLimit(loadCase),
      centrifugalForce(loadCase),
      tightRise(loadCase),
      staticTension(loadCase),
      stripOf(loadCase),
      loadCase.point.lasting ? allowableStress(loadCase) : yieldStrength(loadCase),
    ],
    (tight, centrifugal, rise, tension, { width, thickness }, allowable) => {
      const area = width * thickness;
      const least = loadCase.threshold("metal/pretension", "frictionLeast");
      const pretension = design.belt.tension === undefined ? least : parsed.writtenAs["belt.tension"] && tension / area;
      const left = allowable - (liveSpring(loadCase) ? centrifugal / area : 0);
      return [
        { force: tight - centrifugal, allowable: allowable - centrifugal / area },
        pretension === undefined
          ? { force: tension + rise, allowable: left }
          : { force: rise, allowable: left - pretension },
      ];
    },
  );
}

const demandsOf = sharedMemo((drive: Drive) =>
  derive([allOf(drive.casesOf(CASE_KINDS).map(demandsIn))], (each) => each.flat()),
);

type Solve = (force: number, strip: Strip, allowable: number) => number | undefined;

/** The size that meets every demand, if each has one. */
function solved(drive: Drive, solve: Solve, strictest: typeof Math.max = Math.max): Maybe<number> {
  return derive([demandsOf(drive), stripOf(drive)], (demands, strip) => {
    const sizes = demands.map(({ force, allowable }) => (allowable > 0 ? solve(force, strip, allowable) : undefined));
    return sizes.includes(undefined) ? NONE : strictest(...(sizes as number[]));
  });
}

function thicknessesOf(drive: Drive): Maybe<{ min: number; max: number }> {
  const lowest = solved(drive, (...inputs) => passingThicknesses(...inputs)?.min);
  const highest = solved(drive, (...inputs) => passingThicknesses(...inputs)?.max, Math.min);
  return derive([lowest, highest], (min, max) => (min <= max ? { min, max } : NONE));
}

export const thinnest = driveFact(
  "passing.minThickness",
  "length",
  "The thinnest belt that passes on stress, if any does.",
  (drive) => derive([thicknessesOf(drive)], ({ min }) => min),
);

export const thickest = driveFact(
  "passing.maxThickness",
  "length",
  "The thickest belt that passes on stress, if any does.",
  (drive) => derive([thicknessesOf(drive)], ({ max }) => max),
);

export const diameter = driveFact(
  "passing.diameter",
  "length",
  "The smallest pulley that passes on stress, if any does.",
  (drive) => solved(drive, passingDiameter),
);

export const width = driveFact(
  "passing.width",
  "length",
  "The narrowest belt that passes on stress, if any does.",
  (drive) => solved(drive, passingWidth),
);

export const bestThickness = driveFact(
  "passing.bestThickness",
  "length",
  "The thickness that needs the least width on these pulleys.",
  (drive) => solved(drive, (_, strip, allowable) => balancedThickness(strip, allowable), Math.min),
);

export const bestWidth = driveFact(
  "passing.bestWidth",
  "length",
  "The width that passes at `passing.bestThickness`, with room for rounding.",
  (drive) =>
    derive([bestThickness(drive)], (thickness) =>
      derive(
        [solved(drive, (force, strip, allowable) => passingWidth(force, { ...strip, thickness }, allowable))],
        (least) => least * 1.001,
      ),
    ),
);
