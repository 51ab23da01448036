import { readdirSync } from "node:fs";
import { baseDesign } from "../../engine/load/examples.js";
import type { Ruleset } from "../../engine/load/ruleset.js";
import { packagePath } from "../../package-root.js";
import { jsonText } from "../../report/templating/escape.js";
import { patched } from "../../spec/paths.js";
import { BELT_TYPES, designFields } from "../../spec/schema/fields.js";
import type { FormModel } from "../../web/protocol.js";
import { PLAN } from "./plan.js";

const EMPTY_BRIEF = { schemaVersion: 1, belt: { type: "synchronous" } };

/** The bases of the rules' examples serve as the page's. Those of the belt types come first. */
export function examples(): { id: string; name: string; text: string }[] {
  const names = readdirSync(packagePath("rules/bases")).map((file) => file.replace(/\.json$/, ""));
  return [...new Set([...BELT_TYPES, ...names])].map((id) => {
    const design = baseDesign(id);
    // One field a line suits the narrow text box.
    return { id, name: design.name ?? id, text: jsonText(design) };
  });
}

function starters(): FormModel["starters"] {
  const cleared = Object.fromEntries(PLAN.neverPrefilled.map((field) => [field, null]));
  return Object.fromEntries([
    ["brief", jsonText(EMPTY_BRIEF)],
    ...BELT_TYPES.map((type) => [type, jsonText(patched(baseDesign(type), cleared))]),
    ...examples().map(({ id, text }) => [`example:${id}`, text]),
  ]);
}

/** All that the page needs to build its form: the plan has the words, and the schema the rest. */
export function formModel({ catalogue }: Ruleset): FormModel {
  return {
    plan: PLAN,
    fields: Object.fromEntries(BELT_TYPES.map((type) => [type, designFields(type)])),
    tables: { sections: [...catalogue.sections.names, "custom"], alloys: [...catalogue.alloys.names, "custom"] },
    starters: starters(),
  };
}
