import type { Drive } from "../facts/core/drive.js";
import { orUndefined } from "../facts/core/maybe.js";
import { placementOf } from "../facts/layout/placement.js";
import { withChanges } from "../input/edit/edit.js";
import { PULLEY_SIZE } from "../input/placeholders.js";
import { InvalidInput } from "../input/problem.js";
import type { Syntax } from "../input/text/syntax.js";
import { addPulley } from "./add-pulley.js";
import { chosenBelt } from "./belts.js";
import { pathRestsOnPlaceholders, placeholderPatch } from "./derived.js";
import type { Draft, Rearranged } from "./draft.js";
import { fieldsSetBy, moveHandle, toNextBelt } from "./move.js";
import { noteOn } from "./notes.js";
import { addClamps, addSlot, removePulley, reverse } from "./rearrange.js";
import type { Arrangement, Gesture } from "./types.js";

/** Turns what was done to the drawing into a change of the design's text. */

/** A gesture may have waited its turn while the part that it names was removed. */
function namesRealPart(gesture: Gesture, drive: Drive): boolean {
  if (gesture.kind === "reverse" || gesture.kind === "clamp") return true;
  if (gesture.kind === "add") return Boolean(orUndefined(placementOf(drive))?.path.spans[gesture.span]);
  const isClamp = gesture.kind === "move" && gesture.handle === "clamp";
  return Boolean((isClamp ? drive.design.layout?.clamps : drive.pulleys)?.[gesture.index]);
}

async function perform(start: Draft, gesture: Gesture): Promise<Rearranged> {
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
    case "clamp":
      return { draft: addClamps(start) };
    case "reverse":
      return { draft: reverse(start) };
  }
}

export async function arrange(found: Draft, gesture: Gesture, text: string, syntax: Syntax): Promise<Arrangement> {
  if (!namesRealPart(gesture, found.drive)) throw InvalidInput.because("The design does not have that part.");
  const isSketch = pathRestsOnPlaceholders(found);
  if (isSketch && (gesture.kind === "longer" || gesture.kind === "shorter"))
    throw InvalidInput.because("Replace the placeholders first. Until then, it is not known where a belt fits.");
  // An idler is sized by the rules, but only the user knows where a driven shaft is and how fast it has to turn.
  const addsDriven = gesture.kind === "add" && gesture.what === "driven";
  // A belt that the user has given is never traded for one that fits placeholders.
  const start = found.keepingBelt(Boolean(gesture.keepBelt || ((isSketch || addsDriven) && chosenBelt(found.given))));
  const { draft, marks = [], added } = await perform(start, gesture);
  const guessed = addsDriven ? [...PULLEY_SIZE, "x", "y"].map((name) => `pulleys[${added}].${name}`) : [];
  const given = gesture.kind === "move" ? fieldsSetBy(start.drive, gesture) : [];
  const marking = Object.entries(placeholderPatch(start, draft.drive.parsed.input, { given, guessed }));
  const changes = marking.map(([path, value]) => ({ path, new: value }));
  return {
    text: withChanges(draft.applyTo(text, syntax), syntax, changes),
    marks,
    added,
    note: isSketch ? "" : await noteOn(start, draft, gesture),
  };
}
