import { existsSync } from "node:fs";
import type { DesignInput } from "../generated/design-input.js";
import { InvalidInput } from "../input/problem.js";
import type { Syntax } from "../input/text/syntax.js";
import { jsonText } from "../report/templating/escape.js";
import { identityOf } from "./files.js";
import type { CheckFlags } from "./inputs.js";

export interface SearchFlags extends CheckFlags {
  output?: string;
  pick?: number;
  /** In seconds. */
  timeLimit?: number;
}

/** Asked before the search, so that no wait ends in a refusal. */
export function insistOnNew(output: string, input: string, what: string): void {
  if (!existsSync(output)) return;
  if (identityOf(output) === identityOf(input))
    throw InvalidInput.because(
      "This is one of the inputs, and is never overwritten. Name another output file.",
      output,
    );
  throw InvalidInput.because(`The file exists already. ${what} is written to a new one.`, output);
}

export async function designText(design: DesignInput, syntax: Syntax): Promise<string> {
  return syntax === "yaml"
    ? (await import("yaml")).stringify(design, { aliasDuplicateObjects: false })
    : jsonText(design);
}
