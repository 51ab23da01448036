import { distance } from "fastest-levenshtein";
import { quote } from "./problem.js";

const LONGEST_WORD = 100;
const CODE_LENGTH = 3;
const SHORT_WORD = 5;
const SHORTEST_ABBREVIATION = 3;

/** What makes two similar names different things: their figures, and which end of a range they name. */
const distinctionsOf = (word: string): string => String(word.match(/\d+|min|max/g) ?? "");
const lettersOf = (word: string): string => [...word].sort().join("");

/** How many slips of the keyboard turn `meant` into `typed`, if they are few enough to be slips. */
function slips(typed: string, meant: string): number | undefined {
  const edits = distance(typed, meant);
  // Two letters that change places are one slip.
  if (edits === 2 && lettersOf(typed) === lettersOf(meant)) return 1;
  const [ours, theirs] = [distinctionsOf(typed), distinctionsOf(meant)];
  if (ours && theirs && ours !== theirs) return undefined;
  // Short words lie close together: "XH" is one letter from "XL", and "count" from "mount".
  const longer = Math.max(typed.length, meant.length);
  if (longer <= SHORT_WORD) return edits <= (longer > CODE_LENGTH && typed[0] === meant[0] ? 1 : 0) ? edits : undefined;
  return edits <= (typed.length > SHORT_WORD + 1 ? 2 : 1) ? edits : undefined;
}

/** The start of the name, or of its last part: "temp" for "temperature", "ozone" for "sync/ozone". */
function abbreviates(typed: string, meant: string): boolean {
  return (
    typed.length >= SHORTEST_ABBREVIATION && [meant, meant.replace(/.*[./]/, "")].some((name) => name.startsWith(typed))
  );
}

/** The known word that `word` is a slip or an abbreviation of. None is better than a wrong one. */
export function nearest(word: string, known: readonly string[]): string | undefined {
  const typed = word.slice(0, LONGEST_WORD).toLowerCase();
  const named = (test: (meant: string) => boolean): string[] => known.filter((name) => test(name.toLowerCase()));
  for (const count of [0, 1, 2]) {
    const [close] = named((meant) => slips(typed, meant) === count);
    if (close !== undefined) return close;
  }
  const [only, other] = named((meant) => abbreviates(typed, meant));
  return other === undefined ? only : undefined;
}

export function didYouMean(word: string, known: readonly string[]): string {
  const guess = nearest(word, known);
  return guess === undefined ? "" : ` Did you mean "${guess}"?`;
}

export const unknownName = (noun: string, written: string, known: readonly string[]): string =>
  `Unknown ${noun} ${quote(written)}.${didYouMean(written, known)}`;
