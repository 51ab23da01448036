import wording from "../../../templates/notes/assumed.json" with { type: "json" };
import type { Assumed, Drive } from "../../facts/core/drive.js";
import { ASSUMPTIONS, ROUTINE } from "../../facts/core/notes.js";
import type { Assumption } from "../../generated/result.js";
import type { UnitSystem } from "../../input/units/units.js";
import { fillText } from "../phrase.js";

const {
  defaults,
  routineDefaults,
  names,
}: Record<"defaults" | "routineDefaults" | "names", Record<string, string>> = wording;

function worded(assumed: Assumed, drive: Drive, system: UnitSystem): Assumption | undefined {
  const { field } = assumed;
  if ("default" in assumed) {
    const key = `${field} ${assumed.default}`;
    const message = defaults[key] ?? routineDefaults[key] ?? `${field} is ${assumed.default}.`;
    return { field, message, default: assumed.default, ...(key in routineDefaults && { routine: true }) };
  }
  if ("routine" in assumed)
    return { field, message: `${names[field] ?? field} ${ROUTINE[assumed.routine]}.`, routine: true };
  const message = fillText(ASSUMPTIONS[assumed.note], { subject: assumed.pulley ?? drive, system });
  return message ? { field, message } : undefined;
}

/** What could change the verdict comes first; then what only moves a figure; then the routine. */
function rankOf({ field, routine }: Assumption): number {
  const { weightiestFirst, last } = wording;
  const general = field.replace(/\[\d+\]/g, "[]");
  if (routine) return weightiestFirst.length + 2;
  if (last.includes(general)) return weightiestFirst.length + 1;
  const rank = weightiestFirst.findIndex((start) => general.startsWith(start));
  return rank < 0 ? weightiestFirst.length : rank;
}

export function assumptionsOf(drive: Drive, system: UnitSystem): Assumption[] {
  const assumptions: Assumption[] = [];
  // Wording one assumption may read a fact that makes another; the iterator takes those in too.
  for (const assumed of drive.assumed.values()) {
    const assumption = worded(assumed, drive, system);
    if (assumption) assumptions.push(assumption);
  }
  return assumptions.sort((a, b) => rankOf(a) - rankOf(b) || (a.field < b.field ? -1 : 1));
}
