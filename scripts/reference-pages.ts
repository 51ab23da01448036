import { readFileSync } from "node:fs";
import Handlebars from "handlebars";
import { factIds, factNamed } from "../src/belts/facts.js";
import { beltsThat } from "../src/belts/families.js";
import { GUIDES, MISPRINTS } from "../src/engine/load/guides.js";
import { builtInRuleset } from "../src/engine/load/ruleset.js";
import { formatPath, type Path } from "../src/input/paths.js";
import { BELT_TYPES, type BeltType, designFields, type Field, fieldAt } from "../src/input/schema/fields.js";
import { DIMENSIONS, dimensionName, unitsOf, usualUnit } from "../src/input/units/units.js";
import { HELPERS } from "../src/report/templating/helpers.js";
import { ruleDetails } from "../src/report/views/rule-view.js";
import { sections } from "./section-page.js";

const beltsText = (belts: readonly BeltType[]): string =>
  belts.length === BELT_TYPES.length ? "all" : belts.join(", ");

function catalogue() {
  const ruleset = builtInRuleset();
  const rules = Array.from(ruleset.rules.values(), (rule) => ({
    ...ruleDetails(rule, ruleset),
    anchor: rule.id.replace("/", ""),
  }));
  const families = [...new Set(rules.map(({ id }) => id.split("/")[0]))];
  return {
    total: rules.length,
    families: families.map((family) => ({ family, rules: rules.filter(({ id }) => id.startsWith(`${family}/`)) })),
  };
}

export function coverage() {
  const rules = builtInRuleset().rules.values();
  const citing = (guide: string, section?: string) =>
    rules
      .filter(({ file }) => file.sources.some((source) => source.guide === guide && source.section === section))
      .map(({ id }) => ({ id, anchor: id.replace("/", "") }));
  return {
    guides: Array.from(GUIDES, ([guide, about]) => ({
      ...about,
      sections: about.sections.map((section) => ({ ...section, rules: citing(guide, section.id) })),
    })),
    own: citing("beltcheck"),
    misprints: [...MISPRINTS.values()],
  };
}

function facts() {
  const derived = factIds()
    .map(factNamed)
    .filter(({ field }) => !field)
    .sort((a, b) => (a.id < b.id ? -1 : 1));
  return {
    facts: derived.map(({ id, type, description, existsFor, variesWith }) => ({
      id,
      variesWith,
      type: [type].flat().join(", "),
      description,
      belts: beltsText(beltsThat(existsFor)),
    })),
  };
}

function fieldRows(parent: Field | undefined, path: Path): object[] {
  if (parent?.item) return fieldRows(parent.item, [...path, 0]);
  return Object.entries(parent?.fields ?? {}).flatMap(([key, field]) => {
    const own = [...path, key];
    const variants = BELT_TYPES.map((type) => ({ type, variant: fieldAt(designFields(type), own) })).filter(
      ({ variant }) => variant,
    );
    const defaults = variants.filter(({ variant }) => variant?.default !== undefined);
    const sameForAll = field.default !== undefined;
    const [example] = field.examples;
    const row = {
      path: formatPath(own).replace("[0]", "[]"),
      belts: beltsText(variants.map(({ type }) => type)),
      description: field.description,
      values:
        field.choices?.join(", ") ??
        (field.table
          ? field.examples.join(", ")
          : typeof example === "object"
            ? ""
            : field.kind === "boolean"
              ? "true, false"
              : `e.g. ${example}`),
      default: sameForAll
        ? String(field.default)
        : defaults.map(({ type, variant }) => `${variant?.default} (${type})`).join(", "),
    };
    return [row, ...fieldRows(field, own)];
  });
}

function fields() {
  const units = DIMENSIONS.filter((dimension) => !["number", "temperatureDifference"].includes(dimension)).map(
    (dimension) => ({
      name: dimensionName(dimension).replace(/^an? /, ""),
      symbols: unitsOf(dimension).flatMap(({ symbol, doubtful }) => (doubtful ? [] : `\`${symbol}\``)),
      metric: usualUnit(dimension, "metric").symbol,
      imperial: usualUnit(dimension, "imperial").symbol,
    }),
  );
  return { rows: fieldRows(designFields(), []), units };
}

/** The pages of `docs/` that are generated, by their path. */
export function referencePages(): [string, string][] {
  return Object.entries({ rules: catalogue, coverage, facts, fields, sections }).map(([name, view]) => {
    const template = Handlebars.compile(readFileSync(`scripts/docs/${name}.md.hbs`, "utf8"), { noEscape: true });
    return [`docs/${name}.md`, template(view(), { helpers: HELPERS })];
  });
}
