import type { Drive } from "../facts/core/drive.js";
import { orUndefined } from "../facts/core/maybe.js";
import { longestCenters } from "../facts/requirements/envelope.js";
import { show } from "../input/units/display.js";
import type { UnitSystem } from "../input/units/units.js";
import { changesBetween } from "../search/changes.js";
import { outdatedFigures } from "../search/makers-figures.js";
import { beltFits, chosenBelt, hasUnlistedBelt } from "./belts.js";
import type { Draft } from "./draft.js";
import type { Gesture } from "./types.js";

/** What a gesture has changed besides what it was for. */

/** In mm: more than what writing the positions down can do. */
const MOVED = 0.1;

function beltName(drive: Drive, system: UnitSystem): string | undefined {
  const belt = chosenBelt(drive);
  if (!belt?.name) return belt && show(belt.length, "length", system);
  return Number(belt.name) ? `${belt.name} teeth` : belt.name;
}

function onBelt({ drive: before, system }: Draft, { drive: after }: Draft): (string | false)[] {
  const [was, is] = [before, after].map((drive) => beltName(drive, system));
  if (was === is) return [];
  const changed = changesBetween(before.design, after.design).map(({ path }) => path);
  const ofBelt = changed.filter((path) => path.startsWith("belt."));
  const outdated = outdatedFigures(before.parsed.input, ofBelt).map((name) => `belt.${name}`);
  return [
    is
      ? `The belt is now ${is}${was ? `, and was ${was}` : ""}.`
      : `No listed belt fits here, so the belt of ${was} was removed, and the length follows the path.`,
    hasUnlistedBelt(after) && "No listed belt fits here, so a length that is not in the stock lists has been chosen.",
    outdated.length > 0 && `Check that ${outdated.join(" and ")} holds for the new belt.`,
  ];
}

async function onKeptBelt(start: Draft, after: Draft): Promise<(string | false)[]> {
  if (!chosenBelt(after.drive)) return [];
  const [was = 0, is = was] = [start, after].map(({ drive }) => orUndefined(longestCenters(drive)));
  const [from, to] = [was, is].map((centres) => show(centres, "length", start.system));
  return [
    was - is > MOVED && `To keep the belt, the centre distance was shortened from ${from} to ${to}.`,
    !(await beltFits(after)) && "The belt was kept, and does not fit the new path. Move a shaft until it does.",
  ];
}

export async function noteOn(start: Draft, after: Draft, gesture: Gesture): Promise<string> {
  const { kind } = gesture;
  const onIdler =
    kind === "add" &&
    gesture.what !== "driven" &&
    "The idler's size and place are a proposal. Correct them if yours differ.";
  const keptBelt = start.keepsBelt && (kind === "add" || kind === "remove");
  return [...(keptBelt ? await onKeptBelt(start, after) : onBelt(start, after)), onIdler].filter(Boolean).join(" ");
}
