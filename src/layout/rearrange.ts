import { fieldOf } from "../facts/core/drive.js";
import { orUndefined } from "../facts/core/maybe.js";
import { rotation } from "../facts/layout/geometry.js";
import { swapWithNext } from "../input/edit/edit.js";
import { asPlaceholder } from "../input/placeholders.js";
import { InvalidInput } from "../input/problem.js";
import { cyclic } from "../mechanics/numeric.js";
import { pointAlong } from "../mechanics/plane.js";
import { pullTrack } from "../mechanics/take-up.js";
import { roundLength } from "../proposals/patch.js";
import { slotMount } from "../proposals/tensioner.js";
import { pathToAddTo, roundPoint, slotTakeUp } from "./add-pulley.js";
import { withFittingBelt } from "./belts.js";
import type { Draft } from "./draft.js";
import { bestOf, byNewFailures } from "./ranking.js";
import { pinned } from "./shafts.js";

/** Slots to try, as parts of the belt's length. */
const SLOT_LENGTHS = [0.03, 0.045, 0.06, 0.08, 0.11, 0.15];

/** Along the span that is cut. The belt starts at the first. */
const CLAMP_PLACES = [0.55, 0.45];

/** The pulley goes with what was said about it; the others stay where they are drawn. */
export async function removePulley(start: Draft, index: number): Promise<Draft> {
  const { drive } = start;
  const { design } = drive;
  const { id, role, mount, slot, pivot } = cyclic(drive.pulleys, index).stated;
  const approvals = (["waivers", "signoffs"] as const).flatMap((list) =>
    (design[list] ?? []).flatMap(({ subject }, position) => (subject === id ? `${list}[${position}]` : [])).reverse(),
  );
  const tensioned =
    slot || pivot || (role === "idler" && design.layout?.takeUp === "idler" && mount && mount !== "fixed");
  const gone = [...approvals, ...(tensioned ? ["layout.takeUp", "layout.takeUpTravel"] : []), `pulleys[${index}]`];
  const placed = start.with(pinned(drive));
  return withFittingBelt(placed.with(Object.fromEntries(gone.map((field) => [field, null]))));
}

/** Puts a shaft in a slot along the belt's pull, as short as the rules allow. */
export async function addSlot(start: Draft, index: number): Promise<Draft> {
  const { drive } = start;
  const path = pathToAddTo(drive, "slot");
  const pulley = cyclic(drive.pulleys, index);
  const base = start.with({ ...pinned(drive), ...slotTakeUp(drive, pulley.stated.role) });
  const withSlot = (part: number): Draft => {
    const { at, min, max } = pullTrack(index, path, roundLength(part * path.length, start.system));
    const slot = { from: roundPoint(start, at(max), path.length), to: roundPoint(start, at(min), path.length) };
    const fields = Object.entries({ ...slotMount(drive), slot });
    return base.with(Object.fromEntries(fields.map(([name, value]) => [fieldOf(pulley, name), value])));
  };
  return withFittingBelt((await bestOf(SLOT_LENGTHS, withSlot, await byNewFailures(start))).draft);
}

/** Cuts an open belt's loop on its last span. Nobody has said where, so the clamps are placeholders. */
export function addClamps(start: Draft): Draft {
  const { drive } = start;
  const span = cyclic(pathToAddTo(drive, "clamp").spans, -1);
  const clamps = CLAMP_PLACES.map((along) => {
    const { x, y } = roundPoint(start, pointAlong(span, along), 0);
    return { x: asPlaceholder(x), y: asPlaceholder(y) };
  });
  return start.with({ ...pinned(drive), "layout.clamps": clamps });
}

/** The same layout, driven the other way: pulleys are listed in the order that the belt travels. */
export function reverse(start: Draft): Draft {
  const { drive } = start;
  const turn = orUndefined(rotation(drive));
  if (!turn) throw InvalidInput.because("Give each pulley its size and its place first.");
  const clamps = drive.parsed.input.layout?.clamps;
  const turned = start.with({
    ...(drive.pulleys.length > 2 && pinned(drive)),
    "layout.rotation": turn === "cw" ? "ccw" : "cw",
    ...(clamps && { "layout.clamps": clamps.toReversed() }),
  });
  const { input } = turned.drive.parsed;
  // A loop keeps its first pulley first.
  const kept = clamps ? 0 : 1;
  const pulleys = [...input.pulleys.slice(0, kept), ...input.pulleys.slice(kept).reverse()];
  return turned.followedBy({ ...input, pulleys }, (text, syntax) => {
    let edited = text;
    for (let last = pulleys.length - 1; last > kept; last -= 1)
      for (let index = kept; index < last; index += 1) edited = swapWithNext(edited, syntax, "pulleys", index);
    return edited;
  });
}
