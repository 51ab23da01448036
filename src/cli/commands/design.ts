import { Argument } from "commander";
import { USUAL_FAMILY } from "../../belts/families.js";
import { STARTERS } from "../starters.js";
import { type Add, failOn, formatOption, output, repeated, timeLimit, units, wholeNumber } from "./flags.js";

export function addDesignCommands(add: Add): void {
  const suggest = add(
    "suggest",
    "find up to three ways to repair a design that fails",
    'suggest drive.belt.json --lock belt.section --max-diameter "60 mm" --output fixed.belt.json',
  )
    .argument("<file>", "the design; it is never changed")
    .addOption(formatOption(["text", "json"]))
    .addOption(output("write a repaired design to this new file"))
    .option("--pick <number>", "which repair --output writes (default: 1)", wholeNumber(1, 3))
    .addOption(
      repeated(
        "--lock <field>",
        "keep a field unchanged, such as belt.section or pulleys.motor.teeth; may be repeated",
      ),
    )
    .option("--min-center-distance <length>", "the minimum centre distance")
    .option("--max-center-distance <length>", "the maximum centre distance")
    .option("--min-diameter <length>", "the minimum pulley diameter")
    .option("--max-diameter <length>", "the maximum pulley diameter")
    .option("--min-width <length>", "the minimum belt width")
    .option("--max-width <length>", "the maximum belt width")
    .option("--ratio-tolerance <percent>", "how much a speed ratio may change (default: 2 %)")
    .addHelpText(
      "after",
      "\nExit status: 0 a repair was found or none is needed, 1 none was found or the search gave up, 2 invalid input or usage.",
    )
    .runs(async (file, options) => (await import("../suggest.js")).runSuggest(file, options));

  const size = add(
    "size",
    "choose a drive from its requirements",
    "size pump.brief.json --pick 2 --output pump.belt.json",
  )
    .argument("<file>", "the brief: a design with requirements and no pulleys; it is never changed")
    .addOption(formatOption(["text", "json", "markdown"]))
    .addOption(output("write one of the designs to this new file"))
    .option("--pick <number>", "which design --output writes (default: 1)", wholeNumber(1, 5))
    .addHelpText(
      "after",
      "\nExit status: 0 a design was found, 1 nothing fits or the search gave up, 2 invalid input or usage, 3 the brief is incomplete.",
    )
    .runs(async (file, options) => (await import("../size.js")).runSize(file, options));

  for (const search of [suggest, size])
    search.addOption(timeLimit()).addOption(failOn()).addOption(units()).addRulesetOptions();

  add(
    "margins",
    "find how far the load, the speed, the tension and the temperature can move before the verdict changes",
    "margins drive.belt.json --field layout.misalignment",
  )
    .argument("<file>", "the design; it is never changed")
    .addOption(formatOption(["text", "json"]))
    .addOption(repeated("--field <path>", "a further quantity to move, such as pulleys.table.inertia; may be repeated"))
    .addOption(failOn())
    .addOption(units())
    .addRulesetOptions()
    .addHelpText("after", "\nExit status: that of check for the design as it is.")
    .runs(async (file, options) => (await import("../margins.js")).runMargins(file, options));

  add(
    "init",
    "print a starter design that passes, a brief to size, or a table to fill in",
    "init axis --output x-axis.belt.json",
  )
    .addArgument(
      new Argument("[type]", "a belt type; axis or conveyor, which have timing belts; brief; or table")
        .choices(Object.keys(STARTERS))
        .default(USUAL_FAMILY.type),
    )
    .addOption(output("write it to this new file"))
    .runs(async (type, options) => (await import("../init.js")).runInit(type, options));
}
