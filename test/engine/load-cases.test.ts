import { describe, expect, test } from "vitest";
import { compileRule } from "../../src/engine/load/compile-rule.js";
import { builtInRuleset } from "../../src/engine/load/ruleset.js";
import { folderWith } from "../support/command.js";
import { checkWith, findingOf, statusOf } from "../support/designs.js";

// The starter's driver has 20 teeth of 3 mm, so 1 N·m is 2000π ÷ 60 N of pull.
const PULL = (2000 * Math.PI) / 60;
const NO_PEAK = { "load.peakTorque": null };
const slow = { name: "threading", speed: "100 rpm", torque: "1.9 N*m" };

describe("a rule reports its worst case", () => {
  test("and names it, while the values stay those of the main running case", async () => {
    const result = await checkWith({ "load.cases": [{ name: "idle", speed: "100 rpm", torque: "0.1 N*m" }, slow] });
    expect(findingOf(result, "sync/servo-running-factor")).toMatchObject({ status: "fail", case: "threading" });
    expect(result.findings.filter(({ rule }) => rule === "sync/servo-running-factor")).toHaveLength(1);
    expect(result.values.effectiveTension.value).toBeCloseTo(0.8 * PULL, 9);
  });

  test("a design with one case names none", async () => {
    expect((await checkWith({}, "v")).findings.filter((finding) => "case" in finding)).toEqual([]);
  });

  test("the largest shaft load is that of the peak: York's 2.286 + 0.285 of half the pull, on equal pulleys", async () => {
    const { pulleys } = (await checkWith({ "pulleys[1].teeth": 20 })).values;
    expect(pulleys.motor.highestShaftLoad.value).toBeCloseTo((2.571 * 1.3 * PULL) / 2, 9);
  });

  test("a peak under the running load is taken as the running load", async () => {
    const result = await checkWith({
      "load.peakTorque": null,
      "load.cases": [{ name: "start", kind: "peak", torque: "0.1 N*m" }],
    });
    expect(result.values.peakServiceFactor.value).toBeCloseTo(result.values.serviceFactor.value, 9);
  });
});

describe("a case that cannot be judged", () => {
  test.each([
    [{ name: "cut", torque: "0.5 N*m" }, "load.cases[0].speed"],
    [{ name: "cut", speed: "100 rpm" }, "load.cases[0].torque"],
    [{ name: "cut", speed: "100 rpm", torque: "0 N*m" }, "load.cases[0].torque"],
    [{ name: "cut", speed: "90000 rpm", torque: "0.1 N*m" }, "belt.ratedTorque"],
  ])("%o makes the rule ask for %s", async (loadCase, field) => {
    const result = await checkWith({ "load.cases": [loadCase] });
    expect(findingOf(result, "sync/servo-running-factor")).toMatchObject({
      status: "needs-input",
      case: "cut",
      missing: [field],
    });
    expect(result.verdict).not.toBe("pass");
  });

  test("is not covered by a waiver of another case's failure", async () => {
    const waivers = [{ rule: "sync/servo-running-factor", reason: "Tested.", approvedBy: "Chief engineer" }];
    expect((await checkWith({ waivers, "load.cases": [slow] })).verdict).toBe("pass");
    const result = await checkWith({ waivers, "load.cases": [slow, { name: "cut", torque: "0.5 N*m" }] });
    expect([result.verdict, findingOf(result, "sync/servo-running-factor").missing]).toEqual([
      "incomplete",
      ["load.cases[1].speed"],
    ]);
  });

  test.each([
    [[slow, slow], /Another load case is called "threading"/],
    [[{ ...slow, name: "Peak" }], /Another load case is called "peak"/],
    [[{ ...slow, kind: "holding" }], /A holding case is at rest/],
  ])("%o is refused", async (cases, message) => {
    expect((await checkWith({ "load.cases": cases })).errors[0].message).toMatch(message);
  });

  test("figures of one case that disagree fail", async () => {
    const result = await checkWith({ "load.cases": [{ ...slow, torque: "1 N*m", power: "20 W" }] });
    expect(findingOf(result, "drive/load-consistent")).toMatchObject({ status: "fail", case: "threading" });
  });
});

describe.each([
  ["synchronous", "sync/peak-overload", { "load.motor": "other" }],
  ["metal", "metal/peak-yield", {}],
  ["cable", "cable/peak-load", {}],
  ["round", "drive/peak-overload", {}],
  ["v", "drive/peak-overload", {}],
])("a %s power drive is asked for its peak", (type, rule, own) => {
  const statusWith = async (patch) =>
    statusOf(await checkWith({ ...own, "load.peakTorque": null, ...patch }, type), rule);
  test("if it reverses or takes shock, unless it gives a mass to accelerate", async () => {
    const mass = { "load.torque": null, "load.force": "1 N", "load.mass": "1 kg", "load.acceleration": "1 m/s^2" };
    const patches = [{}, { "load.reversing": true }, { "load.shock": true }, { "load.reversing": true, ...mass }];
    expect(await Promise.all(patches.map(statusWith))).toEqual([
      "not-applicable",
      "needs-input",
      "needs-input",
      "not-applicable",
    ]);
  });
});

describe("a known part that breaks a limit fails while another is unknown", () => {
  test.each([
    [
      "synchronous",
      "sync/misalignment",
      { "layout.misalignment": null, "layout.parallelOffset": "2 mm" },
      { "layout.parallelOffset": "0.1 mm" },
    ],
    [
      "synchronous",
      "sync/break-strength",
      { "load.torque": null, ...NO_PEAK, "belt.breakStrength": "900 N", "belt.tension": "950 N" },
      { "belt.tension": "50 N" },
    ],
    [
      "metal",
      "metal/total-stress",
      { "load.torque": null, "belt.thickness": "0.02 in" },
      { "belt.thickness": "0.005 in" },
    ],
    [
      "metal",
      "metal/temperature",
      { environment: { peakTemperature: "700 degC" } },
      { environment: { peakTemperature: "90 degC" } },
    ],
    [
      "v",
      "drive/shaft-load",
      { "load.torque": null, "belt.tension": "80 N", "pulleys[0].maxShaftLoad": "100 N" },
      { "pulleys[0].maxShaftLoad": "900 N" },
    ],
    ["v", "drive/shaft-load", { "pulleys[0].maxShaftLoad": "62 N" }, { "pulleys[0].maxShaftLoad": "63 N" }],
  ])("%s: %s", async (type, rule, over, under) => {
    expect(findingOf(await checkWith(over, type), rule)).toMatchObject({
      status: "fail",
      message: expect.stringContaining("at least"),
    });
    expect(statusOf(await checkWith({ ...over, ...under }, type), rule)).toBe("needs-input");
  });

  test("and a waiver of it still leaves the other to be stated", async () => {
    const waivers = [{ rule: "sync/misalignment", reason: "Tested.", approvedBy: "Chief engineer" }];
    expect((await checkWith({ waivers, "layout.misalignment": null, "layout.parallelOffset": "2 mm" })).verdict).toBe(
      "incomplete",
    );
  });
});

describe("a rule that reads a fact of a load case", () => {
  const { cases, dueTo, ...unsaid } = builtInRuleset().rules.get("cable/working-load").file;
  const house = { ...unsaid, id: "house/pull" };
  const statusUnder = async (rule, patch) => {
    const folder = folderWith({ "rule.json": rule, "beltcheck.config.json": { houseRules: ["rule.json"] } });
    return statusOf(await checkWith(patch, "cable", { config: folder.path("beltcheck.config.json") }), "house/pull");
  };

  test("must say which kinds it judges, from format 2 on", () => {
    const problems = [];
    expect(compileRule({ ...house, schemaVersion: 2 }, problems)).toBeUndefined();
    expect(problems[0].message).toMatch(/effectiveTension is a fact of a load case/);
  });

  test("in format 1 judges running loads, and no peak", async () => {
    const peak = { "load.peakTorque": "20 lbf*in" };
    expect(await statusUnder(house, peak)).toBe("pass");
    expect(await statusUnder({ ...house, cases: ["peak"] }, peak)).toBe("fail");
    expect(await statusUnder(house, { "load.cases": [{ name: "slow", speed: "9 rpm", torque: "20 lbf*in" }] })).toBe(
      "fail",
    );
  });
});

describe("a tension stated as a frequency", () => {
  test("is m·(2·L·f)² on the stated span, else on the longest", async () => {
    const patch = { "belt.tension": "100 Hz", "belt.massPerLength": "50 g/m", "pulleys[1].diameter": "80 mm" };
    const tension = async (more) => (await checkWith({ ...patch, ...more }, "v")).values.staticTension.value;
    expect(await tension({ "belt.tensionSpan": "200 mm" })).toBeCloseTo(80, 9);
    expect(await tension({})).toBeCloseTo(245, 9);
  });

  test("needs the belt's mass, and is not the same design as that many newtons", async () => {
    const [ringing, pulled] = await Promise.all(
      ["100 Hz", "100 N"].map((tension) => checkWith({ "belt.tension": tension }, "v")),
    );
    expect(findingOf(ringing, "drive/slip").missing).toEqual(["belt.massPerLength"]);
    expect(ringing.fingerprint).not.toBe(pulled.fingerprint);
  });
});

test("V belts side by side share the pull, and each pulls on the shafts", async () => {
  const result = await checkWith({ "belt.count": 3, "belt.tension": "20 N", "pulleys[1].diameter": "80 mm" }, "v");
  expect(result.values.pulleys.motor.staticShaftLoad.value).toBeCloseTo(120, 9);
  expect([findingOf(result, "drive/working-load").limit.value, statusOf(result, "drive/slip")]).toEqual([300, "pass"]);
});

test("a metal belt's tight side takes the centrifugal force ρ·b·t·v², and a backward bend has no tabulated life", async () => {
  const at = async (speed) =>
    (await checkWith({ "load.speed": null, "load.beltSpeed": speed }, "metal")).values.tightTension.value;
  expect((await at("30 m/s")) - (await at("10 m/s"))).toBeCloseTo(7900 * 0.0508 * 0.000127 * 800, 9);
  const idler = { id: "snub", role: "idler", side: "backside", diameter: "4 in", x: "15 in", y: "-3.5 in" };
  const placed = {
    "layout.centerDistance": null,
    "pulleys[0].x": "0 in",
    "pulleys[0].y": "0 in",
    "pulleys[1].x": "30 in",
    "pulleys[1].y": "0 in",
  };
  const life = async (more) =>
    statusOf(await checkWith({ ...placed, "application.requiredCycles": 1000, ...more }, "metal"), "metal/life");
  expect([await life({}), await life({ "pulleys[2]": idler })]).toEqual(["pass", "fail"]);
});
