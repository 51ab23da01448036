import { documentDate } from "../../clock.js";
import { worstVerdict } from "../../engine/result/verdict.js";
import type { Verdict } from "../../generated/result.js";
import { VERSION } from "../../version.js";

export type Tally = ReturnType<typeof tallyOf>;

/** What a document says about a run as a whole. */
export function tallyOf(verdicts: Verdict[], skipped = 0) {
  const having = (verdict: Verdict): number => verdicts.filter((each) => each === verdict).length;
  return {
    verdict: worstVerdict(verdicts),
    version: VERSION,
    date: documentDate(),
    several: verdicts.length > 1,
    summary: {
      checked: verdicts.length,
      skipped,
      pass: having("pass"),
      fail: having("fail"),
      incomplete: having("incomplete"),
      invalid: having("invalid"),
    },
  };
}
