import { describe, expect, test } from "vitest";
import { checkWith, findingOf, statusOf } from "../support/designs.js";

const LBF_IN = 0.1129848290276167;
const LBF = 4.4482216152605;
const KSI = 6.894757293168361;

describe("the corrected rating, against the catalogue's cells", () => {
  // The base belt is 300 mm of 9 mm 3GT: width factor 1.5, length factor 1.
  test.each([
    ["between rpm rows", { "load.speed": "150 rpm" }, ((13.51 + 12.01) / 2) * 1.5 * LBF_IN],
    [
      "between groove columns",
      { "load.speed": "100 rpm", "pulleys[0].teeth": 21 },
      ((13.51 + 15.22) / 2) * 1.5 * LBF_IN,
    ],
    ["between widths", { "load.speed": "100 rpm", "belt.width": "10.5 mm" }, 13.51 * 1.75 * LBF_IN],
    ["below the first row", { "load.speed": "1 rpm" }, 18.5 * 1.5 * LBF_IN],
    [
      "at the smaller, driven pulley and its speed",
      { "load.speed": "50 rpm", "pulleys[0].teeth": 40, "pulleys[1].teeth": 20 },
      13.51 * 1.5 * LBF_IN,
    ],
    ["in ounce-inches for MXL", { "belt.section": "MXL", "belt.width": "1/4 in" }, (9.2 * 2.33 * LBF_IN) / 16],
    [
      "from horsepower for T5",
      { "belt.section": "T5", "belt.width": "10 mm" },
      (0.2 * 745.69987) / ((1000 * Math.PI) / 30),
    ],
    [
      "by the maker, with the mesh factor still applied",
      { "belt.ratedTorque": "2 N*m", "pulleys[0].teeth": 10, "pulleys[1].teeth": 10 },
      2 * 0.8,
    ],
  ])("%s", async (_, patch, expected) => {
    expect((await checkWith(patch)).values.ratedTorque.value).toBeCloseTo(expected, 6);
  });

  test.each([
    ["too few grooves", { "pulleys[0].teeth": 15 }],
    ["too many rpm", { "load.speed": "14001 rpm" }],
    ["an empty cell", { "load.speed": "13000 rpm", "pulleys[0].teeth": 50, "pulleys[1].teeth": 50 }],
    ["a width past the list", { "belt.width": "16 mm" }],
    ["a width under the list", { "belt.width": "5 mm" }],
    ["a section without a table", { "belt.section": "8M" }],
  ])("%s has no rating, and asks for the maker's", async (_, patch) => {
    const result = await checkWith(patch);
    expect(result.values.ratedTorque).toBeUndefined();
    expect(findingOf(result, "sync/servo-running-factor")).toMatchObject({
      status: "needs-input",
      missing: ["belt.ratedTorque"],
    });
  });

  test("a belt under the first length takes the first factor, and says so", async () => {
    const result = await checkWith({
      "belt.teeth": 36,
      "pulleys[0].teeth": 16,
      "pulleys[1].teeth": 16,
      "load.speed": "100 rpm",
    });
    expect(result.values.ratedTorque.value).toBeCloseTo(10.03 * 1.5 * 0.7 * LBF_IN, 6);
    expect(result.assumptions.map(({ message }) => message).join()).toMatch(
      /shorter than any in the table of length factors/,
    );
  });
});

describe("loads", () => {
  const byForce = { "load.torque": null, "load.peakTorque": null, "load.force": "70 N" };

  test("the span frequency is that of a string", async () => {
    const { values } = await checkWith({
      "pulleys[1].teeth": 20,
      "belt.tension": "40 N",
      "belt.massPerLength": "25 g/m",
    });
    expect(values.spanFrequency.value).toBeCloseTo(Math.sqrt(40 / 0.025) / (2 * 0.12), 6);
  });

  test("a light load takes the minimum tension", async () => {
    expect((await checkWith({ "load.torque": "0.01 N*m" })).values.staticTension.value).toBeCloseTo(3.3 * LBF, 9);
  });

  test("tension rises from slack to tight as each driven pulley takes its share", async () => {
    const { values } = await checkWith({ ...byForce, "pulleys[1].torque": "0 N*m" }, "square");
    // Two of the four equal spans are slack, and so lose 3/8 of the pull. Formula 1 gives the tension at rest.
    const slack = values.staticTension.value - (3 / 8) * 70;
    const tight = slack + 70;
    expect(values.staticTension.value).toBeCloseTo(0.605 * 70, 1);
    const middle = (slack + tight) / 2;
    const loads = ["a", "b", "c", "d"].map((id) => values.pulleys[id].shaftLoad.value);
    const expected = [
      Math.hypot(tight, slack),
      Math.hypot(slack, slack),
      Math.hypot(slack, middle),
      Math.hypot(middle, tight),
    ];
    expect(loads).toEqual(expected.map((load) => expect.closeTo(load, 6)));
  });

  test("the sprung tail of a conveyor is on the slack side, and keeps half the pull in each span", async () => {
    const result = await checkWith({
      ...byForce,
      "pulleys[1].role": "idler",
      "pulleys[1].teeth": 20,
      "pulleys[1].mount": "spring",
    });
    expect(result.values.pulleys.roller.shaftLoad.value).toBeCloseTo(70, 6);
    expect(statusOf(result, "sync/idler-spring-tight-side")).toBe("pass");
  });

  test.each([
    [
      "a heavy mass without an acceleration or a peak",
      { ...byForce, "load.mass": "500 kg", "load.peakTorque": null },
      "load.acceleration",
    ],
    [
      "acceleration without a force",
      { "load.torque": null, "load.mass": "5 kg", "load.acceleration": "2 m/s^2" },
      "load.force",
    ],
    ["a load of zero", { "load.torque": "0 N*m" }, "load.torque"],
    ["power without a speed", { "load.torque": null, "load.speed": null, "load.power": "80 W" }, "load.speed"],
  ])("%s is incomplete", async (_, patch, field) => {
    const result = await checkWith(patch);
    expect(result.verdict).toBe("incomplete");
    expect(findingOf(result, "sync/servo-running-factor").missing).toContain(field);
  });

  test("a holding torque of zero does not stand in for a servo's peak", async () => {
    expect((await checkWith({ "load.peakTorque": null, "load.holdingTorque": "0 N*m" })).verdict).toBe("incomplete");
  });

  test("only a motion drive may omit its load", async () => {
    const unloaded = { load: { speed: "500 rpm" } };
    expect((await checkWith(unloaded)).verdict).toBe("incomplete");
    expect((await checkWith({ ...unloaded, "application.duty": "motion" })).verdict).toBe("pass");
  });

  test("a stated temperature is not hidden by the preset's other end", async () => {
    expect(statusOf(await checkWith({ "environment.temperature": "-40 degC" }), "sync/temperature-low")).toBe("fail");
    expect(statusOf(await checkWith({ "environment.minTemperature": "90 degC" }), "sync/temperature")).toBe("fail");
  });

  test("a live spring idler makes the design say whether it reverses", async () => {
    expect(
      findingOf(await checkWith({ "pulleys[1].mount": "spring" }, "idler"), "sync/idler-spring-reversing").missing,
    ).toEqual(["load.reversing"]);
  });
});

describe("metal belts", () => {
  const metal = (patch) => checkWith(patch, "metal");

  test.each([
    ["301-full-hard", 40, 160],
    ["301-full-hard", 112.5, 147.5],
    ["17-7-ch900", 122.5, 230],
    ["17-7-ch900", 315, 195],
    ["inconel-718", 540, 155],
    ["316-full-hard", 100, 175],
  ])("%s at %d °C yields at %d ksi", async (alloy, celsius, ksi) => {
    const { values } = await metal({ "belt.alloy": alloy, "environment.temperature": `${celsius} degC` });
    expect(values.allowableStress.value).toBeCloseTo((ksi * KSI) / 3, 6);
  });

  test.each([
    ["301-full-hard", "environment.temperature", 206],
    ["301-full-hard", "environment.peakTemperature", 206],
    ["301-high-yield", "environment.temperature", 101],
  ])("%s with %s of %d °C needs the maker's yield strength", async (alloy, field, celsius) => {
    const result = await metal({ "belt.alloy": alloy, [field]: `${celsius} degC` });
    expect(findingOf(result, "metal/total-stress").missing).toEqual(["belt.yieldStrength"]);
  });

  test("a custom alloy needs its properties, and then is used", async () => {
    expect(findingOf(await metal({ "belt.alloy": "custom" }), "metal/total-stress").missing.sort()).toEqual([
      "belt.modulus",
      "belt.poissonRatio",
      "belt.yieldStrength",
    ]);
    const { values } = await metal({
      "belt.alloy": "custom",
      "belt.modulus": "182 GPa",
      "belt.poissonRatio": 0.3,
      "belt.yieldStrength": "900 MPa",
    });
    expect(values.bendingStress.value).toBeCloseTo(182000 / 0.91 / 800, 6);
    expect(values.allowableStress.value).toBeCloseTo(300, 9);
  });

  test("stretch and thermal growth", async () => {
    const { values } = await metal({
      "layout.centerDistance": null,
      "belt.length": "100 in",
      "belt.tension": "2800 psi",
    });
    expect(values.stretch.value).toBeCloseTo((2800 / 28e6) * 2540, 9);
    expect(values.thermalGrowth.value).toBeCloseTo(16.9e-6 * 25 * 2540, 9);
  });

  test("the tension that is advised for a light load is within the guide's range", async () => {
    expect((await metal({ "load.torque": "1 lbf*in" })).values.staticTension.value).toBeCloseTo(
      1000 * 2 * 0.005 * LBF,
      6,
    );
  });

  const statusWith = async (patch) => statusOf(await metal(patch), "metal/total-stress");
  const inches = (message, pattern) => pattern.exec(message).slice(1).map(Number);

  test("the range of thickness that a failure names is the range that passes", async () => {
    const { message } = findingOf(await metal({ "belt.thickness": "0.012 in" }), "metal/total-stress");
    expect(message).toContain("The larger part is the bending stress");
    const [least, most] = inches(message, /from ([\d.]+) in to ([\d.]+) in/);
    const statuses = await Promise.all(
      [least * 0.98, least, most, most * 1.02].map((thickness) => statusWith({ "belt.thickness": `${thickness} in` })),
    );
    expect(statuses).toEqual(["fail", "pass", "pass", "fail"]);
  });

  test("where no thickness passes, the diameter and the width that it names do", async () => {
    const heavy = { "load.torque": null, "load.force": "120 lbf" };
    const { message } = findingOf(await metal(heavy), "metal/total-stress");
    const [diameter, width] = inches(
      message,
      /No belt thickness passes.*pulley diameter of ([\d.]+) in.*width of ([\d.]+) in/,
    );
    expect(await statusWith({ ...heavy, "belt.width": `${width} in` })).toBe("pass");
    expect(
      await statusWith({ ...heavy, "pulleys[0].diameter": `${diameter} in`, "pulleys[1].diameter": `${diameter} in` }),
    ).toBe("pass");
  });
});

test("the miniature method ends in the wider of the two widths", async () => {
  const plotter = {
    "belt.section": "2GT",
    "belt.width": "6 mm",
    "load.torque": "0.05 N*m",
    "load.peakTorque": "0.1 N*m",
  };
  // 1571 N of break strength takes 6 mm × 1571 ÷ 995 = 9.5 mm, and the next listed width is 12.
  const critical = await checkWith({ ...plotter, "application.positioning": "critical" });
  expect(critical.values.requiredWidth.value).toBe(12);
  expect(findingOf(critical, "mini/break-strength").message).toContain("A width of 12 mm would have enough");
  // The table gives 6 mm about 0.153 N·m, so 0.2 N·m takes the next.
  expect(
    (await checkWith({ ...plotter, "application.positioning": "low", "load.peakTorque": "0.2 N*m" })).values
      .requiredWidth.value,
  ).toBe(9);
  expect((await checkWith(plotter)).notChecked).toContainEqual({
    field: "application.positioning",
    rules: expect.arrayContaining(["mini/break-strength"]),
  });
});

test.each(["round", "v"])("a %s belt without the maker's figure is incomplete", async (type) => {
  expect((await checkWith({ "belt.workingLoad": null }, type)).verdict).toBe("incomplete");
});
