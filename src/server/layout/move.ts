import { fieldOf } from "../../facts/core/drive.js";
import { pathOf, placedByBelt } from "../../facts/layout/placement.js";
import type { BeltPath } from "../../mechanics/belt-path.js";
import { cyclic } from "../../mechanics/numeric.js";
import { distance, type Point } from "../../mechanics/plane.js";
import { InvalidInput } from "../../spec/problem.js";
import type { BeltMark, Move } from "../../web/protocol.js";
import { beltPatch, beltsNear, chosenTeeth, comesInTeeth, marksFor, pitchesDrawn, withFittingBelt } from "./belts.js";
import type { Draft } from "./draft.js";
import { gripsOf, hasTrack, pointPatch, shaftPatch } from "./shafts.js";

export interface Moved {
  draft: Draft;
  marks?: BeltMark[];
}

/** A coordinate that the move leaves alone stays as it is, round or not. */
function onGrid({ to, grid }: Move, from?: Point): Point {
  const snapped = (axis: "x" | "y"): number =>
    from && Math.abs(to[axis] - from[axis]) < grid / 2 ? from[axis] : Math.round(to[axis] / grid) * grid;
  return { x: snapped("x"), y: snapped("y") };
}

/** A pair that its belt placed is placed by the new belt, and needs no distance written down. */
function placeAtMark(start: Draft, index: number, mark: BeltMark): Promise<Draft> {
  const place = shaftPatch(cyclic(start.drive.pulleys, index), mark);
  const implied = placedByBelt(start.drive) && place["layout.centerDistance"];
  return start.with({ ...(!implied && place), ...beltPatch(start.drive, mark.teeth) });
}

async function moveShaft(start: Draft, move: Move): Promise<Moved> {
  const { index, keepBelt, reach } = move;
  const pulley = cyclic(start.drive.pulleys, index);
  const to = onGrid(move, gripsOf(start.drive)[index]);
  const draft = await start.with(shaftPatch(pulley, to));
  // A slot or a pivot takes up the difference, so no shaft has one right place.
  if (start.drive.pulleys.some(hasTrack) || !comesInTeeth(start.drive))
    return { draft: keepBelt ? draft : await withFittingBelt(draft, !hasTrack(pulley)) };
  const belts = keepBelt ? [chosenTeeth(start.drive) ?? []].flat() : beltsNear(draft.drive);
  const marks = marksFor(cyclic(draft.drive.pulleys, index), belts);
  const [nearest] = marks.filter((mark) => distance(mark, to) <= reach);
  if (nearest) return { draft: await placeAtMark(start, index, nearest), marks };
  return { draft: keepBelt ? draft : await withFittingBelt(draft), marks };
}

export async function moveHandle(start: Draft, move: Move): Promise<Moved> {
  const { handle, index } = move;
  if (handle === "shaft") return moveShaft(start, move);
  const { drive } = start;
  const field =
    handle === "clamp"
      ? `layout.clamps[${index}]`
      : fieldOf(cyclic(drive.pulleys, index), handle === "pivot" ? handle : `slot.${handle}`);
  return { draft: await start.with(pointPatch(drive, field, onGrid(move))) };
}

/** Moves a shaft to where the next longer (1) or shorter (-1) belt fits. */
export async function toNextBelt(start: Draft, index: number, way: 1 | -1): Promise<Moved> {
  const { drive } = start;
  const marks = marksFor(cyclic(drive.pulleys, index), beltsNear(drive));
  const now = chosenTeeth(drive) ?? pitchesDrawn(drive);
  const [next] = marks.filter(({ teeth }) => way * (teeth - now) > 0).sort((a, b) => way * (a.teeth - b.teeth));
  if (!next) throw InvalidInput.because(`No ${way > 0 ? "longer" : "shorter"} belt fits by moving this shaft.`);
  // The marks are worked out with any slot or pivot solved, which the moved shaft's grip is not.
  const [grip, wheel] = [cyclic(gripsOf(drive), index), cyclic((pathOf(drive) as BeltPath).wheels, index)];
  const to = { ...next, x: next.x + grip.x - wheel.x, y: next.y + grip.y - wheel.y };
  return { draft: await placeAtMark(start, index, to), marks };
}
