import type { Drive } from "../core/drive.js";

export const requiresSpeed = ({ design: { requirements } }: Drive): boolean =>
  (requirements?.ratio ?? requirements?.drivenSpeed) !== undefined;

/** In percent. */
export const speedTolerance = (drive: Drive): number =>
  drive.design.requirements?.tolerance ?? drive.threshold("drive/required-speed", "tolerance");
