import { extname, relative } from "node:path";
import type { Config } from "../../generated/config.js";
import { InvalidInput, type Problem, quote } from "../../spec/problem.js";
import { refusal } from "../../spec/refusal.js";
import { inFile, readBounded, readJsonFile } from "../../spec/text/data-file.js";
import { filesUnder, kindOf } from "../../spec/text/folders.js";
import type { Rule } from "../rule.js";
import { compileRule } from "./compile-rule.js";
import { besideConfig } from "./config-files.js";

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

/** The rule files that the config at `file` names. */
export function houseRuleFiles(file: string, { houseRules = [] }: Config, problems: Problem[]): string[] {
  return houseRules.flatMap((path, index) => {
    const place = besideConfig(file, path);
    const kind = kindOf(place);
    const files = kind === "folder" ? ruleFilesIn(place) : kind ? [place] : [];
    if (!files.length)
      problems.push({
        path: ["houseRules", index],
        message: `There is no rule file at ${quote(path)}. Give its path from this config's folder.`,
      });
    return files;
  });
}

/** Reads a rule file; throws `InvalidInput` with the line of each fault. */
export function loadHouseRule(file: string, notes: string[] = []): Rule {
  if (NEAR_NAME.test(file))
    throw InvalidInput.because(
      "A house rule is read as JSON only. Save this as a .json file, or move it away from the rules.",
      file,
    );
  const { value, problems, map, assumedEncoding } = readJsonFile(file);
  if (assumedEncoding) notes.push(`${file}: ${assumedEncoding}`);
  const rule = compileRule(value, problems);
  if (!rule || problems.length) throw refusal(problems, map, file);
  return rule;
}
