#!/usr/bin/env node
import { complain } from "./complaints.js";
import { EXIT } from "./exit.js";

// Left to Node, a crash would exit with 1, which means a failing design, and a run that stalls would exit with 0.
process.exitCode = EXIT.invalid;

process.on("uncaughtException", (error) => {
  try {
    complain(error);
  } finally {
    process.exit(EXIT.invalid);
  }
});

// Only now, since the program reads files as it loads.
import("./program.js").then(({ runProgram }) => runProgram());
