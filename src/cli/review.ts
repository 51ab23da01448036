import { CHECKLIST_FORMATS, documentReport, type Format, written } from "../report/formats/formats.js";
import { jsonText } from "../report/templating/escape.js";
import type { Terminal } from "../report/templating/helpers.js";
import { render } from "../report/templating/render.js";
import { diffOf, diffView } from "../report/views/diff.js";
import { replaceFile } from "./files.js";
import { type CheckFlags, configsOf, FileChecker } from "./inputs.js";
import { formatOfFile } from "./outputs.js";
import { outputGuard } from "./protected-files.js";
import { print, terminal } from "./terminal.js";

/** The documents for a design review. They are no gate, so they exit with 0 whatever the verdict. */

const DIFF_FORMATS = ["text", "markdown", "json"] as const;

interface Flags<Allowed extends Format> extends CheckFlags {
  format?: Allowed;
  output?: string;
}

async function deliver<Allowed extends Format>(
  flags: Flags<Allowed>,
  allowed: readonly ["text" & Allowed, ...Allowed[]],
  inputs: string[],
  write: (format: Allowed, terminal: Terminal) => Promise<string>,
): Promise<number> {
  const { format, output } = flags;
  if (!output) await print(await write(format ?? allowed[0], terminal()));
  else {
    await outputGuard(inputs, configsOf(inputs, flags))(output);
    replaceFile(output, await write(format ?? formatOfFile(output, allowed), {}));
  }
  return 0;
}

export async function runChecklist(file: string, flags: Flags<(typeof CHECKLIST_FORMATS)[number]>): Promise<number> {
  const checked = await new FileChecker(flags).checkValid(file);
  return deliver(flags, CHECKLIST_FORMATS, [file], (format, screen) =>
    written(documentReport(format, "checklist", screen), [checked]),
  );
}

export async function runDiff(
  before: string,
  after: string,
  flags: Flags<(typeof DIFF_FORMATS)[number]>,
): Promise<number> {
  const checker = new FileChecker(flags);
  const diff = diffOf(await checker.checkValid(before), await checker.checkValid(after));
  return deliver(flags, DIFF_FORMATS, [before, after], async (format, screen) =>
    format === "json" ? jsonText(diff) : render(format, "diff", diffView(diff), screen),
  );
}
