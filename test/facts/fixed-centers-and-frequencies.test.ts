import { describe, expect, test } from "vitest";
import { check, report } from "../../src/index.js";
import { checkWith, design, findingOf, statusOf } from "../support/designs.js";

describe("on fixed centres", () => {
  const FIXED = {
    "layout.takeUp": "none",
    "layout.centerTolerance": "0.05 mm",
    "belt.lengthTolerance": "0.2 mm",
    "belt.stiffness": "30000 N",
    "belt.tension": "50 N",
    "load.torque": "0.05 N*m",
    "load.peakTorque": "0.1 N*m",
    "application.duty": "motion",
  };

  test("the tolerances stretch a belt of 300 mm by 0.3 mm either way", async () => {
    const result = await checkWith({ ...FIXED, "pulleys[1].teeth": 20, "layout.centerDistance": "120 mm" });
    const { loosestTension, tightestTension, pulleys } = result.values;
    expect([loosestTension, tightestTension, pulleys.motor.tightestShaftLoad].map(({ value }) => value)).toEqual(
      [20, 80, 160].map((each) => expect.closeTo(each, 6)),
    );
    expect(findingOf(result, "sync/take-up").message).toContain(
      "from 20 N to 80 N per span, which loads a shaft with up to 160 N",
    );
  });

  test("three of four shafts can each be off", async () => {
    const { values } = await checkWith({ ...FIXED, "belt.teeth": 230, "belt.section": "3GT" }, "square");
    expect(values.tightestTension.value).toBeCloseTo(50 + (30000 * (0.2 + 3 * Math.SQRT2 * 0.05)) / 690, 6);
  });

  test("a drive with a take-up has no such range", async () => {
    expect((await checkWith({ ...FIXED, "layout.takeUp": "slot" })).values.tightestTension).toBeUndefined();
  });

  test("without a spring rate, the rule is listed as not checked", async () => {
    const { notChecked } = await checkWith({
      ...FIXED,
      "belt.stiffness": null,
      "belt.cord": "polyester",
      "pulleys[0].maxShaftLoad": "200 N",
    });
    expect(notChecked.find(({ field }) => field === "belt.stiffness").rules).toContain("sync/fixed-center-shaft-load");
  });
});

describe("frequencies", () => {
  // The spans are 120 mm long, so 57.6 N and 0.1 kg/m give 100 Hz. The pull is 4π·10 N.
  const DRIVE = {
    "pulleys[1].teeth": 20,
    "belt.tension": "57.6 N",
    "belt.massPerLength": "0.1 kg/m",
    "load.torque": "0.3 N*m",
    "load.speed": "1200 rpm",
    "application.smooth": true,
  };
  const running = (tension, speed) => (tension / 0.1 - speed ** 2) / (0.24 * Math.sqrt(tension / 0.1));
  const [slack, tight] = [-1, 1].map((side) => 57.6 + side * 5 * Math.PI);

  test("are listed for each shaft, the belt, the mesh and each span", async () => {
    const { result, text } = await report(design(DRIVE), { format: "markdown" });
    const { beltFrequency, meshFrequency, pulleys } = result.values;
    expect(
      [pulleys.motor.frequency, beltFrequency, meshFrequency, pulleys.motor.restingFrequency].map(({ value }) => value),
    ).toEqual([20, 4, 400, 100].map((each) => expect.closeTo(each, 6)));
    for (const tension of [slack, tight])
      expect(text).toContain(`100 Hz at rest, ${running(tension, 1.2).toPrecision(3)} Hz running`);
    expect(statusOf(result, "drive/vibration")).toBe("not-applicable");
  });

  test("a span that meets a shaft only under load is asked about", async () => {
    const { status, message } = findingOf(await checkWith({ ...DRIVE, "load.speed": "4800 rpm" }), "drive/vibration");
    expect(status).toBe("review");
    expect(message).toContain(
      `Under the running load, the span from "motor" to "roller" has a natural frequency of ${running(slack, 4.8).toFixed(1)} Hz`,
    );
  });

  test("a carriage sweeps its span through every higher frequency", async () => {
    // The free span of 1 m has 50 Hz, and the shafts turn at 66.7 Hz.
    const fast = {
      "belt.tension": "500 N",
      "belt.massPerLength": "0.05 kg/m",
      "load.acceleration": "0 m/s^2",
      "application.quiet": true,
    };
    const statusAt = async (speed) =>
      statusOf(await checkWith({ ...fast, "load.beltSpeed": speed }, "axis"), "drive/vibration");
    expect([await statusAt("8 m/s"), await statusAt("4 m/s")]).toEqual(["review", "not-applicable"]);
  });

  test("without the belt's mass, smooth running asks for it, and the verdict stands", async () => {
    const result = await check(design({ "application.smooth": true, "belt.tension": "200 N" }, "v"));
    expect(findingOf(result, "drive/vibration")).toMatchObject({
      status: "needs-input",
      missing: ["belt.massPerLength"],
    });
    expect(result.verdict).toBe("pass");
  });
});
