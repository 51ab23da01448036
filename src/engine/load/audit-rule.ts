import type { RuleFile } from "../../generated/rule.js";
import { parsePath } from "../../input/paths.js";
import { fault, type Problem, quote } from "../../input/problem.js";
import { designFields, fieldAt } from "../../input/schema/fields.js";
import { factsOfRule, type Rule, sentencesOf } from "../rule.js";
import { thresholdsOf } from "./compile-limits.js";
import { GUIDES, MISPRINTS } from "./guides.js";

/** Faults of a rule whose conditions are sound. */
type Audit = (rule: Rule, version: number) => Iterable<Problem>;

export const isDesignField = (field: string): boolean =>
  Boolean(fieldAt(designFields(), parsePath(field.replace("[]", "[0]"))));

function* parts({ file: { severity, require, fix, field } }: Rule): Iterable<Problem> {
  if (severity === "review" && require)
    yield fault(["require"], 'A review rule is answered by a person, so it has no "require".');
  if (severity !== "review" && !require) yield fault(["require"], 'Say in "require" what must hold.');
  if (severity !== "review" && !fix) yield fault(["fix"], 'Say in "fix" what to change.');
  if (field && !isDesignField(field)) yield fault(["field"], "A design has no such field.");
}

/** A change is tried on one design, which knows nothing of its machine. */
function* offers(rule: Rule): Iterable<Problem> {
  if (rule.file.scope === "stage" && sentencesOf(rule).some(({ tries }) => tries))
    yield fault(["fix"], 'A rule with the scope "stage" cannot "try" a change. Remove that.');
}

function* limits({ file, limits, tables }: Rule): Iterable<Problem> {
  const unread = (group: keyof RuleFile, name: string): Problem =>
    fault([group, name], `No condition reads limit.${name}, so it would have no effect.`);
  for (const name of Object.keys(file.thresholds ?? {})) if (!limits.has(name)) yield unread("thresholds", name);
  if (!file.tables) return;
  for (const name of Object.keys(file.tables))
    if (!tables.some((table) => table.name === name)) yield unread("tables", name);
  const names = [...thresholdsOf(file).map(([name]) => name), ...Object.keys(file.tables)];
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice)
    yield fault(["tables"], `Two thresholds, rows or tables are called ${quote(twice)}. Give each its own name.`);
}

function* cases(rule: Rule, version: number): Iterable<Problem> {
  if (rule.file.cases && !rule.cases)
    yield fault(["cases"], "No condition reads a fact of a load case, so this would have no effect.");
  if (rule.file.cases || !rule.cases || version < 2) return;
  const { id } = factsOfRule(rule).find(({ variesWith }) => variesWith) ?? {};
  yield fault(
    ["cases"],
    `${id} is a fact of a load case. List in "cases" the kinds that the rule judges: running, peak, holding, lasting.`,
  );
}

function* sources({ file: { sources, misprints = [] } }: Rule): Iterable<Problem> {
  for (const [index, { guide, section }] of sources.entries()) {
    if (GUIDES.get(guide)?.sections.every(({ id }) => id !== section))
      yield fault(["sources", index], "That guide has no such section in rules/guides.json.");
  }
  if (!misprints.every((id) => MISPRINTS.has(id)))
    yield fault(["misprints"], "One of these is not in rules/guides.json.");
}

const AUDITS: Audit[] = [parts, offers, limits, cases, sources];

export function auditRule(rule: Rule, version: number): Problem[] {
  return AUDITS.flatMap((audit) => [...audit(rule, version)]);
}
