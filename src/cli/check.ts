import { existsSync } from "node:fs";
import { type Checked, invalid } from "../check.js";
import { readTextFile } from "../disk/read.js";
import type { Verdict } from "../generated/result.js";
import { customReport, type Format, reportIn } from "../report/formats/formats.js";
import type { Report, ReportOptions } from "../report/formats/report.js";
import { shippedChangesNote } from "../report/views/shipped-changes.js";
import { type Tally, tallyOf } from "../report/views/tally.js";
import { asInvalid, complain, warn } from "./complaints.js";
import { EXIT } from "./exit.js";
import { replaceFile, repositoryPath } from "./files.js";
import { type CheckFlags, configsOf, FileChecker, findInputs, type Input } from "./inputs.js";
import { type Destination, destinations } from "./outputs.js";
import { onTerminal, Progress, print, terminal } from "./terminal.js";

interface Flags extends CheckFlags, Pick<ReportOptions, "verbose" | "quiet" | "allowIncomplete"> {
  format?: Format;
  output?: string[];
  template?: string;
}

interface Output extends Destination {
  report: Report;
  text: string;
}

/** A pipeline must never read an earlier run's copy of these, so they are written even when nothing could be checked. */
const isForMachines = ({ format }: Destination): boolean => ["json", "sarif", "junit"].includes(format);

async function reportFor({ format, file }: Destination, { template = "", verbose, quiet, allowIncomplete }: Flags) {
  if (format !== "template")
    return reportIn(format, { verbose, allowIncomplete, repositoryPath, ...(file ? {} : { quiet, ...terminal() }) });
  const source = readTextFile(template);
  const report = await customReport(source);
  if (source.assumedEncoding) warn(`${template}: ${source.assumedEncoding}`);
  return report;
}

/** The outputs of one run. One that fails is dropped, with its fault kept, and the others go on. */
class Outputs {
  readonly faults: unknown[] = [];
  open: Output[] = [];

  async start(flags: Flags, inputs: Input[]): Promise<void> {
    const planned = destinations(flags.output ?? [], flags.template ? "template" : flags.format, this.faults);
    const files = inputs.map(({ file }) => file);
    const read = [files, flags.template ?? []].flat();
    const guard = flags.output && (await import("./protected-files.js")).outputGuard(read, configsOf(files, flags));
    for (const destination of planned) {
      try {
        if (destination.file) await guard?.(destination.file, destination.format === "template");
        this.open.push({ ...destination, text: "", report: await reportFor(destination, flags) });
      } catch (error) {
        this.faults.push(error);
      }
    }
  }

  private async each(step: (output: Output) => Promise<void>): Promise<void> {
    for (const output of this.open) {
      try {
        await step(output);
      } catch (error) {
        this.faults.push(error);
        this.open = this.open.filter((other) => other !== output);
      }
    }
  }

  add(checked: Checked, progress?: Progress): Promise<void> {
    return this.each(async (output) => {
      const text = await output.report.add(checked);
      if (output.file) output.text += text;
      else if (text) {
        if (onTerminal) progress?.clear();
        await print(text);
      }
    });
  }

  finish(tally: Tally): Promise<void> {
    const nothingChecked = tally.summary.invalid === tally.summary.checked;
    return this.each(async (output) => {
      const { file, text, report } = output;
      if (!file) await print(await report.finish(tally));
      else if (nothingChecked && !isForMachines(output) && existsSync(file))
        warn(`nothing could be checked, so ${file} is left as it was.`);
      else replaceFile(file, text + (await report.finish(tally)));
    });
  }
}

async function checkAll(inputs: Input[], flags: Flags, outputs: Outputs): Promise<Verdict[]> {
  const checker = new FileChecker(flags);
  const progress = new Progress(inputs.length);
  const verdicts: Verdict[] = [];
  for (const input of inputs) {
    const checked = await checker.check(input).catch((error) => invalid(asInvalid(error), input));
    verdicts.push(checked.result.verdict);
    await outputs.add(checked, progress);
    // A template prints only what its author asked for.
    const changed = flags.template && verdicts.length === 1 && shippedChangesNote(checked.result);
    if (changed) warn(changed);
    progress.update(verdicts.length);
  }
  progress.clear();
  return verdicts;
}

/** A broken config that was named stops every check. People read that on standard error, and machines in their reports. */
async function failWhole(error: unknown, { config }: Flags, outputs: Outputs): Promise<Verdict[]> {
  outputs.faults.push(error);
  outputs.open = outputs.open.filter(isForMachines);
  await outputs.add(invalid(asInvalid(error), { file: config }));
  return ["invalid"];
}

export async function runCheck(paths: string[], flags: Flags): Promise<number> {
  const { inputs, skipped } = await findInputs(paths);
  const outputs = new Outputs();
  await outputs.start(flags, inputs);
  let verdict: Verdict = "invalid";
  // With an output refused and no other file to write, a "PASS" on the screen would only mislead.
  if (!outputs.faults.length || outputs.open.some(({ file }) => file)) {
    const verdicts = await checkAll(inputs, flags, outputs).catch((error) => failWhole(error, flags, outputs));
    const tally = tallyOf(verdicts, skipped);
    await outputs.finish(tally);
    verdict = tally.verdict;
  }
  outputs.faults.forEach(complain);
  if (outputs.faults.length) return EXIT.invalid;
  return verdict === "incomplete" && flags.allowIncomplete ? EXIT.pass : EXIT[verdict];
}
