import { parsePath } from "../../spec/paths.js";
import { patternOf, wordingsOf } from "../../web/form/plan.js";
import type { Question } from "../../web/protocol.js";
import { PLAN } from "./plan.js";

const PRESET = "environment.preset";
const FORM_ORDER = [...wordingsOf(PLAN).keys()];

const placeInForm = (field: string): number =>
  field === PRESET ? FORM_ORDER.length : FORM_ORDER.indexOf(patternOf(parsePath(field)));

/** One pulley's questions stand together, and so do one load case's. */
function inFormOrder({ field: a }: Question, { field: b }: Question): number {
  const [[listOfA, indexOfA], [listOfB, indexOfB]] = [a.split(/[[\]]/), b.split(/[[\]]/)];
  return (listOfA === listOfB && Number(indexOfA) - Number(indexOfB)) || placeInForm(a) - placeInForm(b);
}

/** In the form's order. Where a preset would answer many, it is asked for, and they are folded under it. */
export function arrangedQuestions(questions: Question[], presetWouldHelp: boolean): Question[] {
  const conditions = presetWouldHelp ? questions.filter(({ field }) => field.startsWith("environment.")) : [];
  const folds = conditions.length > 1 && conditions.some(({ list }) => list === "needed");
  const preset: Question = { field: PRESET, advice: "", list: "needed" };
  const asked = questions.map(
    (question): Question => (folds && conditions.includes(question) ? { ...question, list: "conditions" } : question),
  );
  return [...asked.filter(({ field }) => !folds || field !== PRESET), ...(folds ? [preset] : [])].sort(inFormOrder);
}
