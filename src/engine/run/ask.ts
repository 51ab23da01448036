import type { Drive, Pulley } from "../../facts/core/drive.js";
import type { Condition } from "../condition.js";
import { Answer } from "./answer.js";
import { cacheEntry, type Entry, type Results } from "./cache.js";
import { type ConditionRun, type ResultNode, run } from "./engine.js";
import { UnknownOperand } from "./operators.js";

/** A condition to run on a subject, and the place for its answer. */
export interface Query extends ConditionRun {
  subject: Drive | Pulley;
  answer?: Answer;
}

function metUnknown(condition: Condition, node: ResultNode | undefined): boolean {
  if (condition.kind !== "comparison")
    return condition.parts.some((part, index) => metUnknown(part, node?.[condition.kind]?.[index]));
  return (
    condition.operator !== "given" &&
    (node?.factResult instanceof UnknownOperand || node?.valueResult instanceof UnknownOperand)
  );
}

/** One run serves one subject, and tells its results apart by the rule's id. */
function batchesOf(queries: Iterable<Query>): Query[][] {
  const batches: Query[][] = [];
  const open = new Map<Drive | Pulley, Query[]>();
  for (const query of queries) {
    let batch = open.get(query.subject);
    if (!batch || batch.at(-1)?.rule === query.rule) {
      batch = [];
      batches.push(batch);
      open.set(query.subject, batch);
    }
    batch.push(query);
  }
  return batches;
}

function answer(query: Query, { atBest, atWorst }: Results): void {
  query.answer = new Answer(query.condition, query.subject, atBest, atWorst);
}

/**
 * Has the engine answer each query, in three-valued logic. With no `not` above a comparison, a condition that is false
 * with every unknown taken as true is false, and one that is true with every unknown taken as false is true.
 * The queries of one rule stand together.
 */
export async function ask(queries: Query[]): Promise<void> {
  const unanswered = new Map<Query, Entry | undefined>();
  for (const query of queries) {
    const entry = cacheEntry(query.condition, query.subject);
    if (entry?.results) answer(query, entry.results);
    else unanswered.set(query, entry);
  }
  for (const batch of batchesOf(unanswered.keys())) {
    const { subject } = batch[0] as Query;
    const atBest = await run(subject, batch, true);
    const undecided = batch.filter(
      ({ condition }, index) => atBest[index]?.result && metUnknown(condition, atBest[index]),
    );
    const atWorst = undecided.length ? await run(subject, undecided, false) : [];
    for (const [index, query] of batch.entries()) {
      const results = { atBest: atBest[index] as ResultNode, atWorst: atWorst[undecided.indexOf(query)] };
      const entry = unanswered.get(query);
      if (entry) entry.results = results;
      answer(query, results);
    }
  }
}
