import { fieldsRead } from "../../engine/load/fields-read.js";
import type { Rule } from "../../engine/rule.js";
import { parsePath, valueAt } from "../../spec/paths.js";
import { designFields, fieldAt } from "../../spec/schema/fields.js";
import type { Brief } from "./brief.js";
import type { Patch } from "./family.js";
import { type Court, costOf, type Objection, shortfallOf } from "./trial.js";

/** Choices that follow from the place and the duty, not from the size. Each is left unstated unless a rule asks. */
const FITTINGS = ["belt.construction", "pulleys[].material", "pulleys[].process"];

const fieldsOfRules = new WeakMap<Rule, string[]>();

function reads(rule: Rule, field: string, { ruleset }: Court): boolean {
  const fields = fieldsOfRules.get(rule) ?? fieldsRead(rule, ruleset);
  fieldsOfRules.set(rule, fields);
  return fields.includes(field);
}

function choicesFor(field: string, { design }: Brief): Patch[] {
  const paths = [...new Set(design.pulleys.map((_, index) => field.replace("[]", `[${index}]`)))];
  const path = parsePath(paths[0] ?? field);
  const choices = valueAt(design, path) === undefined ? fieldAt(designFields(design.belt.type), path)?.choices : [];
  return (choices ?? []).map((choice) => Object.fromEntries(paths.map((each) => [each, choice])));
}

/** Where no choice passes, the nearest is taken, so that the obstacle is named as it stands at best. */
const weight = (objections: Objection[]): number => costOf(objections) + shortfallOf(objections);

/** The fittings that the engine objects to least, on one sample drive of a kind of belt. */
export async function fittingsFor(brief: Brief, sample: Patch, court: Court): Promise<Patch> {
  let fittings: Patch = {};
  let objections = (await court.trial(brief, sample)?.objections()) ?? [];
  for (const field of FITTINGS) {
    const earlier = fittings;
    for (const choice of choicesFor(field, brief)) {
      if (!objections.some(({ rule }) => reads(rule, field, court))) break;
      const trial = court.trial(brief, { ...sample, ...earlier, ...choice });
      const standing = objections.map(({ rule }) => rule);
      if (!trial || weight(await trial.objections([...new Set(standing)])) >= weight(objections)) continue;
      const all = await trial.objections();
      if (weight(all) < weight(objections)) [fittings, objections] = [{ ...earlier, ...choice }, all];
    }
  }
  return fittings;
}
