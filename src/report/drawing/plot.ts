import type { Examination } from "../../check.js";
import type { Drive, LoadCase } from "../../facts/core/drive.js";
import { derive, isKnown, type Maybe, NONE, orUndefined } from "../../facts/core/maybe.js";
import { tightSideLimit } from "../../facts/metal/friction.js";
import { allowableStress, stripOf, totalStress } from "../../facts/metal/stress.js";
import { correctedRatingAt, ratedSpeed, ratedTorque, runningTorque } from "../../facts/sync/rating.js";
import { totalStressOf } from "../../mechanics/metal-belt.js";
import { cyclic } from "../../mechanics/numeric.js";
import { distance, type Point } from "../../mechanics/plane.js";
import type { BeltType } from "../../spec/schema/fields.js";
import { show } from "../../spec/units/display.js";
import { type Dimension, type UnitSystem, usualUnit } from "../../spec/units/units.js";
import { forwardCases } from "../views/load-cases.js";
import { coordinates, rounded, roundStep } from "./canvas.js";

/** A load case on a chart, numbered as in the table of cases. */
type Mark = Point & { number: number; name: string; kind: string };

interface Chart {
  kind: "rating" | "stress";
  x: { dimension: Dimension; most: number };
  y: { dimension: Dimension; most: number };
  curves: ((x: number) => number | undefined)[];
  limit?: number;
  points: Mark[];
}

const FRAME = { left: 78, right: 490, top: 12, bottom: 200 };
const SAMPLES = 80;
const NUMBER_ROOM = 14;

/** Each case whose place on the chart is known. */
function marksOf(drive: Drive, placeOf: (loadCase: LoadCase) => Maybe<Point>): Mark[] {
  return forwardCases(drive).flatMap((loadCase, index) => {
    const point = placeOf(loadCase);
    return isKnown(point) ? { ...point, number: index + 1, name: loadCase.name, kind: loadCase.kind } : [];
  });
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
      curves: [curve],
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
      curves: forces.map((force) => (thickness: number) => totalStressOf(force, { ...strip, thickness })),
      limit,
      points,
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
  // Samples crowd towards zero, where both curves are steepest. A stated rating ends at its case's speed.
  const samples = [
    ...Array.from({ length: SAMPLES + 1 }, (_, index) => x.top * (index / SAMPLES) ** 2),
    ...chart.points.map((point) => point.x),
  ].sort((a, b) => a - b);
  const paths = chart.curves.map((curve) =>
    samples.flatMap((at) => {
      const value = curve(at);
      return value !== undefined && value <= y.top ? coordinates({ x: x.place(at), y: y.place(value) }) : [];
    }),
  );
  const places = chart.points.map((point) => ({ x: x.place(point.x), y: y.place(point.y) }));
  return {
    kind: chart.kind,
    frame: FRAME,
    xTicks: x.ticks,
    yTicks: y.ticks,
    curve: paths.map((path) => (path.length ? `M${path.join("L")}` : "")).join(""),
    limit:
      chart.limit === undefined
        ? undefined
        : { y: y.place(chart.limit), text: show(chart.limit, chart.y.dimension, system) },
    points: chart.points.map((point, index) => {
      const place = cyclic(places, index);
      const crowding = places.slice(0, index).filter((other) => distance(other, place) < NUMBER_ROOM).length;
      return {
        ...point,
        ...place,
        numberOffset: 8 + NUMBER_ROOM * crowding,
        text: show(point.y, chart.y.dimension, system),
      };
    }),
  };
}
