import { chmodSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { findInputs } from "../../src/cli/find-inputs.js";
import { FileChecker } from "../../src/cli/inputs.js";
import { describeError } from "../../src/input/problem.js";
import { canRunUnprivileged, folderWith } from "../support/command.js";
import { design } from "../support/designs.js";

const RULE = readFileSync("examples/repository/house-rules/belt-width.json", "utf8");
const WITH_RULES = { "d/beltcheck.config.json": { houseRules: ["../house"] }, "house/width.json": RULE };
const tree = (files = {}) => folderWith({ "d/a.belt.json": design(), ...files });

/** Each design's errors, or else its verdict. */
async function outcomes(path) {
  const checker = new FileChecker({});
  const checked = await Promise.all((await findInputs([path])).inputs.map((input) => checker.check(input)));
  return checked.map(({ result }) => result.errors?.map(describeError).join() ?? result.verdict);
}

describe.runIf(canRunUnprivileged())("without permission", () => {
  test.each([
    ["d/closed", "d", {}],
    ["d/closed", "d/**/*.json", {}],
    ["house/closed", "d", WITH_RULES],
  ])("%s turns a check of %s red", (closed, argument, files) => {
    const { path, runUnprivileged } = tree({ ...files, [`${closed}/b.belt.json`]: design() });
    chmodSync(path(closed), 0);
    const { status, stdout } = runUnprivileged(["check", argument]);
    chmodSync(path(closed), 0o700);
    expect([status, stdout]).toEqual([2, expect.stringContaining(`${closed}: Cannot read this folder. Permission`)]);
  });

  test("a folder that a glob has no need of does not", () => {
    const { path, runUnprivileged } = tree({ "d/closed/b.belt.json": design() });
    chmodSync(path("d/closed"), 0);
    const { status } = runUnprivileged(["check", "d/*.json"]);
    chmodSync(path("d/closed"), 0o700);
    expect(status).toBe(0);
  });

  test("to write a folder, a report in it is still renewed", () => {
    const { path, read, runUnprivileged } = tree({ "out/r.json": "" });
    chmodSync(path("out"), 0o500);
    const { status } = runUnprivileged(["check", "d", "-o", "out/r.json"]);
    chmodSync(path("out"), 0o700);
    expect([status, JSON.parse(read("out/r.json")).verdict]).toEqual([0, "pass"]);
  });
});

describe.skipIf(process.platform === "win32")("links", () => {
  test.each([
    ["d/b.belt.json", "d"],
    ["d/b.belt.json", "d/*.json"],
    ["d/shared", "d"],
    ["d/beltcheck.config.json", "d"],
    ["beltcheck.config.json", "d"],
  ])("a dangling %s is invalid in %s", async (name, argument) => {
    const { path, link } = tree();
    link(name, "gone");
    expect(await outcomes(path(argument))).toContainEqual(expect.stringContaining('It is a link to "gone"'));
  });

  test("one that leads back up, or that dangles under another name, does no harm", async () => {
    const { path, link } = tree();
    link("d/again", ".");
    link("d/drawing.pdf", "gone");
    expect(await outcomes(path("d"))).toEqual(["pass"]);
  });

  test("a house rule in a linked subfolder runs, and a dangling one is invalid", async () => {
    const narrow = RULE.replace("belt-width", "narrow").replace('"value": "15 mm"', '"value": "6 mm"');
    const { path, link } = tree({ ...WITH_RULES, "elsewhere/narrow.json": narrow });
    link("house/more", "../elsewhere");
    expect(await outcomes(path("d"))).toEqual(["fail"]);
    link("house/lost", "gone");
    expect(await outcomes(path("d"))).toEqual([expect.stringContaining("lost: Cannot read it")]);
  });
});

describe("near misses", () => {
  test.each([
    "beltcheck.config.yaml",
    "beltcheck.config.jsonc",
    ".beltcheck.config.json",
    "beltcheck.config.json.txt",
    "beltcheck-config.json",
    ".beltcheckrc",
  ])("a config named %s is refused", async (name) => {
    expect(await outcomes(tree({ [name]: {} }).path("d"))).toEqual([
      expect.stringContaining(`${name}: This looks like a config`),
    ]);
  });

  test.each([
    [".beltcheck.json", { rules: {} }, "looks like a config"],
    ["beltcheck.yaml", "profile: light-duty", "looks like a config"],
    ["beltcheck.toml", '[rules."sync/oil"]', "looks like a config"],
    ["beltcheck.yml", "check:\n  rules: []", "pass"],
    ["beltcheck.json", { verdict: "pass", designs: [] }, "pass"],
  ])("%s is told by its content", async (name, content, outcome) => {
    expect(await outcomes(tree({ [name]: content }).path("d"))).toEqual([expect.stringContaining(outcome)]);
  });

  test("a config is not replaced by a report, though no readable config names it; nor is a starter named as one", () => {
    const { run, read } = tree({ "beltcheck.config.json": '{"extends": "base.json",,}', "base.json": '{"rules": {}}' });
    expect(run(["check", "d", "-o", "base.json"]).stderr).toContain("holds a config");
    expect(read("base.json")).toBe('{"rules": {}}');
    expect(run(["init", "-o", "d/beltcheck.config.json"]).status).toBe(2);
  });

  test.each([
    ["note.txt", "profile: standard"],
    ["note.json", '{ "verdict": "pass", "version": "1.0.0", "skipped": 0, "profile": "standard" }'],
  ])("an earlier report in %s is not taken for a config", (name, content) => {
    expect(tree({ [name]: content }).run(["check", "d", "-o", name]).status).toBe(0);
  });

  test.each([
    ["{d,gone}/*.belt.json", 2],
    ["d/{a,gone}.belt.json", 2],
    ["{d,e}/{.,gone}/*.json", 2],
    ["{d,e}/*.belt.{json,yaml}", 0],
    ["d/*/{old,new}/*.json", 0],
  ])("a glob misses nothing that its braces name: %s exits with %i", (pattern, status) => {
    expect(tree({ "e/notes.txt": "", "d/x/new/b.json": design() }).run(["check", pattern]).status).toBe(status);
  });

  test.each(["d", "d/**/*.json"])(
    "%s is red for a submodule that is not checked out, but not for an empty folder",
    async (named) => {
      const { path, write } = tree();
      mkdirSync(path("d/shared parts"));
      expect(await outcomes(path(named))).toEqual(["pass"]);
      write(".gitmodules", '[submodule "parts"]\n\tpath = d/shared parts\n');
      expect(await outcomes(path(named))).toEqual(["pass", expect.stringContaining("not checked out")]);
    },
  );

  test("a house rule without an extension is read, and a licence is not", async () => {
    const { path, write } = tree({ ...WITH_RULES, "house/LICENSE": "All rights reserved." });
    expect(await outcomes(path("d"))).toEqual(["pass"]);
    write("house/narrow", RULE.replace("house/belt-width", "house/narrow").replace('"15 mm"', '"6 mm"'));
    expect(await outcomes(path("d"))).toEqual(["fail"]);
  });

  test("a glob that descends does not pass over a link to a folder that is gone", async () => {
    const { path } = tree();
    symlinkSync("../gone", path("d/shared"));
    expect(await outcomes(path("d/*.belt.json"))).toEqual(["pass"]);
    expect(await outcomes(path("d/**/*.belt.json"))).toEqual(["pass", expect.stringContaining("gone")]);
  });

  test("also beside a real one, unless that extends it; a report's name is no near miss", async () => {
    const { path, write } = tree({ "beltcheck.config.json": {}, "beltcheck.config.jsonc": {}, "beltcheck.json": {} });
    expect(await outcomes(path("d"))).toEqual([expect.stringContaining("looks like a config")]);
    write("beltcheck.config.json", { extends: "beltcheck.config.jsonc" });
    expect(await outcomes(path("d"))).toEqual(["pass"]);
  });

  test("a house rule saved as YAML is refused, but not a hidden file of settings", async () => {
    const { path, write } = tree({ ...WITH_RULES, "house/.github/ci.yml": "on: push" });
    expect(await outcomes(path("d"))).toEqual(["pass"]);
    write("house/other.yaml", "id: house/other");
    expect(await outcomes(path("d"))).toEqual([
      expect.stringContaining("other.yaml: A house rule is read as JSON only"),
    ]);
  });

  test("a blank `extends` does not pass for none", async () => {
    expect(await outcomes(tree({ "beltcheck.config.json": { extends: "" } }).path("d"))).toEqual([
      expect.stringContaining("extends: This is empty"),
    ]);
  });
});
