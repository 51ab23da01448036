import { CommanderError } from "commander";
import { printable } from "../report/templating/escape.js";
import { VERSION } from "../version.js";
import { addCheckCommand } from "./commands/check.js";
import { addDesignCommands } from "./commands/design.js";
import { type Add, BeltcheckCommand } from "./commands/flags.js";
import { addReferenceCommands } from "./commands/reference.js";
import { addReviewCommands } from "./commands/review.js";
import { complain } from "./complaints.js";
import { EXIT } from "./exit.js";
import { print } from "./terminal.js";

/** Each command but `check` loads its code only when it runs, which keeps the start quick. */
function buildProgram(): BeltcheckCommand {
  const program = new BeltcheckCommand("beltcheck")
    .description("Checks a belt drive design against manufacturers' design guides.")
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
  addCheckCommand(add);
  addReviewCommands(add);
  addDesignCommands(add);
  addReferenceCommands(add);
  return program;
}

export async function runProgram(): Promise<void> {
  try {
    await buildProgram().parseAsync();
  } catch (error) {
    // Commander has printed its own message, or the help that was asked for.
    if (!(error instanceof CommanderError)) complain(error);
    // Setting the code, rather than exiting, lets a pipe drain.
    process.exitCode = error instanceof CommanderError && !error.exitCode ? 0 : EXIT.invalid;
  }
}
