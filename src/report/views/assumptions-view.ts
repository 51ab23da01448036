import type { Checked } from "../../check.js";
import { placeInForm } from "../../form/labels.js";
import type { Design } from "../../generated/design.js";
import { grouped } from "./grouped.js";
import type { Words } from "./words.js";

/** Fields that are left out together share one name: a field of every pulley, all tolerances, or all requirements. */
function sharedField(field: string, leftOut: string[], design: Design | undefined): string {
  if (field.startsWith("requirements.") && !design?.requirements) return "requirements";
  const ofPulley = (index: number | ""): string => field.replace(/^pulleys\[\d+\]/, `pulleys[${index}]`);
  const onEveryPulley = design?.pulleys.every((_, index) => leftOut.includes(ofPulley(index)));
  return (onEveryPulley ? ofPulley("") : field).replace(/(\.tolerances)\..*/, "$1");
}

/** The optional fields that were left out, with the rules that they kept from running; those with errors first. */
function notCheckedOf({ result: { notChecked, findings }, examination }: Checked, words: Words) {
  const askedFor = new Set(findings.flatMap(({ missing = [] }) => missing));
  // A design that states no requirements is no weaker for it.
  const weightOf = ({ field, rules }: { field: string; rules: string[] }): number =>
    field.startsWith("requirements")
      ? -1
      : rules.filter((id) => examination?.ruleset.rules.get(id)?.severity === "error").length;
  const entries = notChecked.filter(({ field }) => !askedFor.has(field));
  const leftOut = entries.map(({ field }) => field);
  return grouped(entries, ({ field }) => [sharedField(field, leftOut, examination?.drive.design)])
    .map(([field, alike]) => ({
      field,
      fieldName: words.field(field),
      rules: [...new Set(alike.flatMap(({ rules }) => rules))],
    }))
    .sort((a, b) => weightOf(b) - weightOf(a));
}

/** One line for each section of the form, so that the list stays short. */
function bySection(notChecked: ReturnType<typeof notCheckedOf>, words: Words) {
  const orderOf = ({ field }: { field: string }): number => placeInForm(field)?.order ?? 0;
  return grouped(
    notChecked.toSorted((a, b) => orderOf(a) - orderOf(b)),
    ({ field }) => [placeInForm(field)?.section.title],
  ).map(([title, entries]) => ({
    title,
    fieldNames: [...new Set(entries.map(({ fieldName }) => fieldName))],
    ruleTitles: [...new Set(entries.flatMap(({ rules }) => rules.map(words.rule)))],
  }));
}

export function assumptionsView(checked: Checked, words: Words) {
  const notChecked = notCheckedOf(checked, words);
  const { assumptions } = checked.result;
  const notable = assumptions.filter(({ routine }) => !routine);
  return {
    assumed: notable.map(({ field, message }) => ({ field, message })),
    estimates: notable.flatMap(({ field, message, default: taken }) => (taken === undefined ? { field, message } : [])),
    defaults: notable.flatMap(({ field, default: taken }) => (taken === undefined ? [] : `${field} ${taken}`)),
    routine: assumptions.filter(({ routine }) => routine).map(({ message }) => message),
    notChecked,
    notCheckedSections: bySection(notChecked, words),
  };
}
