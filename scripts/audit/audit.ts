import { factIds, factNamed } from "../../src/belts/facts.js";
import { FAMILIES } from "../../src/belts/families.js";
import { builtInRuleset } from "../../src/engine/load/ruleset.js";
import { allEntries } from "../../src/tables/catalogue.js";
import { figureFiles } from "../figure-files.js";
import { figureFaults } from "./figures.js";
import { gapsIn } from "./rules.js";

/** Throws if a rule, a section, a stock list or a figure of the reports is unsound. */
export function auditShippedData(): void {
  const { rules, catalogue } = builtInRuleset();
  // Each fact and each entry of a table is checked when it is first read.
  for (const id of factIds()) factNamed(id);
  for (const { products, stock } of Object.values(FAMILIES))
    for (const kind of [products ?? [], stock?.table ?? []].flat()) allEntries(catalogue<unknown>(kind));
  const faults = [...rules.values().flatMap(gapsIn), ...figureFaults(figureFiles())];
  if (faults.length) throw new Error(`The shipped data is unsound:\n${faults.join("\n")}`);
}
