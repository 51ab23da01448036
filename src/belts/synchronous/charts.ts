import type { Drive } from "../../facts/core/drive.js";
import { derive, type Maybe, NONE, orUndefined } from "../../facts/core/maybe.js";
import { type Chart, marksOf, SAMPLES, sampled } from "../chart.js";
import { allowedPositionError, overStroke } from "./facts/accuracy.js";
import { ratedSpeed } from "./facts/rated-pulley.js";
import { correctedRatingAt, ratedTorque, runningTorque } from "./facts/rating.js";

/** A carriage beside the driver is many times stiffer than elsewhere, which would flatten the rest of the curve. */
const HIGHEST_PER_LOWEST = 4;

export function ratingChart(drive: Drive): Maybe<Chart> {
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
