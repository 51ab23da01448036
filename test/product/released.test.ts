import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { factIds } from "../../src/belts/facts.js";
import { ALLOYS } from "../../src/belts/metal/alloys.js";
import { RIBBED_SECTIONS } from "../../src/belts/ribbed/sections.js";
import { SECTIONS } from "../../src/belts/synchronous/sections.js";
import { V_SECTIONS } from "../../src/belts/v/sections.js";
import { builtInRuleset } from "../../src/engine/load/ruleset.js";
import { SHARED } from "../../src/engine/load/shared-conditions.js";
import * as library from "../../src/index.js";
import { beltcheck } from "../support/command.js";
import { statusOf } from "../support/designs.js";

// Nothing in test/fixtures/released is ever changed or removed: it stands for what users have stored.
const VERSION_1 = "test/fixtures/released/version-1";
const LOAD_CASES = "test/fixtures/released/load-cases";
const AXES_AND_V_BELTS = "test/fixtures/released/axes-and-v-belts";
const BELT_GROUPS = "test/fixtures/released/belt-groups";
const SPAN_TENSIONS = "test/fixtures/released/span-tensions";
const MACHINES = "test/fixtures/released/machines";
const PLACEHOLDERS = "test/fixtures/released/placeholders-and-signatures";

test.each([
  ["timing.belt.json", "sync/oil", "sync/prototype-test"],
  ["metal.belt.yaml", "metal/cantilever", "metal/frame-stiffness"],
  ["cable.belt.json", "cable/reversing", "cable/tension-procedure"],
])("%s of format version 1 opens whole, with its waiver and its sign-off", async (file, waived, signed) => {
  const result = await library.check(readFileSync(`${VERSION_1}/${file}`), {
    file,
    config: `${VERSION_1}/beltcheck.config.json`,
  });
  const notices = result.notices.filter(({ kind }) => kind !== "waiver-open-ended");
  expect([result.errors, notices, result.verdict]).toEqual([undefined, [], "pass"]);
  expect([statusOf(result, waived), statusOf(result, signed)]).toEqual(["waived", "signed-off"]);
  expect(result.config.changes).toHaveLength(6);
});

test("a design with load cases, requirements and a bounded waiver opens whole, under a profile and stock lists", async () => {
  const result = await library.check(readFileSync(`${LOAD_CASES}/timing.belt.json`), {
    config: `${LOAD_CASES}/beltcheck.config.json`,
  });
  expect([result.notices, result.verdict, result.profile]).toEqual([[], "pass", "light-duty"]);
  expect([statusOf(result, "house/pull"), statusOf(result, "sync/prototype-test")]).toEqual(["waived", "signed-off"]);
});

test.each([
  ["lift.belt.json", ["house/lasting-pull", "drive/envelope"], "sync/lift-safety"],
  ["fan.belt.json", ["v/service-factor"], "v/tension-procedure"],
])("%s opens whole, with its waivers and its sign-off", async (file, waived, signed) => {
  const result = await library.check(readFileSync(`${AXES_AND_V_BELTS}/${file}`), {
    config: `${AXES_AND_V_BELTS}/beltcheck.config.json`,
  });
  expect([result.notices, result.verdict, statusOf(result, signed)]).toEqual([[], "pass", "signed-off"]);
  for (const rule of waived) expect(statusOf(result, rule)).toBe("waived");
});

test.each([
  ["rotor.belt.json", ["drive/peak-slip"], "v/tension-procedure"],
  ["axis.belt.json", [], "sync/tension-procedure"],
])("%s opens whole, with an angular acceleration or a carriage's length", async (file, waived, signed) => {
  const result = await library.check(readFileSync(`${SPAN_TENSIONS}/${file}`));
  expect([result.notices, result.verdict, statusOf(result, signed)]).toEqual([[], "pass", "signed-off"]);
  for (const rule of waived) expect(statusOf(result, rule)).toBe("waived");
});

test("a sign-off of the whole design stands, and a design with placeholders opens", async () => {
  const open = (name) => library.check(readFileSync(`${PLACEHOLDERS}/${name}.belt.json`));
  expect((await open("signed")).signatures).toEqual([{ who: "Design lead", date: "2027-01-01", stale: false }]);
  expect((await open("sketch")).verdict).toBe("incomplete");
});

test.each([`${LOAD_CASES}/feed.brief.json`, `${AXES_AND_V_BELTS}/gantry.brief.json`])("%s is sized", async (file) => {
  expect((await library.size(readFileSync(file))).outcome).toBe("sized");
});

test.each([VERSION_1, LOAD_CASES, AXES_AND_V_BELTS, BELT_GROUPS])("the house rules of %s still pass", (cwd) => {
  expect(beltcheck(["test-rules"], { cwd }).status).toBe(0);
});

test.each([
  ["v-fan", ["house/any-belt", "house/friction-belt"]],
  ["servo-drive", ["house/any-belt"]],
])("of the house rules for groups of belts, %s gets %j", async (name, ids) => {
  const config = `${BELT_GROUPS}/beltcheck.config.json`;
  const { findings } = await library.check(readFileSync(`examples/${name}.belt.json`), { config });
  expect(findings.flatMap(({ rule }) => (rule.startsWith("house/") ? rule : [])).sort()).toEqual(ids);
});

test("every name that a stored design, config or house rule may use still exists", () => {
  const { rules, catalogue } = builtInRuleset();
  const present = new Set([
    ...rules
      .values()
      .flatMap(({ id, limits }) => [`rule ${id}`, ...[...limits.keys()].map((name) => `threshold ${id} ${name}`)]),
    ...factIds().map((id) => `fact ${id}`),
    ...catalogue(SECTIONS).names.map((name) => `section ${name}`),
    ...catalogue(V_SECTIONS).names.map((name) => `v-section ${name}`),
    ...catalogue(RIBBED_SECTIONS).names.map((name) => `ribbed-section ${name}`),
    ...catalogue(ALLOYS).names.map((name) => `alloy ${name}`),
    ...[...SHARED.keys()].map((name) => `condition ${name}`),
    ...readdirSync("rules/bases").map((name) => `base ${name}`),
  ]);
  const released = readFileSync("test/fixtures/released/names.txt", "utf8").trim().split("\n");
  expect(released.filter((name) => !present.has(name))).toEqual([]);
});

test("the library exports these, and nothing else", () => {
  expect(Object.keys(library).sort()).toEqual(["check", "margins", "report", "size", "suggest"]);
});

test("a machine opens whole, with its waiver and its sign-offs, beside a house rule of the family machine", () => {
  const run = beltcheck(["check", ".", "--format", "json"], { cwd: MACHINES });
  const {
    machines: [machine],
    designs,
  } = JSON.parse(run.stdout);
  expect([run.status, machine.notices, machine.signatures[0].stale]).toEqual([0, [], false]);
  expect([statusOf(machine, "machine/stage-load"), statusOf(designs[1], "sync/prototype-test")]).toEqual([
    "waived",
    "signed-off",
  ]);
  expect(statusOf(designs[1], "machine/belt-width")).toBe("pass");
});

test("a table opens whole with its defaults, and so does a signed design in the trade's words", () => {
  const run = beltcheck(["check", ".", "--defaults", "defaults.yaml", "--format", "json"], {
    cwd: "test/fixtures/released/tables",
  });
  const [signed, ...rows] = JSON.parse(run.stdout).designs;
  expect([signed.verdict, signed.notices, signed.signatures[0].stale]).toEqual(["pass", [], false]);
  expect(rows.map(({ row, verdict }) => `${row} ${verdict}`).join()).toBe(
    "3 pass,4 fail,5 pass,6 pass,7 fail,8 incomplete,9 pass,10 pass,11 pass",
  );
});

test("a signed design with a move opens whole, as do its brief and a waiver of a motor's holding torque", async () => {
  const folder = "test/fixtures/released/moves";
  const [indexer, lift] = JSON.parse(beltcheck(["check", folder, "--format", "json"]).stdout).designs;
  expect([indexer.verdict, indexer.notices, indexer.signatures[0].stale]).toEqual(["pass", [], false]);
  expect([lift.verdict, lift.notices, statusOf(lift, "drive/motor-torque")]).toEqual(["pass", [], "waived"]);
  expect((await library.size(readFileSync(`${folder}/indexer.brief.json`))).candidates).not.toEqual([]);
});

test("signed ribbed, flat and banded designs open whole, and so does a config with a data sheet", () => {
  const run = beltcheck(["check", ".", "--require-signoff", "--format", "json"], {
    cwd: "test/fixtures/released/further-belts",
  });
  const { designs } = JSON.parse(run.stdout);
  expect(designs.map(({ file, verdict, notices }) => [file, verdict, notices])).toEqual(
    ["band", "flat", "pump", "ribbed"].map((name) => [`${name}.belt.json`, "pass", []]),
  );
});
