import { readFileSync } from "node:fs";
import { basename, dirname, relative } from "node:path";
import { isConfigName } from "../engine/load/find-config.js";
import { packagePath } from "../package-root.js";
import { printable } from "../report/templating/escape.js";
import { InvalidInput } from "../spec/problem.js";
import type { BeltType } from "../spec/schema/fields.js";
import { createFile, withSlashes } from "./files.js";
import { print } from "./terminal.js";

function starterDesign(type: BeltType, output = "."): string {
  const schema = withSlashes(relative(dirname(output), packagePath("schemas/design.schema.json")));
  return readFileSync(packagePath(`rules/bases/${type}.json`), "utf8").replace(
    "{",
    () => `{\n  "$schema": ${JSON.stringify(schema)},`,
  );
}

export async function runInit(type: BeltType | "brief", { output }: { output?: string }): Promise<number> {
  if (output && isConfigName(basename(output)))
    throw InvalidInput.because(
      "This is the name of a config, and a starter is a design. Name it like drive.belt.json.",
      output,
    );
  // A brief names no schema: the design's would have an editor ask for pulleys.
  const [starter, next] =
    type === "brief"
      ? [readFileSync(packagePath("templates/starters/brief.json"), "utf8"), "size"]
      : [starterDesign(type, output), "check"];
  if (!output) await print(starter);
  else {
    createFile(output, /\.ya?ml$/i.test(output) ? (await import("yaml")).stringify(JSON.parse(starter)) : starter);
    await print(`Wrote ${printable(output)}. Edit it, then run: beltcheck ${next} ${printable(output)}\n`);
  }
  return 0;
}
