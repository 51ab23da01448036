import type { Drive } from "../facts/core/drive.js";
import { orUndefined } from "../facts/core/maybe.js";
import { isTwoPulleyLoop } from "../facts/layout/geometry.js";
import { placementOf } from "../facts/layout/placement.js";
import { InvalidInput } from "../input/problem.js";
import type { Syntax } from "../input/text/syntax.js";
import { changesBetween } from "../search/changes.js";
import { outdatedFigures } from "../search/makers-figures.js";
import { addPulley } from "./add-pulley.js";
import { hasUnlistedBelt } from "./belts.js";
import type { Draft, Rearranged } from "./draft.js";
import { moveHandle, toNextBelt } from "./move.js";
import { addSlot, removePulley, reverse } from "./rearrange.js";
import { tensionSized } from "./tension-sized.js";
import type { Arrangement, Gesture } from "./types.js";

/** Turns what was done to the drawing into a change of the design's text. */

/** A gesture may have waited its turn while the part that it names was removed. */
function namesRealPart(gesture: Gesture, drive: Drive): boolean {
  if (gesture.kind === "reverse") return true;
  if (gesture.kind === "tension-sized") return isTwoPulleyLoop(drive);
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
    case "tension-sized":
      return tensionSized(start);
    case "reverse":
      return { draft: reverse(start) };
  }
}

function noteOn(before: Drive, after: Drive): string {
  const ofBelt = changesBetween(before.design, after.design).flatMap(({ path }) => (/^belt\./.test(path) ? path : []));
  const outdated = outdatedFigures(before.parsed.input, ofBelt);
  const notes = [
    ofBelt.length &&
      hasUnlistedBelt(after) &&
      "No listed belt fits here, so a length that is not in the stock lists has been chosen.",
    outdated.length &&
      `The belt has changed. Check that ${outdated.map((name) => `belt.${name}`).join(" and ")} holds for the new one.`,
  ];
  return notes.filter(Boolean).join(" ");
}

export async function arrange(start: Draft, gesture: Gesture, text: string, syntax: Syntax): Promise<Arrangement> {
  if (!namesRealPart(gesture, start.drive)) throw InvalidInput.because("The design does not have that part.");
  const { draft, marks = [], added, note = "" } = await perform(start, gesture);
  return {
    text: draft.applyTo(text, syntax),
    marks,
    added,
    note: `${note} ${noteOn(start.drive, draft.drive)}`.trim(),
  };
}
