import NOTES from "../../templates/notes/margins.json" with { type: "json" };
import type { Checked, Examination, Valid } from "../check.js";
import { fillText } from "../engine/phrase.js";
import { markCauses } from "../engine/result/causes.js";
import { verdictOf, worstFirst } from "../engine/result/verdict.js";
import { hasMove } from "../facts/load/move.js";
import type { Edge, Margin, Quantity } from "../generated/result.js";
import { states } from "../input/paths.js";
import { quantityOf } from "../input/units/display.js";
import { leastBy } from "../mechanics/numeric.js";
import { Effort, type SearchOptions } from "../search/effort.js";
import { fieldsBehind, RATINGS } from "../search/makers-figures.js";
import type { Margins } from "../search/types.js";
import { firstCrossing, type Try } from "./edge.js";
import { type Input, inputsNamed, keepsTension, motorTorques, tensionAsSet, USUAL_INPUTS } from "./inputs.js";
import { distanceOn, stepsOn } from "./scale.js";
import { blockingIn, passes, type Trial, Trials } from "./trial.js";

/** How far each input can move before the verdict changes. The rules decide that, so there is no limit here. */

/** What keeps the design from passing on one side of an edge. */
function obstacleIn(trial: Trial, { drive, ruleset }: Examination): Omit<Edge, keyof Quantity> {
  if (trial.refusal) return { verdict: "invalid", message: trial.refusal };
  const findings = blockingIn(trial).sort(worstFirst);
  markCauses(findings, ruleset.rules);
  const { rule, subject, message, missing } = findings.find(({ dueTo }) => !dueTo) ?? {};
  const lacksFigure = (field: string): boolean =>
    fieldsBehind(field.replace(/^belt\./, "")).length > 0 && !states(drive.design, field);
  return {
    rule,
    ...(subject && { subject }),
    verdict: verdictOf(findings, { failOn: "advice" }),
    ...(missing ? { missing } : { message }),
    ...(missing?.some(lacksFigure) && { tableEnds: true }),
  };
}

async function marginOf(input: Input, examination: Examination, trials: Trials, passed: boolean): Promise<Margin> {
  const { field, scale, dimension } = input;
  const kept = keepsTension(field) ? tensionAsSet(examination.drive) : {};
  const tryAt: Try = (value, rules) => trials.run(value, { ...kept, ...input.patchAt(value) }, rules);
  const quantity = (value: number) => quantityOf(value, dimension) as Quantity;
  const start = await tryAt(scale.own);

  async function edgeOn(way: number): Promise<Edge | undefined> {
    // A tension that was only advised is judged by more rules once it is set.
    if (passed && !passes(start)) return { ...quantity(scale.own), ...obstacleIn(start, examination) };
    const steps = stepsOn(scale, way);
    const [near, far] = (await firstCrossing(start, steps, scale, tryAt)) ?? [];
    if (!near || !far) return undefined;
    if (passes(near)) return { ...quantity(near.value), ...obstacleIn(far, examination) };
    const beyond = steps.filter((value) => way * (value - far.value) > 0);
    const [last] = (await firstCrossing(far, beyond, scale, tryAt)) ?? [];
    return {
      ...quantity(far.value),
      ...obstacleIn(near, examination),
      ...(last && { passesUntil: quantity(last.value) }),
    };
  }

  const [lower, upper] = [await edgeOn(-1), await edgeOn(1)];
  const edges = passed ? [] : [lower ?? [], upper ?? []].flat();
  const [from, to] = [-1, 1].map((way) => quantity(stepsOn(scale, way).at(-1) ?? scale.own)) as [Quantity, Quantity];
  return {
    field,
    own: quantity(scale.own),
    ...(lower && { lower }),
    ...(upper && { upper }),
    ...(edges.length > 0 && { nearestPass: quantity(leastBy(edges, ({ value }) => distanceOn(scale, value)).value) }),
    searched: { from, to },
  };
}

function notesOn(
  { examination: { drive, system }, partOf }: Valid & Checked,
  lacking: (keyof typeof USUAL_INPUTS)[],
): string[] {
  const notes = [
    hasMove(drive) ? NOTES.fasterMove : NOTES.sameTorque,
    NOTES.tensionKept,
    NOTES.fixedCenters,
    ...(motorTorques(drive).length ? [NOTES.motorKept] : []),
    ...(RATINGS.some((field) => states(drive.design, field)) ? [NOTES.ratingKept] : []),
    ...(partOf ? [NOTES.inMachine] : []),
    ...lacking.map((field) => NOTES.notKnown[field]),
  ];
  return notes.flatMap((note) => fillText(note, { subject: drive, system }) ?? []);
}

/** For the usual four inputs, and for `fields`. Throws `InvalidInput` for a field that cannot be moved. */
export async function findMargins(checked: Valid, fields: string[] = [], options?: SearchOptions): Promise<Margins> {
  const { result, examination, gate } = checked;
  const { drive } = examination;
  const usual = (Object.keys(USUAL_INPUTS) as (keyof typeof USUAL_INPUTS)[]).map((field) => ({
    field,
    found: USUAL_INPUTS[field](drive),
  }));
  const named = fields.flatMap((name) => (Object.hasOwn(USUAL_INPUTS, name) ? [] : inputsNamed(name, drive)));
  const inputs = [...usual.flatMap(({ field, found }) => (found ? { field, ...found } : [])), ...named];
  const verdict = verdictOf(result.findings, { failOn: gate.failOn });
  const effort = new Effort(options);
  const trials = new Trials(examination, gate, effort);
  const margins: Margin[] = [];
  const finished = await effort.attempt(async () => {
    for (const input of new Map(inputs.map((each) => [each.field, each])).values())
      margins.push(await marginOf(input, examination, trials, verdict === "pass"));
  });
  const notes = notesOn(
    checked,
    usual.flatMap(({ field, found }) => (found ? [] : field)),
  );
  return {
    outcome: finished ? "found" : "gave-up",
    verdict,
    margins,
    notes: finished ? notes : [...notes, NOTES.stopped],
  };
}

/** The design with these margins in its result, for a report. */
export const showing = (checked: Checked, { margins, notes }: Margins): Checked => ({
  ...checked,
  result: { ...checked.result, margins, marginNotes: notes },
});

/** Anything but a valid design stays as it is. */
export const withMargins = async (checked: Checked): Promise<Checked> =>
  checked.examination ? showing(checked, await findMargins(checked as Valid)) : checked;
