import { writeVDesignation } from "../belts/v/designation.js";
import type { Drive } from "../facts/core/drive.js";
import { lengthText, type Patch } from "../proposals/patch.js";

/** Another V belt, in the fields that the design states its belt in. Without a length, only its section is named. */
export function vBeltPatch({ parsed, catalogue }: Drive, section: string, length?: number): Patch {
  const written = parsed.input.belt;
  if (!written.designation) return { "belt.section": section, "belt.length": length && lengthText(length, "metric") };
  return {
    "belt.designation": length ? writeVDesignation(section, length, catalogue.v.sections) : section,
    "belt.section": written.section && section,
    "belt.length": null,
  };
}
