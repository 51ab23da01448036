import type { Drive } from "../../facts/core/drive.js";
import { derive, isKnown, type Maybe } from "../../facts/core/maybe.js";
import { forwardCases } from "../../facts/load/load.js";
import { type Chart, marksOf, sampled } from "../chart.js";
import { tightSideLimit } from "./facts/friction.js";
import { allowableStress, stripOf, totalStress } from "./facts/stress.js";
import { totalStressOf } from "./formulas.js";

export function stressChart(drive: Drive): Maybe<Chart> {
  return derive([tightSideLimit(drive), stripOf(drive), allowableStress(drive)], (_, strip, limit) => {
    const forces = forwardCases(drive).map(tightSideLimit).filter(isKnown) as number[];
    const points = marksOf(drive, (each) => derive([totalStress(each)], (y) => ({ x: strip.thickness, y })));
    const bendingAloneFails = (limit * strip.diameter) / strip.plateModulus;
    return {
      kind: "stress" as const,
      x: { dimension: "length" as const, most: 1.3 * Math.max(strip.thickness, bendingAloneFails) },
      y: { dimension: "stress" as const, most: 1.4 * Math.max(limit, ...points.map(({ y }) => y)) },
      curves: sampled(
        forces.map((force) => (thickness: number) => totalStressOf(force, { ...strip, thickness })),
        points,
      ),
      limit,
      points,
    };
  });
}
