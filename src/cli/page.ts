import { readConfig } from "../disk/config-files.js";
import { findConfig } from "../disk/find-config.js";
import { loadRuleset } from "../engine/load/config.js";
import { portable } from "../engine/load/config-file.js";
import { Checker } from "../page/checker.js";
import { printable } from "../report/templating/escape.js";
import { shippedChangesNote } from "../report/views/shipped-changes.js";
import { singleFilePage } from "../server/page-files.js";
import { replaceFile } from "./files.js";
import type { CheckFlags } from "./inputs.js";
import { outputGuard } from "./protected-files.js";
import { print } from "./terminal.js";

/** Under the config that is named, or else the nearest above the working folder. */
export function checkerFor({ config = findConfig("."), profile }: CheckFlags): { checker: Checker; config?: string } {
  const chain = readConfig(config);
  // A broken config is refused here, while its errors still have their paths and lines.
  loadRuleset(chain, profile);
  return { checker: new Checker({ config: portable(chain), profile }), config };
}

/** A line for the terminal, if the installed rule files have been changed. The page says the same with each verdict. */
export function changedRulesNotice(checker: Checker): string {
  const note = shippedChangesNote(checker.rulesetFor());
  return note ? `NOTICE ${printable(note)}\n` : "";
}

export async function runPage(flags: CheckFlags & { output: string }): Promise<number> {
  const { checker, config } = checkerFor(flags);
  await outputGuard([], config ? [config] : [])(flags.output);
  replaceFile(flags.output, singleFilePage(checker));
  await print(`Wrote ${flags.output}${config ? `, with the house rules of ${config}` : ""}. Open it in a browser.\n`);
  await print(changedRulesNotice(checker));
  return 0;
}
