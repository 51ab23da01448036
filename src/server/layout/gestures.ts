import type { Valid } from "../../check.js";
import type { Drive } from "../../facts/core/drive.js";
import { orUndefined } from "../../facts/core/maybe.js";
import { isTwoPulleyLoop } from "../../facts/layout/geometry.js";
import { placementOf } from "../../facts/layout/placement.js";
import { syntaxOf } from "../../spec/text/syntax.js";
import { changesBetween } from "../../suggest/changes.js";
import { outdatedFigures } from "../../suggest/makers-figures.js";
import { ADDITIONS, type Arranged, type Gesture, HANDLES } from "../../web/protocol.js";
import { HttpError } from "../http-error.js";
import { addPulley } from "./add-pulley.js";
import { chosenTeeth, hasUnlistedBelt } from "./belts.js";
import { Draft } from "./draft.js";
import { type Moved, moveHandle, toNextBelt } from "./move.js";
import { addSlot, removePulley, reverse } from "./rearrange.js";
import { tensionSized } from "./tension-sized.js";

/** Turns what was done to the drawing into a change of the design's text. */

const isIndexOf = (items: unknown[] | undefined, index: number): boolean =>
  Number.isInteger(index) && items?.[index] !== undefined;

function suits(gesture: Gesture, drive: Drive): boolean {
  if (gesture.kind === "reverse") return true;
  if (gesture.kind === "tension-sized") return isTwoPulleyLoop(drive);
  if (gesture.kind === "add") {
    const spans = orUndefined(placementOf(drive))?.path.spans;
    return ADDITIONS.includes(gesture.what) && isIndexOf(spans, gesture.span) && Number.isFinite(gesture.along);
  }
  if (gesture.kind !== "move")
    return ["remove", "slot", "longer", "shorter"].includes(gesture.kind) && isIndexOf(drive.pulleys, gesture.index);
  const { handle, index, to, grid, reach } = gesture;
  return (
    HANDLES.includes(handle) &&
    isIndexOf(handle === "clamp" ? drive.design.layout?.clamps : drive.pulleys, index) &&
    [to?.x, to?.y, grid, reach].every(Number.isFinite) &&
    grid > 0
  );
}

function gestureIn(json: string | undefined, drive: Drive): Gesture {
  try {
    const gesture = JSON.parse(json ?? "");
    if (suits(gesture, drive)) return gesture;
  } catch {
    // Refused below, like any other gesture that makes no sense.
  }
  throw new HttpError(400, "The gesture is malformed, or names something that this design does not have.");
}

async function perform(start: Draft, gesture: Gesture): Promise<Moved & { added?: number; note?: string }> {
  switch (gesture.kind) {
    case "move":
      return moveHandle(start, gesture);
    case "add":
      return addPulley(start, gesture);
    case "longer":
    case "shorter":
      return toNextBelt(start, gesture.index, gesture.kind === "longer" ? 1 : -1);
    case "slot":
      return { draft: await addSlot(start, gesture.index) };
    case "remove":
      return { draft: await removePulley(start, gesture.index) };
    case "tension-sized":
      return tensionSized(start);
    case "reverse":
      return { draft: await reverse(start) };
  }
}

function noteOn(before: Drive, after: Drive): string {
  const ofBelt = changesBetween(before.design, after.design).flatMap(({ path }) => (/^belt\./.test(path) ? path : []));
  const outdated = outdatedFigures(before.spec.input, ofBelt);
  const notes = [
    ofBelt.length &&
      hasUnlistedBelt(after) &&
      `No listed belt fits here. This one, of ${chosenTeeth(after)} teeth, is not in the stock lists.`,
    outdated.length &&
      `The belt has changed. Check that ${outdated.map((name) => `belt.${name}`).join(" and ")} holds for the new one.`,
  ];
  return notes.filter(Boolean).join(" ");
}

export async function arrange(
  checked: Valid,
  text: string,
  json: string | undefined,
): Promise<Omit<Arranged, "preview"> & { text: string }> {
  const { drive } = checked.examination;
  const { draft, marks = [], added, note = "" } = await perform(new Draft(checked), gestureIn(json, drive));
  return {
    text: draft.applyTo(text, syntaxOf(text, checked.result.file)),
    marks,
    added,
    note: `${note} ${noteOn(drive, draft.drive)}`.trim(),
  };
}
