import { GUIDES } from "../../engine/load/guides.js";
import { SEVERITIES } from "../../engine/rule.js";
import { BELT_TYPES } from "../../input/schema/fields.js";
import { type Add, choice, formatOption, wholeNumber } from "./flags.js";

export function addReferenceCommands(add: Add): void {
  add("rules", "list the rules", "rules --belt metal --severity error")
    .addOption(choice("--belt <type>", "list only the rules for this belt type", BELT_TYPES))
    .addOption(choice("--severity <severity>", "list only the rules of this severity", SEVERITIES))
    .addOption(choice("--guide <guide>", "list only the rules from this guide", [...GUIDES.keys(), "beltcheck"]))
    .addOption(formatOption(["text", "json"]))
    .addRulesetOptions()
    .runs(async (options) => (await import("../reference.js")).runRules(options));

  add("explain", "explain one rule", "explain sync/ozone")
    .argument("<rule>", "the rule's id")
    .addOption(formatOption(["text", "json"]))
    .addRulesetOptions()
    .runs(async (id, options) => (await import("../reference.js")).runExplain(id, options));

  add(
    "test-rules",
    "run the examples of your house rules, or of the rules that you name",
    "test-rules --config beltcheck.config.json",
    "test-rules house-rules/belt-width.json sync/ozone",
  )
    .argument("[rules...]", "rule files or rule ids (default: all the house rules of the config)")
    .option("--built-in", "use no config, and test all the shipped rules if none is named")
    .addRulesetOptions()
    .runs(async (rules, options) => (await import("../test-rules.js")).runTestRules(rules, options));

  add("serve", "serve the web page and the API", "serve --port 8080")
    .option("-p, --port <number>", "the port; 0 chooses a free one", wholeNumber(0, 65535), 3000)
    .option("--host <address>", "the address to listen on; there is no login", "127.0.0.1")
    .addRulesetOptions()
    .runs(async (options) => (await import("../serve.js")).runServe(options));

  add("page", "write the web page as one file, which needs no server", "page --output beltcheck.html")
    .requiredOption("-o, --output <file>", "the HTML file to write")
    .addRulesetOptions()
    .runs(async (options) => (await import("../page.js")).runPage(options));
}
