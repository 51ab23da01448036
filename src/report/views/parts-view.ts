import type { Examination } from "../../check.js";
import { type Part, partsOf, stockSource } from "../../facts/requirements/parts.js";
import { show } from "../../spec/units/display.js";
import type { UnitSystem } from "../../spec/units/units.js";

function sizesOf({ section, alloy, teeth, length, width, thickness, diameter, flanges }: Part, system: UnitSystem) {
  const size = (value: number): string => show(value, "length", system);
  return [
    section ?? alloy,
    teeth && `${teeth} teeth`,
    diameter && `Ø ${size(diameter)}`,
    length && `${size(length)} long`,
    width && `${size(width)} wide`,
    thickness && `${size(thickness)} thick`,
    flanges && (flanges === "none" ? "no flanges" : flanges === "both" ? "two flanges" : `${flanges} flange`),
  ].filter((words) => typeof words === "string");
}

/** What to buy, and whose list says that it can be had. */
export function partsView({ drive, system }: Examination) {
  const parts = partsOf(drive).map((part) => {
    const { kind, id, designation, count, listed } = part;
    return { kind, id, designation, sizes: sizesOf(part, system), quantity: count, listed };
  });
  const stock = {
    source: stockSource(drive),
    ownStores: Boolean(drive.catalogue.ownStores),
    unlisted: parts.filter(({ listed }) => listed === false),
  };
  return { parts, stock: parts.some(({ listed }) => listed !== undefined) ? stock : undefined };
}
