import { Ajv2020 } from "ajv/dist/2020.js";
import { factNamed } from "../../src/belts/facts.js";
import { beltsNamed, FAMILIES } from "../../src/belts/families.js";
import { isDesignField } from "../../src/engine/load/audit-rule.js";
import { parsePhrase } from "../../src/engine/phrase.js";
import type { Fact } from "../../src/facts/core/fact.js";
import type { Figures, Step } from "../../src/generated/figures.js";
import type { BeltType } from "../../src/input/schema/fields.js";
import { FIGURES_FOLDER, figuresSchema } from "../figure-files.js";

/** A report leaves out an entry whose condition does not hold, so a mistyped word would pass unseen. */

type Entry = Pick<Step, "belts" | "if" | "unless" | "each">;
type Check = [place: string, throwIfUnsound: () => void];

function beltsOf(names = ["all"]): BeltType[] {
  const unknown = names.find((name) => !beltsNamed([name]).length);
  if (unknown) throw new Error(`"${unknown}" is no kind of belt`);
  return beltsNamed(names);
}

function factFor(id: string, { belts, each }: Entry): Fact {
  const fact = factNamed(id);
  if (fact.scope === "pulley" && !each) throw new Error(`${id} is a fact of one pulley`);
  if (!beltsOf(belts).some((type) => fact.existsFor(FAMILIES[type])))
    throw new Error(`${id} exists for none of its belts`);
  return fact;
}

function demandValue({ id, type }: Fact, value: string): void {
  const choices = type === "boolean" ? [true, false] : type;
  const isPossible =
    typeof choices === "string" ? type === "number" && /^\d+$/.test(value) : choices.map(String).includes(value);
  if (!isPossible) throw new Error(`${id} is never "${value}"`);
}

function checkEntry(entry: Entry, wordings: string | string[] = []): void {
  beltsOf(entry.belts);
  for (const condition of [entry.if ?? [], entry.unless ?? []].flat()) {
    const [id = "", value] = condition.split(" is ");
    const fact = factFor(id, entry);
    if (value !== undefined) demandValue(fact, value);
  }
  for (const wording of [wordings].flat())
    if (parsePhrase(wording, (id) => factFor(id, entry)).some((part) => typeof part === "object" && "figure" in part))
      throw new Error("Only a rule has {{actual}}, {{limit}} and {{name}}");
}

function* checksOf(figures: Figures): Iterable<Check> {
  const { calculations, drawing, parts, sizing, stated } = figures;
  for (const file of ["frequencies", "installation", "key-figures", "load-cases"] as const)
    for (const entry of figures[file]) yield [`${file}.json, "${entry.label}"`, () => checkEntry(entry, entry.text)];
  for (const entry of figures.summary)
    yield [`summary.json, "${entry.label}"`, () => checkEntry(entry, `{{${entry.fact}}}`)];
  for (const [name, sheet] of Object.entries(calculations)) {
    yield [`calculations/${name}.json`, () => checkEntry(sheet)];
    for (const step of sheet.steps)
      yield [
        `calculations/${name}.json, "${step.label}"`,
        () => checkEntry({ belts: sheet.belts, ...step }, [step.label, step.working, `{{${step.result}}}`]),
      ];
  }
  for (const [name, wordings] of Object.entries(drawing))
    yield [`drawing.json, ${name}`, () => checkEntry({}, wordings)];
  for (const entry of parts.order) yield ["parts.json, order", () => checkEntry(entry, entry.text)];
  yield ["parts.json, nearest", () => checkEntry({}, parts.nearest)];
  for (const { label, fact, only, unless } of sizing) {
    const belts = only?.map((name) => (name === "axis" ? "all" : name));
    const condition = unless ? `${fact} is ${unless}` : fact;
    yield [`sizing.json, "${label}"`, () => checkEntry({ belts, each: true, if: condition })];
  }
  const { unitsOfPlainNumbers, ...lists } = stated;
  for (const field of [...Object.values(lists).flat(), ...Object.keys(unitsOfPlainNumbers)])
    yield [
      "stated.json",
      () => {
        if (!isDesignField(field.replace(/\b(pulleys|cases)\./, "$1[]."))) throw new Error(`A design has no ${field}`);
      },
    ];
}

export function figureFaults(files: unknown): string[] {
  const validate = new Ajv2020({ allErrors: true }).compile<Figures>(figuresSchema());
  if (!validate(files))
    return (validate.errors ?? []).map(
      ({ instancePath, message, params }) => `${FIGURES_FOLDER}${instancePath} ${message}: ${JSON.stringify(params)}`,
    );
  return [...checksOf(files)].flatMap(([place, throwIfUnsound]) => {
    try {
      throwIfUnsound();
      return [];
    } catch (error) {
      return `${FIGURES_FOLDER}/${place}: ${(error as Error).message}`;
    }
  });
}
