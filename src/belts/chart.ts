import type { Drive, LoadCase } from "../facts/core/drive.js";
import { isKnown, type Maybe } from "../facts/core/maybe.js";
import { forwardCases } from "../facts/load/load.js";
import type { Dimension } from "../input/units/units.js";
import type { Point } from "../mechanics/plane.js";

/** A load case on a chart, numbered as in the table of cases. */
type Mark = Point & { number: number; name: string; kind: string };

/** It starts at zero, unless `least` is below that. */
interface Axis {
  dimension: Dimension;
  least?: number;
  most: number;
}

export interface Chart {
  kind: "rating" | "stress" | "stiffness" | "positionError" | "naturalFrequency" | "motorSpeed" | "motorTorque";
  x: Axis;
  y: Axis;
  /** The points of each curve, as far as the end of the x axis. */
  curves(most: number): Point[][];
  limit?: number;
  points: Mark[];
}

export const SAMPLES = 80;

/** Each case whose place on the chart is known. */
export function marksOf(drive: Drive, placeOf: (loadCase: LoadCase) => Maybe<Point>): Mark[] {
  return forwardCases(drive).flatMap((loadCase, index) => {
    const point = placeOf(loadCase);
    return isKnown(point) ? { ...point, number: index + 1, name: loadCase.name, kind: loadCase.kind } : [];
  });
}

/** Samples crowd towards zero, where the curves are steepest. A stated rating ends at its case's speed. */
export function sampled(curves: ((x: number) => number | undefined)[], marks: Mark[]): Chart["curves"] {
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
