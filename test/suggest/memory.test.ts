// @module-tag sweep

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { patched } from "../../src/input/paths.js";
import { folderWith } from "../support/command.js";

const exampleIn = (name) => JSON.parse(readFileSync(`examples/${name}.json`, "utf8"));
const cases = (power) =>
  Array.from({ length: 20 }, (_, index) => ({ name: `Case ${index}`, speed: `${1000 + 10 * index} rpm`, power }));

test.each([
  ["suggest", "v-fan.belt", { "load.cases": cases("900 kW"), "environment.temperature": "150 degC" }, 1],
  ["size", "gates-pump.brief", { "load.cases": cases("20 kW"), "requirements.tolerance": "50 %" }, 0],
])("%s on 20 load cases needs less than half of a 256 MB heap", (command, example, patch, exitCode) => {
  const { run } = folderWith({ "a.json": patched(exampleIn(example), patch) });
  const { status, stderr } = run([command, "a.json"], { nodeFlags: ["--max-old-space-size=128"] });
  expect([status, stderr]).toEqual([exitCode, ""]);
});
