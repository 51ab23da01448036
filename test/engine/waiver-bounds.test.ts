import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { boundFor } from "../../src/engine/result/bound.js";
import { check } from "../../src/index.js";
import { folderWith } from "../support/command.js";
import { checkWith, design, EXAMPLES, findingOf, SEEDED, statusOf } from "../support/designs.js";
import { withHouseRule } from "../support/house-rule.js";

const waiver = (rule, more = {}) => ({ rule, reason: "Tested.", approvedBy: "Lead", ...more });
const kinds = ({ notices }) => notices.map(({ kind }) => kind);
const ozone = (level, ...bounds) => ({
  "environment.ozone": level,
  waivers: bounds.map((bound) => waiver("sync/ozone", bound)),
});

/** A config with one house rule on the whole drive. */
const configWith = (...all) => withHouseRule({ require: { all } });

describe("a waiver's load cases", () => {
  const rule = "drive/shaft-load";
  const peak = { "load.peakTorque": "4 N*m", "pulleys[0].maxShaftLoad": "200 N" };
  const waived = async () => [waiver(rule, boundFor(findingOf(await checkWith(peak), rule)))];

  test("are written with its figures, and cover the failure as it stands", async () => {
    const waivers = await waived();
    expect(waivers[0].cases).toEqual(["peak"]);
    expect(statusOf(await checkWith({ ...peak, waivers }), rule)).toBe("waived");
  });

  test("leave out a milder failure in another case", async () => {
    const heavy = { name: "Heavy cut", speed: "100 rpm", torque: "3.9 N*m" };
    const result = await checkWith({ ...peak, "load.cases": [heavy], waivers: await waived() });
    expect(statusOf(result, rule)).toBe("fail");
    expect(result.notices[0].message).toContain('is for the load case "peak", but the rule now fails in "');
  });
});

test("a bound on one comparison does not cover another that fails only in a milder load case", async () => {
  const atMost = (fact, value) => ({ fact, operator: "lessThanInclusive", value });
  const options = withHouseRule({
    require: { all: [atMost("effectiveTension", "50 N"), atMost("beltSpeed", "2 m/s")] },
  });
  const statusAt = async (speed) => {
    const waivers = [waiver("house/test", { accepted: "84 N" })];
    const cases = [{ name: "Fast", speed, torque: "0.1 N*m" }];
    return statusOf(await checkWith({ "load.cases": cases, waivers }, "synchronous", options), "house/test");
  };
  // 20 teeth of 3 mm move the belt 1 m/s for each 1000 rpm.
  expect([await statusAt("2000 rpm"), await statusAt("2100 rpm")]).toEqual(["waived", "fail"]);
});

describe("a bound belongs to one comparison", () => {
  const rule = "drive/envelope";
  // The starter's centres are 104.6 mm apart.
  const centers = { "requirements.maxCenterDistance": "70 mm" };
  const width = { "belt.width": "15 mm", "requirements.maxWidth": "12 mm" };
  const boundAt = async (patch) => boundFor(findingOf(await checkWith(patch), rule));
  const statusWith = async (bound, patch) =>
    statusOf(await checkWith({ ...patch, waivers: [waiver(rule, bound)] }), rule);

  test("which is written with it", async () => {
    expect(await boundAt(centers)).toEqual({
      accepted: "105 mm",
      acceptedLimit: "70 mm",
      comparisons: ["longestCenters at-most requirements.maxCenterDistance"],
    });
  });

  describe.each([
    ["that names it", () => boundAt(centers)],
    ["from before comparisons were named", () => ({ accepted: "105 mm", acceptedLimit: "70 mm" })],
  ])("in a waiver %s", (_, bound) => {
    test.each([
      ["the failure as it stands", centers, "waived"],
      ["a milder one", { "requirements.maxCenterDistance": "80 mm" }, "waived"],
      ["a second failure", { ...centers, ...width }, "fail"],
      ["another, once its own limit is met", { "requirements.maxCenterDistance": "110 mm", ...width }, "fail"],
      ["another, once its own limit is gone", width, "fail"],
    ])("%s", async (_, patch, status) => expect(await statusWith(await bound(), patch)).toBe(status));
  });

  test("and a bare figure covers either of two failures, but not both", async () => {
    const statuses = [centers, width, { ...centers, ...width }].map((each) => statusWith({ accepted: "105 mm" }, each));
    expect(await Promise.all(statuses)).toEqual(["waived", "waived", "fail"]);
  });

  test("and two bare figures cover two failures, in either order", async () => {
    for (const [accepted, other] of [
      ["105 mm", "15 mm"],
      ["15 mm", "105 mm"],
    ])
      expect(await statusWith({ accepted, alsoAccepted: [{ accepted: other }] }, { ...centers, ...width })).toBe(
        "waived",
      );
  });

  const atMost = (fact, value) => ({ fact, operator: "lessThanInclusive", value });
  const dry = { fact: "environment.oil", operator: "notEqual", value: "occasional" };
  const oily = { "environment.oil": "occasional" };
  const [wide, hot] = [{ "belt.width": "15 mm" }, { "environment.temperature": "61 degC" }];
  const [narrow, cool] = [atMost("belt.width", "10 mm"), atMost("environment.temperature", "60 degC")];
  test.each([
    ["in a nested group", { all: [dry, { all: [narrow, cool] }] }, wide, hot],
    ["in an alternative", { any: [{ condition: "fixedCenters" }, { all: [narrow, cool] }] }, wide, hot],
    ["that has no figure", { all: [dry, narrow] }, oily, wide],
  ])("%s too", async (_, require, accepted, further) => {
    const options = withHouseRule({ require });
    const found = async (patch) => findingOf(await checkWith(patch, "synchronous", options), "house/test");
    const waivers = [waiver("house/test", boundFor(await found(accepted)))];
    expect((await found({ ...accepted, waivers })).status).toBe("waived");
    expect((await found({ ...accepted, ...further, waivers })).status).toBe("fail");
  });
});

describe("a bound", () => {
  test.each([
    ["150 pphm", "waived"],
    ["1.5 ppm", "waived"],
    ["140 pphm", "waived"],
    ["150.1 pphm", "fail"],
  ])("of 150 pphm leaves %s %s", async (level, status) => {
    const result = await checkWith(ozone(level, { accepted: "1.5 ppm" }));
    expect([statusOf(result, "sync/ozone"), kinds(result)]).toEqual([
      status,
      status === "fail" ? ["waiver-exceeded"] : [],
    ]);
  });

  test("that is exceeded says why, with both figures", async () => {
    const { verdict, notices } = await checkWith(ozone("900 pphm", { accepted: "150 pphm" }));
    expect([verdict, notices[0].message]).toEqual(["fail", expect.stringMatching(/accepts 150 pphm, but .* 900 pphm/)]);
  });

  test("on a service factor holds from below", async () => {
    const rule = "sync/servo-running-factor";
    const { actual } = findingOf(await checkWith({ "load.torque": "1.2 N*m" }), rule);
    const statusAt = async (torque) =>
      statusOf(await checkWith({ "load.torque": torque, waivers: [waiver(rule, { accepted: actual.value })] }), rule);
    expect([await statusAt("1.19 N*m"), await statusAt("1.2 N*m"), await statusAt("1.21 N*m")]).toEqual([
      "waived",
      "waived",
      "fail",
    ]);
  });

  test("is held against the load case that governs", async () => {
    const rule = "sync/servo-running-factor";
    const waived = { "load.torque": "1.1 N*m" };
    const waivers = [
      waiver(rule, { ...boundFor(findingOf(await checkWith(waived), rule)), cases: ["running", "Other"] }),
    ];
    const statusWith = async (torque) =>
      statusOf(
        await checkWith({ ...waived, "load.cases": [{ name: "Other", speed: "1000 rpm", torque }], waivers }),
        rule,
      );
    expect([await statusWith("1 N*m"), await statusWith("1.2 N*m")]).toEqual(["waived", "fail"]);
  });

  test("is held against each pulley", async () => {
    const result = await checkWith({
      "pulleys[0].teeth": 11,
      "pulleys[1].teeth": 8,
      waivers: [waiver("sync/teeth-in-mesh", { accepted: 5 })],
    });
    expect(["motor", "roller"].map((id) => statusOf(result, "sync/teeth-in-mesh", id))).toEqual(["waived", "fail"]);
    expect(result.notices).toMatchObject([{ kind: "waiver-exceeded", subject: "roller" }]);
  });

  test("takes the place of an open-ended waiver that was left in the file", async () => {
    const result = await checkWith(ozone("900 pphm", {}, { accepted: "150 pphm" }));
    expect([result.verdict, kinds(result)]).toEqual(["fail", ["waiver-unused", "waiver-exceeded"]]);
  });

  test.each([
    ["was tightened", [{ accepted: "900 pphm" }, { accepted: "150 pphm" }]],
    ["has expired", [{}, { accepted: "900 pphm", expires: "2020-01-01" }]],
    ["was given an expiry", [{ accepted: "900 pphm" }, { accepted: "900 pphm", expires: "2020-01-01" }]],
  ])("that %s does not bring an older waiver back", async (_, bounds) => {
    expect(statusOf(await checkWith(ozone("500 pphm", ...bounds)), "sync/ozone")).toBe("fail");
  });

  test("on the cold does not cover the heat, until both are accepted", async () => {
    const rule = "drive/temperature-rating";
    const cold = {
      "belt.minTemperature": "-20 degC",
      "belt.maxTemperature": "80 degC",
      "environment.minTemperature": "-40 degC",
    };
    const both = { ...cold, "environment.temperature": "95 degC" };
    const waivedAt = async (seen, now) => {
      const waivers = [waiver(rule, boundFor(findingOf(await checkWith(seen, "v"), rule)))];
      return checkWith({ ...now, waivers }, "v");
    };
    const result = await waivedAt(cold, both);
    expect([result.verdict, result.notices[0].message]).toEqual([
      "fail",
      expect.stringContaining("also fails on 95 °C"),
    ]);
    expect((await waivedAt(both, both)).verdict).toBe("pass");
    expect((await waivedAt(both, { ...both, "environment.temperature": "96 degC" })).verdict).toBe("fail");
  });

  test("that was renewed leaves the old one unused, not exceeded", async () => {
    const result = await checkWith(ozone("900 pphm", { accepted: "150 pphm" }, { accepted: "900 pphm" }));
    expect([result.verdict, kinds(result)]).toEqual(["pass", ["waiver-unused"]]);
  });

  test.each([
    ["sync/ozone", { accepted: "150 mm" }, "accepted", /measures a length/],
    ["sync/ozone", { accepted: 150 }, "accepted", /no unit/],
    ["sync/ozone", { accepted: "150 pphm", acceptedLimit: "much" }, "acceptedLimit", /not a concentration/],
    ["sync/ozone", { acceptedLimit: "100 pphm" }, "acceptedLimit", /without "accepted"/],
    ["sync/oil", { accepted: 1 }, "accepted", /no figure/],
  ])("on %s of %j is an input error", async (rule, bound, field, message) => {
    expect((await checkWith({ waivers: [waiver(rule, bound)] })).errors).toMatchObject([
      { path: `waivers[0].${field}`, message: expect.stringMatching(message) },
    ]);
  });
});

describe("a rule with several comparisons", () => {
  const comparisons = [
    { fact: "environment.temperature", operator: "greaterThanInclusive", value: "0 degC" },
    { fact: "environment.temperature", operator: "lessThanInclusive", value: "30 degC" },
    { fact: "belt.width", operator: "lessThanInclusive", value: "10 mm" },
    { fact: "environment.oil", operator: "notEqual", value: "occasional" },
  ];
  test.each([
    [{ "environment.temperature": "-10 degC" }, undefined],
    [{ "environment.temperature": "-5 degC" }, undefined],
    [{ "environment.temperature": "-11 degC" }, /figure is now -11/],
    [{ "environment.temperature": "31 degC" }, /figure is now 31/],
    [{ "environment.temperature": "-10 degC", "belt.width": "15 mm" }, /another figure, 15 mm/],
    [{ "environment.temperature": "-10 degC", "environment.oil": "occasional" }, /without a figure/],
  ])("waived at 14 °F, with %j", async (patch, why) => {
    const waivers = [waiver("house/test", { accepted: "14 degF" })];
    const result = await checkWith({ ...patch, waivers }, "synchronous", configWith(...comparisons));
    expect([statusOf(result, "house/test"), result.notices[0]?.message]).toEqual(
      why ? ["fail", expect.stringMatching(why)] : ["waived", undefined],
    );
  });
});

test.each([
  ["0.8 N*m", "0.4 N*m", "waived"],
  ["0.8 N*m", "0.39 N*m", "fail"],
  ["0.6 N*m", "0.3 N*m", "waived"],
  ["0.9 N*m", "0.6 N*m", "fail"],
])("0.8 N·m accepted against a limit of 0.4: %s against %s is %s", async (torque, limit, status) => {
  const options = configWith({
    fact: "load.torque",
    operator: "lessThanInclusive",
    value: { fact: "belt.ratedTorque" },
  });
  const waivers = [waiver("house/test", { accepted: "0.8 N*m", acceptedLimit: "0.4 N*m" })];
  const result = await checkWith({ "load.torque": torque, "belt.ratedTorque": limit, waivers }, "synchronous", options);
  expect(statusOf(result, "house/test")).toBe(status);
});

describe("a waiver without a bound", () => {
  const required = () => ({ config: folderWith({ "c.json": { requireWaiverBounds: true } }).path("c.json") });

  test("holds, with a notice that gives the figure to add", async () => {
    const result = await checkWith(ozone("900 pphm", {}));
    expect([result.verdict, result.notices]).toMatchObject([
      "pass",
      [{ kind: "waiver-open-ended", message: expect.stringContaining('"accepted": "900 pphm"') }],
    ]);
  });

  test("waives nothing where the config requires bounds", async () => {
    const result = await checkWith(ozone("900 pphm", {}), "synchronous", required());
    expect([result.verdict, kinds(result)]).toEqual(["fail", ["waiver-unbounded"]]);
  });

  test("is all that a failure without a figure can have", async () => {
    const result = await checkWith(
      { "environment.oil": "prolonged", waivers: [waiver("sync/oil")] },
      "synchronous",
      required(),
    );
    expect([statusOf(result, "sync/oil"), result.notices]).toEqual(["waived", []]);
  });
});

describe("the bound that is written", () => {
  test.each([
    [1.3271, 1.5, "", "at-least", "metric", { accepted: 1.32, acceptedLimit: 1.5 }],
    [1.49951, 1.5, "", "at-least", "metric", { accepted: 1.4995, acceptedLimit: 1.5 }],
    [123.41, 99.99, "N", "at-most", "metric", { accepted: "124 N", acceptedLimit: "99.9 N" }],
    [-40.04, -34, "degC", "at-least", "metric", { accepted: "-40.1 degC", acceptedLimit: "-34 degC" }],
    [100, 85, "degC", "at-most", "imperial", { accepted: "212 degF", acceptedLimit: "185 degF" }],
  ])("for %d against %d %s", (actual, limit, unit, comparison, system, expected) => {
    expect(boundFor({ actual: { value: actual, unit }, limit: { value: limit, unit }, comparison }, system)).toEqual(
      expected,
    );
  });

  async function expectCovered(input, system) {
    const failures = (await check(input)).findings.filter(({ status }) => status === "fail");
    const waivers = failures.map((each) => waiver(each.rule, { subject: each.subject, ...boundFor(each, system) }));
    const result = await check({ ...input, waivers });
    expect([result.errors, result.notices]).toEqual([undefined, []]);
    expect(result.findings.filter(({ status }) => status === "waived")).toHaveLength(failures.length);
  }

  test.each(EXAMPLES.filter(({ name }) => name.includes("fails")))("covers each failure of $name", async ({ text }) => {
    for (const system of ["metric", "imperial"]) await expectCovered(JSON.parse(text), system);
  });

  test("covers any failure, however it is rounded", () =>
    fc.assert(
      fc.asyncProperty(
        fc.double({ min: 0.5, max: 500, noNaN: true }),
        fc.double({ min: -80, max: 300, noNaN: true }),
        fc.constantFrom("metric", "imperial"),
        (torque, heat, system) =>
          expectCovered(
            design({
              "load.torque": `${torque} N*m`,
              "load.peakTorque": `${2 * torque} N*m`,
              "environment.temperature": `${heat} degC`,
            }),
            system,
          ),
      ),
      { ...SEEDED, numRuns: 60 },
    ));
});
