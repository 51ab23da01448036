import { Option } from "commander";
import { FORMATS } from "../../report/formats/formats.js";
import { runCheck } from "../check.js";
import { type Add, failOn, formatOption, repeated, units } from "./flags.js";

export function addCheckCommand(add: Add): void {
  add(
    "check",
    "check designs, machines and tables of drives against the rules",
    "check drive.belt.json",
    "check designs --output report.html --output beltcheck.sarif",
    "check plant.belt.csv --defaults plant.yaml --format summary --output tensions.csv",
  )
    .argument(
      "<paths...>",
      "files, folders (their *.belt.* and *.machine.* in JSON or YAML, and *.belt.csv), globs, or - for standard input",
    )
    .addOption(formatOption(FORMATS))
    .addOption(
      repeated(
        "-o, --output <file>",
        "write a file, in the format of its extension or as FORMAT=FILE; may be repeated",
      ),
    )
    .addOption(
      new Option("--template <file>", "use your own Handlebars template instead of --format").conflicts("format"),
    )
    .option("--defaults <file>", "a part of a design, which fills in what the rows of a table leave out")
    .addOption(failOn())
    .option("--allow-incomplete", "exit with 0 when input is missing; the verdict still says incomplete")
    .option("--require-signoff", "make the verdict incomplete until every review item has a current sign-off")
    .option("--margins", "add how far each design's load, speed, tension and temperature can move")
    .addOption(units())
    .addRulesetOptions()
    .option("-v, --verbose", "also list the passed rules, the review items and the calculations")
    .addOption(new Option("-q, --quiet", "print only what prevents a design from passing").conflicts("verbose"))
    .addHelpText("after", "\nExit status: 0 pass, 1 fail, 2 invalid input or usage, 3 incomplete.")
    .runs(runCheck);
}
