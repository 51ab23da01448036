// @module-tag sweep

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";
import { patched } from "../../src/input/paths.js";
import { folderWith } from "../support/command.js";
import { checkWith, design, findingOf, SEEDED, statusOf } from "../support/designs.js";

const between = (min, max) =>
  fc
    .double({ min: Math.log(min), max: Math.log(max), noNaN: true })
    .map((power) => Number(Math.exp(power).toPrecision(3)));
const quantity = (min, max, unit) => between(min, max).map((figure) => `${figure} ${unit}`);
const maybe = (value) => fc.option(value, { freq: 2 });

const DRIVES = {
  synchronous: {
    "belt.section": fc.constantFrom("2GT", "3GT", "5M"),
    "belt.tension": quantity(1, 2000, "N"),
    "load.torque": quantity(0.01, 1, "N*m"),
    "pulleys[0].maxShaftLoad": maybe(quantity(20, 400, "N")),
    "application.duty": fc.constantFrom("power", "motion", "registration"),
  },
  metal: {
    "belt.thickness": quantity(0.05, 0.6, "mm"),
    "belt.tension": maybe(fc.oneof(quantity(20, 3000, "N"), quantity(3, 200, "MPa"))),
    "load.torque": quantity(1, 400, "N*m"),
    "load.peakForce": maybe(quantity(1600, 4000, "N")),
    "application.requiredCycles": maybe(fc.constant(500000)),
  },
  v: {
    "belt.tension": quantity(5, 100, "N"),
    "belt.count": fc.integer({ min: 1, max: 3 }),
    "pulleys[0].maxShaftLoad": maybe(quantity(50, 200, "N")),
  },
};

/** What a reader would type, from the words alone. */
const FIGURE = "([\\d.\\u00A0]+ \\w+)";
const READINGS = [
  [`tension to ${FIGURE}`, (tension) => [{ "belt.tension": tension }]],
  [`thickness from ${FIGURE} to ${FIGURE}`, (...ends) => ends.map((end) => ({ "belt.thickness": end }))],
  [`pulley diameter of ${FIGURE}`, (size) => [{ "pulleys[0].diameter": size, "pulleys[1].diameter": size }]],
  [`width of ${FIGURE} would`, (width) => [{ "belt.width": width }]],
  [
    `width of ${FIGURE} with a thickness of ${FIGURE}`,
    (width, thickness) => [{ "belt.width": width, "belt.thickness": thickness }],
  ],
];

describe("a figure that a fix names, once applied, clears that rule and raises no new error", () => {
  const errorsOf = ({ findings }) =>
    findings.filter(({ severity, status }) => severity === "error" && status !== "pass").map(({ rule }) => rule);
  test.each([
    ["synchronous", 1],
    ["metal", 5],
    ["v", 1],
  ])("%s", async (type, kindsOfFigure) => {
    const followed = new Set();
    for (const [patch, units] of fc.sample(
      fc.tuple(fc.record(DRIVES[type]), fc.constantFrom("metric", "imperial")),
      SEEDED,
    )) {
      const original = design({ ...patch }, type);
      const before = await check(original, { units });
      for (const { rule, message, fix } of before.findings.filter(({ status }) => status === "fail")) {
        for (const [pattern, changesOf] of READINGS) {
          const [, ...figures] = new RegExp(pattern).exec(`${message} ${fix}`) ?? [];
          for (const change of figures.length ? changesOf(...figures) : []) {
            const after = await check(patched(original, change));
            const about = `${rule}: ${JSON.stringify([patch, change])}`;
            expect([after.errors, statusOf(after, rule)], about).toEqual([
              undefined,
              expect.stringMatching(/pass|not-applicable/),
            ]);
            expect(errorsOf(before), about).toEqual(expect.arrayContaining(errorsOf(after)));
            followed.add(pattern);
          }
        }
      }
    }
    expect(followed.size).toBe(kindsOfFigure);
  });

  test.each(["2GT", "3GT", "3M", "5M", "XL"])(
    "the tension and the frequency that a lightly loaded %s belt is told to set pass",
    async (section) => {
      for (const teeth of [90, 101, 133]) {
        const light = {
          "belt.section": section,
          "belt.width": section === "XL" ? "0.375 in" : "9 mm",
          "belt.teeth": teeth,
          "load.torque": "0.01 N*m",
          "load.peakTorque": "0.01 N*m",
        };
        const { message } = findingOf(await checkWith(light), "sync/tension-procedure");
        const [, force, span, frequency] = new RegExp(
          `Set the tension to ${FIGURE} to .*a span of ${FIGURE} should vibrate at ${FIGURE} to`,
        ).exec(message);
        for (const typed of [
          { "belt.tension": force },
          { "belt.tension": frequency },
          { "belt.tension": frequency, "belt.tensionSpan": span },
        ])
          expect((await checkWith({ ...light, ...typed })).verdict, JSON.stringify(typed)).toBe("pass");
      }
    },
  );

  test("a low tension is raised to the minimum of 2 lbf, not to the lower figure that the load calls for", async () => {
    const result = await checkWith({
      "belt.section": "2GT",
      "belt.width": "6 mm",
      "belt.tension": "5 N",
      "load.torque": "0.08 N*m",
    });
    expect(findingOf(result, "sync/tension-low").fix).toBe("Set the tension to 8.90 N per span.");
  });
});

describe("a choice is offered only where this design may take it", () => {
  const OZONE = { "environment.ozone": "150 pphm" };
  const offered = async (patch, options?) =>
    findingOf(await checkWith({ ...OZONE, ...patch }, "synchronous", options), "sync/ozone").fix.includes("urethane");

  test("urethane, against ozone", async () => {
    expect(await offered({})).toBe(true);
    expect(await offered({ "environment.staticSensitive": true, "belt.construction": "conductive" })).toBe(false);
    expect(await offered({ "environment.staticSensitive": true })).toBe(false);
    expect(await offered({ "environment.minTemperature": "-25 degC" })).toBe(false);
  });

  test("a config's rules count too", async () => {
    const folder = folderWith({ "beltcheck.config.json": { rules: { "sync/urethane-load": { severity: "error" } } } });
    expect(await offered({}, { config: folder.path("beltcheck.config.json") })).toBe(false);
  });

  test("advice offers nothing that a warning forbids", async () => {
    const fix = async (takeUp) =>
      findingOf(await checkWith({ "load.shock": true, "layout.takeUp": takeUp }), "sync/shock-cord").fix;
    expect([await fix("slot"), await fix("none")]).toEqual([
      "Consider aramid cord.",
      expect.stringMatching(/^Aramid cord would cause other problems/),
    ]);
  });
});

describe("wording", () => {
  test("the question on misalignment gives the limit as an offset: 150 mm × tan 0.25° is 0.6545 mm", async () => {
    const result = await checkWith({ "layout.misalignment": null, "belt.teeth": 120, "pulleys[1].teeth": 20 });
    expect(findingOf(result, "sync/misalignment").fix).toMatch(
      /drawing or the assembly instruction.*0\.654 mm over this drive's span of 150 mm/,
    );
  });

  test("rounding never makes a message contradict itself", async () => {
    const path = await checkWith({ "belt.teeth": null, "pulleys[1].teeth": 20, "layout.centerDistance": "156.3 mm" });
    expect(findingOf(path, "drive/whole-teeth").message).toMatch(
      /is 124\.2 pitches long\. The nearest belts have 124 and 125 teeth/,
    );
    const thin = await checkWith({ "belt.thickness": "0.04999 mm" }, "metal", { units: "metric" });
    expect(findingOf(thin, "metal/typical-size").message).toMatch(
      /0\.04999 mm, which is outside the typical range of 0\.05 mm/,
    );
  });

  test("each tolerance that is too loose is named", async () => {
    const result = await checkWith(
      { "pulleys[0].tolerances": { bore: "0.06 mm", runout: "0.05 mm", keywayHeight: "0.3 mm" } },
      "metal",
      { units: "metric" },
    );
    expect(findingOf(result, "metal/pulley-tolerances").message).toMatch(
      /bore tolerance is 0\.06 mm, but the limit is 0\.051 mm\. The keyway height tolerance is 0\.3 mm, but the limit is 0\.254 mm\.$/,
    );
  });

  test("a requirement carries the figure in force", async () => {
    const folder = folderWith({
      "beltcheck.config.json": { rules: { "cable/working-load": { thresholds: { share: "22 %" } } } },
    });
    const requirement = async (options) =>
      findingOf(await checkWith({}, "cable", options), "cable/working-load").message;
    expect(await requirement({})).toBe("The belt pull is at most 25 % of the belt's ultimate load.");
    expect(await requirement({ config: folder.path("beltcheck.config.json") })).toBe(
      "The belt pull is at most 22 % of the belt's ultimate load.",
    );
  });
});
