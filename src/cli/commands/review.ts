import { CHECKLIST_FORMATS } from "../../report/formats/formats.js";
import { type Add, formatOption, output, units } from "./flags.js";

export function addReviewCommands(add: Add): void {
  add("checklist", "write the design review checklist", "checklist drive.belt.json --output checklist.html")
    .argument("<file>", "the design or the machine")
    .addOption(formatOption(CHECKLIST_FORMATS))
    .addOption(output("write a file, in the format of its extension"))
    .addOption(units())
    .addRulesetOptions()
    .runs(async (file, options) => (await import("../review.js")).runChecklist(file, options));

  add(
    "signoff",
    "record a reviewer's answer in the design or the machine",
    'signoff drive.belt.json sync/prototype-test --who "Test engineer" --note "Ran 200 h"',
  )
    .argument("<file>", "the design or the machine; its comments and layout are kept")
    .argument("<rules...>", 'the ids of the review items that are answered, or "design" or "machine" to sign the whole')
    .requiredOption("--who <name>", "the reviewer's name")
    .option("--note <text>", "the answer, or where to find the evidence")
    .option("--subject <id>", "sign off for this pulley only, or in a machine for this drive only")
    .option("--date <date>", "the date of the answer (default: today)")
    .addRulesetOptions()
    .runs(async (file, rules, options) => (await import("../approve.js")).runSignoff(file, rules, options));

  add(
    "waive",
    "accept a failure at its present size, and record that in the file",
    'waive drive.belt.json sync/teeth-in-mesh --reason "Ran 500 h" --approved-by "Chief engineer"',
  )
    .argument("<file>", "the design or the machine; its comments and layout are kept")
    .argument("<rule>", "the rule that fails; a worse failure later is not covered")
    .requiredOption("--reason <text>", "why the failure is acceptable")
    .requiredOption("--approved-by <name>", "the name of the person who accepts it")
    .option("--subject <id>", "waive for this pulley or drive only (default: each that fails)")
    .option("--expires <date>", "the last day on which the waiver is valid")
    .addOption(units())
    .addRulesetOptions()
    .runs(async (file, rule, options) => (await import("../approve.js")).runWaive(file, rule, options));

  add("diff", "show what a revision changed", "diff rev-a.belt.json rev-b.belt.json --format markdown")
    .argument("<old>", "the earlier design, machine, table or folder")
    .argument("<new>", "the later one")
    .addOption(formatOption(["text", "markdown", "json"]))
    .addOption(output("write a file, in the format of its extension"))
    .option("--defaults <file>", "a part of a design, which fills in the rows of the tables on both sides")
    .addOption(units())
    .addRulesetOptions()
    .runs(async (before, after, options) => (await import("../review.js")).runDiff(before, after, options));
}
