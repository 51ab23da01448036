import { readFact } from "../../belts/facts.js";
import type { Drive, Pulley } from "../../facts/core/drive.js";
import { isKnown } from "../../facts/core/maybe.js";
import { type Comparison, type Condition, comparisonsIn } from "../condition.js";
import type { ResultNode } from "./engine.js";

/**
 * Most conditions read only choices, flags and whether a field is given. Those have few combinations, so the engine's
 * own result for each one is kept. Nothing is decided here, and a condition that compares a number is never kept.
 */

/** The engine's result trees, with unknown comparisons taken as true and, where it can differ, as false. */
export interface Results {
  atBest: ResultNode;
  atWorst?: ResultNode;
}

/** One combination of the values read so far. It holds results once they are the values of a whole condition. */
export interface Entry {
  next?: Map<unknown, Entry>;
  results?: Results;
}

interface ConditionCache {
  comparisons: Comparison[];
  root: Entry;
  size: number;
}

/** Of one condition. A cache that is full starts again, so no input can make it grow. */
const MOST_ENTRIES = 256;

const caches = new WeakMap<Condition, ConditionCache | null>();

const readsChoice = ({ fact, operator, against }: Comparison): boolean =>
  operator === "given" || (typeof against !== "function" && (fact.type === "boolean" || Array.isArray(fact.type)));

function cacheOf(condition: Condition): ConditionCache | null {
  let cache = caches.get(condition);
  if (cache === undefined || (cache && cache.size > MOST_ENTRIES)) {
    const comparisons = comparisonsIn(condition);
    cache = comparisons.every(readsChoice) ? { comparisons, root: {}, size: 0 } : null;
    caches.set(condition, cache);
  }
  return cache;
}

/** The place for the engine's results on this subject's values, if the condition's results can be kept. */
export function cacheEntry(condition: Condition, subject: Drive | Pulley): Entry | undefined {
  const cache = cacheOf(condition);
  if (!cache) return undefined;
  let entry = cache.root;
  for (const { fact, operator } of cache.comparisons) {
    const value = readFact(fact, subject);
    const key = isKnown(value) ? operator === "given" || value : undefined;
    entry.next ??= new Map();
    let next = entry.next.get(key);
    if (!next) {
      next = {};
      entry.next.set(key, next);
      cache.size += 1;
    }
    entry = next;
  }
  return entry;
}
