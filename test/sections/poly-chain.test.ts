import { describe, expect, test } from "vitest";
import { check, size, suggest } from "../../src/index.js";
import { folderWith } from "../support/command.js";
import { findingOf, statusOf } from "../support/designs.js";
import { drive, horsepower, LBF } from "./drives.js";

const named = (designation, patch = {}, grooves = 30, rpm = 1160) =>
  drive({ designation, teeth: undefined }, grooves, rpm, patch);
const checked = (...parts) => check(named(...parts));
const assumed = ({ assumptions }) => assumptions.map(({ message }) => message).join(" ");
const wanted = ({ findings }) => [...new Set(findings.flatMap(({ missing = [] }) => missing))];

const BELT = "8MGT-1280-36";
const STATED = { "belt.generation": "poly-chain" };

describe("the rating", () => {
  // Gates 17595, pp. 62-70: the cell, the width ÷ the table's, and the length factor.
  test.each([
    [BELT, {}, 30, 1160, 7.34 * 3 * 1.05],
    ["8MGT-1120-21", {}, 22, 100, 0.61 * 1.75],
    ["8MGT-4480-62", {}, 80, 3000, 42.2 * (62 / 12) * 1.53],
    ["8MGT-1280-12", STATED, 30, 1160, 7.34 * 1.05],
    ["Poly Chain 8MGT-1280-12", {}, 30, 1160, 7.34 * 1.05],
    ["14MGT-2380-20", {}, 28, 1750, 52.3 * 1.01],
    ["14MGT-3920-125", {}, 56, 870, 62.1 * 6.25 * 1.2],
    [BELT, { "belt.cord": "carbon" }, 30, 1160, 7.34 * 3 * 1.05],
  ])("of %s with %j", async (name, patch, grooves, rpm, power) => {
    const { values } = await checked(name, patch, grooves, rpm);
    expect(values.ratedTorque.value / horsepower(power, rpm)).toBeCloseTo(1, 4);
  });

  test("of a carbon belt is listed as that of aramid", async () => {
    expect(assumed(await checked(BELT, { "belt.cord": "carbon" }))).toMatch(/carbon cord.*those of the aramid belt/);
    expect(assumed(await checked(BELT))).not.toContain("carbon");
  });

  test.each([
    ["1280-8MGT-30", { "belt.cord": "carbon" }, "belt.ratedTorque"],
    ["300-3GT-9", { "belt.cord": "carbon" }, "belt.ratedTorque"],
    ["25 AT10/1000", { "belt.cord": "carbon" }, "belt.ratedTorque"],
    [BELT, { "belt.cord": "steel" }, "belt.ratedTorque"],
    [BELT, { "belt.form": "welded" }, "belt.ratedPull"],
    [BELT, { "belt.form": "open" }, "belt.ratedPull"],
  ])("of %s with %j is asked for", async (name, patch, field) => {
    const result = await checked(name, patch);
    expect(findingOf(result, "sync/service-factor").missing).toEqual([field]);
  });

  test("is not held to York's light loads for urethane", async () => {
    const result = await checked(BELT, { "load.torque": "90 N*m" });
    expect([result.verdict, statusOf(result, "sync/urethane-load")]).toEqual(["pass", "not-applicable"]);
  });
});

describe("the name", () => {
  test("of a 12 mm belt stays rubber, as an assumption", async () => {
    const [inDoubt, rubber] = await Promise.all([checked("8MGT-1280-12"), checked("1280-8MGT-12")]);
    expect(inDoubt.values.ratedTorque).toEqual(rubber.values.ratedTorque);
    expect(assumed(inDoubt)).toContain("Poly Chain");
    expect(assumed(rubber)).not.toContain("Poly Chain");
    expect(assumed(await checked("8MGT-1280-12", { "belt.generation": "GT3" }))).not.toContain("Poly Chain");
  });

  test.each([
    [BELT, { "belt.generation": "GT3" }, /pitch first and a width that only Poly Chain has, but "generation" is GT3/],
    [BELT, { "belt.material": "neoprene" }, /only Poly Chain has, but "material" is neoprene/],
    ["8MGT-1280-12", { ...STATED, "belt.material": "neoprene" }, /means a urethane belt/],
    ["1280-8MGT-30", STATED, /Poly Chain is not made in that width/],
    ["700-5MGT-15", STATED, /no Poly Chain figures for the section 5GT/],
  ])("%s with %j is refused", async (name, patch, message) => {
    expect((await checked(name, patch)).errors.map((error) => error.message)).toEqual([expect.stringMatching(message)]);
  });

  // Release 1.1.0, which read the belt as rubber, gives this fingerprint.
  test("leaves a stored design its fingerprint", async () => {
    expect((await checked(BELT)).fingerprint).toBe("e4ee7fae63589ec9");
  });
});

describe("its own figures", () => {
  test.each([
    [{}, 1.5],
    [{ "application.serviceFactor": 2 }, 2],
  ])("give the tension of p. 107 for %j", async (patch, factor) => {
    const { values } = await checked(BELT, { "load.torque": null, "load.power": "8 hp", ...patch });
    const speed = (30 * 8 * 1160) / 304.8 / 1000;
    const tension = 1.4 * ((17.4 * 8 * factor) / speed + 0.97 * speed ** 2) * LBF;
    expect(values.staticTension.value / tension).toBeCloseTo(1, 3);
  });

  test("give the deflection forces of a new belt", async () => {
    const { values } = await checked(BELT, { "belt.tension": "280 lbf", "load.torque": "40 N*m" });
    const rise = (131.49 * 520) / 1280;
    expect(values.deflectionForceMin.value).toBeCloseTo(((280 + rise) / 16) * LBF, 1);
    expect(values.deflectionForceMax.value).toBeCloseTo(((300 + rise) / 16) * LBF, 1);
  });

  test.each([
    ["belt.tension", "84 lbf", "83 lbf", "sync/tension-minimum"],
    ["environment.temperature", "85 degC", "86 degC", "sync/temperature"],
    ["environment.minTemperature", "-54 degC", "-55 degC", "sync/temperature-low"],
  ])("allow a %s of %s", async (field, within, beyond, rule) => {
    const results = await Promise.all([within, beyond].map((value) => checked(BELT, { [field]: value })));
    expect(results.map((result) => statusOf(result, rule))).toEqual(["pass", "fail"]);
  });

  test("leave out the travel over flanges and the idlers of the rubber belt", async () => {
    const result = await checked("8MGT", {
      ...STATED,
      "belt.width": "36 mm",
      "layout.takeUpTravel": "60 mm",
      pulleys: [
        { id: "motor", role: "driver", teeth: 40, flanges: "both", x: "0 mm", y: "0 mm" },
        { id: "idler", role: "idler", x: "500 mm", y: "-70 mm", side: "backside", diameter: "150 mm", flanges: "none" },
        { id: "roller", role: "driven", teeth: 40, flanges: "both", x: "1000 mm", y: "0 mm" },
      ],
    });
    expect(wanted(result)).toEqual(expect.arrayContaining(["belt.minIdlerDiameter", "belt.requiredTravel"]));
  });

  test("leave out the rules for rubber", async () => {
    const result = await checked(BELT, { "environment.ozone": "500 pphm", "environment.cleanRoom": true });
    expect([statusOf(result, "sync/ozone"), statusOf(result, "sync/clean-room")]).toEqual(["not-applicable", "pass"]);
  });
});

describe("stock", () => {
  const STOCK = { "requirements.stock": true };

  test.each([
    [BELT, {}, "pass"],
    ["8MGT-1040-36", {}, "fail"],
    ["1040-8MGT-30", {}, "pass"],
    ["8MGT-1280", { ...STATED, "belt.width": "25 mm" }, "fail"],
  ])("has %s with %j: %s", async (name, patch, status) => {
    expect(statusOf(await checked(name, { ...STOCK, ...patch }), "sync/stock-parts")).toBe(status);
  });

  test("of a company lists Poly Chain apart from rubber", async () => {
    const list = { source: "Stores", widths: ["36 mm"], beltTeeth: [160], grooves: [30] };
    const statusWith = async (stock) => {
      const config = folderWith({ "config.json": { stock: { "8GT": stock } } }).path("config.json");
      return statusOf(await check(named(BELT, STOCK), { config }), "sync/stock-parts");
    };
    expect([await statusWith(list), await statusWith({ ...list, polyChain: list })]).toEqual(["fail", "pass"]);
  });
});

describe("a search", () => {
  const brief = (belt) => ({
    belt: { type: "synchronous", ...belt },
    layout: { takeUp: "slot", misalignment: "0.1 deg" },
    load: { speed: "1160 rpm", power: "15 kW" },
    requirements: { ratio: 2, minCenterDistance: "400 mm", maxCenterDistance: "600 mm" },
    environment: { preset: "indoor" },
  });

  test("sizes Poly Chain where the brief asks for it, and not otherwise", async () => {
    const [asked, open] = [await size(brief({ generation: "poly-chain" })), await size(brief({ section: "8GT" }))];
    expect(asked.candidates.length).toBeGreaterThan(0);
    for (const { summary } of asked.candidates)
      expect(summary).toMatch(/^(8|14)MGT-\d+-(12|21|36|62|20|37|68|90|125) /);
    for (const { summary } of open.candidates) expect(summary).toMatch(/^\d+-8MGT-/);
  });

  test.each(["120 N*m", "700 N*m"])("repairs a drive for %s with Poly Chain", async (torque) => {
    const { suggestions } = await suggest(named(BELT, { "load.torque": torque }));
    expect(suggestions.length).toBeGreaterThan(0);
    for (const { design } of suggestions) expect(design.belt.generation).toBe("poly-chain");
  });
});
