import { existsSync } from "node:fs";
import { type Checked, invalid, NO_TABLE } from "../check.js";
import { readTextFile } from "../disk/read.js";
import type { Verdict } from "../generated/result.js";
import { InvalidInput } from "../input/problem.js";
import { customReport, type Format, reportIn } from "../report/formats/formats.js";
import type { Report, ReportOptions } from "../report/formats/report.js";
import { Listing } from "../report/listing.js";
import { shippedChangesNote } from "../report/views/shipped-changes.js";
import { type Tally, tallyOf } from "../report/views/tally.js";
import { asInvalid, complain, warn } from "./complaints.js";
import { EXIT } from "./exit.js";
import { replaceFile, repositoryPath } from "./files.js";
import { findInputs, type Input, mayBeTable } from "./find-inputs.js";
import { type CheckFlags, configsOf, FileChecker } from "./inputs.js";
import { type Destination, destinations } from "./outputs.js";
import { onTerminal, Progress, print, terminal } from "./terminal.js";

interface Flags extends CheckFlags, Pick<ReportOptions, "verbose" | "quiet" | "allowIncomplete"> {
  format?: Format;
  output?: string[];
  template?: string;
  margins?: boolean;
}

interface Output extends Destination {
  report: Report;
  text: string;
}

/** A pipeline must never read an earlier run's copy of these, so they are written even when nothing could be checked. */
const isForPrograms = ({ format }: Destination): boolean => ["json", "sarif", "junit"].includes(format);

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
    const read = [files, flags.template ?? [], flags.defaults ?? []].flat();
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
      if (!file) for (const piece of [await report.finish(tally)].flat()) await print(piece);
      else if (nothingChecked && !isForPrograms(output) && existsSync(file))
        warn(`nothing could be checked, so ${file} is left as it was.`);
      else replaceFile(file, [text, await report.finish(tally)].flat());
    });
  }
}

async function checkAll(inputs: Input[], skipped: string[], flags: Flags, outputs: Outputs): Promise<Tally> {
  if (flags.defaults !== undefined && !inputs.some(mayBeTable)) throw InvalidInput.because(NO_TABLE, flags.defaults);
  const checker = new FileChecker(flags);
  const [progress, listing] = [new Progress(inputs.length), new Listing()];
  let isFirst = true;
  for (const [index, input] of inputs.entries()) {
    // A machine has brought it in already.
    if (checker.hasMet(input.file)) continue;
    const whole = await checker.check(input).catch((error) => invalid(asInvalid(error), input));
    for await (const checked of listing.add(whole)) {
      await outputs.add(
        flags.margins ? await (await import("../margins/margins.js")).withMargins(checked) : checked,
        progress,
      );
      // A template prints only what its author asked for.
      const changed = flags.template && isFirst && shippedChangesNote(checked.result);
      if (changed) warn(changed);
      isFirst = false;
      const reliance =
        flags.quiet && checked.result.verdict === "pass" && (await (await import("./reliance.js")).relianceOf(checked));
      if (reliance) warn(reliance);
    }
    progress.update(index + 1);
  }
  progress.clear();
  return listing.tally(skipped.filter((file) => !checker.hasMet(file)).length);
}

/** A broken config or unreadable defaults stop every check. People read that on standard error, and programs in their reports. */
async function failWhole(
  error: unknown,
  skipped: string[],
  { config, defaults }: Flags,
  outputs: Outputs,
): Promise<Tally> {
  outputs.faults.push(error);
  outputs.open = outputs.open.filter(isForPrograms);
  await outputs.add(invalid(asInvalid(error), { file: config ?? defaults }));
  return tallyOf([{ verdict: "invalid" }], skipped.length);
}

export async function runCheck(paths: string[], flags: Flags): Promise<number> {
  const { inputs, skipped } = await findInputs(paths, flags.defaults);
  const outputs = new Outputs();
  await outputs.start(flags, inputs);
  let verdict: Verdict = "invalid";
  // With an output refused and no other file to write, a "PASS" on the screen would only mislead.
  if (!outputs.faults.length || outputs.open.some(({ file }) => file)) {
    const tally = await checkAll(inputs, skipped, flags, outputs).catch((error) =>
      failWhole(error, skipped, flags, outputs),
    );
    await outputs.finish(tally);
    verdict = tally.verdict;
  }
  outputs.faults.forEach(complain);
  if (outputs.faults.length) return EXIT.invalid;
  return verdict === "incomplete" && flags.allowIncomplete ? EXIT.pass : EXIT[verdict];
}
