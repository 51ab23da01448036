import { check, type Settings, type Valid, validOrThrow } from "../../check.js";
import { builtInRuleset } from "../../engine/load/ruleset.js";
import { orUndefined } from "../../facts/core/maybe.js";
import { speedError } from "../../facts/requirements/speed.js";
import { cyclic } from "../../mechanics/numeric.js";
import { InvalidInput } from "../../spec/problem.js";
import { parseDocument } from "../../spec/text/document.js";
import { type Candidate, distinct, type Obstacle, type Sizing } from "../types.js";
import { type Brief, inUsualOrder, readBrief } from "./brief.js";
import { obstaclesOf } from "./obstacles.js";
import { answer } from "./propose.js";
import { questionsOn } from "./questions.js";
import { summaryOf } from "./summary.js";
import { Court, type Watch } from "./trial.js";

const MOST_CANDIDATES = 5;

export interface Sized {
  result: Sizing;
  /** The whole check of each candidate, from which reports draw their figures. */
  checked: Valid[];
  title: string;
  /** Where the brief's text was read in a code page that had to be guessed. */
  encodingNote?: string;
}

function candidateOf({ result: { findings, values }, examination: { drive, system } }: Valid, bulk: number): Candidate {
  const graver = findings.filter(({ severity }) => severity === "error" || severity === "warning");
  return {
    summary: summaryOf(drive, system),
    design: drive.spec.input,
    bulk: { value: bulk, unit: drive.design.belt.type === "metal" ? "mm^2" : "mm^3" },
    ratioError: { value: orUndefined(speedError(cyclic(drive.pulleys, 1))) ?? 0, unit: "%" },
    values,
    warnings: graver.filter(({ status }) => status === "fail" || status === "waived"),
    unstated: [...new Set(graver.flatMap(({ status, missing = [] }) => (status === "needs-input" ? missing : [])))],
  };
}

async function briefIn(
  input: unknown,
  { file, ruleset = builtInRuleset() }: Settings,
): Promise<{ brief: Brief; encodingNote?: string }> {
  try {
    const document = await parseDocument(input, file);
    return { brief: readBrief(document, ruleset), encodingNote: document.assumedEncoding };
  } catch (error) {
    throw error instanceof InvalidInput && file
      ? new InvalidInput(error.errors.map((each) => ({ file, ...each })))
      : error;
  }
}

/** Answers a brief with up to five really different designs that pass. Throws `InvalidInput` if it cannot be read. */
export async function size(input: unknown, settings: Settings = {}, watch: Watch = {}): Promise<Sized> {
  const { file, failOn, ruleset = builtInRuleset() } = settings;
  const { brief, encodingNote } = await briefIn(input, settings);
  const title = brief.design.name ?? file ?? "The brief";
  const units = settings.units ?? brief.spec.system;
  const court = new Court(brief, ruleset, { failOn }, units, watch);
  const unanswered = (obstacles: Obstacle[]): Sized => {
    const outcome = obstacles.some(({ kind }) => kind === "missing") ? "incomplete" : "no-fit";
    return { title, checked: [], result: { outcome, candidates: [], obstacles: distinct(obstacles) } };
  };
  const questions = await questionsOn(brief, court);
  if (questions.length) return unanswered(questions);

  const { found, rejected } = await answer(brief, court, MOST_CANDIDATES);
  const checked: Valid[] = [];
  const candidates: Candidate[] = [];
  for (const { trial, bulk } of found) {
    // Each goes through the whole check, so none is offered on the search's word alone.
    const whole = validOrThrow(await check(inUsualOrder(trial.design), { ruleset, failOn, units }));
    if (whole.result.verdict !== "pass") continue;
    checked.push(whole);
    candidates.push(candidateOf(whole, bulk));
  }
  if (!candidates.length) return unanswered(watch.signal?.aborted ? [] : await obstaclesOf(brief, court, rejected));
  return { title, checked, encodingNote, result: { outcome: "sized", candidates, obstacles: [] } };
}
