import type { Settings } from "./check.js";
import { didYouMean } from "./spec/nearest.js";
import { InvalidInput, quote } from "./spec/problem.js";

/** An option's value, from a caller that no compiler has checked. A mistyped one must not loosen the gate. */
export function oneOf<const Choice extends string>(
  name: string,
  value: unknown,
  choices: readonly Choice[],
): Choice | undefined {
  if (value === undefined) return undefined;
  const choice = choices.find((each) => each === value);
  if (!choice) throw InvalidInput.because(`The option ${name} is ${quote(value)}. Use one of: ${choices.join(", ")}.`);
  return choice;
}

/** A mistyped name would leave its option at the default, which is the loosest. */
export function refuseUnknownOptions(options: object, known: string[]): void {
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw InvalidInput.because(`There is no option ${quote(unknown)}.${didYouMean(unknown, known)}`);
}

export function gateOptions({
  failOn,
  units,
}: {
  failOn?: unknown;
  units?: unknown;
}): Pick<Settings, "failOn" | "units"> {
  return {
    failOn: oneOf("failOn", failOn, ["error", "warning", "advice"]),
    units: oneOf("units", units, ["metric", "imperial"]),
  };
}
