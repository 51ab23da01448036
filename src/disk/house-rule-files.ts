import { extname, relative } from "node:path";
import { InvalidInput, inFile } from "../input/problem.js";
import type { TextFile } from "../input/text/text-file.js";
import { filesUnder, kindOf } from "./folders.js";
import { readBounded, readTextFile } from "./read.js";

const RULE_NAME = /\.jsonc?$/i;
const NEAR_NAME = /\.(ya?ml|json5|jsonc?\.txt)$/i;

/** A file without an extension may be a licence, or a rule that has lost its own. */
const isBareRule = (file: string): boolean =>
  !extname(file) &&
  /["']requirement["']\s*:/.test(
    inFile(file, () => Buffer.from(readBounded(file)))
      .toString()
      .replaceAll("\0", ""),
  );

/** A rule that cannot be read must not pass for no rule. */
function ruleFilesIn(folder: string): string[] {
  return filesUnder(folder, [".git"]).flatMap(({ file, fault, mayHoldFiles }) => {
    if (fault && mayHoldFiles) throw InvalidInput.because(fault, file);
    // A repository of rules keeps its own settings in hidden YAML files.
    const hidden = /(^|[\\/])\./.test(relative(folder, file));
    return RULE_NAME.test(file) || (!hidden && (NEAR_NAME.test(file) || (!fault && isBareRule(file)))) ? [file] : [];
  });
}

function readHouseRule(file: string): TextFile {
  if (NEAR_NAME.test(file))
    throw InvalidInput.because(
      "A house rule is read as JSON only. Save this as a .json file, or move it away from the rules.",
      file,
    );
  return readTextFile(file);
}

/** The house rule at `place`, or all those in that folder. */
export function houseRulesAt(place: string): TextFile[] {
  const kind = kindOf(place);
  return (kind === "folder" ? ruleFilesIn(place) : kind ? [place] : []).map(readHouseRule);
}
