import { existsSync, statSync } from "node:fs";
import type { Config } from "../../generated/config.js";
import { type Problem, quote } from "../../spec/problem.js";
import { refusal } from "../../spec/refusal.js";
import { readJsonFile } from "../../spec/text/data-file.js";
import type { Rule } from "../rule.js";
import { compileRule } from "./compile-rule.js";
import { besideConfig } from "./config-files.js";
import { jsonFilesIn } from "./ruleset.js";

/** The rule files that the config at `file` names. */
export function houseRuleFiles(file: string, { houseRules = [] }: Config, problems: Problem[]): string[] {
  return houseRules.flatMap((path, index) => {
    const place = besideConfig(file, path);
    const files = existsSync(place) ? (statSync(place).isDirectory() ? jsonFilesIn(place) : [place]) : [];
    if (!files.length)
      problems.push({
        path: ["houseRules", index],
        message: `There is no rule file at ${quote(path)}. Give its path from this config's folder.`,
      });
    return files;
  });
}

/** Reads a rule file; throws `InvalidInput` with the line of each fault. */
export function loadHouseRule(file: string): Rule {
  const { value, problems, map } = readJsonFile(file);
  const rule = compileRule(value, problems);
  if (!rule || problems.length) throw refusal(problems, map, file);
  return rule;
}
