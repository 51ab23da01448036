import { GROUPS, PLAN } from "../form/form-plan.js";
import { labelOf } from "../form/labels.js";
import { holds, patternOf } from "../form/plan.js";
import { parsePath, states, valueAt } from "../input/paths.js";
import { designFields } from "../input/schema/fields.js";
import type { MissingInput } from "./types.js";

const PRESET = "environment.preset";
const FORM_ORDER = GROUPS.flatMap(({ fields }) => Object.keys(fields));

const placeInForm = (field: string): number =>
  field === PRESET ? FORM_ORDER.length : FORM_ORDER.indexOf(patternOf(parsePath(field)));

/** One pulley's questions stand together, and so do one load case's. */
export function inFormOrder({ field: a }: MissingInput, { field: b }: MissingInput): number {
  const [[listOfA, indexOfA], [listOfB, indexOfB]] = [a.split(/[[\]]/), b.split(/[[\]]/)];
  return (listOfA === listOfB && Number(indexOfA) - Number(indexOfB)) || placeInForm(a) - placeInForm(b);
}

/** It is stated, or the group of fields that can take its place has been begun. */
function isAnswered(field: string, design: unknown): boolean {
  const instead = labelOf(field)?.wording.instead?.field;
  return (
    states(design, field) || (instead !== undefined && valueAt(design, parsePath(instead).slice(0, -1)) !== undefined)
  );
}

/** The questions that the form puts in place of this one, for this kind of machine. */
function inOwnTerms(question: MissingInput, design: unknown): MissingInput[] {
  // An engineer knows the machine, and its name gives the class.
  if (question.field === "application.machineClass") {
    const advice = states(design, "application.machine") ? question.advice : "";
    return [{ ...question, field: "application.machine", advice }];
  }
  const fields = designFields();
  const unstated = PLAN.questions
    .filter(({ when, insteadOf }) => insteadOf.includes(question.field) && holds(when, design, fields, 0))
    .map(({ ask }) => ask.filter((field) => !isAnswered(field, design)))
    .find(({ length }) => length);
  return unstated && question.list === "needed"
    ? unstated.map((field) => ({ ...question, field, advice: "" }))
    : [question];
}

/** In the form's order. Where a preset would answer many, it is asked for, and they are folded under it. */
export function arrangedQuestions(missing: MissingInput[], design: unknown, presetWouldHelp = false): MissingInput[] {
  const all = missing.flatMap((question) => inOwnTerms(question, design));
  const neededFirst = [...all.filter(({ list }) => list === "needed"), ...all];
  const questions = all.filter((question) => neededFirst.find(({ field }) => field === question.field) === question);
  const conditions = presetWouldHelp ? questions.filter(({ field }) => field.startsWith("environment.")) : [];
  const folds = conditions.length > 1 && conditions.some(({ list }) => list === "needed");
  const preset: MissingInput = { field: PRESET, advice: "", list: "needed" };
  const asked = questions.map(
    (question): MissingInput =>
      folds && conditions.includes(question) ? { ...question, list: "conditions" } : question,
  );
  return [...asked.filter(({ field }) => !folds || field !== PRESET), ...(folds ? [preset] : [])].sort(inFormOrder);
}
