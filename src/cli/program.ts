import { Argument, Command, InvalidArgumentError, Option } from "commander";
import { GUIDES } from "../engine/load/guides.js";
import { PROFILES } from "../engine/load/profiles.js";
import { SEVERITIES } from "../engine/rule.js";
import { CHECKLIST_FORMATS, FORMATS } from "../report/formats/formats.js";
import { printable } from "../report/templating/escape.js";
import { BELT_TYPES } from "../spec/schema/fields.js";
import { VERSION } from "../version.js";
import { runCheck } from "./check.js";
import { print } from "./terminal.js";

/** The commands and their flags. Each but `check` loads its code only when it runs, which keeps the start quick. */

const choice = (flags: string, description: string, choices: readonly string[]): Option =>
  new Option(flags, description).choices(choices);
const formatOption = (formats: readonly string[]): Option =>
  choice("-f, --format <format>", "output format (default: text)", formats);
const repeated = (flags: string, description: string): Option =>
  new Option(flags, description).argParser((value, earlier: string[] = []) => [...earlier, value]);
const config = (): Option =>
  new Option("-c, --config <file>", "house rules (default: the nearest beltcheck.config.json upward)");
const profile = (): Option =>
  choice("--profile <name>", "the limits to judge by, unless the config names its own (default: standard)", PROFILES);
const units = (): Option =>
  choice("--units <system>", "units to show (default: those that the design mostly uses)", ["metric", "imperial"]);
const failOn = (): Option =>
  choice("--fail-on <severity>", "least severity that fails a design (default: error)", SEVERITIES.slice(0, -1));
const output = (description: string): Option => new Option("-o, --output <file>", description);

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

function exitingWith<Arguments extends unknown[]>(
  run: (...parts: Arguments) => Promise<number>,
): (...parts: Arguments) => Promise<void> {
  return async (...parts) => {
    process.exitCode = await run(...parts);
  };
}

type Add = (name: string, description: string, ...examples: string[]) => Command;

function addCheckingCommands(add: Add): void {
  add(
    "check",
    "check designs against the rules",
    "check drive.belt.json",
    "check designs --output report.html --output beltcheck.sarif",
  )
    .argument("<paths...>", "files, folders (their *.belt.json and *.belt.yaml), globs, or - for standard input")
    .addOption(formatOption(FORMATS))
    .addOption(
      repeated(
        "-o, --output <file>",
        "write a file, in the format of its extension or as FORMAT=FILE; may be repeated",
      ),
    )
    .addOption(new Option("--template <file>", "your own Handlebars layout, in place of --format").conflicts("format"))
    .addOption(failOn())
    .option("--allow-incomplete", "exit with 0 when input is missing; the verdict still says incomplete")
    .option("--require-signoff", "an open or stale review item makes the verdict incomplete")
    .addOption(units())
    .addOption(profile())
    .addOption(config())
    .option("-v, --verbose", "list passes, review items and calculations too")
    .addOption(new Option("-q, --quiet", "print only what keeps a design from passing").conflicts("verbose"))
    .addHelpText("after", "\nExit status: 0 pass, 1 fail, 2 invalid input or usage, 3 incomplete.")
    .action(exitingWith(runCheck));

  add("checklist", "write the design review checklist", "checklist drive.belt.json --output checklist.html")
    .argument("<file>", "the design")
    .addOption(formatOption(CHECKLIST_FORMATS))
    .addOption(output("write a file, in the format of its extension"))
    .addOption(units())
    .addOption(profile())
    .addOption(config())
    .action(exitingWith(async (file, options) => (await import("./review.js")).runChecklist(file, options)));

  add(
    "signoff",
    "record a reviewer's answer in the design",
    'signoff drive.belt.json sync/prototype-test --who "Test engineer" --note "Ran 200 h"',
  )
    .argument("<file>", "the design; its comments and layout are kept")
    .argument("<rules...>", "the review items answered")
    .requiredOption("--who <name>", "who answers")
    .option("--note <text>", "the answer, or where to find the evidence")
    .option("--subject <pulley>", "only for this pulley")
    .option("--date <date>", "when (default: today)")
    .addOption(profile())
    .addOption(config())
    .action(
      exitingWith(async (file, rules, options) => (await import("./approve.js")).runSignoff(file, rules, options)),
    );

  add(
    "waive",
    "accept a failure as it stands, in the design",
    'waive drive.belt.json sync/teeth-in-mesh --reason "Ran 500 h" --approved-by "Chief engineer"',
  )
    .argument("<file>", "the design; its comments and layout are kept")
    .argument("<rule>", "the rule that fails; a worse failure later is not covered")
    .requiredOption("--reason <text>", "why the failure is acceptable")
    .requiredOption("--approved-by <name>", "who accepts it")
    .option("--subject <pulley>", "only for this pulley (default: each that fails)")
    .option("--expires <date>", "the waiver's last day")
    .addOption(units())
    .addOption(profile())
    .addOption(config())
    .action(exitingWith(async (file, rule, options) => (await import("./approve.js")).runWaive(file, rule, options)));

  add("diff", "show what a revision changed", "diff rev-a.belt.json rev-b.belt.json --format markdown")
    .argument("<old>", "the earlier design")
    .argument("<new>", "the later design")
    .addOption(formatOption(["text", "markdown", "json"]))
    .addOption(output("write a file, in the format of its extension"))
    .addOption(units())
    .addOption(profile())
    .addOption(config())
    .action(
      exitingWith(async (before, after, options) => (await import("./review.js")).runDiff(before, after, options)),
    );

  add(
    "suggest",
    "find up to three repairs that pass",
    'suggest drive.belt.json --lock belt.section --max-diameter "60 mm" --output fixed.belt.json',
  )
    .argument("<file>", "the design; it is never changed")
    .addOption(formatOption(["text", "json"]))
    .addOption(output("write a repaired design to this new file"))
    .option("--pick <number>", "which repair --output writes (default: 1)", wholeNumber(1, 3))
    .addOption(repeated("--lock <field>", "keep a field, such as belt.section or pulleys.motor.teeth; may be repeated"))
    .option("--min-center-distance <length>", "least centre distance")
    .option("--max-center-distance <length>", "greatest centre distance")
    .option("--min-diameter <length>", "smallest pulley")
    .option("--max-diameter <length>", "largest pulley")
    .option("--min-width <length>", "narrowest belt")
    .option("--max-width <length>", "widest belt")
    .option("--ratio-tolerance <percent>", "how far a speed ratio may move (default: 2 %)")
    .addOption(failOn())
    .addOption(units())
    .addOption(profile())
    .addOption(config())
    .addHelpText(
      "after",
      "\nExit status: 0 a repair was found or none is needed, 1 none was found, 2 invalid input or usage.",
    )
    .action(exitingWith(async (file, options) => (await import("./suggest.js")).runSuggest(file, options)));
}

function addReferenceCommands(add: Add): void {
  add("rules", "list the rules", "rules --belt metal --severity error")
    .addOption(choice("--belt <type>", "only for this belt type", BELT_TYPES))
    .addOption(choice("--severity <severity>", "only of this severity", SEVERITIES))
    .addOption(choice("--guide <guide>", "only from this guide", [...GUIDES.keys(), "beltcheck"]))
    .addOption(formatOption(["text", "json"]))
    .addOption(profile())
    .addOption(config())
    .action(exitingWith(async (options) => (await import("./reference.js")).runRules(options)));

  add("explain", "explain one rule", "explain sync/ozone")
    .argument("<rule>", "the rule's id")
    .addOption(formatOption(["text", "json"]))
    .addOption(profile())
    .addOption(config())
    .action(exitingWith(async (id, options) => (await import("./reference.js")).runExplain(id, options)));

  add("test-rules", "run the examples of your house rules", "test-rules --config beltcheck.config.json")
    .option("--built-in", "run those of the built-in rules instead")
    .addOption(profile())
    .addOption(config())
    .action(exitingWith(async (options) => (await import("./test-rules.js")).runTestRules(options)));

  add("init", "print a starter design that passes", "init metal --output conveyor.belt.json")
    .addArgument(new Argument("[type]", "the belt type").choices(BELT_TYPES).default("synchronous"))
    .addOption(output("write it to this new file"))
    .action(exitingWith(async (type, options) => (await import("./init.js")).runInit(type, options)));

  add("serve", "start the web form and its API", "serve --port 8080")
    .option("-p, --port <number>", "the port; 0 takes a free one", wholeNumber(0, 65535), 3000)
    .option("--host <address>", "the address to listen on; there is no login", "127.0.0.1")
    .addOption(profile())
    .addOption(config())
    .action(exitingWith(async (options) => (await import("./serve.js")).runServe(options)));
}

export function buildProgram(): Command {
  const program = new Command("beltcheck")
    .description("Checks a belt drive design against four manufacturers' guides.")
    .version(VERSION)
    .exitOverride()
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({
      writeOut: (text) => void print(text),
      outputError: (text, write) => write(text.split("\n").map(printable).join("\n")),
    })
    .showHelpAfterError("Add --help for the usage.")
    .addHelpText("after", "\nExample:\n  beltcheck init --output drive.belt.json\n  beltcheck check drive.belt.json");
  const add: Add = (name, description, ...examples) =>
    program
      .command(name)
      .description(description)
      .addHelpText("after", `\nExample:\n${examples.map((example) => `  beltcheck ${example}`).join("\n")}`);
  addCheckingCommands(add);
  addReferenceCommands(add);
  return program;
}
