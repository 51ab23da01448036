import { describeError, InvalidInput } from "../input/problem.js";
import { printable } from "../report/templating/escape.js";

export function warn(line: string): void {
  process.stderr.write(`beltcheck: ${printable(line)}\n`);
}

/** Anything that was thrown, as errors that a report can hold. */
export function asInvalid(error: unknown): InvalidInput {
  if (error instanceof InvalidInput) return error;
  return InvalidInput.because(`internal error: ${error instanceof Error ? error.message : error}`);
}

export function complain(error: unknown): void {
  for (const each of asInvalid(error).errors) warn(describeError(each));
}
