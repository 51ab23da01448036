import { readFileSync } from "node:fs";
import { dirname, relative } from "node:path";
import { packagePath } from "../package-root.js";
import { printable } from "../report/templating/escape.js";
import type { BeltType } from "../spec/schema/fields.js";
import { createFile, withSlashes } from "./files.js";
import { print } from "./terminal.js";

export async function runInit(type: BeltType, { output }: { output?: string }): Promise<number> {
  const schema = withSlashes(relative(dirname(output ?? "."), packagePath("schemas/design.schema.json")));
  const starter = readFileSync(packagePath(`rules/bases/${type}.json`), "utf8").replace(
    "{",
    () => `{\n  "$schema": ${JSON.stringify(schema)},`,
  );
  if (!output) await print(starter);
  else {
    createFile(output, /\.ya?ml$/i.test(output) ? (await import("yaml")).stringify(JSON.parse(starter)) : starter);
    await print(`Wrote ${printable(output)}. Edit it, then run: beltcheck check ${printable(output)}\n`);
  }
  return 0;
}
