import { describe, expect, test } from "vitest";
import { findingOf, statusOf } from "../support/designs.js";
import { checkDrive } from "./drives.js";

const PUMP = {
  "pulleys[1].teeth": 144,
  "load.torque": null,
  "load.power": "40 hp",
  "load.startingTorque": "normal",
  "application.machineClass": 4,
  "application.hoursPerDay": 16,
};
const checkPump = (patch = {}, belt = { section: "8GT", width: "50 mm", teeth: 300 }) =>
  checkDrive(belt, 72, 1160, { ...PUMP, ...patch });

describe("the service factor by machine", () => {
  const RULE = "sync/duty-service-factor";

  test.each([
    ["Gates' gear pump", {}, 1.7],
    ["exactly 8 h, in the first band", { "application.hoursPerDay": 8 }, 1.3],
    ["over 8 h", { "application.hoursPerDay": 8.5 }, 1.5],
    ["under 16 h", { "application.hoursPerDay": 15.9 }, 1.5],
    ["a hard start", { "load.startingTorque": "high" }, 2.0],
    ["a stepper", { "load.startingTorque": null, "load.motor": "stepper" }, 1.7],
    ["a servo", { "load.startingTorque": null, "load.motor": "servo" }, 2.0],
    ["a servo that is stated to start gently", { "load.motor": "servo" }, 1.7],
    ["the lightest duty", { "application.machineClass": 1, "application.hoursPerDay": 1 }, 1.0],
    ["the heaviest", { "application.machineClass": 8, "load.startingTorque": "high" }, 2.5],
    ["a speed-up under 1.25", { "pulleys[1].teeth": 58 }, 1.7],
    ["a speed-up of 1.25", { "pulleys[0].teeth": 80, "pulleys[1].teeth": 64 }, 1.8],
    ["a speed-up of 1.75", { "pulleys[0].teeth": 70, "pulleys[1].teeth": 40 }, 1.9],
    ["a speed-up of 2.5", { "pulleys[0].teeth": 80, "pulleys[1].teeth": 32 }, 2.0],
    ["a speed-up of 3.5", { "pulleys[0].teeth": 112, "pulleys[1].teeth": 32 }, 2.1],
  ])("for %s", async (_, patch, factor) => {
    expect(findingOf(await checkPump(patch), RULE).limit.value).toBeCloseTo(factor, 9);
  });

  test.each([
    // Gates rates this drive at 100.8 hp, which a factor of 1.7 brings to 59.3.
    [{ "load.power": "59 hp" }, "pass"],
    [{ "load.power": "60 hp" }, "fail"],
    [{ "load.cases": [{ name: "thick oil", speed: "1160 rpm", power: "60 hp" }] }, "fail"],
    [{ "application.hoursPerDay": null }, "needs-input"],
    [{ "load.startingTorque": null }, "needs-input"],
    // Even 8 h a day would ask for 1.3.
    [{ "application.hoursPerDay": null, "load.power": "78 hp" }, "fail"],
    [{ "application.hoursPerDay": null, "load.power": "77 hp" }, "needs-input"],
    [{ "load.power": null }, "needs-input"],
    [{ "application.machineClass": null }, "not-applicable"],
  ])("with %j is %s", async (patch, status) => {
    expect(statusOf(await checkPump(patch), RULE)).toBe(status);
  });

  test("is required as well as York's, not in its place", async () => {
    const result = await checkPump({
      "application.machineClass": 1,
      "application.hoursPerDay": 1,
      "load.power": "80 hp",
    });
    expect([statusOf(result, RULE), statusOf(result, "sync/service-factor")]).toEqual(["pass", "fail"]);
  });
});

test("a rubber belt's rating is not lent to a urethane one", async () => {
  const result = await checkPump({ "belt.material": "urethane" });
  expect(findingOf(result, "sync/service-factor").missing).toEqual(["belt.ratedTorque"]);
});

test.each([
  ["polyester", 1],
  ["fiberglass", 0],
])("a table that names no cord says so of %s", async (cord, notes) => {
  const { assumptions } = await checkPump({ "belt.cord": cord });
  expect(assumptions.filter(({ message }) => message.includes("tell cords apart"))).toHaveLength(notes);
});

describe("the motor's pulley", () => {
  const RULE = "sync/motor-pulley-size";

  test.each([
    ["40 hp", "1160 rpm", 6.1],
    ["40 hp", "1200 rpm", 6.1],
    ["30 kW", "980 rpm", 6.1],
    ["42 hp", "1160 rpm", 7.4],
    ["40 hp", "1450 rpm", 5.4],
    ["40 hp", "1300 rpm", 6.1],
    ["30 hp", "575 rpm", 9.0],
    ["10 hp", "2900 rpm", 2.7],
    ["40 hp", "3450 rpm", undefined],
    ["0.3 hp", "870 rpm", undefined],
    ["400 hp", "575 rpm", undefined],
    ["10 hp", "300 rpm", undefined],
    ["10 hp", "4000 rpm", undefined],
  ])("on %s at %s is at least %s in", async (power, speed, inches) => {
    const finding = findingOf(await checkPump({ "load.power": power, "load.speed": speed }), RULE);
    expect(finding?.limit?.value).toEqual(inches && expect.closeTo(inches * 25.4, 6));
  });

  test("is not asked of a servo", async () => {
    expect(statusOf(await checkPump({ "load.motor": "servo", "pulleys[0].teeth": 40 }), RULE)).toBe("not-applicable");
  });

  // 6.1 in is 154.9 mm, and each groove of 14M adds 4.46 mm of pitch diameter.
  test.each([
    [35, "14M", "fail"],
    [36, "14M", "pass"],
    // A custom section has no pitch line offset, which matters only near the limit.
    [34, "custom", "fail"],
    [35, "custom", "needs-input"],
    [40, "custom", "pass"],
  ])("with %i grooves of 14 mm pitch, section %s, is %s", async (teeth, section, status) => {
    const result = await checkPump(
      { "pulleys[0].teeth": teeth },
      { section, pitch: "14 mm", width: "55 mm", teeth: 250 },
    );
    expect(statusOf(result, RULE)).toBe(status);
  });
});
