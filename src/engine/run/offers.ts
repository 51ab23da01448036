import type { Drive } from "../../facts/core/drive.js";
import { driveOf } from "../../facts/core/fact.js";
import { fieldValue, parsePath } from "../../input/paths.js";
import type { Problem } from "../../input/problem.js";
import { converted } from "../../input/schema/convert.js";
import { designFields, fieldAt } from "../../input/schema/fields.js";
import type { UnitSystem } from "../../input/units/units.js";
import { paragraphOf } from "../phrase.js";
import { type FieldValues, type Rule, SEVERITIES, type Sentence } from "../rule.js";
import { evaluate, isOpen, type Outcome, placeOf } from "./evaluate.js";

/** A sentence that offers a change is said only if the change works: the rules are run on it, house rules too. */

/** In a pulley's rule, `pulleys[]` is that pulley; in a drive's, each pulley whose figure is lower. */
function pathsFor(field: string, value: unknown, { subject }: Outcome): string[] {
  const { pulleys, design } = driveOf(subject);
  if (!field.includes("[]")) return [field];
  if ("index" in subject) return [field.replace("[]", `[${subject.index}]`)];
  return pulleys
    .map(({ index }) => field.replace("[]", `[${index}]`))
    .filter((path) => Number(fieldValue(design, path)) < Number(value));
}

/** The drive with the change made, with each figure as the reader sees it: rounded, in the report's units. */
function changed(change: FieldValues, outcome: Outcome, system: UnitSystem): Drive | undefined {
  const drive = driveOf(outcome.subject);
  const problems: Problem[] = [];
  const patch: Record<string, unknown> = {};
  for (const [field, wording] of Object.entries(change)) {
    const written = Array.isArray(wording)
      ? paragraphOf([[wording, { subject: outcome.subject, system }]], system)
      : wording;
    if (written === "") return undefined;
    const value = converted(written, fieldAt(designFields(), parsePath(field.replace("[]", "[0]"))), { problems });
    for (const path of pathsFor(field, value, outcome)) patch[path] = value;
  }
  if (problems.length) return undefined;
  return drive.changed(patch);
}

/** Leaves out each offer that would not clear its rule, or would raise an error, or any finding more severe than the one it fixes. */
export async function dropFailingOffers(
  outcomes: Outcome[],
  rules: readonly Rule[],
  system: UnitSystem,
): Promise<void> {
  const offering = outcomes.filter(({ sentences }) => sentences.some(({ tries }) => tries));
  const openBefore = new Set(offering.length ? outcomes.filter(isOpen).map(placeOf) : []);

  async function works(change: FieldValues, outcome: Outcome): Promise<boolean> {
    const drive = changed(change, outcome, system);
    if (!drive) return false;
    const mildestChecked = Math.max(0, SEVERITIES.indexOf(outcome.severity) - 1);
    const checked = rules.filter(
      (rule) => rule === outcome.rule || SEVERITIES.indexOf(rule.severity) <= mildestChecked,
    );
    const open = (await evaluate(drive, checked)).outcomes.filter(isOpen);
    // A rule that failed already may still forbid the very value that is offered.
    const forbids = ({ wrongFields }: Outcome): boolean => wrongFields.some((field) => field in change);
    return open.every((each) => placeOf(each) !== placeOf(outcome) && openBefore.has(placeOf(each)) && !forbids(each));
  }

  for (const outcome of offering) {
    const refused: Sentence[] = [];
    for (const sentence of outcome.sentences) {
      for (const change of sentence.tries ?? []) {
        if (await works(change, outcome)) continue;
        refused.push(sentence);
        break;
      }
    }
    outcome.sentences = outcome.sentences.filter((sentence) => !refused.includes(sentence));
  }
}
