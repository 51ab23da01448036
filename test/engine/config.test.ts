import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";
import { folderWith } from "../support/command.js";
import { design, findingOf, statusOf } from "../support/designs.js";

const HOUSE_RULE = JSON.parse(readFileSync("examples/repository/house-rules/belt-width.json", "utf8"));
const under = (config, input = design(), files = {}) =>
  check(input, { config: folderWith({ "config.json": config, ...files }).path("config.json") });

describe("a config", () => {
  test("moves a threshold, and the finding and the result say so", async () => {
    const result = await under({ rules: { "sync/ozone": { thresholds: { standard: "0.05 ppm" } } } });
    expect(findingOf(result, "sync/ozone")).toMatchObject({
      status: "fail",
      limit: { value: 5 },
      houseThreshold: true,
    });
    expect(result.config.changes).toEqual(["sync/ozone has standard 0.05 ppm, not 100 pphm."]);
    expect(result.ruleset).not.toBe((await check(design())).ruleset);
  });

  test("moves the figures that follow a threshold with it", async () => {
    const { values } = await under(
      { rules: { "metal/total-stress": { thresholds: { allowable: "25 %" } } } },
      design({}, "metal"),
    );
    expect(values.allowableStress.value).toBeCloseTo(40 * 6.894757293, 6);
  });

  test("changes a severity, or turns a rule off", async () => {
    const oily = design({ "environment.oil": "prolonged" });
    expect((await under({ rules: { "sync/oil": { severity: "error" } } }, oily)).verdict).toBe("fail");
    const off = await under({ rules: { "sync/oil": { off: true, reason: "Oil-proof belts." } } }, oily);
    expect([statusOf(off, "sync/oil"), off.config.changes]).toEqual([
      "not-applicable",
      ["sync/oil is off: Oil-proof belts."],
    ]);
  });

  test("builds on those that it extends, whose paths are their own", async () => {
    const shared = {
      houseRules: ["width.json"],
      rules: { "sync/ozone": { severity: "warning", thresholds: { standard: "5 pphm" } } },
    };
    const own = {
      extends: "shared/base.json",
      rules: {
        "sync/ozone": { thresholds: { standard: "6 pphm" } },
        "house/belt-width": { thresholds: { widest: "6 mm" } },
      },
    };
    const result = await under(own, design(), { "shared/base.json": shared, "shared/width.json": HOUSE_RULE });
    expect(findingOf(result, "sync/ozone")).toMatchObject({ severity: "warning", limit: { value: 6 } });
    expect(findingOf(result, "house/belt-width")).toMatchObject({
      status: "fail",
      message: "The belt is 9 mm wide, and the widest belt in stock is 6 mm.",
      source: "Example design standard, 4.2",
    });
  });

  describe("with a team that extends the company and loosens it", () => {
    const ozoneUpTo = (standard) => ({ "sync/ozone": { thresholds: { standard } } });
    const files = {
      "company.json": { houseRules: ["width.json"], rules: ozoneUpTo("5 pphm") },
      "team.json": {
        extends: "company.json",
        rules: { ...ozoneUpTo("50 pphm"), "house/belt-width": { severity: "advice" } },
      },
      "width.json": HOUSE_RULE,
    };
    test.each([
      [["team.json", "company.json"], 5, "fail"],
      [["company.json", "team.json"], 50, "pass"],
      [["company.json", "team.json", "company.json"], 5, "fail"],
    ])("extending %j, the later one wins", async (order, limit, verdict) => {
      const result = await under({ extends: order }, design(), files);
      expect([findingOf(result, "sync/ozone").limit.value, result.verdict]).toEqual([limit, verdict]);
    });
  });

  test("that doubles at every step is refused before it fills the memory", async () => {
    const steps = Array.from({ length: 40 }, (_, n) => [`${n}.json`, { extends: [`${n + 1}.json`, `${n + 1}.json`] }]);
    const { errors } = await under({ extends: "0.json" }, design(), { ...Object.fromEntries(steps), "40.json": {} });
    expect(errors[0].message).toMatch(/more than 1000 configs/);
  });

  const section = {
    source: "A test",
    pitch: "4 mm",
    profile: "HTD",
    minTeeth: 10,
    rating: {
      unit: "N*m",
      widths: [{ width: "9 mm", factor: 2 }],
      teeth: [10, 30],
      rows: [
        [500, 2, 4],
        [1500, 1, 3],
      ],
    },
  };

  test("adds a section with its ratings", async () => {
    const { values } = await under(
      { sections: { "4X": section } },
      design({ belt: { type: "synchronous", designation: "400-4x-9" } }),
    );
    expect(values.ratedTorque.value).toBeCloseTo(2.5 * 2, 9);
  });

  test("adds an alloy", async () => {
    const alloy = {
      source: "A test",
      yieldStrength: "1500 MPa",
      modulus: "200 GPa",
      poissonRatio: 0.3,
      strengthHoldsTo: "80 degC",
    };
    expect(
      (await under({ alloys: { maraging: alloy } }, design({ "belt.alloy": "Maraging" }, "metal"))).values
        .allowableStress.value,
    ).toBeCloseTo(500, 9);
  });

  test.each([
    [{ rules: { "sync/ozon": { severity: "warning" } } }, /Did you mean "sync\/ozone"/],
    [{ rules: { "sync/ozone": { thresholds: { most: "5 pphm" } } } }, /no threshold "most".*standard/],
    [{ rules: { "sync/ozone": { thresholds: { standard: "5 mm" } } } }, /measures a length/],
    [{ rules: { "sync/ozone": { off: true } } }, /needs a "reason"/],
    [{ rules: { "sync/handling": { severity: "error" } } }, /review item/],
    [{ rule: {} }, /Did you mean "rules"/],
    [{ extends: "config.json" }, /leads back/],
    [{ extends: "absent.json" }, /no file "absent.json"/],
    [{ extends: "code.js" }, /JSON syntax error/],
    [{ houseRules: ["absent"] }, /no rule file/],
    [{ houseRules: ["bad-fact.json"] }, /Unknown fact "belt.widht"/],
    [{ houseRules: ["our-family.json"] }, /beltcheck's own/],
    [{ sections: { X: { ...section, rating: { ...section.rating, teeth: [30, 10] } } } }, /rising order/],
    [{ schemaVersion: 2 }, /upgrade/],
  ])("%j is an error at load, with its file", async (config, message) => {
    const files = {
      "code.js": "module.exports = {}",
      "bad-fact.json": JSON.stringify(HOUSE_RULE).replace('"fact":"belt.width"', '"fact":"belt.widht"'),
      "our-family.json": { ...HOUSE_RULE, id: "sync/belt-width" },
    };
    expect(await under(config, design(), files)).toMatchObject({
      verdict: "invalid",
      errors: expect.arrayContaining([
        expect.objectContaining({ message: expect.stringMatching(message), file: expect.any(String) }),
      ]),
    });
  });
});

test("the command finds the nearest config above each design, unless one is named", () => {
  const strict = { rules: { "sync/ozone": { thresholds: { standard: "5 pphm" } } } };
  const { run } = folderWith({
    "strict/beltcheck.config.json": strict,
    "strict/deep/a.belt.json": design(),
    "plain/b.belt.json": design(),
    "empty.json": {},
  });
  const verdicts = (...flags) =>
    JSON.parse(run(["check", ".", "--format", "json", ...flags]).stdout).designs.map(({ verdict }) => verdict);
  expect(verdicts()).toEqual(["pass", "fail"]);
  expect(verdicts("--config", "empty.json")).toEqual(["pass", "pass"]);
  expect(run(["check", "plain", "--config", "absent.json"]).status).toBe(2);
});

test("every format lists what the config changed", () => {
  const { run } = folderWith({
    "beltcheck.config.json": { rules: { "sync/oil": { off: true, reason: "Sealed gearbox" } } },
    "a.json": design(),
  });
  for (const format of ["text", "json", "html", "markdown", "csv", "sarif", "junit"])
    expect(run(["check", "a.json", "--format", format]).stdout, format).toContain("Sealed gearbox");
  for (const format of ["text", "html", "markdown", "csv"])
    expect(run(["checklist", "a.json", "--format", format]).stdout, format).toContain("Sealed gearbox");
});

test("test-rules runs the examples of house rules", () => {
  const { run, write } = folderWith({
    "beltcheck.config.json": { houseRules: ["rule.json"] },
    "rule.json": HOUSE_RULE,
  });
  expect(run(["test-rules"])).toMatchObject({ status: 0, stdout: "Examples: 2 passed, 0 failed\n" });
  write("rule.json", { ...HOUSE_RULE, thresholds: { widest: { value: "20 mm" } } });
  expect(run(["test-rules"])).toMatchObject({ status: 1, stdout: expect.stringContaining("expected fail, got pass") });
});
