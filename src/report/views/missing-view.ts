import type { Checked, Examination } from "../../check.js";
import { adviceOn, explanationOf } from "../../engine/result/missing.js";
import type { Need } from "../../facts/core/maybe.js";
import { helpOn } from "../../form/labels.js";
import { parsePath } from "../../input/paths.js";
import { designFields, fieldAt } from "../../input/schema/fields.js";
import type { FindingView } from "./finding-view.js";
import { grouped } from "./grouped.js";
import { capitalised, type Words } from "./words.js";

/** How a value is written matters only to those who edit the file. */
function adviceIn({ labels, sentence }: Words, need: Need, { drive, system }: Examination): string {
  if (!labels) return adviceOn(need, drive, system);
  const path = parsePath(need.field);
  const description = fieldAt(designFields(drive.design.belt.type), path)?.description;
  return sentence(helpOn(path, drive.design, explanationOf(need, drive, system), description));
}

/** Each missing field once, with the rules that wait for it. */
export function missingFields(waiting: FindingView[], { result, examination }: Checked, words: Words) {
  const needs = examination?.outcomes.flatMap((outcome) => outcome.needs) ?? [];
  // An impossible layout is a failure to fix, not also an input to add.
  const echoes =
    result.verdict === "fail" ? needs.filter(({ gap }) => gap === "impossibleLayout").map(({ field }) => field) : [];
  const fieldsOf = ({ missing = [], rule }: FindingView): string[] =>
    missing.length ? missing.filter((field) => !echoes.includes(field)) : [rule];
  return grouped(waiting, fieldsOf)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([field, findings]) => {
      const need = needs.find((candidate) => candidate.field === field);
      return {
        field,
        fieldName: words.field(field),
        advice: need && examination ? adviceIn(words, need, examination) : findings[0]?.fix,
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
