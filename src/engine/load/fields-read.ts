import { readFact } from "../../belts/facts.js";
import { readDesign } from "../../design/read-design.js";
import { isRecord } from "../../input/paths.js";
import { documentOf } from "../../input/text/document.js";
import { factsOfRule, type Rule } from "../rule.js";
import { examplesOf } from "./examples.js";
import { driveFor, type Ruleset } from "./ruleset.js";

/** A view of `value` that notes the path of each stated field as it is read. */
function watched<Value>(value: Value, path: string, seen: Set<string>): Value {
  if (Array.isArray(value)) return value.map((item) => watched(item, `${path}[]`, seen)) as Value;
  if (!isRecord(value)) return value;
  const view = {};
  for (const [key, item] of Object.entries(value)) {
    const field = path ? `${path}.${key}` : key;
    const inner = watched(item, field, seen);
    const get = (): unknown => {
      if (typeof item !== "object") seen.add(field);
      return inner;
    };
    Object.defineProperty(view, key, { enumerable: true, get });
  }
  return view as Value;
}

/** The design fields behind a rule: those that it names, and those that its facts read on its own examples. */
export function fieldsRead(rule: Rule, ruleset: Ruleset): string[] {
  const facts = factsOfRule(rule);
  const seen = new Set<string>();
  // The facts of a stage read several designs.
  for (const { design } of rule.file.scope === "stage" ? [] : examplesOf(rule)) {
    const parsed = readDesign(documentOf(design), ruleset.catalogue);
    if (!rule.belts.includes(parsed.design.belt.type)) continue;
    const drive = driveFor({ ...parsed, design: watched(parsed.design, "", seen) }, ruleset);
    for (const fact of facts.filter(({ field }) => !field)) {
      for (const pulley of drive.pulleys) readFact(fact, pulley);
    }
  }
  // Every rule reads these.
  for (const field of ["belt.type", "pulleys[].id", "pulleys[].role"]) seen.delete(field);
  return [...new Set([...facts.flatMap(({ field }) => field ?? []), ...seen])].sort();
}
