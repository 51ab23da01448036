import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { linkSync, readdirSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { outputGuard } from "../../src/cli/protected-files.js";
import { FORMATS } from "../../src/report/formats/formats.js";
import { BIN, folderWith } from "../support/command.js";
import { design } from "../support/designs.js";
import { schemaErrors } from "../support/schemas.js";

import { FILES } from "./verdict-files.js";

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

  test("a slow pipe gets every byte, and a log gets no progress or colour", { tags: "sweep" }, async () => {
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

  test("a closed pipe gives no stack trace, and the verdict's exit status", { tags: "sweep" }, async () => {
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

describe("no earlier run's green result stays", () => {
  const EARLIER = { "r.json": { verdict: "pass", version: "1.0.0", skipped: 0 }, "r.sarif": "old", "r.xml": "old" };
  test.each([
    ["a broken config", ["-c", "broken.json"], "invalid"],
    ["a config that is not there", ["-c", "absent.json"], "invalid"],
    ["an output that cannot be written", ["-o", "broken.json/r.html"], "fail"],
    ["an output of no known format", ["-o", "r.pdf"], "fail"],
    ["an output that is an input", ["-o", "fail.belt.json"], "fail"],
    ["an output named twice", ["-o", "./r.json"], "fail"],
    ["a broken template", ["--template", "broken.hbs"], "fail"],
    ["a template that breaks as it is filled", ["--template", "typo.hbs"], "fail"],
  ])("after %s", (_, flags, verdict) => {
    const { run, read } = folderWith({
      ...FILES,
      ...EARLIER,
      "broken.json": "{",
      "broken.hbs": "{{#if}",
      "typo.hbs": "{{verdct}}",
    });
    const { status, stderr } = run([
      "check",
      "fail.belt.json",
      ...flags,
      "-o",
      "r.json",
      "-o",
      "r.sarif",
      "-o",
      "r.xml",
    ]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^beltcheck: /)]);
    expect([JSON.parse(read("r.json")).verdict, JSON.parse(read("r.sarif")).runs[0].properties.verdict]).toEqual([
      verdict,
      verdict,
    ]);
    expect(read("r.xml")).toMatch(/<(error|failure) /);
  });
});

describe("a report never replaces", () => {
  const TREE = {
    "d/a.belt.json": design(),
    "d/b.belt.json": design(),
    "plain.json": design(),
    "plain.txt": "belt:\n  type: metal\n",
    "unfinished.json": '{ "belt": {',
    "d/beltcheck.config.json": { extends: "../base.json" },
    "base.json": { houseRules: ["house"], rules: { unknown: {} } },
    "house/r.json": "{",
    "layout.html": "{{verdict}}",
    "package.json": { name: "machine", version: "1.0.0" },
    "pump.brief.json": { requirements: { ratio: 2 } },
    "unknown-encoding.json": Uint8Array.from([0x7b, 0x81, 0x8d, 0x00, 0x7d]),
    "notes.JSONC": "// To do",
    "pipeline.yml": "on: push",
    "other.sarif.json": { $schema: "sarif", runs: [{ tool: { driver: { name: "other" } } }] },
  };

  test.each([
    "d/a.belt.json",
    "d/new.belt.json",
    "plain.json",
    "plain.txt",
    "unfinished.json",
    "beltcheck.config.json",
    "base.json",
    "house/r.json",
    "house/new.json",
    "layout.html",
    "linked.html",
    "package.json",
    "pump.brief.json",
    "unknown-encoding.json",
    "notes.JSONC",
    "pipeline.yml",
    "other.sarif.json",
    "leads-to-package.txt",
  ])("%s", async (output) => {
    const { path, link } = folderWith(TREE);
    link("leads-to-package.txt", "package.json");
    linkSync(path("layout.html"), path("linked.html"));
    const guard = outputGuard([path("d/b.belt.json"), path("layout.html")], [path("d/beltcheck.config.json")]);
    await expect(guard(path(output))).rejects.toThrow(/never overwritten/);
  });

  test("the first design that a shell expands after --output, nor a config that it found", () => {
    const { run, read } = folderWith({ ...TREE, "base.json": {} });
    for (const output of ["d/a.belt.json", "base.json", "package.json"]) {
      const before = read(output);
      expect(run(["check", "--output", output, "d/b.belt.json"])).toMatchObject({ status: 2, stdout: "" });
      expect(read(output)).toBe(before);
    }
  });

  test("but does replace an earlier report", () => {
    const { run } = folderWith(FILES);
    const again = () => run(["check", "fail.belt.json", "-o", "r.json", "-o", "r.txt", "-o", "r.html"]).status;
    expect([again(), again()]).toEqual([1, 1]);
  });

  test("of any format, whatever its name, and an empty file", async () => {
    const { run, path, read, write } = folderWith({ ...FILES, "empty.json": "\n" });
    const outputs = (prefix, formats) => formats.flatMap((format) => ["-o", `${format}=out/${prefix}-${format}.json`]);
    run(["check", "fail.belt.json", ...outputs("one", FORMATS)]);
    run(["check", ".", ...outputs("several", ["text", "markdown"])]);
    for (const format of ["text", "markdown", "csv"])
      run(["checklist", "fail.belt.json", "-f", format, "-o", `out/checklist-${format}.yaml`]);
    for (const format of ["text", "markdown", "json"])
      run(["diff", "fail.belt.json", "pass.belt.json", "-f", format, "-o", `out/diff-${format}.json`]);
    write("out/redirected.json", Buffer.from(`\uFEFF${read("out/one-json.json")}`, "utf16le"));
    const written = readdirSync(path("out")).map((name) => `out/${name}`);
    expect(written).toHaveLength(FORMATS.length + 9);
    for (const name of [...written, "empty.json"]) await outputGuard([], [])(path(name));
  });

  test("and a template's own earlier output", () => {
    const { run, read } = folderWith({ ...FILES, "t.txt": '["{{verdict}}"]', "r.json": '["pass"]' });
    run(["check", "fail.belt.json", "--template", "t.txt", "-o", "r.json"]);
    expect(read("r.json")).toBe('["fail"]');
  });
});
