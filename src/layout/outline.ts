import { type BeltPath, tracePath } from "../mechanics/belt-path.js";
import { cyclic } from "../mechanics/numeric.js";
import { faultOf } from "../mechanics/path-faults.js";
import { distance, type Point } from "../mechanics/plane.js";
import type { BeltMark, HandleMove, Scene, SceneArc, ScenePulley } from "./types.js";

/** The geometry of a scene alone. The page runs this on each frame of a drag, while the worker checks the move. */

export function arcsOf({ contacts, wheels }: BeltPath): SceneArc[] {
  return contacts.flatMap(({ arriving, leaving, wrap, turn }, index) =>
    arriving.exists && leaving.exists
      ? { from: arriving.to, to: leaving.from, radius: cyclic(wheels, index).radius, wrap, turn }
      : [],
  );
}

/** A coordinate that the move leaves alone stays as it is, round or not. */
export function onGrid({ to, grid }: Pick<HandleMove, "to" | "grid">, from?: Point): Point {
  const snapped = (axis: "x" | "y"): number =>
    from && Math.abs(to[axis] - from[axis]) < grid / 2 ? from[axis] : Math.round(to[axis] / grid) * grid;
  return { x: snapped("x"), y: snapped("y") };
}

export const markInReach = (marks: BeltMark[], to: Point, reach: number): BeltMark | undefined =>
  marks.find((mark) => distance(mark, to) <= reach);

function withHandleAt(pulley: ScenePulley, handle: HandleMove["handle"], to: Point): ScenePulley {
  const { grip, slot, pivot } = pulley;
  if (handle === "pivot") return { ...pulley, pivot: to };
  if (handle !== "shaft") return { ...pulley, slot: slot && { ...slot, [handle]: to } };
  const carried = ({ x, y }: Point): Point => ({ x: x + to.x - grip.x, y: y + to.y - grip.y });
  return {
    ...pulley,
    ...carried(pulley),
    grip: to,
    slot: slot && { from: carried(slot.from), to: carried(slot.to) },
    pivot: pivot && carried(pivot),
  };
}

/** The scene with one handle moved and the belt laid round it again. Its figures are still the old ones. */
export function sceneAfter(scene: Scene, move: HandleMove, marks: BeltMark[]): Scene {
  const { handle, index, reach } = move;
  const isShaft = handle === "shaft";
  const point = onGrid(move, isShaft ? scene.pulleys[index]?.grip : undefined);
  const { x, y } = (isShaft && markInReach(marks, point, reach)) || point;
  const pulleys = scene.pulleys.map((pulley, each) =>
    handle !== "clamp" && each === index ? withHandleAt(pulley, handle, { x, y }) : pulley,
  );
  const clamps = scene.clamps.map((clamp, each) => (handle === "clamp" && each === index ? { x, y } : clamp));
  if (!scene.layout) return { ...scene, pulleys, clamps };
  const path = tracePath({
    ...scene.layout,
    clamps: scene.layout.clamps && clamps,
    wheels: scene.layout.wheels.map((wheel, each) => ({
      ...wheel,
      x: cyclic(pulleys, each).x,
      y: cyclic(pulleys, each).y,
    })),
  });
  const isBroken = Boolean(faultOf(path));
  const spans = scene.spans.map((span, each) => {
    const { from, to } = cyclic(path.spans, each);
    return { ...span, from, to, kind: isBroken ? "broken" : span.kind };
  });
  return { ...scene, pulleys, clamps, spans, arcs: arcsOf(path), carriage: undefined };
}
