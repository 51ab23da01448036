import { describe, expect, test } from "vitest";
import { findingOf, statusOf } from "../support/designs.js";
import { checkV, factOf } from "./drives.js";

// On equal pulleys c₁ is 1. The belt runs at π × 0.1 m × 24 per second.
const EQUAL = { "pulleys[1].datumDiameter": "100 mm" };
const SPEED = Math.PI * 2.4;
const byManual = (kilowatts, factor) => (500 * 1.02 * kilowatts * factor) / (2 * SPEED) + 0.12 * SPEED ** 2;
const tensionOf = async (patch) => (await checkV({ ...EQUAL, ...patch })).values.staticTension.value;

describe("the advised tension", () => {
  test("is the manual's, for the machine's factor", async () => {
    expect(await tensionOf({})).toBeCloseTo(byManual(4, 1.1), 6);
  });

  test("assumes a factor of 1.5 where the machine is not stated, and says so", async () => {
    const { values, assumptions } = await checkV({ ...EQUAL, application: null });
    expect(values.staticTension.value).toBeCloseTo(byManual(4, 1.5), 6);
    expect(assumptions.find(({ field }) => field === "application.machineClass").message).toContain("1.5");
  });

  test("covers a peak that comes with every cycle, but not a brief one", async () => {
    const peak = { "load.peakForce": `${6000 / SPEED} N` };
    expect(await tensionOf(peak)).toBeCloseTo(byManual(4, 1.1), 6);
    expect(await tensionOf({ ...peak, "load.cyclicPeaks": true })).toBeCloseTo(byManual(6, 1.1), 6);
  });

  test("covers a held load, and names it", async () => {
    const read = await factOf({ ...EQUAL, "load.cases": [{ name: "Hanging", kind: "holding", force: "900 N" }] });
    expect([read("staticTension"), read("tensionCase")]).toEqual([
      expect.closeTo((0.51 * 900 * 1.1) / 2, 6),
      "Hanging",
    ]);
  });

  test.each([{}, { "belt.friction": 0.2 }, { "load.peakForce": "700 N", "load.cyclicPeaks": true }])(
    "meets every rule on tension when it is stated: %j",
    async (patch) => {
      const result = await checkV({ ...EQUAL, ...patch, "belt.tension": `${await tensionOf(patch)} N` });
      const rules = ["drive/slip", "drive/over-tension", "v/tension-low", "v/tension-high"];
      expect(rules.map((rule) => statusOf(result, rule))).toEqual(rules.map(() => "pass"));
    },
  );

  test("is not given for a drive without a load", async () => {
    const { verdict, values } = await checkV({ load: { speed: "1440 rpm" }, application: { duty: "motion" } });
    expect([verdict, values.staticTension]).toEqual(["pass", undefined]);
  });
});

describe("setting the belts", () => {
  // Each span is (1500 − 100π) ÷ 2 mm long, and a belt weighs 123 g/m.
  const span = (1500 - 100 * Math.PI) / 2;
  const frequency = (tension) => Math.sqrt(tension / 0.123) / ((2 * span) / 1000);

  test("new belts take 1.3 times the tension", async () => {
    const read = await factOf({ ...EQUAL, "belt.tension": "160 N" });
    const figures = [
      "newTension",
      "deflection",
      "deflectionForce",
      "newDeflectionForce",
      "spanFrequency",
      "newSpanFrequency",
    ];
    expect(figures.map(read)).toEqual(
      [208, span / 64, 10, 13, frequency(160), frequency(208)].map((value) => expect.closeTo(value, 6)),
    );
  });

  test("a stated frequency is read with the section's mass", async () => {
    expect(await tensionOf({ "belt.tension": `${frequency(160)} Hz` })).toBeCloseTo(160, 6);
  });

  test("a shaft is judged with new belts", async () => {
    const result = await checkV({ ...EQUAL, "belt.tension": "160 N", "pulleys[0].maxShaftLoad": "800 N" });
    expect(result.values.pulleys.motor.staticShaftLoad.value).toBeCloseTo(640, 6);
    expect(findingOf(result, "drive/shaft-load")).toMatchObject({
      status: "fail",
      actual: { value: expect.closeTo(832, 6) },
    });
  });
});
