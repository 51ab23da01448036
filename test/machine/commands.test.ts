import { readFileSync, rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { patched } from "../../src/input/paths.js";
import { folderWith } from "../support/command.js";
import { design, statusOf } from "../support/designs.js";
import { cartonerIn } from "../support/machines.js";
import { schemaErrors } from "../support/schemas.js";

const MACHINE = "m/cartoner.machine.json";
const LARGER_MOTOR = { "stage-1.belt.json": { "load.power": "2.2 kW" } };

function machineWith(changes = {}, files = {}) {
  const folder = folderWith({ ...cartonerIn("m", changes), ...files });
  return {
    ...folder,
    json: (...parts) => JSON.parse(folder.run([...parts, "--format", "json"]).stdout),
    edit: (file, patch) => folder.write(file, patched(JSON.parse(folder.read(file)), patch)),
  };
}

describe("check", () => {
  test("finds a machine in a folder, and lists each design once", () => {
    const second =
      "name: Spare\ndrives:\n  - { id: a, file: ../m/lift.belt.json }\n  - { id: b, file: ..\\m\\lift.belt.json }\n";
    const { json } = machineWith({}, { "n/spare.machine.yaml": second, "n/alone.belt.json": design() });
    const result = json("check", ".");
    expect(schemaErrors("result.schema.json", result)).toEqual([]);
    expect(result.designs.map(({ file }) => file).sort()).toEqual([
      "m/lift.belt.json",
      "m/stage-1.belt.json",
      "m/stage-2.belt.json",
      "n/alone.belt.json",
    ]);
    expect(result.machines.map(({ name, verdict, drives }) => [name, verdict, drives.length])).toEqual([
      ["Cartoner", "pass", 3],
      ["Spare", "pass", 2],
    ]);
  });

  test("is red in every format where only a stage fails", () => {
    const { run, read } = machineWith(LARGER_MOTOR);
    const files = ["r.txt", "r.json", "r.html", "r.md", "r.csv", "r.sarif", "r.xml"];
    expect(run(["check", "m", ...files.flatMap((file) => ["-o", file])]).status).toBe(1);
    for (const file of files) expect(read(file), file).toMatch(/delivers 29.0 N·m/);
    const [{ results, properties }] = JSON.parse(read("r.sarif")).runs;
    expect([properties.verdict, results[0].locations[0].physicalLocation.artifactLocation.uri]).toEqual([
      "fail",
      MACHINE,
    ]);
    expect(read("r.xml")).toContain('failures="1"');
  });

  test("is invalid once a drive's file is deleted", () => {
    const { run, path } = machineWith();
    rmSync(path("m/lift.belt.json"));
    expect(run(["check", "m"])).toMatchObject({
      status: 2,
      stdout: expect.stringMatching(/drives\[2\].file: .*lift.belt.json.*no such file/),
    });
  });

  test("takes its limits from a config, and a house rule may judge a stage", () => {
    const rule = {
      ...JSON.parse(readFileSync("rules/machine/stage-speed.json", "utf8")),
      id: "house/speed",
      severity: "advice",
    };
    const rules = { "machine/stage-load": { thresholds: { leastTorque: 0.6 } } };
    const { json, run } = machineWith(LARGER_MOTOR, {
      "beltcheck.config.json": { rules, houseRules: ["r.json"] },
      "r.json": rule,
    });
    const [machine] = json("check", "m").machines;
    expect([machine.verdict, statusOf(machine, "house/speed")]).toEqual(["pass", "pass"]);
    expect(run(["test-rules"]).status).toBe(0);
    expect(run(["check", "m", "-q"]).stderr).toMatch(
      /^beltcheck: m\/cartoner.machine.json: .*leastTorque 0.6, not 0.95.\n$/,
    );
  });

  test("never writes over a machine, or over a design that only the machine names", () => {
    const { run, read } = machineWith(
      { "cartoner.machine.json": { "drives[2].file": "hoist.json" } },
      { "m/hoist.json": design() },
    );
    for (const file of [MACHINE, "m/hoist.json"]) {
      const before = read(file);
      expect([run(["check", MACHINE, "-o", file]).status, read(file)]).toEqual([2, before]);
    }
  });
});

test("suggest says that it needs one design", () => {
  expect(machineWith().run(["suggest", MACHINE])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("This is a machine"),
  });
});

test("one sign-off answers a question for all drives, and goes out of date when any of them changes", () => {
  const { run, json, edit } = machineWith();
  const open = () =>
    new Set(
      json("check", "m").designs.flatMap(({ findings }) =>
        findings.flatMap(({ rule, status }) => (status === "review" ? rule : [])),
      ),
    );
  const gate = () => run(["check", "m", "--require-signoff"]).status;
  run(["signoff", MACHINE, "sync/prototype-test", "--subject", "lift", "--who", "Lead"]);
  expect([open().has("sync/prototype-test"), gate()]).toEqual([true, 3]);
  expect(run(["signoff", MACHINE, ...open(), "machine", "--who", "Lead"]).stdout).toContain("still open: 0");
  expect([gate(), json("check", MACHINE).machines[0].signatures[0].stale]).toEqual([0, false]);
  edit("m/lift.belt.json", { "load.mass": "31 kg" });
  expect([gate(), json("check", MACHINE).machines[0].signatures[0].stale]).toEqual([3, true]);
  expect(open()).toContain("v/tension-procedure");
});

test("a waiver accepts a stage's failure at its present size, and a design's failure is sent to its file", () => {
  const { run, edit } = machineWith(LARGER_MOTOR);
  const waive = (rule) => run(["waive", MACHINE, rule, "--reason", "A clutch limits it.", "--approved-by", "Lead"]);
  expect(waive("machine/stage-load").stdout).toMatch(/accepting 19.8 N.m.*verdict is now: pass/s);
  edit("m/stage-1.belt.json", { "load.power": "2.5 kW" });
  expect(run(["check", "m"]).status).toBe(1);
  edit("m/lift.belt.json", { "environment.ozone": "900 pphm", "layout.misalignment": "1 deg" });
  expect(waive("sync/misalignment")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Run the command on m/lift.belt.json"),
  });
});

test.each(["text", "markdown", "html", "csv"])(
  "the %s checklist asks a common question once, and names its drives",
  (format) => {
    const text = machineWith().run(["checklist", MACHINE, "--format", format]).stdout.replace(/\s+/g, " ");
    for (const question of ["Has the drive been tested as built", "Is there room to fit the belt"])
      expect(text.split(question)).toHaveLength(2);
    expect(text).toContain("stage-2, lift");
  },
);

describe("the package", () => {
  test.each(["html", "markdown"])(
    "in %s has one checklist and one parts list, in which equal parts add up",
    (format) => {
      const changes = { "cartoner.machine.json": { "drives[3]": { id: "second-lift", file: "lift.belt.json" } } };
      const text = machineWith(changes).run(["check", MACHINE, "--format", format]).stdout;
      for (const once of [
        "Has the drive been tested as built",
        "cut to 3020 mm (604 teeth)</td>|cut to 3020 mm (604 teeth) |",
        "Overall ratio 6:1",
      ])
        expect(
          once.split("|").some((each) => text.split(each).length === 2),
          once,
        ).toBe(true);
      expect(text.replace(/<\/t[dh]><t[dh][^>]*>/g, " | ")).toMatch(/2 \| Belt \| AT5[^|]*\| lift, second-lift/);
    },
  );

  test("takes as governing the check with the least unused capacity, however large its factor", () => {
    // The rating of 46.8 N·m is 5.2 times the load, and the machine needs 1.7.
    const sound = { "stage-1.belt.json": { "load.power": "683 W" }, "stage-2.belt.json": { "load.torque": "9 N*m" } };
    expect(machineWith(sound).run(["check", MACHINE, "--format", "markdown"]).stdout).toMatch(
      /3:1 \| 20[56] % margin: Service factor for the machine/,
    );
  });

  test("shows a drive as failing where its stage fails, and keeps its user's text as text", () => {
    const hostile = "<img src=x>";
    const changes = {
      ...LARGER_MOTOR,
      "cartoner.machine.json": { name: hostile, "document.customer": hostile, "drives[2].id": hostile },
    };
    const html = machineWith(changes).run(["check", MACHINE, "--format", "html"]).stdout;
    expect(html).toMatch(/>stage-2<\/a>[^\n]*28 % under[^\n]*badge fail/);
    expect(html).not.toContain("<img");
    for (const [, anchor] of html.matchAll(/href="#([^"]+)"/g)) expect(html).toContain(`id="${anchor}"`);
  });
});

describe("diff", () => {
  const revised = cartonerIn("n", {
    ...LARGER_MOTOR,
    "cartoner.machine.json": { revision: "B", "drives[2]": { id: "feed", file: "feed.belt.json" } },
  });
  const { "n/lift.belt.json": _removed, ...kept } = revised;
  const folders = () => machineWith({}, { ...kept, "n/feed.belt.json": design() });

  test.each([
    [MACHINE, "n/cartoner.machine.json", ""],
    ["m", "n", ".belt.json"],
  ])("of %s names the drives that came and went, and a revision that stood still", (before, after, ending) => {
    const { added, removed, unchanged, designs, machines } = folders().json("diff", before, after);
    expect([added[0].id, removed[0].id, ...unchanged]).toEqual(["feed", "lift", "stage-2"].map((id) => id + ending));
    expect([machines[0].revisionUnchanged, machines[0].appeared[0].rule]).toEqual([false, "machine/stage-load"]);
    expect(designs).toMatchObject([{ id: `stage-1${ending}`, revisionUnchanged: true }]);
    expect(designs[0].figures.map(({ label }) => label)).toEqual(
      expect.arrayContaining(["Tension to set, per span", 'Running shaft load at "motor"']),
    );
  });

  test("refuses two things of different kinds", () => {
    expect(folders().run(["diff", MACHINE, "n"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("A machine cannot be compared with a folder"),
    });
  });

  test("shows a figure of nothing as such", () => {
    const { run } = folderWith({ "a.json": design({ "layout.misalignment": "0 deg" }), "b.json": design() });
    expect(run(["diff", "a.json", "b.json"]).stdout).toContain("sync/misalignment: 0° (≤ 0.25°) → 0.1° (60 % margin)");
  });
});
