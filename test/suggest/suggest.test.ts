import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { brokenDesigns } from "../../bench/designs.js";
import { check, suggest } from "../../src/index.js";
import { leavesOf } from "../../src/spec/paths.js";
import { folderWith } from "../support/command.js";
import { design } from "../support/designs.js";

const OVERLOADED = design({ "load.torque": "1.2 N*m" });
const changed = ({ changes }) => changes.map(({ path }) => path);
const ratiosOf = ({ pulleys }) =>
  pulleys.filter(({ role }) => role === "driven").map(({ teeth }) => teeth / pulleys[0].teeth);

test("at least 95 % of 200 broken designs are repaired, and every repair keeps the promises", async () => {
  let repaired = 0;
  for (const broken of await brokenDesigns(200, 7)) {
    const { suggestions } = await suggest(broken);
    repaired += Math.min(1, suggestions.length);
    expect(suggestions.length).toBeLessThanOrEqual(3);
    expect(new Set(suggestions.map(({ summary }) => summary)).size).toBe(suggestions.length);
    for (const { design: repair } of suggestions) {
      expect((await check(repair)).verdict).toBe("pass");
      for (const part of ["load", "environment", "application", "waivers", "signoffs"])
        expect(repair[part]).toEqual(broken[part]);
      expect(leavesOf(repair).map(([path]) => path)).toEqual(
        expect.arrayContaining(
          leavesOf(broken)
            .map(([path]) => path)
            .filter((path) => path !== "belt.designation"),
        ),
      );
      for (const [index, ratio] of ratiosOf(repair).entries())
        expect(Math.abs(ratio / ratiosOf(broken)[index] - 1)).toBeLessThanOrEqual(0.0201);
    }
  }
  expect(repaired).toBeGreaterThanOrEqual(190);
});

test("the smallest change comes first, with its margin, and the same each time", async () => {
  const found = await suggest(OVERLOADED);
  // 1.2 N·m × 1.5 needs 1.8, and 12 mm gives 1.4456 × 2 ÷ 1.5 = 1.93.
  expect(found.suggestions[0]).toMatchObject({
    changes: [{ path: "belt.width", old: "9 mm", new: "12 mm" }],
    margins: [{ actual: { value: expect.closeTo(1.606, 3) } }],
  });
  expect(found.suggestions).toHaveLength(3);
  expect(await suggest(OVERLOADED)).toEqual(found);
});

test("a passing design needs no change, and an invalid one gets its errors", async () => {
  expect(await suggest(design())).toMatchObject({ outcome: "passes", suggestions: [] });
  expect(await suggest("{")).toMatchObject({ outcome: "invalid", errors: [expect.anything()] });
});

test("a missing input is named, never invented", async () => {
  for (const patch of [{}, { "load.torque": "1.2 N*m" }]) {
    expect(await suggest(design({ ...patch, "layout.misalignment": null }))).toMatchObject({
      outcome: "no-repair",
      obstacles: [{ kind: "missing", name: "layout.misalignment" }],
    });
  }
});

test("what no part can mend is named", async () => {
  expect((await suggest(design({ "environment.temperature": "200 degC" }))).obstacles).toMatchObject([
    { kind: "rule", name: "sync/temperature" },
  ]);
});

test("a maker's figure does not carry over to another belt, nor is it shed by a trifle", async () => {
  const { suggestions } = await suggest(design({ "belt.ratedTorque": "1 N*m" }));
  expect(suggestions.length).toBeGreaterThan(0);
  for (const suggestion of suggestions) {
    expect(suggestion.design.belt.ratedTorque).toBeUndefined();
    expect(changed(suggestion).some((path) => path === "belt.width" || path === "belt.section")).toBe(true);
  }
});

test("a maker's figure stays while the belt does", async () => {
  const { suggestions } = await suggest(design({ "belt.ratedTorque": "2 N*m", "pulleys[0].flanges": "none" }));
  expect(suggestions[0].design.belt.ratedTorque).toBe("2 N*m");
});

test("a repair does not lean on a waiver", async () => {
  const waivers = [{ rule: "sync/servo-running-factor", reason: "Tested.", approvedBy: "Lead" }];
  const wide = design({
    "belt.width": "15 mm",
    "pulleys[0].teeth": 16,
    "pulleys[1].teeth": 32,
    "load.torque": "1.3 N*m",
    "load.speed": "500 rpm",
    waivers,
  });
  const before = (await check(wide)).values.serviceFactor.value;
  const { suggestions } = await suggest(wide, { failOn: "warning" });
  expect(suggestions.length).toBeGreaterThan(0);
  for (const { design: repair } of suggestions)
    expect((await check(repair)).values.serviceFactor.value).toBeGreaterThanOrEqual(before);
});

describe("limits", () => {
  test("locked fields stay", async () => {
    const { suggestions } = await suggest(OVERLOADED, {
      lock: ["belt.width", "belt.section", "pulleys.roller.flanges"],
    });
    expect(suggestions.length).toBeGreaterThan(0);
    for (const suggestion of suggestions)
      expect(suggestion.design.belt).toMatchObject({ width: "9 mm", section: "3GT" });
  });

  test("bounds hold", async () => {
    const { suggestions } = await suggest(OVERLOADED, {
      maxWidth: "9 mm",
      maxDiameter: "60 mm",
      minCenterDistance: "100 mm",
      maxCenterDistance: "110 mm",
    });
    expect(suggestions.length).toBeGreaterThan(0);
    for (const { design: repair } of suggestions) {
      const { centerDistance, pulleys } = (await check(repair)).values;
      expect([
        Number.parseFloat(repair.belt.width) <= 9,
        pulleys.roller.pitchDiameter.value < 61.2,
        Math.abs(centerDistance.value - 105) <= 5,
      ]).toEqual([true, true, true]);
    }
  });

  test("when they leave nothing, they are named with the rule", async () => {
    const { outcome, obstacles } = await suggest(OVERLOADED, {
      lock: ["belt.section", "pulleys[].teeth", "layout.centerDistance"],
      maxWidth: "9 mm",
    });
    expect(outcome).toBe("no-repair");
    expect(obstacles.map(({ name }) => name)).toEqual(
      expect.arrayContaining(["sync/servo-running-factor", "maxWidth", "belt.section"]),
    );
  });

  test.each([[{ lock: ["belt.widht"] }], [{ lock: ["pulleys.nobody.teeth"] }], [{ maxWidth: "9" }]])(
    "%j is refused, not ignored",
    async (limits) => {
      expect((await suggest(OVERLOADED, limits)).outcome).toBe("invalid");
    },
  );

  test("house rules apply", async () => {
    const { suggestions } = await suggest(design({ "load.torque": "1.2 N*m" }), {
      config: "examples/repository/beltcheck.config.json",
    });
    expect(suggestions.length).toBeGreaterThan(0);
    for (const { design: repair } of suggestions)
      expect((await check(repair)).values.serviceFactor.value).toBeGreaterThanOrEqual(1.7);
  });
});

test("--output writes the user's own text with the repair made, to a new file only", () => {
  const text = `// Mine\n${readFileSync("rules/bases/synchronous.json", "utf8").replace("0.8 N*m", "1.2 N*m")}`;
  const { run, read } = folderWith({ "a.json": text });
  expect(run(["suggest", "a.json", "--output", "b.json"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("belt.width: 9 mm → 12 mm\n"),
  });
  expect(read("b.json")).toBe(text.replace("9 mm", "12 mm"));
  for (const output of ["a.json", "b.json"]) expect(run(["suggest", "a.json", "--output", output]).status).toBe(2);
  expect(read("a.json")).toBe(text);
  run(["suggest", "a.json", "--pick", "2", "--output", "c.yaml"]);
  expect(run(["check", "c.yaml"]).status).toBe(0);
});
