import { relative } from "node:path";
import { type Checked, designsOf, refuseInvalid } from "../check.js";
import { kindOf } from "../disk/folders.js";
import { InvalidInput } from "../input/problem.js";
import { checklistIn } from "../report/formats/documents.js";
import { CHECKLIST_FORMATS, type Format, written } from "../report/formats/formats.js";
import { Listing, placeOf } from "../report/listing.js";
import { jsonText } from "../report/templating/escape.js";
import type { Terminal } from "../report/templating/helpers.js";
import { render } from "../report/templating/render.js";
import { diffOf, diffView } from "../report/views/diff.js";
import { type DesignSet, setDiffOf, setDiffView } from "../report/views/set-diff.js";
import { replaceFile, withSlashes } from "./files.js";
import { findInputs } from "./find-inputs.js";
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

/** The files that an output must not replace. */
const filesOf = (all: Checked[]): string[] =>
  [...all, ...all.flatMap(designsOf)].flatMap(({ result }) => result.file ?? []);

export async function runChecklist(file: string, flags: Flags<(typeof CHECKLIST_FORMATS)[number]>): Promise<number> {
  const checked = refuseInvalid(await new FileChecker(flags).check({ file }));
  return deliver(flags, CHECKLIST_FORMATS, filesOf([checked]), (format, screen) =>
    written(checklistIn(format, screen), [checked]),
  );
}

type Side = DesignSet & { kind: "design" | "machine" | "table" | "folder" };

/** A machine's members go by the ids of its drives, and a folder's by their paths in it. */
async function sideOf(file: string, flags: CheckFlags): Promise<Side> {
  const checker = new FileChecker(flags);
  const single = kindOf(file) === "folder" ? undefined : await checker.check({ file });
  if (single && !single.rows) {
    const whole = refuseInvalid(single);
    const drives = (whole.machine?.drives ?? []).map(({ id, checked }) => [id, checked as Checked] as const);
    return { file, kind: whole.machine ? "machine" : "design", members: new Map([["", whole], ...drives]) };
  }
  const [listing, members] = [new Listing(), new Map<string, Checked>()];
  const add = async (whole: Checked): Promise<void> => {
    for await (const each of listing.add(whole)) {
      const { result } = refuseInvalid(each);
      const within = single ? "" : withSlashes(relative(file, result.file ?? ""));
      // A row goes by its name, which it keeps when another is put in above it.
      const byName = placeOf({ ...result, file: within, drive: result.row ? result.name : result.drive });
      members.set(members.has(byName) ? placeOf({ ...result, file: within }) : byName, each);
    }
  };
  if (single) await add(single);
  for (const input of single ? [] : (await findInputs([file], flags.defaults)).inputs)
    if (!checker.hasMet(input.file)) await add(await checker.check(input));
  return { file, kind: single ? "table" : "folder", members };
}

export async function runDiff(
  before: string,
  after: string,
  flags: Flags<(typeof DIFF_FORMATS)[number]>,
): Promise<number> {
  const [earlier, later] = [await sideOf(before, flags), await sideOf(after, flags)];
  if (earlier.kind !== later.kind)
    throw InvalidInput.because(
      `A ${earlier.kind} cannot be compared with a ${later.kind}. Give two designs, two machines, two tables or two folders.`,
    );
  const all = [...earlier.members.values(), ...later.members.values()];
  return deliver(flags, DIFF_FORMATS, [...filesOf(all), flags.defaults ?? []].flat(), async (format, screen) => {
    if (later.kind === "design") {
      const diff = diffOf(...(all as [Checked, Checked]));
      return format === "json" ? jsonText(diff) : render(format, "diff", diffView(diff), screen);
    }
    const diff = setDiffOf(earlier, later);
    return format === "json" ? jsonText(diff) : render(format, "set-diff", setDiffView(diff), screen);
  });
}
