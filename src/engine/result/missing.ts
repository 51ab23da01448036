import type { Drive } from "../../facts/core/drive.js";
import { driveOf } from "../../facts/core/fact.js";
import { type Need, nameOfNeed } from "../../facts/core/maybe.js";
import { GAPS } from "../../facts/core/notes.js";
import type { Finding } from "../../generated/result.js";
import { parsePath, states } from "../../input/paths.js";
import { designFields, type Field, fieldAt } from "../../input/schema/fields.js";
import type { UnitSystem } from "../../input/units/units.js";
import { fillText } from "../phrase.js";
import type { Outcome } from "../run/evaluate.js";

/** What a finding says of the input that it lacks. */

function schemaOf({ field }: Need, drive: Drive): Field | undefined {
  return fieldAt(designFields(drive.design.belt.type), parsePath(field));
}

/** What a missing field is, and why it is wanted. Of a field that is stated, only what is wrong with it. */
export function explanationOf(need: Need, drive: Drive, system: UnitSystem): string {
  const doubtful = drive.parsed.doubtful[need.field];
  if (doubtful) return doubtful;
  const why = need.gap && fillText(GAPS[need.gap], { subject: drive, system });
  if (why && states(drive.design, need.field)) return why;
  return [schemaOf(need, drive)?.description, why].filter(Boolean).join(" ");
}

/** How to supply a missing field: its explanation, and an example. */
export function adviceOn(need: Need, drive: Drive, system: UnitSystem): string {
  const explanation = explanationOf(need, drive, system);
  if (drive.parsed.placeholders.includes(need.field)) return `${explanation} ${GAPS.placeholder}`;
  if (need.gap && (states(drive.design, need.field) || need.field in drive.parsed.doubtful)) return explanation;
  const schema = schemaOf(need, drive);
  const choices = schema?.kind === "boolean" ? [true, false] : schema?.choices;
  return `${explanation} ${choices ? `One of: ${choices.join(", ")}.` : `Written like ${JSON.stringify(schema?.examples[0])}.`}`;
}

/** The drive whose design lacks the field. In a machine, it may be another than the one that was judged. */
export function driveThatLacks({ drive: id }: Need, { subject }: Outcome): Drive {
  const { stage } = driveOf(subject);
  return (stage && [stage.source, ...stage.others].find((each) => each.id === id)?.drive) ?? driveOf(subject);
}

export function askFor(outcomes: Outcome[], system: UnitSystem): Partial<Finding> {
  const advice = new Map<string, string>();
  for (const outcome of outcomes.toReversed())
    for (const need of outcome.needs)
      advice.set(nameOfNeed(need), `${nameOfNeed(need)}: ${adviceOn(need, driveThatLacks(need, outcome), system)}`);
  const missing = [...new Set(outcomes.flatMap(({ needs }) => needs.map((need) => nameOfNeed(need))))];
  if (!missing.length)
    return { missing, fix: 'The rule reads a fact that this design cannot have. Narrow its "belts" or its "when".' };
  return {
    missing,
    field: missing[0],
    fix: missing.map((field) => advice.get(field)).join("\n"),
  };
}
