import type { Drive, LoadCase } from "../../facts/core/drive.js";
import { derive, isKnown, type Maybe, NONE, orUndefined } from "../../facts/core/maybe.js";
import type { BeltType } from "../../input/schema/fields.js";
import type { Dimension } from "../../input/units/units.js";
import type { Point } from "../../mechanics/plane.js";
import { forwardCases } from "../../report/views/load-cases.js";
import { tightSideLimit } from "../metal/facts/friction.js";
import { allowableStress, stripOf, totalStress } from "../metal/facts/stress.js";
import { totalStressOf } from "../metal/formulas.js";
import { allowedPositionError, overStroke } from "./facts/accuracy.js";
import { correctedRatingAt, ratedSpeed, ratedTorque, runningTorque } from "./facts/rating.js";

/** A load case on a chart, numbered as in the table of cases. */
type Mark = Point & { number: number; name: string; kind: string };

export interface Chart {
  kind: "rating" | "stress" | "stiffness" | "positionError" | "naturalFrequency";
  x: { dimension: Dimension; most: number };
  y: { dimension: Dimension; most: number };
  /** The points of each curve, as far as the end of the x axis. */
  curves(most: number): Point[][];
  limit?: number;
  points: Mark[];
}

const SAMPLES = 80;
/** A carriage beside the driver is many times stiffer than elsewhere, which would flatten the rest of the curve. */
const HIGHEST_PER_LOWEST = 4;

/** Each case whose place on the chart is known. */
function marksOf(drive: Drive, placeOf: (loadCase: LoadCase) => Maybe<Point>): Mark[] {
  return forwardCases(drive).flatMap((loadCase, index) => {
    const point = placeOf(loadCase);
    return isKnown(point) ? { ...point, number: index + 1, name: loadCase.name, kind: loadCase.kind } : [];
  });
}

/** Samples crowd towards zero, where the curves are steepest. A stated rating ends at its case's speed. */
function sampled(curves: ((x: number) => number | undefined)[], marks: Mark[]): Chart["curves"] {
  return (most) => {
    const samples = [
      ...Array.from({ length: SAMPLES + 1 }, (_, index) => most * (index / SAMPLES) ** 2),
      ...marks.map(({ x }) => x),
    ].sort((a, b) => a - b);
    return curves.map((curve) =>
      samples.flatMap((x) => {
        const y = curve(x);
        return y === undefined ? [] : { x, y };
      }),
    );
  };
}

function ratingChart(drive: Drive): Maybe<Chart> {
  return derive([ratedTorque(drive), ratedSpeed(drive), runningTorque(drive)], (rating, speed) => {
    if (!rating || !speed) return NONE;
    const curve = (rpm: number): number | undefined => orUndefined(correctedRatingAt(drive, rpm));
    const points = marksOf(drive, (each) => derive([ratedSpeed(each), runningTorque(each)], (x, y) => ({ x, y })));
    return {
      kind: "rating" as const,
      x: { dimension: "rotationalSpeed" as const, most: Math.max(2 * speed, ...points.map(({ x }) => 1.2 * x)) },
      y: { dimension: "torque" as const, most: 1.05 * Math.max(curve(0) ?? 0, rating, ...points.map(({ y }) => y)) },
      curves: sampled([curve], points),
      points,
    };
  });
}

function stressChart(drive: Drive): Maybe<Chart> {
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

const CHARTS: Partial<Record<BeltType, (drive: Drive) => Maybe<Chart>>> = {
  synchronous: ratingChart,
  metal: stressChart,
};

/** Rating against speed, or stress against thickness, from the same functions that gave the rules their figures. */
export const capacityChart = (drive: Drive): Chart | undefined => orUndefined(CHARTS[drive.design.belt.type]?.(drive));

/** Stiffness, position error and natural frequency against the carriage's position, as far as each is known. */
export function strokeCharts(drive: Drive): Chart[] {
  const samples = orUndefined(overStroke(drive, SAMPLES)) ?? [];
  const figures = [
    ["stiffness", "stiffness", undefined],
    ["positionError", "length", orUndefined(allowedPositionError(drive))],
    ["naturalFrequency", "frequency", drive.design.requirements?.minNaturalFrequency],
  ] as const;
  return figures.flatMap(([kind, dimension, limit]) => {
    const curve = samples.flatMap(({ position, [kind]: y }) => (y === undefined ? [] : { x: position, y }));
    const values = curve.map(({ y }) => y);
    const cap = kind === "positionError" ? Number.POSITIVE_INFINITY : HIGHEST_PER_LOWEST * Math.min(...values);
    const [travel, highest] = [curve.at(-1)?.x, Math.min(cap, Math.max(...values))];
    if (!travel || !(highest > 0)) return [];
    const y = { dimension, most: 1.05 * Math.max(highest, limit ?? 0) };
    return { kind, x: { dimension: "length" as const, most: travel }, y, curves: () => [curve], limit, points: [] };
  });
}
