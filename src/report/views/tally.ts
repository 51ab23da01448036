import { documentDate } from "../../clock.js";
import { worstVerdict } from "../../engine/result/verdict.js";
import type { DesignResult, TableResult, Verdict } from "../../generated/result.js";
import { VERSION } from "../../version.js";

export type Tally = ReturnType<typeof tallyOf>;

/** All that a tally needs of a result. */
export type Counted = Pick<DesignResult, "verdict" | "drives">;

function countsOf(results: Counted[]) {
  const having = (verdict: Verdict): number => results.filter((each) => each.verdict === verdict).length;
  return {
    checked: results.length,
    pass: having("pass"),
    fail: having("fail"),
    incomplete: having("incomplete"),
    invalid: having("invalid"),
  };
}

/** Who made a document, and when. */
export const stamp = () => ({ version: VERSION, date: documentDate() });

/** What a document says about a run as a whole. */
export function tallyOf(results: Counted[], skipped = 0, tables: TableResult[] = []) {
  return {
    verdict: worstVerdict(results.map(({ verdict }) => verdict)),
    ...stamp(),
    several: results.length > 1 || tables.length > 0,
    tables,
    tableNotes: tables.flatMap(({ file, notes }) => notes.map((message) => ({ file, message }))),
    summary: { ...countsOf(results.filter(({ drives }) => !drives)), skipped },
    machineSummary: countsOf(results.filter(({ drives }) => drives)),
  };
}
