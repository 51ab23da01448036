import { describe, expect, test } from "vitest";
import { statusOf } from "../support/designs.js";
import { checkDrive, kilowatts, STEEL } from "./drives.js";

const XH = { section: "XH", width: "2 in" };
const wanted = ({ findings }) => [...new Set(findings.flatMap(({ missing = [] }) => missing))];

describe("XH", () => {
  // Optibelt, pp. 68-69: kW for 1 in, and the factor for the width.
  test.each([
    ["2 in", 18, 100, 0.57 * 2.14],
    ["3 in", 29, 600, 5.39 * 3.36],
    ["4 in", 40, 1500, 15.45 * 4.76],
  ])("of rubber, %s wide on %i grooves at %i rpm", async (width, grooves, rpm, power) => {
    const { values, assumptions } = await checkDrive({ ...XH, width }, grooves, rpm);
    expect(values.ratedTorque.value).toBeCloseTo(kilowatts(power, rpm), 6);
    expect(JSON.stringify(assumptions)).toContain("short life");
  });

  test("has no rating past the end of the table", async () => {
    expect(wanted(await checkDrive(XH, 30, 1600))).toEqual(["belt.ratedTorque"]);
  });

  test("is rubber unless stated, and fails where only steel cord would do", async () => {
    expect((await checkDrive(XH, 30, 1000, { "load.torque": "160 N*m" })).verdict).toBe("fail");
  });

  test.each([
    [{}, "pass"],
    [STEEL, "fail"],
    [{ material: "urethane" }, "fail"],
  ])("may run at 100 °C only as rubber: %j gives %s", async (build, status) => {
    const result = await checkDrive({ ...XH, ...build }, 30, 1000, { "environment.temperature": "100 degC" });
    expect(statusOf(result, "sync/temperature")).toBe(status);
  });

  test("with steel cord does not take the rubber belt's least tension", async () => {
    const results = await Promise.all(
      [{}, STEEL].map((build) => checkDrive({ ...XH, ...build, tension: "209 lbf" }, 30, 1000)),
    );
    expect(results.map((result) => statusOf(result, "sync/tension-minimum"))).toEqual(["fail", "not-applicable"]);
  });
});

describe.each([
  ["S5M", "15 mm"],
  ["S8M", "25 mm"],
  ["S14M", "40 mm"],
  ["RPP5", "15 mm"],
  ["RPP8", "20 mm"],
])("%s, which has no rating,", (section, width) => {
  test("asks for that one figure", async () => {
    const result = await checkDrive({ section, width }, 30, 1000);
    expect([result.verdict, wanted(result)]).toEqual(["incomplete", ["belt.ratedTorque"]]);
  });

  test("passes on the maker's rating, and fails above it", async () => {
    const belt = { section, width, ratedTorque: "3 N*m" };
    const [sound, overloaded] = await Promise.all(
      ["2 N*m", "2.1 N*m"].map((torque) => checkDrive(belt, 30, 1000, { "load.torque": torque })),
    );
    expect([sound.verdict, wanted(sound), overloaded.verdict]).toEqual(["pass", ["belt.minTeeth"], "fail"]);
  });
});

test("a stated rating does not excuse a pulley that is far too small for the pitch", async () => {
  const result = await checkDrive({ section: "S14M", width: "40 mm", ratedTorque: "50 N*m" }, 20, 1000);
  expect(statusOf(result, "sync/pulley-min-teeth")).toBe("fail");
});
