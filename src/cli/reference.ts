import { jsonText } from "../report/templating/escape.js";
import { render } from "../report/templating/render.js";
import { findRule, listRules, type RuleFilter, ruleDetails } from "../report/views/rule-view.js";
import { type CheckFlags, FileChecker } from "./inputs.js";
import { print, terminal } from "./terminal.js";

interface Flags extends CheckFlags, RuleFilter {
  format?: "text" | "json";
}

export async function runRules(flags: Flags): Promise<number> {
  const rules = listRules(new FileChecker(flags).rulesetFor("."), flags);
  await print(flags.format === "json" ? jsonText(rules) : await render("text", "rules", { rules }, terminal()));
  return 0;
}

export async function runExplain(id: string, flags: Flags): Promise<number> {
  const ruleset = new FileChecker(flags).rulesetFor(".");
  const details = ruleDetails(findRule(id, ruleset), ruleset);
  await print(flags.format === "json" ? jsonText(details) : await render("text", "explain", details, terminal()));
  return 0;
}
