import { sum } from "./numeric.js";

/** A move from rest to rest, which brakes as hard as it accelerates. Distances in mm, times in s. */

/** In m/s. */
export function topSpeedOf(distance: number, time: number, accelerationTime: number): number {
  return distance / 1e3 / (time - accelerationTime);
}

/** A part of a cycle in which the torque is constant. */
export interface Phase {
  time: number;
  torque: number;
}

export function rmsTorqueOf(phases: readonly Phase[]): number {
  return Math.sqrt(sum(phases.map(({ time, torque }) => torque ** 2 * time)) / sum(phases.map(({ time }) => time)));
}
