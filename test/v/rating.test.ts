import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";
import { checkWith, findingOf, statusOf } from "../support/designs.js";
import { checkV, factOf, withIdlers } from "./drives.js";

const onEqualPulleys = (section, length, diameter, rpm, more = {}) =>
  checkV({
    belt: { type: "v", section, length: `${length} mm` },
    "pulleys[0].datumDiameter": `${diameter} mm`,
    "pulleys[1].datumDiameter": `${diameter} mm`,
    "load.speed": `${rpm} rpm`,
    ...more,
  });
const kilowatts = ({ values }) => values.ratedPower.value / 1000;

describe("Optibelt's published figures", () => {
  // Cells of the tables on pp. 82-109, each at the length whose factor is 1.
  test.each([
    ["SPZ", 1600, 85, 600, 0.87],
    ["SPA", 2500, 180, 600, 3.87],
    ["SPB", 3550, 212, 1100, 11.08],
    ["SPC", 5600, 335, 600, 18.93],
    ["XPZ", 1600, 90, 3600, 5.49],
    ["XPA", 2500, 118, 1500, 5.69],
    ["XPB", 3550, 180, 1600, 15.45],
    ["XPC", 5600, 355, 1000, 35.26],
    ["ZX", 822, 56, 1100, 0.52],
    ["AX", 1730, 95, 5900, 3.89],
    ["BX", 2280, 112, 700, 2.38],
    ["CX", 3808, 355, 1450, 22.5],
    ["Z", 822, 56, 7000, 1.13],
    ["A", 1730, 95, 4200, 3.26],
    ["B", 2280, 236, 400, 3.62],
    ["C", 3808, 375, 550, 12.41],
    ["D", 6375, 500, 120, 7.61],
  ])("%s, %d mm long, on %d mm at %d rpm carries %d kW", async (section, length, diameter, rpm, printed) => {
    expect(Math.abs(kilowatts(await onEqualPulleys(section, length, diameter, rpm)) - printed)).toBeLessThan(0.0065);
  });

  test("the 132 kW fan of pp. 78-80", async () => {
    const result = await check(readFileSync("examples/v-fan.belt.json"));
    const { centerDistance, ratedPower, staticTension, pulleys } = result.values;
    expect(Math.abs(centerDistance.value - 1383.5)).toBeLessThan(1);
    expect(ratedPower.value / (21860 * 1.02)).toBeCloseTo(1, 3);
    expect(staticTension.value).toBeCloseTo(593, 0);
    expect(pulleys.motor.staticShaftLoad.value / 9452).toBeCloseTo(1, 3);
    expect(pulleys.motor.highestShaftLoad.value / (1.3 * 9452)).toBeCloseTo(1, 2);
    expect(findingOf(result, "v/service-factor")).toMatchObject({ status: "pass", limit: { value: 1.3 } });
  });

  test("that fan fails with one belt less, and is told how many it needs", async () => {
    const fan = JSON.parse(readFileSync("examples/v-fan.belt.json", "utf8"));
    const result = await check({ ...fan, belt: { ...fan.belt, count: 7 } });
    expect(findingOf(result, "v/service-factor").message).toContain("needs 8 belts");
  });

  test("3V has the rating of SPZ, by its outside diameter", async () => {
    expect(kilowatts(await onEqualPulleys("3V", 1600, 85, 600))).toBeCloseTo(0.87, 2);
  });
});

describe("outside the tables", () => {
  test("a slow drive keeps the torque of the lowest speed", async () => {
    const [slow, lowest] = await Promise.all([10, 100].map((rpm) => onEqualPulleys("SPA", 2500, 180, rpm)));
    expect(kilowatts(slow)).toBeCloseTo(kilowatts(lowest) / 10, 9);
  });

  test("a large pulley keeps the pull of the largest at the same belt speed", async () => {
    const large = await onEqualPulleys("SPZ", 3000, 400, 500);
    expect(kilowatts(large)).toBeCloseTo(kilowatts(await onEqualPulleys("SPZ", 3000, 200, 1000)), 9);
  });

  test.each([
    ["a pulley under the table", { "pulleys[0].datumDiameter": "89 mm" }, /too small, or runs too fast/],
    ["a speed over the table", { "load.speed": "7100 rpm" }, /too small, or runs too fast/],
    ["a belt speed over the section's", { "belt.section": "A", "load.speed": "5800 rpm" }, /runs too fast/],
    ["a short belt", { "belt.length": "790 mm", "pulleys[1].datumDiameter": "100 mm" }, /as short as 790 mm/],
    ["four idlers", withIdlers(4), /6 pulleys and idlers/],
  ])("%s needs the maker's figure", async (_, patch, why) => {
    const finding = findingOf(await checkV(patch), "v/service-factor");
    expect(finding).toMatchObject({ status: "needs-input", missing: ["belt.ratedPower"] });
    expect(finding.fix).toMatch(why);
  });
});

describe("the corrections", () => {
  test.each([
    [1, 0.91],
    [2, 0.86],
    [3, 0.81],
  ])("%d idlers leave %d of the rating", async (idlers, factor) => {
    const read = await factOf(withIdlers(idlers));
    const uncorrected = (read("basicRating") + read("ratioAddition")) * read("wrapFactor") * read("lengthFactor");
    expect(read("ratedPower") / uncorrected).toBeCloseTo(factor, 9);
  });

  test.each([
    [100.4, 0],
    [105, 0.03331],
    [106, 0.2152],
    [157, 0.3055],
    [158, 0.3745],
  ])("100 mm against %d mm adds %d kW per 1000 rpm", async (diameter, addition) => {
    const read = await factOf({ "pulleys[1].datumDiameter": `${diameter} mm` });
    expect(read("ratioAddition")).toBeCloseTo(1440 * addition, 6);
  });

  test("a drive that speeds up is rated at its small pulley", async () => {
    const turned = {
      "pulleys[0].datumDiameter": "200 mm",
      "pulleys[1].datumDiameter": "100 mm",
      "load.speed": "720 rpm",
    };
    expect(kilowatts(await checkV(turned))).toBeCloseTo(kilowatts(await checkV({})), 9);
  });

  test("a stated rating replaces the built-in one, uncorrected", async () => {
    const { values } = await checkV({ "belt.ratedPower": "2.5 kW" });
    expect([values.ratedPower.value, values.serviceFactor.value]).toEqual([expect.closeTo(2500), expect.closeTo(1.25)]);
  });
});

describe("the service factor", () => {
  test.each([
    [{ machineClass: "medium", hoursPerDay: 10 }, "normal", 1.1],
    [{ machineClass: "medium", hoursPerDay: 10.5 }, "normal", 1.2],
    [{ machineClass: "medium", hoursPerDay: 16 }, "normal", 1.2],
    [{ machineClass: "Very heavy", hoursPerDay: 24 }, "high", 1.8],
    [{ machineClass: "heavy", hoursPerDay: 8, serviceFactor: 1.1 }, "high", 1.4],
    [{ machineClass: "heavy", hoursPerDay: 8, serviceFactor: 2 }, "high", 2],
    [{ serviceFactor: 1 }, "high", 1.1],
  ])("for %j and a %s start is %d", async (application, start, factor) => {
    const result = await checkV({ application, "load.startingTorque": start });
    expect(findingOf(result, "v/service-factor").limit.value).toBe(factor);
  });

  test("asks for the whole duty at once", async () => {
    const result = await checkV({ application: null, "load.startingTorque": null, "load.power": "4.5 kW" });
    expect(findingOf(result, "v/service-factor").missing).toEqual([
      "application.machineClass",
      "load.startingTorque",
      "application.hoursPerDay",
    ]);
  });

  test.each([
    ["v", 4, /Use one of: light, medium, heavy, very-heavy/],
    ["synchronous", "heavy", /whole number/],
  ])("a %s belt refuses the class %j", async (base, machineClass, message) => {
    expect((await checkWith({ "application.machineClass": machineClass }, base)).errors[0].message).toMatch(message);
  });
});

describe.each([
  ["v-section", "1000 N"],
  ["v", "120 N"],
  ["round", "12 N"],
])("on the %s base, a load of %s", (base, force) => {
  test("passes as a brief peak", async () => {
    expect((await checkWith({ "load.peakForce": force }, base)).verdict).toBe("pass");
  });

  test.each([
    ["with every cycle", { "load.peakForce": force, "load.cyclicPeaks": true }],
    ["at rest", { "load.cases": [{ name: "Held", kind: "holding", force: force.replace(/\d+/, (n) => `${2 * n}`) }] }],
  ])("fails when it lasts: %s", async (_, patch) => {
    expect(statusOf(await checkWith(patch, base), "drive/working-load")).toBe("fail");
  });
});
