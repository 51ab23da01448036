import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { DOMParser } from "@xmldom/xmldom";
import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { BIN, folderWith } from "../support/command.js";
import { design } from "../support/designs.js";
import { cartonerIn } from "../support/machines.js";
import { FILES } from "./verdict-files.js";

const beside = (name, content) => folderWith({ "d/a.belt.json": design(), [`d/${name}`]: content }).run(["check", "d"]);

describe("a folder's check", () => {
  test.each([
    ["x.belt(1).json", design()],
    ["x.belt - Copy.json", design()],
    ["x_belt.yaml", stringify(design())],
    ["x.blet.json", design()],
    ["x.belt.json.txt", design()],
    ["x.belt (2).json", JSON.stringify(design()).slice(0, -1)],
    ["x.machine(1).json", cartonerIn("")["cartoner.machine.json"]],
    ["cartoner.json", cartonerIn("")["cartoner.machine.json"]],
    ["x.machine.json", '{ "drives": [ '],
    ["x.machine.json", { drivs: [{ id: "a", file: "a.belt.json" }] }],
  ])("refuses %s", (name, content) => {
    expect(beside(name, content)).toMatchObject({ status: 2, stdout: expect.stringContaining(`INVALID  d/${name}`) });
  });

  test.each([
    ["package-lock.json", { packages: { belt: {}, pulleys: {} } }],
    ["login.machine.json", { id: "login", states: { drives: {} } }],
    ["fan.belt.brief.json", { belt: { type: "v" }, requirements: { ratio: 2 } }],
    ["a.belt.json.bak", design()],
    ["disks.json", { drives: ["C", "D"] }],
    ["scratch.json", design()],
  ])("skips %s", (name, content) => {
    expect(beside(name, content)).toMatchObject({ status: 0, stdout: expect.stringContaining("1 file skipped") });
  });

  test("skips its own reports under any name", () => {
    const { run } = folderWith(cartonerIn("d"));
    run(["check", "d", "-o", "d/a.belt.report.json", "-o", "d/a.machine.report.json"]);
    expect(run(["check", "d"])).toMatchObject({ status: 0, stdout: expect.stringContaining("2 files skipped") });
  });
});

const waiverOf = (rule) => ({ rule, reason: "Tested.", approvedBy: "Lead" });
const WAIVED = { ...FILES["fail.belt.json"], waivers: [waiverOf("sync/ozone")] };

test("SARIF lists a waiver among the run's properties, and raises no alert for it", () => {
  const [{ properties, results }] = JSON.parse(
    folderWith({ "a.json": WAIVED }).run(["check", "a.json", "--format", "sarif"]).stdout,
  ).runs;
  expect(properties.waivers).toMatchObject([{ file: "a.json", ...waiverOf("sync/ozone") }]);
  expect(results.map(({ ruleId }) => ruleId)).not.toContain("sync/ozone");
});

test.each([
  ["a waiver", WAIVED, {}, /the waiver of sync\/ozone by Lead/],
  [
    "a rule that is off",
    FILES["fail.belt.json"],
    { rules: { "sync/ozone": { off: true, reason: "Sealed." } } },
    /sync\/ozone is off: Sealed/,
  ],
  [
    "a profile",
    readFileSync("examples/printer-axis-light-duty.belt.json", "utf8"),
    { profile: "light-duty" },
    /light-duty profile, for sync\//,
  ],
  [
    "nothing, where none of them matters",
    { ...FILES["warn.belt.json"], waivers: [waiverOf("sync/oil")] },
    { profile: "light-duty", rules: { "sync/ozone": { severity: "advice" } } },
    /^$/,
  ],
])("--quiet names %s", (_, given, config, line) => {
  const { status, stdout, stderr } = folderWith({ "a.json": given, "beltcheck.config.json": config }).run([
    "check",
    "a.json",
    "-q",
  ]);
  expect([status, stdout, stderr.trim()]).toEqual([0, "", expect.stringMatching(line)]);
  expect(stderr.trim()).not.toContain("\n");
});

test("JUnit keeps a warning's passing case, and adds skipped ones for it and for a config's change", () => {
  const config = { rules: { "sync/ozone": { severity: "advice" } } };
  const { stdout } = folderWith({ "a.json": FILES["warn.belt.json"], "beltcheck.config.json": config }).run([
    "check",
    "a.json",
    "--format",
    "junit",
  ]);
  const cases = Array.from(new DOMParser().parseFromString(stdout, "text/xml").getElementsByTagName("testcase"));
  const reasonOf = (name) =>
    cases
      .find((each) => each.getAttribute("name") === `a.json: ${name}`)
      .getElementsByTagName("skipped")[0]
      ?.getAttribute("message");
  expect(["sync/oil", "sync/oil, not blocking", "config change 1"].map(reasonOf)).toEqual([
    undefined,
    expect.stringMatching(/^warning: /),
    "sync/ozone is advice, not error.",
  ]);
});

test.skipIf(process.platform === "win32").each([
  ["init", "init --output new.belt.json"],
  ["suggest", "suggest a.json --output new.belt.json"],
])("%s leaves no file behind when it cannot write it whole", (_, command) => {
  const { root, path, run } = folderWith({ "a.json": design({ "belt.width": "6 mm" }) });
  // A limit of nothing on a file's size fails a write as a full disk does.
  const limited = `trap "" XFSZ; ulimit -f 0; "${process.execPath}" "${BIN}" ${command}`;
  expect(spawnSync("sh", ["-c", limited], { cwd: root, encoding: "utf8" })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Cannot write it"),
  });
  expect([existsSync(path("new.belt.json")), run(command.split(" ")).status]).toEqual([false, 0]);
});
