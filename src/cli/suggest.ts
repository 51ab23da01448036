import { check, type Valid } from "../check.js";
import { readBounded } from "../disk/read.js";
import { withChanges } from "../input/edit/edit.js";
import { InvalidInput } from "../input/problem.js";
import { decode } from "../input/text/encoding.js";
import { syntaxOf } from "../input/text/syntax.js";
import { jsonText, printable } from "../report/templating/escape.js";
import { render } from "../report/templating/render.js";
import { suggestionsView } from "../report/views/suggestion-view.js";
import type { RepairLimits, Suggestion } from "../search/types.js";
import { suggest } from "../suggest/suggest.js";
import { warn } from "./complaints.js";
import { EXIT } from "./exit.js";
import { createFile } from "./files.js";
import { FileChecker } from "./inputs.js";
import { designText, insistOnNew, type SearchFlags } from "./new-design.js";
import { print, terminal } from "./terminal.js";

interface Flags extends SearchFlags, RepairLimits {
  format?: "text" | "json";
}

/** The user's own text with the changes made in it, where that gives the repaired design; else the design written anew. */
async function repairedText(
  file: string,
  output: string,
  { changes, design }: Suggestion,
  { examination: { ruleset } }: Valid,
): Promise<string> {
  const original = file === "-" ? "" : decode(readBounded(file)).text;
  const syntax = syntaxOf(original || "{", output);
  const fingerprintOf = async (input: unknown): Promise<string | undefined> =>
    (await check(input, { file: output, ruleset })).result.fingerprint;
  try {
    const edited = original && syntaxOf(original, file) === syntax && withChanges(original, syntax, changes);
    if (edited && (await fingerprintOf(edited)) === (await fingerprintOf(design))) return edited;
  } catch (error) {
    // A field behind a YAML alias cannot be edited in place.
    if (!(error instanceof InvalidInput)) throw error;
  }
  if (file !== "-") warn(`${output} is written anew, without the comments and layout of ${file}.`);
  return designText(design, syntax);
}

export async function runSuggest(file: string, flags: Flags): Promise<number> {
  const { output, pick = 1, timeLimit } = flags;
  if (output) insistOnNew(output, file, "A repair");
  const checked = await new FileChecker(flags).checkValid(file);
  const found = await suggest(checked, flags, { timeLimit: timeLimit && 1000 * timeLimit });
  await print(
    flags.format === "json"
      ? jsonText(found)
      : await render("text", "suggest", suggestionsView(found, checked), terminal()),
  );
  if (output && found.outcome === "repaired") {
    const chosen = found.suggestions[pick - 1];
    if (!chosen) throw InvalidInput.because(`There is no repair ${pick} to write.`);
    const guessed = checked.result.assumptions.find(({ field }) => field === "encoding");
    if (guessed) warn(guessed.message);
    createFile(output, await repairedText(file, output, chosen, checked));
    process.stderr.write(`Wrote repair ${pick} to ${printable(output)}.\n`);
  }
  return found.outcome === "passes" || found.outcome === "repaired" ? EXIT.pass : EXIT.fail;
}
