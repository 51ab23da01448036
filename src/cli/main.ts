#!/usr/bin/env node
// First, since the others read files as they load.
import "./crash.js";
import { CommanderError } from "commander";
import { complain } from "./complaints.js";
import { EXIT } from "./exit.js";
import { buildProgram } from "./program.js";

// Setting the code, rather than exiting, lets a pipe drain.
buildProgram()
  .parseAsync()
  .catch((error) => {
    // Commander has printed its own message, or the help that was asked for.
    if (!(error instanceof CommanderError)) complain(error);
    process.exitCode = error instanceof CommanderError && !error.exitCode ? 0 : EXIT.invalid;
  });
