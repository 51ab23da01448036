import { describe, expect, test } from "vitest";
import { check, report, size } from "../../src/index.js";
import { checkWith, design, findingOf, statusOf } from "../support/designs.js";

const G = 9.80665;
const near = (quantity, expected) => expect(quantity.value / expected).toBeCloseTo(1, 6);
const rms = (...phases) =>
  Math.sqrt(
    phases.reduce((sum, [torque, time]) => sum + torque ** 2 * time, 0) /
      phases.reduce((sum, [, time]) => sum + time, 0),
  );
const missingIn = ({ findings }) => [
  ...new Set(findings.flatMap(({ severity, missing = [] }) => (severity === "error" ? missing : []))),
];

const indexer = (patch = {}) => checkWith({ "belt.massPerLength": "0.2 kg/m", ...patch }, "indexer");
const AXIS = {
  "belt.massPerLength": "0.05 kg/m",
  "load.beltSpeed": null,
  "load.acceleration": null,
  "load.force": null,
  "load.friction": 0.1,
  "load.move": { distance: "800 mm", time: "1 s", accelerationTime: "0.2 s", dwell: "2 s" },
};
const axis = (patch = {}) => checkWith({ ...AXIS, ...patch }, "axis");

describe("an indexer", () => {
  // A quarter turn in three equal parts of 0.25 s, through 3:1. The belt's 0.16 kg acts at the motor's pitch radius.
  const alpha = (3 * (Math.PI / 2)) / (0.25 * (2 / 3)) / (0.25 / 3);
  const atMotor = 0.45 / 9 + 0.16 * (0.096 / Math.PI) ** 2;

  test("asks the motor for the torque of its load, and of its own inertia", async () => {
    const { values, verdict } = await indexer({ "load.motorInertia": "100 kg*cm^2" });
    const inertia = (atMotor + 0.01) * alpha;
    expect(verdict).toBe("pass");
    near(values.pulleys.motor.speed, 270);
    near(values.motorPeakTorque, 2 + inertia);
    near(values.motorRmsTorque, rms([2 + inertia, 0.25 / 3], [2, 0.25 / 3], [2 - inertia, 0.25 / 3], [0, 0.35]));
    near(values.inertiaRatio, atMotor / 0.01);
    near(values.effectiveTension, (2 + atMotor * alpha) / (0.096 / Math.PI));
  });

  test("says so when the motor's inertia is left out", async () => {
    const { values, assumptions } = await indexer();
    near(values.motorPeakTorque, 2 + atMotor * alpha);
    expect(values.inertiaRatio).toBeUndefined();
    expect(assumptions.map(({ field }) => field)).toContain("load.motorInertia");
  });

  test.each(["0.25 rev", "144 mm", `${Math.PI / 2} rad`])("makes the same move as %s", async (distance) => {
    near((await indexer({ "load.move.distance": distance, "load.move.time": "250 ms" })).values.beltSpeed, 0.864);
  });

  test("with a motor that is too weak has one cause, at the motor's field", async () => {
    const result = await indexer({ "load.peakTorque": "18 N*m" });
    const causes = result.findings.filter(
      ({ status, severity, dueTo }) => status === "fail" && severity === "error" && !dueTo,
    );
    expect(causes).toMatchObject([{ rule: "drive/motor-torque", field: "load.peakTorque" }]);
    expect(causes[0].message).toBe("The motor's peak torque is 18 N·m, but it needs 19.1 N·m to accelerate.");
  });

  test("an acceleration with the motor's inertia is held against the peak too", async () => {
    const stated = {
      "load.move": null,
      "load.speed": "270 rpm",
      "load.acceleration": `${alpha} rad/s^2`,
      "load.motorInertia": "0.07 kg*m^2",
    };
    const result = await indexer(stated);
    near(result.values.motorPeakTorque, 2 + (atMotor + 0.07) * alpha);
    expect(statusOf(result, "drive/motor-torque")).toBe("fail");
  });

  test("a torque at the driver that is more than the terms is the motor's load too", async () => {
    const result = await indexer({ "load.torque": "38 N*m", "load.motorInertia": "100 kg*cm^2" });
    near(result.values.motorPeakTorque, 38 + 0.01 * alpha);
    expect(statusOf(result, "drive/motor-torque")).toBe("fail");
  });

  test("the motor's inertia without an acceleration leaves the motor unchecked, and says so", async () => {
    const { notChecked } = await checkWith({ "load.motorInertia": "1 kg*cm^2" });
    expect(notChecked).toContainEqual({ field: "load.acceleration", rules: ["drive/motor-torque"] });
  });

  test("as a second stage, it takes the torque for its driver's inertia from the first", async () => {
    const first = design(
      {
        "load.move.distance": "270 deg",
        "pulleys[1].teeth": 48,
        "pulleys[1].inertia": "1 kg*cm^2",
        "pulleys[1].torque": "19 N*m",
      },
      "indexer",
    );
    const statusWith = async (motorInertia) => {
      const second = design(
        { "load.motor": "none", "load.peakTorque": "80 N*m", "load.motorInertia": motorInertia },
        "indexer",
      );
      const drives = [
        { id: "a", design: first },
        { id: "b", design: second, drivenBy: { drive: "a", pulley: "table" } },
      ];
      const result = await check({ drives });
      return ["machine/stage-acceleration", "machine/stage-load"].map((rule) => statusOf(result, rule));
    };
    expect([await statusWith(null), await statusWith("0.03 kg*m^2")]).toEqual([
      ["pass", "pass"],
      ["pass", "fail"],
    ]);
  });

  test("the report plots the cycle and shows each term", async () => {
    const { text } = await report(design({}, "indexer"));
    for (const words of [
      "Speed of the motor",
      "Torque of the motor",
      "Losses are left out",
      "While braking",
      "RMS torque",
      "-20 N·m",
    ])
      expect(text).toContain(words);
  });
});

describe("an axis", () => {
  const radius = 0.06 / Math.PI;
  // 1 m/s after 0.2 s. The belt is 2120 mm long, less the gap of 100 mm.
  const inertia = (20 + 0.05 * 2.02) * 5 * radius;

  test("on the level loads the motor only while it moves", async () => {
    const { values } = await axis();
    const steady = 0.1 * 20 * G * radius;
    near(values.beltSpeed, 1);
    near(values.motorRmsTorque, rms([steady + inertia, 0.2], [steady, 0.6], [steady - inertia, 0.2], [0, 2]));
  });

  test("on a slope holds the weight in the dwell, without the friction", async () => {
    const { values } = await axis({ "load.incline": "30 deg" });
    const weight = 20 * G * 0.5 * radius;
    const steady = weight + 0.1 * 20 * G * Math.cos(Math.PI / 6) * radius;
    near(values.motorPeakTorque, steady + inertia);
    near(values.motorRmsTorque, rms([steady + inertia, 0.2], [steady, 0.6], [steady - inertia, 0.2], [weight, 2]));
  });

  test("says that the return pulley's inertia is left out", async () => {
    const fieldsIn = ({ assumptions }) => assumptions.map(({ field }) => field);
    expect(fieldsIn(await axis())).toContain("pulleys[].inertia");
    expect(fieldsIn(await indexer())).not.toContain("pulleys[].inertia");
  });

  test("may accelerate for half of the time", async () => {
    near((await axis({ "load.move.accelerationTime": "0.5 s" })).values.beltSpeed, 1.6);
  });

  test("is judged as one that states the same speed and acceleration", async () => {
    const stated = await axis({ "load.move": null, "load.beltSpeed": "1 m/s", "load.acceleration": "5 m/s^2" });
    const moved = await axis();
    for (const { rule, subject, status } of stated.findings) expect(statusOf(moved, rule, subject), rule).toBe(status);
    near(moved.values.tightTension, stated.values.tightTension.value);
  });
});

test("a move brakes through the belt with any motor", async () => {
  const sprung = {
    "load.motor": "other",
    "load.speed": null,
    "load.torque": null,
    "load.peakTorque": null,
    "pulleys[2].inertia": "1 kg*cm^2",
    "pulleys[2].torque": "0 N*m",
    "pulleys[1].mount": "spring",
    "layout.rotation": "ccw",
  };
  const slackOf = async (patch) =>
    (await checkWith({ ...sprung, ...patch }, "idler")).assumptions.map(({ message }) => message).join(" ");
  expect(await slackOf({ "load.speed": "100 rpm", "load.acceleration": "100 rad/s^2" })).toContain("coasts to a stop");
  expect(await slackOf({ "load.move": { distance: "1 rev", time: "0.3 s" } })).not.toContain("coasts to a stop");
});

test.each([
  [indexer, { "load.move.time": null }, "load.move.time"],
  [indexer, { "load.move.distance": null, "load.speed": "270 rpm" }, "load.move.distance"],
  [indexer, { "pulleys[1].inertia": null }, "pulleys[1].inertia"],
  [indexer, { "pulleys[1].torque": null }, "pulleys[1].torque"],
  [indexer, { "pulleys[1].torque": null, "load.torque": "20 N*m" }, "pulleys[1].torque"],
  [axis, { "load.mass": null }, "load.mass"],
  [axis, { "load.friction": null }, "load.friction"],
])("a term that is left out is asked for: %#", async (checked, patch, field) => {
  const result = await checked(patch);
  expect([result.verdict, missingIn(result)]).toEqual(["incomplete", [field]]);
  expect(result.values.motorPeakTorque).toBeUndefined();
});

test.each([
  [indexer, { "load.move.accelerationTime": "0.126 s" }, "load.move.accelerationTime", "more than half"],
  [indexer, { "load.move.time": "0 s" }, "load.move.time", "zero"],
  [indexer, { "load.move.time": "2 days" }, "load.move.time", "time"],
  [indexer, { "load.move.distance": 90, units: "metric" }, "load.move.distance", "Give its unit"],
  [indexer, { "load.drivenInertia": "1 kg*m^2" }, "load.drivenInertia", "Keep one"],
  [indexer, { "pulleys[0].inertia": "1 kg*cm^2" }, "pulleys[0].inertia", "load.motorInertia"],
  [axis, { "load.move.distance": "90 deg" }, "load.move.distance", "no pulley is driven"],
  [axis, { "load.drivenTorque": "1 N*m" }, "load.drivenTorque", "No pulley is driven"],
])("what cannot be meant is refused: %#", async (checked, patch, path, words) => {
  expect((await checked(patch)).errors).toMatchObject([{ path, message: expect.stringContaining(words) }]);
});

test("an angle and a length of the same number have different fingerprints", async () => {
  const [angle, length] = [await indexer(), await indexer({ "load.move.distance": "90 mm" })];
  expect(angle.fingerprint).not.toBe(length.fingerprint);
});

describe("size", () => {
  const rotary = (patch = {}) => design({ pulleys: null, belt: {}, requirements: { ratio: 3 }, ...patch }, "indexer");
  const DRIVEN = { "load.drivenInertia": "0.45 kg*m^2", "load.drivenTorque": "6 N*m" };

  test("asks a rotary brief for its load, in fields that a brief can state", async () => {
    const { outcome, obstacles } = await size(rotary());
    expect([outcome, obstacles.map(({ name }) => name).sort()]).toEqual(["incomplete", Object.keys(DRIVEN)]);
  });

  test("chooses an indexer's drive", async () => {
    const { candidates } = await size(rotary(DRIVEN));
    const result = await check(candidates[0].design);
    expect([result.verdict, findingOf(result, "drive/motor-torque").status]).toEqual(["pass", "pass"]);
    near(result.values.pulleys.driver.speed, 270);
    expect(result.values.motorPeakTorque.value).toBeCloseTo(19, 0);
  });

  test("chooses an axis that has room for the move", async () => {
    const brief = design(
      { ...AXIS, pulleys: null, belt: { form: "open" }, "layout.centerDistance": null, "layout.stroke": "800 mm" },
      "axis",
    );
    const result = await check((await size(brief)).candidates[0].design);
    expect([result.verdict, statusOf(result, "drive/move-fits")]).toEqual(["pass", "pass"]);
    near(result.values.beltSpeed, 1);
  });
});
