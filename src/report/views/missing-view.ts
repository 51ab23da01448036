import type { Checked } from "../../check.js";
import { adviceOn } from "../../engine/result/missing.js";
import type { FindingView } from "./finding-view.js";
import { grouped } from "./grouped.js";

/** Each missing field once, with the rules that wait for it. */
export function missingFields(waiting: FindingView[], { result, examination }: Checked) {
  const needs = examination?.outcomes.flatMap((outcome) => outcome.needs) ?? [];
  // An impossible layout is a failure to mend, not also an input to add.
  const echoes =
    result.verdict === "fail" ? needs.filter(({ gap }) => gap === "impossibleLayout").map(({ field }) => field) : [];
  const fieldsOf = ({ missing = [], rule }: FindingView): string[] =>
    missing.length ? missing.filter((field) => !echoes.includes(field)) : [rule];
  return grouped(waiting, fieldsOf).map(([field, findings]) => {
    const need = needs.find((candidate) => candidate.field === field);
    return {
      field,
      advice: need && examination ? adviceOn(need, examination.drive, examination.system) : findings[0]?.fix,
      rules: [...new Set(findings.map(({ rule }) => rule))],
      blocking: findings.some(({ blocking }) => blocking),
    };
  });
}

/** The same field of several pulleys is one question. */
export function questionsOf(missing: ReturnType<typeof missingFields>) {
  return grouped(missing, ({ field, ...rest }) => [JSON.stringify([field.replace(/^pulleys\[\d+\]/, ""), rest])]).map(
    ([, alike]) => ({ ...alike[0], fields: alike.map(({ field }) => field) }),
  );
}
