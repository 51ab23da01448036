import { existsSync } from "node:fs";
import type { DesignInput } from "../generated/design-input.js";
import { InvalidInput } from "../input/problem.js";
import type { Syntax } from "../input/text/syntax.js";
import { jsonText } from "../report/templating/escape.js";
import { refuseToOverwrite } from "./files.js";

/** Asked before the search, so that no wait ends in a refusal. */
export function insistOnNew(output: string, input: string, what: string): void {
  refuseToOverwrite([output], [input]);
  if (existsSync(output))
    throw InvalidInput.because(`The file exists already. ${what} is written to a new one.`, output);
}

export async function designText(design: DesignInput, syntax: Syntax): Promise<string> {
  return syntax === "yaml"
    ? (await import("yaml")).stringify(design, { aliasDuplicateObjects: false })
    : jsonText(design);
}
