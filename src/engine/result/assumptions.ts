import type { Drive } from "../../facts/core/drive.js";
import { ASSUMPTIONS, ROUTINE } from "../../facts/core/notes.js";
import type { Assumption } from "../../generated/result.js";
import type { UnitSystem } from "../../spec/units/units.js";
import { fillText } from "../phrase.js";

export function assumptionsOf(drive: Drive, system: UnitSystem): Assumption[] {
  const assumptions: Assumption[] = [];
  // Wording one assumption may read a fact that makes another; the iterator takes those in too.
  for (const assumed of drive.assumed.values()) {
    const { field } = assumed;
    if ("default" in assumed) {
      assumptions.push({
        field,
        message: `${field} is ${assumed.default}.`,
        default: assumed.default,
        ...(assumed.default === false && { routine: true }),
      });
      continue;
    }
    if ("routine" in assumed) {
      assumptions.push({ field, message: `${field} ${ROUTINE[assumed.routine]}.`, routine: true });
      continue;
    }
    const message = fillText(ASSUMPTIONS[assumed.note], { subject: assumed.pulley ?? drive, system });
    if (message) assumptions.push({ field, message });
  }
  return assumptions.sort((a, b) => (a.field < b.field ? -1 : 1));
}
