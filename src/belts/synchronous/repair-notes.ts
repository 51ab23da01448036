import type { Drive } from "../../facts/core/drive.js";
import { orUndefined } from "../../facts/core/maybe.js";
import { sectionOf } from "./facts/section.js";

const hasSteelCords = (drive: Drive): boolean =>
  (drive.design.belt.cord ?? orUndefined(sectionOf(drive))?.cord) === "steel";

/** What a repair does to the build of a timing belt, which neither its changes nor the stock lists show. */
export function notesOnBuild(original: Drive, repaired: Drive): string[] {
  const [was, is] = [original.design.belt, repaired.design.belt];
  const special = (is.construction ?? "standard") !== "standard" && is.construction !== was.construction;
  return [
    ...(hasSteelCords(original) && !hasSteelCords(repaired)
      ? ["The old belt has steel cords, and this one is rated without them. Check that its stiffness is enough."]
      : []),
    ...(special ? [`Ask a supplier whether this belt is made in ${is.construction} construction.`] : []),
  ];
}
