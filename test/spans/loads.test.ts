import { describe, expect, test } from "vitest";
import { check, size } from "../../src/index.js";
import { checkWith, design, findingOf, statusOf } from "../support/designs.js";

const G = 9.80665;
const missingIn = ({ findings }) => [...new Set(findings.flatMap(({ missing = [] }) => missing))];
const assumptionOn = ({ assumptions }, field) => assumptions.find((each) => each.field === field)?.message;
const NO_PEAK = { "load.motor": null, "load.peakTorque": null };
const UPRIGHT = {
  "layout.centerDistance": null,
  "pulleys[0].x": "0 mm",
  "pulleys[0].y": "0 mm",
  "pulleys[1].x": "900 mm",
  "pulleys[1].y": "1000 mm",
};
const CARRIAGE = { load: { beltSpeed: "1 m/s", mass: "10 kg", friction: 0.1 } };

describe("a term that the machine must have", () => {
  test.each([
    [
      "conveyor",
      { "load.friction": null, "load.incline": "5 deg" },
      "load.friction",
      [{ "load.friction": 0 }, { "load.force": "0 N" }],
    ],
    [
      "axis",
      { ...CARRIAGE, "load.holdingTorque": "2 N*m" },
      "load.acceleration",
      [{ "load.acceleration": "0 g" }, { "load.peakForce": "90 N" }],
    ],
    [
      "axis",
      UPRIGHT,
      "load.incline",
      [{ "load.incline": "0 deg" }, { "layout.shafts": "vertical" }, { "pulleys[1].x": "1100 mm" }],
    ],
    [
      "conveyor",
      { "load.friction": 0.05 },
      "load.acceleration",
      [{ "load.friction": 0.052 }, { "load.acceleration": "0.1 m/s^2" }],
    ],
    // 0.8 N·m brings 0.0306 kg·m² to 500 rpm in 1 s, through a ratio of 2.
    [
      "synchronous",
      { ...NO_PEAK, "pulleys[1].inertia": "0.031 kg*m^2" },
      "load.acceleration",
      [{ "pulleys[1].inertia": "0.03 kg*m^2" }, { "load.peakTorque": "1 N*m" }],
    ],
    [
      "synchronous",
      { "load.torque": null, "load.acceleration": "9 rpm/s", "pulleys[1].inertia": "9 kg*cm^2" },
      "pulleys[1].torque",
      [{ "pulleys[1].torque": "0 N*m" }],
    ],
    [
      "synchronous",
      { "load.acceleration": "100 rpm/s" },
      "pulleys[1].inertia",
      [{ "pulleys[1].inertia": "1 kg*cm^2" }],
    ],
  ])("is asked of the %s with %j", async (base, patch, field, answers) => {
    const result = await checkWith(patch, base);
    expect([result.verdict, missingIn(result)]).toEqual(["incomplete", [field]]);
    for (const answer of answers)
      expect(missingIn(await checkWith({ ...patch, ...answer }, base))).not.toContain(field);
  });

  test("does not hide a failure of the terms that are known", async () => {
    expect(
      (await checkWith({ "load.friction": null, "load.incline": "60 deg", "load.mass": "900 kg" }, "conveyor")).verdict,
    ).toBe("fail");
  });
});

test("a driven pulley's torque and its inertia add up, at an angular acceleration of the driver", async () => {
  const { values } = await checkWith({
    load: { speed: "1000 rpm", acceleration: "3000 rpm/s" },
    "belt.massPerLength": "20 g/m",
    "pulleys[1].torque": "0.6 N*m",
    "pulleys[1].inertia": "0.004 kg*m^2",
  });
  const [angular, radius] = [100 * Math.PI, 0.03 / Math.PI];
  const atDriven = 0.6 + (0.004 * angular) / 2;
  expect(values.effectiveTension.value).toBeCloseTo(atDriven / (2 * radius) + 0.006 * angular * radius, 9);
});

test("an acceleration of the driver is another design than the same figure for the belt", async () => {
  const fingerprintAt = async (acceleration) =>
    (await checkWith({ "load.acceleration": acceleration }, "axis")).fingerprint;
  expect(await fingerprintAt("10 rad/s^2")).not.toBe(await fingerprintAt("10 m/s^2"));
});

test("a peak or a torque that covers the stated terms is not found wanting for the belt's own mass", async () => {
  const light = { "load.mass": "1 kg", "load.force": "0 N", "load.peakForce": "10 N", "load.torque": "0.19 N*m" };
  expect(statusOf(await checkWith(light, "axis"), "drive/load-consistent")).toBe("pass");
});

test("an inertia is mentioned, and a carriage is never said not to reverse", async () => {
  expect(assumptionOn(await checkWith({ "pulleys[1].inertia": "5 kg*m^2" }), "load.acceleration")).toContain("inertia");
  expect(
    assumptionOn(
      await checkWith({ "load.reversing": null, "pulleys[0].maxShaftLoad": "9 kN" }, "axis"),
      "load.reversing",
    ),
  ).toContain("both ways");
});

test("a conveyor is the same machine whether its tail is called an idler or driven", async () => {
  const figuresWith = async (role) => {
    const result = await checkWith(
      { "pulleys[1].role": role, "load.peakForce": "900 N", "belt.allowableTension": "1200 N" },
      "conveyor",
    );
    const { status, actual } = findingOf(result, "sync/cord-tension");
    return [status, actual.value, result.values.pulleys.head.highestShaftLoad.value];
  };
  // At the head, the load has a quarter of the head's circumference before it, out of 4250 mm.
  const share = 1 - 62.5 / 4250;
  const expected = ["fail", expect.closeTo(450 + 900 * share, 6), expect.closeTo(900 + 900 * (2 * share - 1), 6)];
  expect([await figuresWith("idler"), await figuresWith("driven")]).toEqual([expected, expected]);
});

test("a conveyor that runs back downhill is helped by the weight", async () => {
  const advisedOn = async (incline) =>
    (await checkWith({ "load.incline": incline, "load.reversing": true, "load.acceleration": "0 g" }, "conveyor"))
      .values.staticTension.value;
  const along = (degrees) =>
    100 * G * (0.35 * Math.cos((degrees * Math.PI) / 180) - Math.sin((degrees * Math.PI) / 180));
  expect([await advisedOn("0 deg"), await advisedOn("2 deg")]).toEqual(
    [0, 2].map((degrees) => expect.closeTo(along(degrees) * (1 - 62.5 / 4250), 6)),
  );
});

test("a live spring takes up the centrifugal force, which the cords then carry and the grip does not lose", async () => {
  const fast = {
    "belt.massPerLength": "0.1 kg/m",
    "load.speed": null,
    "load.beltSpeed": "20 m/s",
    "load.reversing": false,
  };
  const sprung = { "pulleys[0].mount": "spring" };
  const slipOf = async (patch) =>
    statusOf(await checkWith({ ...fast, "belt.tension": "60 N", ...patch }, "v"), "drive/slip");
  const cordsOf = async (patch) =>
    findingOf(
      await checkWith({ ...fast, "belt.tension": "100 N", "belt.allowableTension": "900 N", ...patch }),
      "sync/cord-tension",
    ).actual.value;
  expect([await slipOf({}), await slipOf(sprung)]).toEqual(["fail", "pass"]);
  expect((await cordsOf(sprung)) - (await cordsOf({}))).toBeCloseTo(40, 9);
});

test.each([
  ["standard", ["needs-input", "fail"]],
  ["light-duty", ["not-applicable", "pass"]],
])("under the %s profile, the cords and the clamps of a rubber lift are %j", async (profile, statuses) => {
  const lift = { "belt.section": "5GT", "belt.width": "25 mm", "load.incline": "90 deg", "layout.clampTeeth": 5 };
  const result = await checkWith(lift, "axis", { profile });
  expect(["sync/cord-tension", "sync/clamp-grip"].map((rule) => statusOf(result, rule))).toEqual(statuses);
});

describe("a figure whose point may mark thousands", () => {
  test.each([
    ["load.power", "7.500 W", "7500 W or 7.5 W"],
    ["load.speed", "1.455 rpm", "1455 rpm or 1.4550 rpm"],
    ["load.speed", "2.900 1/min", "2900 rpm or 2.9 rpm"],
    ["load.acceleration", "3.000 rpm/s", "3000 rpm/s or 3 rpm/s"],
    ["load.peakForce", "1.200 N", "1200 N or 1.2 N"],
    ["pulleys[0].maxShaftLoad", "120.000 N", "120000 N or 120 N"],
  ])("leaves the design incomplete: %s %s", async (field, written, readings) => {
    const result = await checkWith({ [field]: written }, "v-section");
    expect([result.verdict, missingIn(result)]).toEqual(["incomplete", [field]]);
    expect(findingOf(result, "drive/load-plausible").fix).toContain(`Write ${readings}.`);
  });

  test.each([
    ["load.power", "4.000 kW"],
    ["load.speed", "1440.000 rpm"],
    ["pulleys[0].maxShaftLoad", "900.125 N"],
    ["pulleys[0].maxShaftLoad", "900.00 N"],
    ["pulleys[0].datumDiameter", "100.000 mm"],
  ])("is not %s %s", async (field, written) => {
    expect((await checkWith({ [field]: written }, "v-section")).verdict).toBe("pass");
  });

  test.each(["json", "yaml"])("is seen in a bare number of a %s file, which parsing would shorten", async (ending) => {
    const text = JSON.stringify(design({ units: "metric", "load.speed": 7 }, "v-section")).replace(
      '"speed":7',
      '"speed": 2.900',
    );
    expect(missingIn(await check(text, { file: `fan.belt.${ending}` }))).toEqual(["load.speed"]);
  });

  test("is what a brief is asked for", async () => {
    const { obstacles } = await size({
      load: { speed: "1450 rpm", power: "1 kW" },
      requirements: { drivenSpeed: "1.200 rpm" },
    });
    expect(obstacles.map(({ name }) => name)).toEqual(["requirements.drivenSpeed"]);
  });

  test("keeps its fingerprint, so that a stored sign-off holds once it is written as a decimal", async () => {
    const fingerprintAt = async (mass) => (await checkWith({ "load.mass": mass }, "axis")).fingerprint;
    expect(await fingerprintAt("1.200 kg")).toBe(await fingerprintAt("1.2 kg"));
  });
});

test("a conveyor on a servo is judged while it brakes, and any other is said to coast", async () => {
  const indexing = { "load.friction": 0.02, "load.acceleration": "5 m/s^2", "belt.massPerLength": "0.2 kg/m" };
  const [servo, other] = await Promise.all(
    ["servo", "other"].map((motor) => checkWith({ ...indexing, "load.motor": motor }, "conveyor")),
  );
  // Braking pushes against the driver, as running in reverse does.
  const braking = 5 * (100 + 0.2 * 4.25) - 2 * G;
  expect(servo.values.staticTension.value).toBeCloseTo(braking * (1 - 62.5 / 4250), 6);
  expect(other.values.staticTension.value).toBeLessThan(0.7 * braking);
  expect(other.assumptions.map(({ message }) => message).join(" ")).toContain("coasts to a stop");
});

test("a slope that is drawn but not stated is named among the assumptions", async () => {
  const sloping = { ...UPRIGHT, "pulleys[1].x": "1732 mm" };
  expect(assumptionOn(await checkWith(sloping, "conveyor"), "load.incline")).toMatch(
    /although its span is drawn at 30/,
  );
});

test.each([
  [{ load: { speed: "10 rpm", torque: "0.5 N*m", cases: [{ name: "Fast", speed: "3000 rpm", torque: "0.5 N*m" }] } }],
  [{ load: { speed: "1000 rpm", peakTorque: "0 N*m" }, "application.duty": "motion" }],
])("the start of a flywheel is asked for, whatever hides it: %j", async (patch) => {
  expect(missingIn(await checkWith({ ...patch, "pulleys[1].inertia": "1 kg*m^2" }))).toEqual(["load.acceleration"]);
});
