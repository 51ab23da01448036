import type { Part } from "../facts/core/belt-model.js";
import type { Drive } from "../facts/core/drive.js";
import { partsOf } from "../facts/stock/parts.js";

const nameOf = ({ id }: Part): string => (id === undefined ? "belt" : `pulleys.${id}`);

function sizeOf({ kind, section, teeth, width, groove, designation, diameter }: Part): string {
  // A pulley that was made to order is no worse for another groove.
  if (groove) return `${groove} ${diameter?.toFixed(1)}`;
  return kind === "belt" && !teeth ? `${designation} ${section} ${width}` : `${section} ${teeth} ${width?.toFixed(2)}`;
}

/** The parts of a drive that no stock list has. One that the `original` design had already is the designer's own. */
export function unlistedIn(drive: Drive, original?: Drive): string[] {
  const before = original ? partsOf(original).map((part) => (part.listed === false ? sizeOf(part) : undefined)) : [];
  return partsOf(drive)
    .filter((part, index) => part.listed === false && sizeOf(part) !== before[index])
    .map(nameOf);
}
