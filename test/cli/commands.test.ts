import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { BELT_TYPES } from "../../src/input/schema/fields.js";
import { beltcheck, folderWith } from "../support/command.js";

test.each([
  "check",
  "checklist",
  "signoff",
  "waive",
  "diff",
  "suggest",
  "size",
  "margins",
  "rules",
  "explain",
  "test-rules",
  "init",
  "serve",
])("%s has help with an example, and a version", (command) => {
  expect(beltcheck([command, "--help"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`Example:\n  beltcheck ${command}`),
  });
  expect(beltcheck([command, "--version"])).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
});

test.each([[[]], [["chek"]], [["init", "rubber"]], [["serve", "--port", "99999"]]])("%j is wrong usage", (parts) => {
  expect(beltcheck(parts).status).toBe(2);
});

describe("init", () => {
  test.each([...BELT_TYPES.map((type) => [type, type]), ["axis", "synchronous"], ["conveyor", "synchronous"]])(
    "%s passes, and tells an editor where its schema is",
    (kind, type) => {
      const { run, read, path } = folderWith();
      run(["init", kind, "--output", "deep/a.belt.json"]);
      expect(run(["check", "deep", "--fail-on", "advice"]).status).toBe(0);
      const { belt, $schema } = JSON.parse(read("deep/a.belt.json"));
      expect([belt.type, existsSync(path(`deep/${$schema}`))]).toEqual([type, true]);
    },
  );

  test("never overwrites a file", () => {
    const { run, read } = folderWith({ "a.json": "mine" });
    expect([run(["init", "-o", "a.json"]).status, read("a.json")]).toEqual([2, "mine"]);
  });
});

describe("the rules as a reference", () => {
  test("rules filters by belt type, severity and guide", () => {
    const listed = (...flags) =>
      JSON.parse(beltcheck(["rules", "--format", "json", ...flags]).stdout).map(({ id }) => id);
    expect(listed("--guide", "sdp-si", "--severity", "review")).toEqual(["mini/largest-pulleys"]);
    expect(listed("--belt", "round", "--guide", "berg")).toEqual(["drive/load-consistent", "round/stretch"]);
  });

  test("explain gives the requirement, reason, limit, source, misprint, fields and examples", () => {
    expect(beltcheck(["explain", "sync/misalignment"]).stdout).toMatch(
      /at most 0\.25°.*Why: .*IV\.A.*Misprint.*0\.25° \[most\].*Fails: .*0\.251.*Passes: .*Fields read.*layout\.parallelOffset/s,
    );
  });

  test("a mistyped id gets the nearest", () => {
    for (const id of ["sync/ozon", "ozone"])
      expect(beltcheck(["explain", id])).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('Did you mean "sync/ozone"?'),
      });
  });
});

test("suggest --output keeps the comments of YAML with a merge, and takes a removed field's with it", () => {
  const { run, read } = folderWith({
    "a.yaml": `# top
belt:
  type: synchronous
  section: 3GT
  width: 6 mm # narrow
  ratedTorque: 1 N*m # the maker's
  teeth: 100
pulleys:
  - &first { id: motor, role: driver, teeth: 20, flanges: both }
  - <<: *first # alike
    id: roller
    role: driven
layout: { takeUp: slot, misalignment: 0.1 deg }
load: { motor: servo, speed: 1000 rpm, torque: 0.8 N*m, peakTorque: 1.3 N*m }
environment: { preset: indoor }
`,
  });
  run(["suggest", "a.yaml", "--lock", "pulleys", "--lock", "belt.section", "--output", "b.yaml"]);
  // The rating grows with the width: 1 N·m × 9 ÷ 6.
  expect(read("b.yaml")).toBe(read("a.yaml").replace("6 mm", "9 mm").replace("1 N*m", "1.5 N*m"));
  // On larger pulleys it no longer holds.
  run(["suggest", "a.yaml", "--lock", "belt.width", "--lock", "belt.section", "--output", "c.yaml"]);
  expect(read("c.yaml")).toMatch(/^# top\n.*width: 6 mm # narrow\n {2}teeth: \d+\n.*# alike/s);
});
