import { type BeltPath, turnOf } from "./belt-path.js";
import { cyclic } from "./numeric.js";
import { moved, type Point, pointAlong } from "./plane.js";

/** A pulley that pushes one span of a belt aside. */

export interface Pusher {
  radius: number;
  backside: boolean;
}

/** The belt turns about the pulley, so the pulley pushes it to the other side. */
export const pushHeading = (path: BeltPath, span: number, backside: boolean): number =>
  cyclic(path.spans, span).heading - (turnOf({ backside }, path.turn) * Math.PI) / 2;

/** Where its shaft stands when it pushes the span aside by `push`. `along` runs from 0 to 1. */
export const besideSpan = (path: BeltPath, span: number, along: number, push: number, pusher: Pusher): Point =>
  moved(pointAlong(cyclic(path.spans, span), along), pushHeading(path, span, pusher.backside), push - pusher.radius);
