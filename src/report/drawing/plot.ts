import type { Examination } from "../../check.js";
import type { Drive } from "../../facts/core/drive.js";
import { derive, type Maybe, NONE, orUndefined } from "../../facts/core/maybe.js";
import { tightSideLimit } from "../../facts/metal/friction.js";
import { allowableStress, stripOf } from "../../facts/metal/stress.js";
import { peakKind, peakTorque } from "../../facts/sync/peak.js";
import { baseTorque, correctedRatingAt, ratedSpeed, ratedTorque, runningTorque } from "../../facts/sync/rating.js";
import { totalStressOf } from "../../mechanics/metal-belt.js";
import type { Point } from "../../mechanics/plane.js";
import type { BeltType } from "../../spec/schema/fields.js";
import { show } from "../../spec/units/display.js";
import { type Dimension, type UnitSystem, usualUnit } from "../../spec/units/units.js";
import { coordinates, rounded, roundStep } from "./canvas.js";

interface Chart {
  kind: "rating" | "stress";
  x: { dimension: Dimension; most: number };
  y: { dimension: Dimension; most: number };
  curve(x: number): number | undefined;
  limit?: number;
  points: (Point & { kind: string })[];
}

const FRAME = { left: 78, right: 490, top: 12, bottom: 200 };
const SAMPLES = 80;

function ratingChart(drive: Drive): Maybe<Chart> {
  return derive(
    [baseTorque(drive), ratedTorque(drive), ratedSpeed(drive), runningTorque(drive)],
    (_, rating, speed, torque) => {
      const peak = orUndefined(
        derive([peakKind(drive), peakTorque(drive)], (kind, y) => ({ kind, x: kind === "holding" ? 0 : speed, y })),
      );
      const curve = (rpm: number): number | undefined => orUndefined(correctedRatingAt(drive, rpm));
      if (!rating) return NONE;
      return {
        kind: "rating" as const,
        x: { dimension: "rotationalSpeed" as const, most: 2.5 * speed },
        y: { dimension: "torque" as const, most: 1.05 * Math.max(curve(0) ?? 0, rating, torque, peak?.y ?? 0) },
        curve,
        points: [{ kind: "running", x: speed, y: torque }, ...(peak ? [peak] : [])],
      };
    },
  );
}

function stressChart(drive: Drive): Maybe<Chart> {
  return derive([tightSideLimit(drive), stripOf(drive), allowableStress(drive)], (force, strip, limit) => {
    const curve = (thickness: number): number => totalStressOf(force, { ...strip, thickness });
    const stress = curve(strip.thickness);
    const bendingAloneFails = (limit * strip.diameter) / strip.plateModulus;
    return {
      kind: "stress" as const,
      x: { dimension: "length" as const, most: 1.3 * Math.max(strip.thickness, bendingAloneFails) },
      y: { dimension: "stress" as const, most: 1.4 * Math.max(limit, stress) },
      curve,
      limit,
      points: [{ kind: "design", x: strip.thickness, y: stress }],
    };
  });
}

const CHARTS: Partial<Record<BeltType, (drive: Drive) => Maybe<Chart>>> = {
  synchronous: ratingChart,
  metal: stressChart,
};

function axisOf({ dimension, most }: Chart["x"], from: number, to: number, system: UnitSystem) {
  const { factor } = usualUnit(dimension, system);
  const step = roundStep(most / factor / 2.5) * factor;
  const steps = Math.ceil(most / step);
  const place = (value: number): number => rounded(from + ((to - from) * value) / (steps * step));
  const ticks = Array.from({ length: steps + 1 }, (_, index) => ({
    at: place(index * step),
    text: show(index * step, dimension, system),
  }));
  return { top: steps * step, place, ticks };
}

/** Rating against speed, or stress against thickness, from the same functions that gave the rules their figures. */
export function plotOf({ drive, system }: Examination) {
  const chart = orUndefined(CHARTS[drive.design.belt.type]?.(drive));
  if (!chart) return undefined;
  const x = axisOf(chart.x, FRAME.left, FRAME.right, system);
  const y = axisOf(chart.y, FRAME.bottom, FRAME.top, system);
  // Samples crowd towards zero, where both curves are steepest.
  const samples = Array.from({ length: SAMPLES + 1 }, (_, index) => x.top * (index / SAMPLES) ** 2).flatMap((at) => {
    const value = chart.curve(at);
    return value !== undefined && value <= y.top ? coordinates({ x: x.place(at), y: y.place(value) }) : [];
  });
  return {
    kind: chart.kind,
    frame: FRAME,
    xTicks: x.ticks,
    yTicks: y.ticks,
    curve: samples.length ? `M${samples.join("L")}` : "",
    limit:
      chart.limit === undefined
        ? undefined
        : { y: y.place(chart.limit), text: show(chart.limit, chart.y.dimension, system) },
    points: chart.points.map((point) => ({
      kind: point.kind,
      x: x.place(point.x),
      y: y.place(point.y),
      text: show(point.y, chart.y.dimension, system),
    })),
  };
}
