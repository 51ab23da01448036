import { describe, expect, test } from "vitest";
import { findInputs } from "../../src/cli/find-inputs.js";
import { check } from "../../src/index.js";
import { beltcheck, folderWith } from "../support/command.js";
import { design } from "../support/designs.js";

import { FILES } from "./verdict-files.js";

test.each([
  ["pass.belt.json", 0],
  ["warn.belt.json", 0],
  ["warn.belt.json --fail-on warning", 1],
  ["fail.belt.json open.belt.json", 1],
  ["fail.belt.json --allow-incomplete", 1],
  ["open.belt.json pass.belt.json", 3],
  ["open.belt.json --allow-incomplete", 0],
  ["bad.belt.json fail.belt.json", 2],
  ["pass.belt.json absent.json", 2],
  ["pass.belt.json *.yaml", 2],
  ["pass.belt.json --fail-on eror", 2],
  ["pass.belt.json --output report.pdf", 2],
  ["pass.belt.json --output pass.belt.json", 2],
  ["", 2],
])("check %s exits with %d, and with no stack trace", (line, status) => {
  const run = folderWith(FILES).run(["check", ...line.split(" ").filter(Boolean)]);
  expect(run.status).toBe(status);
  expect(run.stderr).not.toMatch(/\n\s+at /);
});

describe("finding the designs", () => {
  const tree = {
    "d/a.belt.json": design(),
    "d/deep/b.BELT.yml": JSON.stringify(design()),
    "d/notes.json": {},
    "d/node_modules/c.belt.json": "{",
    "empty/readme.md": "",
  };
  const filesOf = ({ stdout }) => JSON.parse(stdout).designs.map(({ file }) => file);

  test("a folder gives those named as designs, and the summary counts the rest", () => {
    expect(folderWith(tree).run(["check", "d"]).stdout).toMatch(
      /PASS {2}2 designs checked: 2 pass.* 1 file skipped\.\n$/,
    );
  });

  test("a folder without any is an error", () => {
    expect(folderWith(tree).run(["check", "d", "empty"])).toMatchObject({
      status: 2,
      stdout: expect.stringContaining("holds no design"),
    });
  });

  test("a pattern is expanded without a shell, and no file is checked twice", () => {
    expect(filesOf(folderWith(tree).run(["check", "d/**/*.{belt.json,yml}", "d/a.belt.json", "-f", "json"]))).toEqual([
      "d/a.belt.json",
      "d/deep/b.BELT.yml",
    ]);
  });

  test("- reads standard input, and nothing there is an error", () => {
    expect(filesOf(beltcheck(["check", "-", "-f", "json"], { input: JSON.stringify(design()) }))).toEqual(["stdin"]);
    expect(beltcheck(["check", "-"], { input: "" }).status).toBe(2);
  });
});

test.each(["p (x86)/*.json", "*/[[]old]/*.json", "p (x86)/[old]/*.json", "**/p (x86)/*.json"])(
  "the glob %s takes a folder's name as it is",
  async (pattern) => {
    const { path } = folderWith({ "p (x86)/a.json": "{}", "p (x86)/[old]/a.json": "{}" });
    const file = path(pattern.includes("old") ? "p (x86)/[old]/a.json" : "p (x86)/a.json");
    expect((await findInputs([path(pattern)])).inputs).toEqual([{ file }]);
  },
);

test("a glob works from within such a folder, and out of it", () => {
  const { run, path } = folderWith({ "p (x86)/a.json": design(), "q/b.json": design() });
  const { stdout } = run(["check", "*.json", "../q/*.json", path("p (x86)/*.json")], { cwd: path("p (x86)") });
  expect(stdout).toContain("2 designs checked: 2 pass");
});

describe("a crash exits with 2", () => {
  test.each([
    [
      "as the program loads",
      'const Module = require("node:module"), load = Module._load; Module._load = (name, ...rest) => { if (name === "node:crypto") throw new Error("boom"); return load(name, ...rest); };',
    ],
    ["in a callback, with no Error", "setImmediate(() => { throw null; });"],
    ["in a promise", 'setImmediate(() => Promise.reject(new Error("boom")));'],
  ])("%s", (_, fault) => {
    const { run } = folderWith({ ...FILES, "fault.cjs": fault });
    const { status, stderr } = run(["check", "pass.belt.json"], { nodeFlags: ["--require", "./fault.cjs"] });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^beltcheck: internal error: \w+\n$/)]);
  });
});

describe("a profile", () => {
  const misaligned = design({ "layout.misalignment": "0.5 deg" });

  test("is taken from the flag, unless the design's config names its own, and SARIF and JUnit name it", () => {
    const { run, read } = folderWith({
      "a/x.belt.json": misaligned,
      "b/x.belt.json": misaligned,
      "b/beltcheck.config.json": { profile: "standard" },
      "c/x.belt.json": misaligned,
      "c/beltcheck.config.json": {},
    });
    const { stdout } = run(["check", ".", "--profile", "light-duty", "-f", "json", "-o", "r.sarif", "-o", "r.xml"]);
    expect(JSON.parse(stdout).designs.map(({ profile, verdict }) => `${profile} ${verdict}`)).toEqual([
      "light-duty pass",
      "standard fail",
      "light-duty pass",
    ]);
    expect(JSON.parse(read("r.sarif")).runs[0].properties.profiles).toEqual(["light-duty", "standard"]);
    expect(read("r.xml").match(/(?<=name="profile" value=")[^"]+/g)).toEqual(["light-duty", "standard", "light-duty"]);
  });

  test("is a library option, and does not outlast its call", async () => {
    const verdicts = [];
    for (const profile of ["light-duty", undefined, "light"])
      verdicts.push((await check(misaligned, { profile })).verdict);
    expect(verdicts).toEqual(["pass", "fail", "invalid"]);
  });
});
