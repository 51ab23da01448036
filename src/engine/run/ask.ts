import type { Drive, Pulley } from "../../facts/core/drive.js";
import type { Condition } from "../condition.js";
import { Answer } from "./answer.js";
import { type Question, type ResultNode, run } from "./engine.js";
import { Doubt } from "./operators.js";

/** A question, and the place for its answer. */
export interface Query extends Question {
  subject: Drive | Pulley;
  answer?: Answer;
}

function metUnknown(condition: Condition, node: ResultNode | undefined): boolean {
  if (condition.kind !== "comparison")
    return condition.parts.some((part, index) => metUnknown(part, node?.[condition.kind]?.[index]));
  return condition.operator !== "given" && (node?.factResult instanceof Doubt || node?.valueResult instanceof Doubt);
}

/** One run serves one subject, and tells its results apart by the rule's id. */
function batchesOf(queries: Query[]): Query[][] {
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

/**
 * Has the engine answer each query, in three-valued logic. With no `not` above a comparison, a condition that is false
 * with every unknown taken as true is false, and one that is true with every unknown taken as false is true.
 * The queries of one rule stand together.
 */
export async function ask(queries: Query[]): Promise<void> {
  for (const batch of batchesOf(queries)) {
    const { subject } = batch[0] as Query;
    const atBest = await run(subject, batch, true);
    const doubtful = batch.filter(
      ({ condition }, index) => atBest[index]?.result && metUnknown(condition, atBest[index]),
    );
    const atWorst = doubtful.length ? await run(subject, doubtful, false) : [];
    for (const [index, query] of batch.entries())
      query.answer = new Answer(
        query.condition,
        subject,
        atBest[index] as ResultNode,
        atWorst[doubtful.indexOf(query)],
      );
  }
}
