import type { Drive } from "../facts/core/drive.js";
import { type Part, partsOf } from "../facts/requirements/parts.js";

const nameOf = ({ id }: Part): string => (id === undefined ? "belt" : `pulleys.${id}`);
const sizeOf = ({ section, teeth, width }: Part): string => `${section} ${teeth} ${width?.toFixed(2)}`;

/** The parts that a repair brings in and no stock list has. One that the design had already is the designer's own. */
export function unlistedIn(repaired: Drive, original: Drive): string[] {
  if (repaired.design.belt.type !== "synchronous") return [];
  const before = partsOf(original).map((part) => (part.listed === false ? sizeOf(part) : undefined));
  return partsOf(repaired)
    .filter((part, index) => part.listed === false && sizeOf(part) !== before[index])
    .map(nameOf);
}
