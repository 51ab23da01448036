import { CommanderError } from "commander";
import { printable } from "../report/templating/escape.js";
import { describeError, InvalidInput } from "../spec/problem.js";
import { EXIT } from "./exit.js";
import { buildProgram } from "./program.js";

function report(error: unknown): number {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode ? EXIT.invalid : 0;
  const lines =
    error instanceof InvalidInput ? error.errors.map(describeError) : [`internal error: ${(error as Error).message}`];
  for (const line of lines) process.stderr.write(`beltcheck: ${printable(line)}\n`);
  return EXIT.invalid;
}

// Left to Node, an uncaught error would exit with 1, which means a failing design.
process.on("uncaughtException", (error) => process.exit(report(error)));

// Setting the code, rather than exiting, lets a pipe drain.
buildProgram()
  .parseAsync()
  .catch((error) => {
    process.exitCode = report(error);
  });
