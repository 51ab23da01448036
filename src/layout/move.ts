import type { Drive } from "../facts/core/drive.js";
import { orUndefined } from "../facts/core/maybe.js";
import { pathOf, placedByBelt } from "../facts/layout/placement.js";
import { drawnLength } from "../facts/layout/take-up.js";
import { fieldValue } from "../input/paths.js";
import { InvalidInput } from "../input/problem.js";
import type { BeltPath } from "../mechanics/belt-path.js";
import { cyclic } from "../mechanics/numeric.js";
import type { Point } from "../mechanics/plane.js";
import { beltPatch, beltsNear, chosenBelt, comesInSizes, marksFor, withFittingBelt } from "./belts.js";
import { pathRestsOnPlaceholders } from "./derived.js";
import type { Draft, Rearranged } from "./draft.js";
import { markInReach, onGrid } from "./outline.js";
import { gripsOf, hasTrack, pointPatch, shaftPatch } from "./shafts.js";
import type { BeltMark, HandleMove } from "./types.js";

/** A pair that its belt placed is placed by the new belt, and needs no distance written down. */
function placeAtMark(start: Draft, index: number, mark: BeltMark): Draft {
  const place = shaftPatch(cyclic(start.drive.pulleys, index), mark);
  const implied = placedByBelt(start.drive) && place["layout.centerDistance"];
  return start.with({ ...(!implied && place), ...beltPatch(start.drive, mark) });
}

export async function moveShaft(start: Draft, move: Omit<HandleMove, "kind" | "handle">): Promise<Rearranged> {
  const { index, reach } = move;
  const pulley = cyclic(start.drive.pulleys, index);
  const to = onGrid(move, gripsOf(start.drive)[index]);
  const draft = start.with(shaftPatch(pulley, to));
  if (pathRestsOnPlaceholders(start)) return { draft };
  // A slot or a pivot takes up the difference, so no shaft has one right place.
  if (start.drive.pulleys.some(hasTrack) || !comesInSizes(start.drive))
    return { draft: await withFittingBelt(draft, !hasTrack(pulley)) };
  const belts = start.keepsBelt ? [chosenBelt(start.drive) ?? []].flat() : beltsNear(draft.drive);
  const marks = marksFor(cyclic(draft.drive.pulleys, index), belts);
  const nearest = markInReach(marks, to, reach);
  if (nearest) return { draft: placeAtMark(start, index, nearest), marks };
  return { draft: await withFittingBelt(draft), marks };
}

function pointField(handle: HandleMove["handle"], index: number): string {
  if (handle === "clamp") return `layout.clamps[${index}]`;
  return `pulleys[${index}]${{ shaft: "", pivot: ".pivot", from: ".slot.from", to: ".slot.to" }[handle]}`;
}

export async function moveHandle(start: Draft, move: HandleMove): Promise<Rearranged> {
  if (move.handle === "shaft") return moveShaft(start, move);
  return { draft: start.with(pointPatch(start.drive, pointField(move.handle, move.index), onGrid(move))) };
}

/** What a move sets by the user's own hand. A move straight up says nothing about the distance sideways. */
export function fieldsSetBy(drive: Drive, move: HandleMove): string[] {
  const { handle, index } = move;
  const isShaft = handle === "shaft";
  const from = isShaft ? cyclic(gripsOf(drive), index) : (fieldValue(drive.design, pointField(handle, index)) as Point);
  const to = onGrid(move, from);
  const axes = (["x", "y"] as const).filter((axis) => to[axis] !== from?.[axis]);
  const handles = isShaft ? (["shaft", "pivot", "from", "to"] as const) : [handle];
  const coordinates = handles.flatMap((each) => axes.map((axis) => `${pointField(each, index)}.${axis}`));
  return isShaft && axes.includes("x") ? [...coordinates, "layout.centerDistance"] : coordinates;
}

/** Moves a shaft to where the next longer (1) or shorter (-1) belt fits. */
export function toNextBelt(start: Draft, index: number, way: 1 | -1): Rearranged {
  const { drive } = start;
  const marks = marksFor(cyclic(drive.pulleys, index), beltsNear(drive));
  const now = chosenBelt(drive)?.length ?? orUndefined(drawnLength(drive)) ?? 0;
  const [next] = marks.filter(({ length }) => way * (length - now) > 0).sort((a, b) => way * (a.length - b.length));
  if (!next) throw InvalidInput.because(`No ${way > 0 ? "longer" : "shorter"} belt fits by moving this shaft.`);
  // The marks are worked out with any slot or pivot solved, which the moved shaft's grip is not.
  const [grip, wheel] = [cyclic(gripsOf(drive), index), cyclic((pathOf(drive) as BeltPath).wheels, index)];
  const to = { ...next, x: next.x + grip.x - wheel.x, y: next.y + grip.y - wheel.y };
  return { draft: placeAtMark(start, index, to), marks };
}
