import { readFileSync } from "node:fs";
import { basename, dirname, relative } from "node:path";
import { isConfigName } from "../disk/find-config.js";
import { packagePath } from "../disk/package-root.js";
import { InvalidInput } from "../input/problem.js";
import { createFile, withSlashes } from "./files.js";
import { STARTERS } from "./starters.js";
import { print, printLine } from "./terminal.js";

function withSchema(design: string, output = "."): string {
  const schema = withSlashes(relative(dirname(output), packagePath("schemas/design.schema.json")));
  return design.replace("{", () => `{\n  "$schema": ${JSON.stringify(schema)},`);
}

export async function runInit(kind: string, { output }: { output?: string }): Promise<number> {
  if (output && isConfigName(basename(output)))
    throw InvalidInput.because(
      "This is the name of a config, and a starter is a design. Name it like drive.belt.json.",
      output,
    );
  const text = readFileSync(packagePath(STARTERS[kind] as string), "utf8");
  // A brief names no schema, because the design's would make an editor ask for pulleys.
  const starter = ["brief", "table"].includes(kind) ? text : withSchema(text, output);
  const next = kind === "brief" ? "size" : "check";
  if (output && (kind === "table") !== /\.csv$/i.test(output))
    throw InvalidInput.because("A table is named like plant.belt.csv, and a design like drive.belt.json.", output);
  if (!output) await print(starter);
  else {
    createFile(output, /\.ya?ml$/i.test(output) ? (await import("yaml")).stringify(JSON.parse(starter)) : starter);
    await printLine(`Wrote ${output}. Edit it, then run: beltcheck ${next} ${output}`);
  }
  return 0;
}
