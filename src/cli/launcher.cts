#!/usr/bin/env node
/**
 * The `beltcheck` bin. Compiling the program would take longer than running it, so it is started from the bytecode that
 * the build leaves beside it. V8 refuses bytecode from another version of Node, and then simply compiles.
 */
const { existsSync, readFileSync } = require("node:fs") as typeof import("node:fs");
const { Script } = require("node:vm") as typeof import("node:vm");

const program = `${__dirname}/program.cjs`;
const bytecode = `${__dirname}/program.bytecode`;

const script = new Script(`(function (require, __filename) {${readFileSync(program, "latin1")}\n})`, {
  filename: program,
  cachedData: existsSync(bytecode) ? readFileSync(bytecode) : undefined,
});
script.runInThisContext()(require, program);

// For the build, which saves the bytecode after a run.
module.exports = { script, bytecode };
