import { existsSync } from "node:fs";
import type { Verdict } from "../generated/result.js";
import { customReport, type Format, type ReportOptions, reportIn } from "../report/formats/formats.js";
import { printable } from "../report/templating/escape.js";
import { tallyOf } from "../report/views/tally.js";
import { EXIT } from "./exit.js";
import { refuseToOverwrite, replaceFile, repositoryPath } from "./files.js";
import { type CheckFlags, FileChecker, findInputs } from "./inputs.js";
import { type Destination, destinations } from "./outputs.js";
import { onTerminal, Progress, print, terminal } from "./terminal.js";

interface Flags extends CheckFlags, Pick<ReportOptions, "verbose" | "quiet" | "allowIncomplete"> {
  format?: Format;
  output?: string[];
  template?: string;
}

/** A pipeline must never read an earlier run's copy of these, so they are written even when nothing could be checked. */
const FOR_MACHINES = ["json", "sarif", "junit"];

async function open({ layout, file }: Destination, { template = "", verbose, quiet, allowIncomplete }: Flags) {
  const options = { verbose, allowIncomplete, repositoryPath, ...(file ? {} : { quiet, ...terminal() }) };
  return {
    layout,
    file,
    text: "",
    report: await (layout === "template" ? customReport(template) : reportIn(layout, options)),
  };
}

export async function runCheck(paths: string[], flags: Flags): Promise<number> {
  const planned = destinations(flags.output ?? [], flags.template ? "template" : flags.format);
  const checker = new FileChecker(flags);
  const { inputs, skipped } = await findInputs(paths);
  const read = [...inputs.map(({ file }) => file), flags.template ?? [], flags.config ?? []].flat();
  refuseToOverwrite(
    planned.flatMap(({ file }) => file ?? []),
    read,
  );
  const outputs = await Promise.all(planned.map((destination) => open(destination, flags)));

  const progress = new Progress(inputs.length);
  const verdicts: Verdict[] = [];
  const emit = async (output: (typeof outputs)[number], text: string): Promise<void> => {
    if (output.file) output.text += text;
    else if (text) {
      if (onTerminal) progress.clear();
      await print(text);
    }
  };
  for (const input of inputs) {
    const checked = await checker.check(input);
    verdicts.push(checked.result.verdict);
    for (const output of outputs) await emit(output, await output.report.add(checked));
    progress.update(verdicts.length);
  }
  progress.clear();

  const tally = tallyOf(verdicts, skipped);
  for (const output of outputs) await emit(output, await output.report.finish(tally));
  const nothingChecked = tally.summary.invalid === verdicts.length;
  for (const { file, layout, text } of outputs) {
    if (!file) continue;
    if (nothingChecked && !FOR_MACHINES.includes(layout) && existsSync(file))
      process.stderr.write(`beltcheck: nothing could be checked, so ${printable(file)} is left as it was.\n`);
    else replaceFile(file, text);
  }
  return tally.verdict === "incomplete" && flags.allowIncomplete ? EXIT.pass : EXIT[tally.verdict];
}
