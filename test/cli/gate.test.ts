import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, cpSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { setTimeout as sleep } from "node:timers/promises";
import { DOMParser } from "@xmldom/xmldom";
import Ajv04 from "ajv-draft-04";
import { describe, expect, test } from "vitest";
import { BIN, beltcheck, folderWith } from "../support/command.js";
import { design } from "../support/designs.js";
import { schemaErrors } from "../support/schemas.js";

const FILES = {
  "pass.belt.json": design(),
  "warn.belt.json": design({ "environment.oil": "prolonged" }),
  "fail.belt.json": design({ "environment.ozone": "150 pphm" }),
  "open.belt.json": design({ "layout.misalignment": null }),
  "bad.belt.json": "{ nope",
};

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

describe("output", () => {
  test("one bad file does not stop the others, and the result meets its schema", () => {
    const result = JSON.parse(folderWith(FILES).run(["check", ".", "--format", "json"]).stdout);
    expect([result.verdict, ...result.designs.map(({ verdict }) => verdict)]).toEqual([
      "invalid",
      "invalid",
      "fail",
      "incomplete",
      "pass",
      "pass",
    ]);
    expect(schemaErrors("result.schema.json", result)).toEqual([]);
  });

  test("--allow-incomplete leaves the verdict as it is, and --quiet prints only what blocks", () => {
    const { run } = folderWith(FILES);
    expect(run(["check", "open.belt.json", "--allow-incomplete"]).stdout).toMatch(/^INCOMPLETE/);
    expect(run(["check", "pass.belt.json", "warn.belt.json", "--quiet"]).stdout).toBe("");
    expect(run(["check", "warn.belt.json", "fail.belt.json", "--quiet"]).stdout).toMatch(
      /^FAIL(?!.*(Key figures|sync\/oil)).*sync\/ozone/s,
    );
  });

  test("one run writes text to the terminal and other formats to files", () => {
    const { run, read } = folderWith(FILES);
    expect(run(["check", "fail.belt.json", "-o", "out/r.html", "-o", "r.sarif", "-o", "junit=r.out"]).stdout).toMatch(
      /^FAIL/,
    );
    expect([read("out/r.html"), read("r.sarif"), read("r.out")]).toEqual(
      [/^<!doctype html>/, /"version": "2\.1\.0"/, /^<\?xml/].map((pattern) => expect.stringMatching(pattern)),
    );
    run(["check", "fail.belt.json", "--format", "sarif", "--output", "r.json"]);
    expect(read("r.json")).toBe(read("r.sarif"));
  });

  test("a run that checks nothing leaves an old report whole, but never an old green SARIF", () => {
    const { run, read } = folderWith({ ...FILES, "r.html": "old", "r.sarif": "old" });
    run(["check", "bad.belt.json", "-o", "r.html", "-o", "r.sarif"]);
    expect([read("r.html"), read("r.sarif")]).toEqual(["old", expect.stringContaining("input/invalid")]);
  });

  const many = Object.fromEntries(
    Array.from({ length: 400 }, (_, index) => [
      `${index}.belt.json`,
      FILES[index === 399 ? "fail.belt.json" : "pass.belt.json"],
    ]),
  );

  test("a slow pipe gets every byte, and a log gets no progress or colour", async () => {
    const child = spawn(process.execPath, [BIN, "check", ".", "--verbose"], {
      cwd: folderWith(many).root,
      env: { ...process.env, FORCE_COLOR: "1" },
    });
    await sleep(500);
    const [stdout, stderr] = await Promise.all(
      [child.stdout, child.stderr].map(async (stream) => String(Buffer.concat(await stream.toArray()))),
    );
    expect(stdout.match(/^(PASS|FAIL) /gm)).toHaveLength(401);
    expect([stdout.includes("\x1B"), stderr]).toEqual([false, ""]);
  });

  test("a closed pipe gives no stack trace, and the verdict's exit status", async () => {
    const child = spawn(process.execPath, [BIN, "check", ".", "--verbose"], { cwd: folderWith(many).root });
    child.stdout.once("data", () => child.stdout.destroy());
    const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, "exit")]);
    expect([status, stderr]).toEqual([1, []]);
  });

  // util-linux's `script` gives the command a terminal.
  test.runIf(process.platform === "linux")("a terminal gets colour, except under NO_COLOR", () => {
    const { root } = folderWith(FILES);
    const onTerminal = (NO_COLOR) =>
      spawnSync("script", ["-qec", `"${process.execPath}" "${BIN}" check pass.belt.json`, "/dev/null"], {
        cwd: root,
        encoding: "utf8",
        env: { ...process.env, TERM: "xterm", NO_COLOR },
      }).stdout;
    expect(onTerminal("")).toContain("\x1B[1;32mPASS");
    expect(onTerminal("1")).toMatch(/^PASS/);
  });
});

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

describe.skipIf(process.platform === "win32")("the example repository goes red, then green", () => {
  test.each([".github/workflows/belts.yml", ".gitlab-ci.yml", "pre-commit"])(
    "through %s, as the docs print it",
    (recipe) => {
      const { root, path, read, write } = folderWith({
        "package.json": {},
        ".gitignore": "node_modules",
        "node_modules/.bin/beltcheck": `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n`,
      });
      cpSync("examples/repository", root, { recursive: true });
      chmodSync(path("node_modules/.bin/beltcheck"), 0o755);
      expect(readFileSync("docs/ci.md", "utf8")).toContain(read(recipe));

      const command =
        recipe === "pre-commit" ? "git init -q && git add -A && sh pre-commit" : /npx .*/.exec(read(recipe))[0];
      const gate = () =>
        spawnSync("sh", ["-c", command], {
          cwd: root,
          encoding: "utf8",
          env: { ...process.env, npm_config_offline: "true" },
        });
      expect(gate()).toMatchObject({ status: 1, stdout: expect.stringContaining("sync/servo-running-factor") });
      write("designs/feed.belt.jsonc", read("designs/feed.belt.jsonc").replace('"9 mm"', '"12 mm"'));
      expect(gate().status).toBe(0);
    },
  );
});
