import type { Checked } from "../../check.js";
import { grouped } from "./grouped.js";

/** The optional fields that were left out, with the rules that they kept from running; those with errors first. */
function notCheckedOf({ result: { notChecked, findings }, examination }: Checked) {
  const askedFor = new Set(findings.flatMap(({ missing = [] }) => missing));
  // A design that states no requirements is no weaker for it.
  const weightOf = ({ field, rules }: { field: string; rules: string[] }): number =>
    field === "requirements"
      ? -1
      : rules.filter((id) => examination?.ruleset.rules.get(id)?.severity === "error").length;
  return grouped(
    notChecked.filter(({ field }) => !askedFor.has(field)),
    ({ field }) => [field.replace(/(\.tolerances|^requirements)\..*/, "$1")],
  )
    .map(([field, entries]) => ({ field, rules: [...new Set(entries.flatMap(({ rules }) => rules))] }))
    .sort((a, b) => weightOf(b) - weightOf(a));
}

export function assumptionsView(checked: Checked) {
  const { assumptions } = checked.result;
  const notable = assumptions.filter(({ routine }) => !routine);
  return {
    assumed: notable.map(({ field, message }) => ({ field, message })),
    estimates: notable.flatMap(({ field, message, default: taken }) => (taken === undefined ? { field, message } : [])),
    defaults: notable.flatMap(({ field, default: taken }) => (taken === undefined ? [] : `${field} ${taken}`)),
    routine: assumptions.filter(({ routine }) => routine).map(({ message }) => message),
    notChecked: notCheckedOf(checked),
  };
}
