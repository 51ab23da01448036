import { readdirSync, readFileSync } from "node:fs";
import { check as examine } from "../../src/check.js";
import { baseDesign, examplesOf } from "../../src/engine/load/examples.js";
import { builtInRuleset } from "../../src/engine/load/ruleset.js";
import { partsOf } from "../../src/facts/stock/parts.js";
import { check } from "../../src/index.js";
import { patched } from "../../src/input/paths.js";
import { starterDesign } from "../../src/page/starters.js";

/** A base design with changes; null removes a field. */
export const design = (patch = {}, base = "synchronous") => patched(baseDesign(base), patch);

export const checkWith = (patch, base = "synchronous", options = {}) => check(design(patch, base), options);

export const partsIn = async (input) => partsOf((await examine(input)).examination.drive);

/** Each field that a result asks for, once and in order. */
export const askedFor = ({ findings }) => [...new Set(findings.flatMap(({ missing = [] }) => missing))].sort();

export const findingOf = ({ findings }, rule, subject?) =>
  findings.find((finding) => finding.rule === rule && (subject === undefined || finding.subject === subject));

export const statusOf = (result, rule, subject?) => findingOf(result, rule, subject)?.status ?? "not-applicable";

export const EXAMPLES = readdirSync("examples")
  .filter((name) => name.endsWith(".belt.json"))
  .map((name) => ({ name, file: `examples/${name}`, text: readFileSync(`examples/${name}`, "utf8") }));

export const SEEDED = { seed: 20261220, numRuns: 150 };

/** The examples of the other rules are machines. */
export const rulesOfDesigns = () =>
  builtInRuleset()
    .rules.values()
    .filter(({ file }) => file.scope !== "stage");

/** Every rule's examples and every example file: designs of all belt types, on and about each limit. */
export const allDesigns = () => [
  ...rulesOfDesigns()
    .flatMap(examplesOf)
    .map((example) => example.design),
  ...EXAMPLES.map(({ text }) => JSON.parse(text)),
];

/** A written quantity times a factor. */
export const times = (quantity, factor) => quantity.replace(/^[\d.]+/, (figure) => String(figure * factor));

/** A starter of the page whose user has entered each placeholder's own figure. */
export const givenStarter = (starter, system = "metric") =>
  JSON.parse(JSON.stringify(starterDesign(starter, system)).replaceAll("?", ""));
