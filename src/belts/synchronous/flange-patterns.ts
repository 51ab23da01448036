import { cyclic } from "../../mechanics/numeric.js";

export type Flanging = "none" | "both" | "left" | "right";

function everyNeighbour(loop: readonly Flanging[], holds: (a: Flanging, b: Flanging) => boolean): boolean {
  return loop.every((flanging, index) => holds(flanging, cyclic(loop, index + 1)));
}

export function hasFlange(flanging: Flanging, side: "left" | "right"): boolean {
  return flanging === side || flanging === "both";
}

export function everyOtherOnBothSides(loop: readonly Flanging[]): boolean {
  return everyNeighbour(loop, (a, b) => a === "both" || b === "both");
}

export function alternating(loop: readonly Flanging[]): boolean {
  return everyNeighbour(loop, (a, b) => a !== "none" && (a === "both" || a !== b));
}
