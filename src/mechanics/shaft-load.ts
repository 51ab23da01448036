import type { Contact } from "./belt-path.js";
import { moved, type Point } from "./plane.js";

export interface SideTensions {
  tight: number;
  slack: number;
}

/** The force that the belt puts on a shaft: the vector sum of the tensions in its two spans. */
export function beltPull({ arriving, leaving }: Contact, arrivingTension: number, leavingTension: number): Point {
  return moved(moved({ x: 0, y: 0 }, arriving.heading, -arrivingTension), leaving.heading, leavingTension);
}

/** An elastic belt gains on one side what it loses on the other, until the slack side hangs loose. */
export function tensionsAbout(installed: number, pull: number): SideTensions {
  const slack = Math.max(0, installed - pull / 2);
  return { tight: slack + pull, slack };
}

/** The share of the driver's pull that each driven pulley takes. Those with no stated pull split the rest. */
export function loadShares(statedPulls: readonly (number | undefined)[], total: number): number[] {
  const unstated = statedPulls.filter((pull) => pull === undefined).length;
  const stated = statedPulls.reduce<number>((sum, pull) => sum + (pull ?? 0), 0);
  const each = Math.max(0, total - stated) / (unstated || 1);
  const whole = stated + each * unstated;
  return statedPulls.map((pull) => (whole ? (pull ?? each) / whole : 1 / statedPulls.length));
}
