import type { Contact } from "./belt-path.js";
import { moved, type Point } from "./plane.js";

/** The force that the belt puts on a shaft: the vector sum of the tensions in its two spans. */
export function beltPull({ arriving, leaving }: Contact, arrivingTension: number, leavingTension: number): Point {
  return moved(moved({ x: 0, y: 0 }, arriving.heading, -arrivingTension), leaving.heading, leavingTension);
}
