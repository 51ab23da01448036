import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { DOMParser } from "@xmldom/xmldom";
import Ajv04 from "ajv-draft-04";
import { describe, expect, test } from "vitest";
import { BIN, folderWith } from "../support/command.js";

import { design } from "../support/designs.js";
import { FILES } from "./verdict-files.js";

describe("CI formats", () => {
  const inRepository = (format, ...flags) => {
    const files = Object.entries(FILES).map(([name, content]) => [`sub/my drives/${name}`, content]);
    const { run, path } = folderWith({ ".git/HEAD": "", ...Object.fromEntries(files) });
    return run(["check", "my drives", "--format", format, ...flags], { cwd: path("sub") }).stdout;
  };

  test("SARIF meets its published schema, and points at the field's line from the repository's root", () => {
    const sarif = JSON.parse(inRepository("sarif"));
    const schema = createRequire(import.meta.url)("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
    const validate = new Ajv04({ strict: false, validateFormats: false, unicodeRegExp: false }).compile(schema);
    expect(validate(sarif) || validate.errors).toBe(true);

    const { results, tool } = sarif.runs[0];
    expect([...new Set(results.map(({ ruleId, level }) => `${ruleId} ${level}`))]).toEqual([
      "input/invalid error",
      "sync/ozone error",
      "sync/misalignment error",
      "sync/oil warning",
    ]);
    const line =
      JSON.stringify(FILES["fail.belt.json"], null, 2)
        .split("\n")
        .findIndex((text) => text.includes("ozone")) + 1;
    expect(results.find(({ ruleId }) => ruleId === "sync/ozone").locations[0].physicalLocation).toEqual({
      artifactLocation: { uri: "sub/my%20drives/fail.belt.json" },
      region: { startLine: line, startColumn: 5 },
    });
    expect(results.find(({ ruleId }) => ruleId === "sync/misalignment").message.text).toContain(
      "Missing input: add layout.misalignment",
    );
    for (const rule of tool.driver.rules)
      expect([rule.shortDescription, rule.fullDescription, rule.help].every(({ text }) => text)).toBe(true);
  });

  test("SARIF has no empty URI, even for the repository's root", () => {
    const { stdout } = folderWith({ ".git/HEAD": "" }).run(["check", ".", "--format", "sarif"]);
    expect(JSON.parse(stdout).runs[0].results[0].locations[0].physicalLocation.artifactLocation.uri).toBe(".");
  });

  test("both say why a waiver does not cover a failure", () => {
    const waivers = [{ rule: "sync/ozone", accepted: "120 pphm", reason: "So.", approvedBy: "Lead" }];
    const { run, read } = folderWith({ "a.json": { ...FILES["fail.belt.json"], waivers } });
    run(["check", "a.json", "-o", "r.sarif", "-o", "r.xml"]);
    for (const file of ["r.sarif", "r.xml"])
      expect(read(file)).toContain("accepts 120 pphm, but the figure is now 150");
  });

  test("both name the load case that governs", () => {
    const { run, read } = folderWith({
      "a.json": design({ "load.cases": [{ name: "Rush", speed: "1000 rpm", torque: "1.2 N*m" }] }),
    });
    run(["check", "a.json", "-o", "r.sarif", "-o", "r.xml"]);
    for (const file of ["r.sarif", "r.xml"]) expect(read(file)).toContain("Load case: Rush.");
  });

  test("JUnit has unique names, no dot in a class, and red cases exactly where the gate is red", () => {
    const parse = (...flags) => new DOMParser().parseFromString(inRepository("junit", ...flags), "text/xml");
    const all = (document, tag) => Array.from(document.getElementsByTagName(tag));
    const xml = parse();
    const cases = all(xml, "testcase");
    expect(new Set(cases.map((each) => each.getAttribute("name"))).size).toBe(
      Number(xml.documentElement.getAttribute("tests")),
    );
    expect(cases.filter((each) => each.getAttribute("classname").includes("."))).toEqual([]);
    expect(all(xml, "failure").map((each) => each.getAttribute("type"))).toEqual(["fail", "needs-input"]);
    for (const each of [...all(xml, "failure"), ...all(xml, "error")])
      expect(each.textContent).toBe(each.getAttribute("message"));
    expect(
      all(parse("--allow-incomplete", "--fail-on", "warning"), "failure").map((each) => each.getAttribute("type")),
    ).toEqual(["fail", "fail"]);
  });
});

const LAUNCH = `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n`;
const shell = (command, cwd) =>
  spawnSync("sh", ["-c", command], { cwd, encoding: "utf8", env: { ...process.env, npm_config_offline: "true" } });

describe.skipIf(process.platform === "win32")("the example repository goes red, then green", () => {
  test.each([".github/workflows/belts.yml", ".gitlab-ci.yml", "pre-commit"])(
    "through %s, as the docs print it",
    (recipe) => {
      const { root, path, read, write } = folderWith({
        "package.json": {},
        ".gitignore": "node_modules",
        "node_modules/.bin/beltcheck": LAUNCH,
      });
      cpSync("examples/repository", root, { recursive: true });
      chmodSync(path("node_modules/.bin/beltcheck"), 0o755);
      expect(readFileSync("docs/ci.md", "utf8")).toContain(read(recipe));

      const command =
        recipe === "pre-commit" ? "git init -q && git add -A && sh pre-commit" : /npx .*/.exec(read(recipe))[0];
      const gate = () => shell(command, root);
      expect(gate()).toMatchObject({ status: 1, stdout: expect.stringContaining("sync/servo-running-factor") });
      write("designs/feed.belt.jsonc", read("designs/feed.belt.jsonc").replace('"9 mm"', '"12 mm"'));
      expect(gate().status).toBe(0);
    },
  );
});

test.skipIf(process.platform === "win32")(
  "the hook checks what is staged, under configs from outside the repository and from a package",
  () => {
    const { path, write, root } = folderWith({
      "company.json": { rules: { "sync/ozone": { severity: "warning" } } },
      "my repo/package.json": {},
      "my repo/.gitignore": "node_modules",
      "my repo/node_modules/.bin/beltcheck": LAUNCH,
      "my repo/tools/node_modules/house/config.json": { rules: { "sync/oil": { severity: "error" } } },
      "my repo/beltcheck.config.json": { extends: ["../company.json", "tools/node_modules/house/config.json"] },
      "my repo/designs/a.belt.json": FILES["fail.belt.json"],
    });
    chmodSync(path("my repo/node_modules/.bin/beltcheck"), 0o755);
    const hook = (before) => shell(`${before} && sh "${resolve("examples/repository/pre-commit")}"`, path("my repo"));
    expect(hook("git init -q && git add -A")).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^[^\n]*sync\/ozone is warning[^\n]*\n$/),
    });
    write("my repo/designs/a.belt.json", FILES["warn.belt.json"]);
    expect([hook("true").status, hook("git add -A").status]).toEqual([0, 1]);
    write("my repo/designs/b.belt.json", FILES["fail.belt.json"]);
    expect(hook("git add -A && git update-index --skip-worktree designs/a.belt.json").status).toBe(1);
    expect([readdirSync(root), readdirSync(path("my repo/tools/node_modules/house"))]).toEqual([
      ["company.json", "my repo"],
      ["config.json"],
    ]);
  },
);
