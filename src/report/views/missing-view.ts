import { basisOf, type Checked } from "../../check.js";
import { adviceOn, driveThatLacks, explanationOf } from "../../engine/result/missing.js";
import type { Drive } from "../../facts/core/drive.js";
import { type Need, nameOfNeed } from "../../facts/core/maybe.js";
import { helpOn } from "../../form/labels.js";
import { parsePath } from "../../input/paths.js";
import { designFields, fieldAt } from "../../input/schema/fields.js";
import type { UnitSystem } from "../../input/units/units.js";
import type { FindingView } from "./finding-view.js";
import { grouped } from "./grouped.js";
import { capitalised, type Words } from "./words.js";

/** How a value is written matters only to those who edit the file. */
function adviceIn({ labels, sentence }: Words, need: Need, drive: Drive, system: UnitSystem): string {
  if (!labels) return adviceOn(need, drive, system);
  const path = parsePath(need.field);
  const description = fieldAt(designFields(drive.design.belt.type), path)?.description;
  return sentence(helpOn(path, drive.design, explanationOf(need, drive, system), description));
}

/** Each missing field once, with the rules that wait for it. */
export function missingFields(waiting: FindingView[], checked: Checked, words: Words) {
  const { outcomes = [], system = "metric" } = basisOf(checked) ?? {};
  const needs = outcomes.flatMap((outcome) => outcome.needs.map((need) => ({ need, outcome, name: nameOfNeed(need) })));
  // An impossible layout is a failure to fix, not also an input to add.
  const echoes =
    checked.result.verdict === "fail"
      ? needs.filter(({ need }) => need.gap === "impossibleLayout").map(({ name }) => name)
      : [];
  const fieldsOf = ({ missing = [], rule }: FindingView): string[] =>
    missing.length ? missing.filter((field) => !echoes.includes(field)) : [rule];
  return grouped(waiting, fieldsOf)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([field, findings]) => {
      const { need, outcome } = needs.find(({ name }) => name === field) ?? {};
      return {
        field,
        fieldName: need ? nameOfNeed(need, words.field(need.field)) : words.field(field),
        advice: need && outcome ? adviceIn(words, need, driveThatLacks(need, outcome), system) : findings[0]?.fix,
        rules: [...new Set(findings.map(({ rule }) => rule))],
        ruleTitles: [...new Set(findings.map(({ title }) => title))],
        blocking: findings.some(({ blocking }) => blocking),
      };
    });
}

/** The same field of several pulleys is one question. */
export function questionsOf(missing: ReturnType<typeof missingFields>) {
  return grouped(missing, ({ field, fieldName: _name, ...rest }) => [
    JSON.stringify([field.replace(/^pulleys\[\d+\]/, ""), rest]),
  ]).map(([, alike]) => ({
    ...alike[0],
    fields: alike.map(({ field }) => field),
    fieldNames: alike.map(({ fieldName }) => capitalised(fieldName)),
  }));
}
