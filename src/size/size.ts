import { check, type Settings, type Valid, validOrThrow } from "../check.js";
import { builtInRuleset } from "../engine/load/ruleset.js";
import { orUndefined } from "../facts/core/maybe.js";
import { speedError } from "../facts/requirements/speed.js";
import { InvalidInput } from "../input/problem.js";
import { parseDocument } from "../input/text/document.js";
import { cyclic } from "../mechanics/numeric.js";
import type { Brief } from "../proposals/wants.js";
import { Effort, type SearchOptions } from "../search/effort.js";
import { CandidateEvaluator } from "../search/evaluator.js";
import { type Candidate, distinct, type Obstacle, type Sizing } from "../search/types.js";
import { unlistedIn } from "../search/unlisted.js";
import { table } from "../tables/tables.js";
import { inUsualOrder, planFor, readBrief, summaryOf } from "./brief.js";
import { contradictionsIn } from "./contradictions.js";
import { missingInputs } from "./missing.js";
import { obstaclesOf } from "./obstacles.js";
import { Proposals } from "./proposals.js";
import { answer } from "./propose.js";
import { leftOutOf, waysToNarrow } from "./unstated.js";

const MOST_CANDIDATES = 5;

export interface SizingOptions extends SearchOptions {
  /** Fields to ask for before any search, where the answer would list them as `leftOut`. */
  alsoAsk?: string[];
}

export interface Sized {
  result: Sizing;
  /** The whole check of each candidate, from which reports draw their figures. */
  checked: Valid[];
  title: string;
  /** Where the brief's text was read in a code page that had to be guessed. */
  encodingNote?: string;
}

function candidateOf({ result: { findings, values }, examination: { drive, system } }: Valid, bulk: number): Candidate {
  const severe = findings.filter(({ severity }) => severity === "error" || severity === "warning");
  return {
    summary: summaryOf(drive, system),
    design: drive.parsed.input,
    bulk: { value: bulk, unit: planFor(drive).bulkUnit },
    ratioError: { value: orUndefined(speedError(cyclic(drive.pulleys, -1))) ?? 0, unit: "%" },
    values,
    unlisted: unlistedIn(drive),
    warnings: severe.filter(({ status }) => status === "fail" || status === "waived"),
    unstated: [...new Set(severe.flatMap(({ status, missing = [] }) => (status === "needs-input" ? missing : [])))],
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
export async function size(input: unknown, settings: Settings = {}, options: SizingOptions = {}): Promise<Sized> {
  const { file, failOn, ruleset = builtInRuleset() } = settings;
  const effort = new Effort(options);
  const { brief, encodingNote } = await briefIn(input, settings);
  const title = brief.design.name ?? file ?? "The brief";
  const units = settings.units ?? brief.parsed.system;
  const avoided = table<{ rule: string }>("sizing-advice").map(({ rule }) => rule);
  const proposals = new Proposals(brief, new CandidateEvaluator(ruleset, brief, { failOn }, units, effort, avoided));
  const changed = ruleset.shippedChanges.length > 0 && { shippedChanges: ruleset.shippedChanges };
  /** Without obstacles, the search was stopped before it knew them. */
  const unanswered = (known?: { result: Obstacle[] }): Sized => {
    const obstacles = distinct(known?.result ?? waysToNarrow(brief));
    const outcome = obstacles.some(({ kind }) => kind === "missing") ? "incomplete" : known ? "no-fit" : "gave-up";
    return { title, checked: [], result: { outcome, candidates: [], obstacles, ...changed } };
  };
  const contradictions = contradictionsIn(brief);
  if (contradictions.length) return unanswered({ result: contradictions });
  const leftOut = leftOutOf(brief);
  const wanted = leftOut.filter((field) => options.alsoAsk?.includes(field));
  const missing = await effort.attempt(() => missingInputs(proposals, wanted));
  if (!missing || missing.result.length) return unanswered(missing);

  const { found, rejected, complete } = await answer(proposals, MOST_CANDIDATES);
  const checked: Valid[] = [];
  const candidates: Candidate[] = [];
  for (const { patch, bulk } of found) {
    // Each goes through the whole check, so none is offered on the search's word alone.
    const design = inUsualOrder(proposals.designOf(patch));
    const whole = validOrThrow(await check(design, { ruleset, failOn, units }));
    if (whole.result.verdict !== "pass") continue;
    checked.push(whole);
    candidates.push(candidateOf(whole, bulk));
  }
  if (!candidates.length)
    return unanswered(complete ? await effort.attempt(() => obstaclesOf(proposals, rejected)) : undefined);
  const result: Sizing = { outcome: "sized", candidates, obstacles: [], leftOut, ...changed };
  return { title, checked, encodingNote, result: complete ? result : { ...result, stoppedEarly: true } };
}
