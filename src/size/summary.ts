import { writeDesignation } from "../belts/synchronous/write-designation.js";
import { designation as vDesignation } from "../belts/v/stock.js";
import { fillText } from "../engine/phrase.js";
import type { Drive } from "../facts/core/drive.js";
import { orUndefined } from "../facts/core/maybe.js";
import type { UnitSystem } from "../input/units/units.js";
import { isAxis } from "./brief.js";

/** A sized drive's belt and pulleys, in a few words. */
export function summaryOf(drive: Drive, system: UnitSystem): string {
  const { design, parsed, catalogue } = drive;
  const { belt } = design;
  const set = (belt.count ?? 1) > 1 ? `${belt.count} × ` : "";
  if (belt.type === "synchronous") {
    const [driver, other] = design.pulleys.map((pulley) => pulley.teeth);
    const pulleys = isAxis(drive) ? `pulleys of ${driver} teeth` : `${driver}:${other}`;
    const designation = (belt.form ?? "endless") === "endless" ? writeDesignation(belt, catalogue.sections) : undefined;
    const described = [belt.section, `${parsed.input.belt.width} wide`, belt.form, belt.teeth && `${belt.teeth} teeth`];
    const build = [belt.generation, belt.material].filter(Boolean).join(", ");
    const name = designation ?? described.filter(Boolean).join(", ");
    return `${set}${name}${build ? ` (${build})` : designation ? "" : ","} on ${pulleys}`;
  }
  if (belt.type === "v") {
    const [driver, driven] = design.pulleys.map(({ pitchDiameter, diameter }) => pitchDiameter ?? diameter);
    return `${belt.count} × ${orUndefined(vDesignation(drive))} on ${driver} and ${driven} mm`;
  }
  const sizes = drive.pulleys.map((subject) => fillText("{{pulley.outsideDiameter}}", { subject, system }));
  const strip = fillText("{{belt.thickness}} × {{belt.width}}", { subject: drive, system });
  return `${belt.alloy}, ${strip}, on ${sizes.join(" and ")}`;
}
