import { fillText } from "../../engine/phrase.js";
import { endless } from "../../facts/belt.js";
import type { Drive } from "../../facts/core/drive.js";
import { writeDesignation } from "../../spec/design/write-designation.js";
import type { UnitSystem } from "../../spec/units/units.js";

/** A sized drive's belt and pulleys, in a few words. */
export function summaryOf(drive: Drive, system: UnitSystem): string {
  const { design, spec, catalogue } = drive;
  const { belt } = design;
  if (belt.type === "synchronous") {
    const pulleys = design.pulleys.map((pulley) => pulley.teeth).join(":");
    const designation = endless(drive) ? writeDesignation(belt, catalogue.sections) : undefined;
    return `${designation ?? `${belt.section}, ${spec.input.belt.width} wide, ${belt.teeth} teeth,`} on ${pulleys}`;
  }
  const sizes = drive.pulleys.map((subject) => fillText("{{pulley.outsideDiameter}}", { subject, system }));
  const strip = fillText("{{belt.thickness}} × {{belt.width}}", { subject: drive, system });
  return `${belt.alloy}, ${strip}, on ${sizes.join(" and ")}`;
}
