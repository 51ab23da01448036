import type { Finding } from "../../generated/result.js";
import { leastBy } from "../../mechanics/numeric.js";
import { grouped } from "./grouped.js";

function room({ margin, actual, limit }: Finding): number {
  return margin ?? (actual && limit ? Math.abs(actual.value - limit.value) : Number.MAX_VALUE);
}

/** For each rule that passed: where it came closest to its limit, and every pulley at which it passed. */
export function closestPasses(findings: Finding[]): { closest: Finding; subjects: string[] }[] {
  return grouped(findings, ({ rule, status }) => (status === "pass" ? [rule] : [])).map(([, passes]) => ({
    closest: leastBy(passes, room),
    subjects: passes.flatMap(({ subject }) => subject ?? []),
  }));
}
