import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../support/command.js";
import { design, statusOf } from "../support/designs.js";

const HOUSE_RULE = JSON.parse(readFileSync("examples/repository/house-rules/belt-width.json", "utf8"));
const OZONE = "rules/sync/environment/ozone.json";

/** A copy of the built package, and a design that fails `sync/ozone` by the shipped rules. */
function installed() {
  const folder = folderWith({ "a.belt.json": design({ "environment.ozone": "200 pphm" }) });
  for (const part of ["dist", "rules", "schemas", "templates", "package.json"])
    cpSync(part, folder.path(part), { recursive: true });
  symlinkSync(resolve("node_modules"), folder.path("node_modules"), "junction");
  const run = (...parts) =>
    spawnSync(process.execPath, ["dist/cli.cjs", ...parts], { cwd: folder.root, encoding: "utf8" });
  return {
    ...folder,
    run,
    edit: (file, from, to) => folder.write(file, folder.read(file).replace(from, to)),
    result: () => JSON.parse(run("check", "a.belt.json", "--format", "json").stdout).designs[0],
  };
}

test("editing one JSON file changes a limit or adds a rule, with no build, and the result says so", () => {
  const { edit, write, result } = installed();
  const before = result();
  expect([before.verdict, before.shippedChanges]).toEqual(["fail", undefined]);

  edit(OZONE, '"100 pphm"', '"500 pphm"');
  write("rules/sync/belt-width.json", { ...HOUSE_RULE, id: "sync/belt-width" });
  const after = result();
  expect([after.verdict, statusOf(after, "sync/belt-width")]).toEqual(["pass", "pass"]);
  expect(after.shippedChanges).toEqual([
    { file: "rules/sync/belt-width.json", change: "added" },
    { file: OZONE, change: "edited" },
  ]);
});

test("a deleted rule, and an edited table, profile or shared condition, are named too", () => {
  const { edit, path, result } = installed();
  const others = ["rules/conditions.json", "rules/profiles/light-duty.json", "rules/tables/factors.json"];
  rmSync(path(OZONE));
  for (const file of others) edit(file, "{", "{ ");
  const { verdict, shippedChanges } = result();
  expect(verdict).toBe("pass");
  expect(shippedChanges).toHaveLength(4);
  expect(shippedChanges).toEqual(
    expect.arrayContaining([{ file: OZONE, change: "deleted" }, ...others.map((file) => ({ file, change: "edited" }))]),
  );
});

test("every report and checklist names a deleted rule, even when it is told to be quiet", { tags: "sweep" }, () => {
  const { path, read, run } = installed();
  rmSync(path(OZONE));
  const reports = ["r.txt", "r.md", "r.html", "r.csv", "r.sarif", "r.xml"];
  const checklists = ["c.txt", "c.md", "c.html", "c.csv"];
  const writing = (files) => files.flatMap((file) => ["--output", file]);
  const quiet = run("check", "a.belt.json", "--quiet");
  run("check", "a.belt.json", ...writing(reports));
  for (const file of checklists) run("checklist", "a.belt.json", ...writing([file]));
  const diff = run("diff", "a.belt.json", "a.belt.json");
  const searches = [run("suggest", "a.belt.json"), run("size", resolve("examples/v-fan.brief.json"))];
  for (const { stdout } of searches) expect(stdout).toMatch(/^(PASS|SIZED).*\nNOTICE/);
  run("check", "a.belt.json", ...writing(["r.svg", "r.dxf"]));
  for (const drawing of ["r.svg", "r.dxf"]) expect(read(drawing)).toContain("changed rule files");
  expect(quiet.stdout).toMatch(/^PASS.*\nNOTICE/);
  for (const text of [quiet.stdout, diff.stdout, ...[...reports, ...checklists].map(read)])
    expect(text.replace(/\s+/g, " ")).toContain(`${OZONE} was deleted`);
});

test("a deleted rule is named beside a template's output, and in the error if the calculations need it", () => {
  const { path, write, run } = installed();
  rmSync(path(OZONE));
  write("t.txt.hbs", "{{verdict}}");
  expect(run("check", "a.belt.json", "--template", "t.txt.hbs").stderr).toContain(`${OZONE} was deleted`);
  rmSync(path("rules/v/service-factor.json"));
  const { status, stdout } = run("check", resolve("examples/v-compressor.belt.json"));
  expect([status, stdout.replace(/\s+/g, " ")]).toEqual([
    2,
    expect.stringContaining("v/service-factor, which was deleted"),
  ]);
});

test("a shipped rule that an edit has broken stops the command, with its line", () => {
  const { edit, run } = installed();
  edit(OZONE, '"severity"', '"severty"');
  expect(run("rules")).toMatchObject({ status: 2, stderr: expect.stringMatching(/ozone.json:\d+:\d+: severty/) });
});
