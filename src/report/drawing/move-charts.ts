import type { Chart } from "../../belts/chart.js";
import type { Drive } from "../../facts/core/drive.js";
import { derive, orUndefined } from "../../facts/core/maybe.js";
import { phasesOf } from "../../facts/load/motor-torque.js";
import { driverSpeed } from "../../facts/load/nameplate.js";
import type { Dimension } from "../../input/units/units.js";
import { cyclic, sum } from "../../mechanics/numeric.js";
import type { Point } from "../../mechanics/plane.js";

/** The share of the top speed at the start of each phase, and at the end of the last. */
const SPEEDS = [0, 1, 1, 0, 0];

function chartOf(kind: Chart["kind"], dimension: Dimension, curve: Point[], limit?: number): Chart[] {
  const values = [0, limit ?? 0, ...curve.map(({ y }) => y)];
  const x = { dimension: "time" as const, most: cyclic(curve, -1).x };
  const y = { dimension, least: 1.05 * Math.min(...values), most: 1.05 * Math.max(...values) };
  return y.most > 0 ? [{ kind, x, y, curves: () => [curve], limit, points: [] }] : [];
}

/** The motor's speed and torque over one move and its dwell. */
export function moveCharts(drive: Drive): Chart[] {
  const charts = derive([phasesOf(drive), driverSpeed(drive)], (phases, top) => {
    const startOf = (index: number): number => sum(phases.slice(0, index).map(({ time }) => time));
    const speeds = SPEEDS.map((share, index) => ({ x: startOf(index), y: share * top }));
    const torques = phases.flatMap(({ time, torque }, index) =>
      time ? [index, index + 1].map((end) => ({ x: startOf(end), y: torque })) : [],
    );
    return [
      ...chartOf("motorSpeed", "rotationalSpeed", speeds),
      ...chartOf("motorTorque", "torque", torques, drive.design.load?.peakTorque),
    ];
  });
  return orUndefined(charts) ?? [];
}
