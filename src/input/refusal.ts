import { MAX_ERRORS } from "./limits.js";
import { InvalidInput, type Problem } from "./problem.js";
import type { SourceMap } from "./text/source-map.js";

/** The problems as errors with their lines, in the order of the file. */
export function refusal(problems: Problem[], map: SourceMap, file?: string): InvalidInput {
  const errors = problems.slice(0, MAX_ERRORS).map((problem) => ({ ...map.errorFor(problem), ...(file && { file }) }));
  errors.sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0));
  if (problems.length > MAX_ERRORS)
    errors.push({ message: `There are more errors than these ${MAX_ERRORS}.`, path: "" });
  return new InvalidInput(errors);
}

/** Throws if there is any problem. */
export function refuse(problems: Problem[], map: SourceMap, file?: string): void {
  if (problems.length) throw refusal(problems, map, file);
}
