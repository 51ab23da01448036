import { execFile } from "node:child_process";
import { chmodSync, linkSync, lstatSync, readdirSync, statSync } from "node:fs";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";
import { BIN, folderWith } from "../support/command.js";
import { design } from "../support/designs.js";

const APPROVAL = ["--reason", "Tested.", "--approved-by", "Lead"];
const sign = (file, who = "Tester") => ["signoff", file, "sync/prototype-test", "--who", who];

describe("waive", () => {
  test("turns the gate green, until the failure grows; run again, it accepts that", () => {
    const { run, read, write } = folderWith({ "a.json": design({ "environment.ozone": "150 pphm" }) });
    const waive = () => run(["waive", "a.json", "sync/ozone", ...APPROVAL, "--expires", "1 Jan 2999"]).stdout;
    expect(waive()).toMatch(/accepting 150 pphm against a limit of 100 pphm.\nThe verdict is now: pass/);
    expect(JSON.parse(read("a.json")).waivers).toEqual([
      {
        rule: "sync/ozone",
        accepted: "150 pphm",
        acceptedLimit: "100 pphm",
        reason: "Tested.",
        approvedBy: "Lead",
        expires: "2999-01-01",
      },
    ]);
    write("a.json", read("a.json").replace('"ozone": "150', '"ozone": "151'));
    expect(run(["check", "a.json", "--quiet"])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/accepts\s+150/),
    });
    expect(waive()).toContain("now: pass");
  });

  test("gives each pulley its own bound", () => {
    const { run, read } = folderWith({ "a.json": design({ "pulleys[0].teeth": 11, "pulleys[1].teeth": 8 }) });
    run(["waive", "a.json", "sync/teeth-in-mesh", ...APPROVAL]);
    // Both are wrapped about half way round.
    expect(JSON.parse(read("a.json")).waivers.map(({ subject, accepted }) => [subject, Math.floor(accepted)])).toEqual([
      ["roller", 3],
      ["motor", 5],
    ]);
  });

  test.each([
    [["sync/ozone"], /raises no failure "sync\/ozone". It raises: sync\/oil/],
    [["sync/oil", "--expires", "2020-01-01"], /is past/],
    [["sync/oil", "--reason", " "], /--reason is empty/],
  ])("refuses %j, and leaves the file alone", (parts, message) => {
    const text = JSON.stringify(design({ "environment.oil": "prolonged" }));
    const { run, read } = folderWith({ "a.json": text });
    expect(run(["waive", "a.json", ...APPROVAL, ...parts])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
    expect(read("a.json")).toBe(text);
  });
});

test("sign-offs made at the same time are all kept, and leave nothing behind", async () => {
  const { root, read } = folderWith({ "a.json": design() });
  const names = ["A", "B", "C", "D", "E", "F"];
  await Promise.all(
    names.map((who) => promisify(execFile)(process.execPath, [BIN, ...sign("a.json", who)], { cwd: root })),
  );
  expect(
    JSON.parse(read("a.json"))
      .signoffs.map(({ who }) => who)
      .sort(),
  ).toEqual(names);
  expect(readdirSync(root)).toEqual(["a.json"]);
});

describe.skipIf(process.platform === "win32")("a signed file", () => {
  test("keeps its mode, whatever the umask, and its links of both kinds", async () => {
    const { run, read, path, link } = folderWith({ "a.json": design() });
    chmodSync(path("a.json"), 0o666);
    link("soft.json", "a.json");
    run(sign("soft.json"));
    expect([statSync(path("a.json")).mode & 0o777, lstatSync(path("soft.json")).isSymbolicLink()]).toEqual([
      0o666,
      true,
    ]);
    linkSync(path("a.json"), path("hard.json"));
    run(sign("hard.json"));
    expect([JSON.parse(read("a.json")).signoffs.length, (await check(read("a.json"))).verdict]).toEqual([2, "pass"]);
  });

  test("is refused if it is read-only, even to the superuser", () => {
    const { run, read, path } = folderWith({ "a.json": design() });
    chmodSync(path("a.json"), 0o444);
    expect(run(sign("a.json"))).toMatchObject({ status: 2, stderr: expect.stringContaining("read-only") });
    expect(JSON.parse(read("a.json"))).toEqual(design());
  });
});

test("signoff takes design in place of a rule, and a later change shows on the verdict's line", () => {
  const { run, read, write } = folderWith({ "a.json": design() });
  expect(run(["signoff", "a.json", "design", "--who", "Lead"]).status).toBe(0);
  expect(run(["check", "a.json"]).stdout).toContain("The whole design: Signed off by Lead");
  write("a.json", read("a.json").replace("1000 rpm", "900 rpm"));
  expect(run(["check", "a.json"]).stdout).toMatch(/^PASS .*1 sign-off out of date/);
});
