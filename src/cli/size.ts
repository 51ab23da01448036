import { dirname } from "node:path";
import { InvalidInput } from "../input/problem.js";
import { syntaxOf } from "../input/text/syntax.js";
import { jsonText, printable } from "../report/templating/escape.js";
import { render } from "../report/templating/render.js";
import { sizingView } from "../report/views/sizing-view.js";
import type { Sizing } from "../search/types.js";
import { size } from "../size/size.js";
import { warn } from "./complaints.js";
import { EXIT } from "./exit.js";
import { createFile } from "./files.js";
import { FileChecker, readInput } from "./inputs.js";
import { designText, insistOnNew, type SearchFlags } from "./new-design.js";
import { Progress, print, terminal } from "./terminal.js";

interface Flags extends SearchFlags {
  format?: "text" | "json" | "markdown";
}

const EXITS: Record<Sizing["outcome"], number> = {
  sized: EXIT.pass,
  "no-fit": EXIT.fail,
  "gave-up": EXIT.fail,
  incomplete: EXIT.incomplete,
  invalid: EXIT.invalid,
};

function refuseOutput({ output, pick }: Flags, path: string): void {
  if (!output && pick) throw InvalidInput.because("--pick chooses what --output writes. Add --output.");
  if (!output) return;
  insistOnNew(output, path, "The design");
  if (/\.(md|markdown|txt|html?)$/i.test(output))
    throw InvalidInput.because(
      "--output writes a design, as JSON or YAML. Redirect the comparison to keep it.",
      output,
    );
}

export async function runSize(path: string, flags: Flags): Promise<number> {
  const { format = "text", output, pick = 1, failOn, units, timeLimit } = flags;
  refuseOutput(flags, path);
  const ruleset = new FileChecker(flags).rulesetFor(dirname(path));
  const { file, content } = await readInput(path);
  const progress = new Progress();
  const options = {
    timeLimit: timeLimit && 1000 * timeLimit,
    onProgress: (tried: number) => progress.update(tried),
  };
  const sized = await size(content, { file, failOn, units, ruleset }, options).finally(() => progress.clear());
  const { outcome, candidates } = sized.result;
  await print(format === "json" ? jsonText(sized.result) : await render(format, "size", sizingView(sized), terminal()));
  if (output && outcome === "sized") {
    const chosen = candidates[pick - 1];
    if (!chosen) throw InvalidInput.because(`There is no design ${pick} to write.`);
    if (sized.encodingNote) warn(sized.encodingNote);
    createFile(output, await designText(chosen.design, syntaxOf("{", output)));
    process.stderr.write(`Wrote design ${pick} to ${printable(output)}.\n`);
  }
  return EXITS[outcome];
}
