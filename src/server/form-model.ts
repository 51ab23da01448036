import { readdirSync } from "node:fs";
import { baseDesign } from "../engine/load/examples.js";
import type { Ruleset } from "../engine/load/ruleset.js";
import { packagePath } from "../package-root.js";
import { jsonText } from "../report/templating/escape.js";
import { BELT_TYPES, designFields } from "../spec/schema/fields.js";
import type { FormModel } from "../web/protocol.js";

/** The bases of the rules' examples serve as starting points. Those of the belt types come first. */
function examples(): FormModel["examples"] {
  const names = readdirSync(packagePath("rules/bases")).map((file) => file.replace(/\.json$/, ""));
  return [...new Set([...BELT_TYPES, ...names])].map((id) => {
    const design = baseDesign(id);
    // One field a line suits the narrow text box.
    return { id, name: design.name ?? id, type: design.belt.type, text: jsonText(design) };
  });
}

/** All that the page needs to build its form. It comes from the schema, so a new field needs no second definition. */
export function formModel({ catalogue }: Ruleset): FormModel {
  return {
    fields: Object.fromEntries(BELT_TYPES.map((type) => [type, designFields(type)])),
    tables: { sections: [...catalogue.sections.names, "custom"], alloys: [...catalogue.alloys.names, "custom"] },
    examples: examples(),
  };
}
