import { printable } from "../report/templating/escape.js";
import { VERSION } from "../version.js";
import { addCheckCommand } from "./commands/check.js";
import { addDesignCommands } from "./commands/design.js";
import { type Add, BeltcheckCommand } from "./commands/flags.js";
import { addReferenceCommands } from "./commands/reference.js";
import { addReviewCommands } from "./commands/review.js";
import { print } from "./terminal.js";

/** Each command but `check` loads its code only when it runs, which keeps the start quick. */
export function buildProgram(): BeltcheckCommand {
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
