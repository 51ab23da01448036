import { GUIDES } from "../../engine/load/guides.js";
import { SEVERITIES } from "../../engine/rule.js";
import { BELT_TYPES } from "../../spec/schema/fields.js";
import { type Add, choice, config, exitingWith, formatOption, profile, wholeNumber } from "./flags.js";

export function addReferenceCommands(add: Add): void {
  add("rules", "list the rules", "rules --belt metal --severity error")
    .addOption(choice("--belt <type>", "only for this belt type", BELT_TYPES))
    .addOption(choice("--severity <severity>", "only of this severity", SEVERITIES))
    .addOption(choice("--guide <guide>", "only from this guide", [...GUIDES.keys(), "beltcheck"]))
    .addOption(formatOption(["text", "json"]))
    .addOption(profile())
    .addOption(config())
    .action(exitingWith(async (options) => (await import("../reference.js")).runRules(options)));

  add("explain", "explain one rule", "explain sync/ozone")
    .argument("<rule>", "the rule's id")
    .addOption(formatOption(["text", "json"]))
    .addOption(profile())
    .addOption(config())
    .action(exitingWith(async (id, options) => (await import("../reference.js")).runExplain(id, options)));

  add("test-rules", "run the examples of your house rules", "test-rules --config beltcheck.config.json")
    .option("--built-in", "run those of the built-in rules instead")
    .addOption(profile())
    .addOption(config())
    .action(exitingWith(async (options) => (await import("../test-rules.js")).runTestRules(options)));

  add("serve", "start the web form and its API", "serve --port 8080")
    .option("-p, --port <number>", "the port; 0 takes a free one", wholeNumber(0, 65535), 3000)
    .option("--host <address>", "the address to listen on; there is no login", "127.0.0.1")
    .addOption(profile())
    .addOption(config())
    .action(exitingWith(async (options) => (await import("../serve.js")).runServe(options)));
}
