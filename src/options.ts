import type { Settings } from "./check.js";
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
