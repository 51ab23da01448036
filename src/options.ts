import type { Settings } from "./check.js";
import { didYouMean } from "./input/nearest.js";
import { isRecord } from "./input/paths.js";
import { InvalidInput, quote } from "./input/problem.js";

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

const isText = (value: unknown): boolean => typeof value === "string";

const KINDS = {
  text: isText,
  "true or false": (value: unknown) => typeof value === "boolean",
  "an object": isRecord,
  "an object or text": (value: unknown) => isRecord(value) || isText(value),
  "a quantity": (value: unknown) => isText(value) || typeof value === "number",
  "a list of texts": (value: unknown) => Array.isArray(value) && Array.from(value).every(isText),
};

export type OptionKinds<Options> = Record<keyof Options, keyof typeof KINDS>;

/** A mistyped name would leave its option at the default, which is the loosest. */
export function refuseBadOptions(options: unknown, kinds: OptionKinds<Record<string, unknown>>): void {
  if (!isRecord(options)) throw InvalidInput.because(`The options are ${quote(options)}. Give an object, or none.`);
  for (const [name, value] of Object.entries(options)) {
    const kind = Object.hasOwn(kinds, name) && kinds[name];
    if (!kind) throw InvalidInput.because(`There is no option ${quote(name)}.${didYouMean(name, Object.keys(kinds))}`);
    if (value !== undefined && !KINDS[kind](value))
      throw InvalidInput.because(`The option ${name} is ${quote(value)}. Give ${kind}.`);
  }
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
