import { distance } from "fastest-levenshtein";

const LONGEST_WORD = 100;

/** The known word that `word` was most likely meant to be. */
export function nearest(word: string, known: readonly string[]): string | undefined {
  const typed = word.slice(0, LONGEST_WORD).toLowerCase();
  const cost = (candidate: string): number => {
    const lower = candidate.toLowerCase();
    const contains = Math.min(typed.length, lower.length) > 2 && (lower.includes(typed) || typed.includes(lower));
    return distance(typed, lower) / (contains ? 4 : 1);
  };
  return known.toSorted((a, b) => cost(a) - cost(b))[0];
}

export function didYouMean(word: string, known: readonly string[]): string {
  const guess = nearest(word, known);
  return guess === undefined ? "" : ` Did you mean "${guess}"?`;
}
