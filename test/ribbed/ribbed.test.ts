import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { check, report } from "../../src/index.js";
import { patched } from "../../src/input/paths.js";
import { askedFor, checkWith, design, findingOf, partsIn, statusOf } from "../support/designs.js";
import { SHARED, tableOf } from "../support/tables.js";

const checkRibbed = (patch) => checkWith(patch, "ribbed");
const named = (designation, more = {}) => checkRibbed({ belt: { designation, ...more } });
const pair = (designation, small, large, speed, power, serviceFactor) =>
  checkRibbed({
    belt: { designation },
    "pulleys[0].diameter": `${small} mm`,
    "pulleys[1].diameter": `${large} mm`,
    load: { speed: `${speed} rpm`, power: `${power} kW` },
    application: { serviceFactor },
  });
const messagesOf = ({ errors = [] }) => errors.map(({ message }) => message).join();
const SERPENTINE = JSON.parse(readFileSync("examples/ribbed-serpentine.belt.json", "utf8"));

describe("names", () => {
  // As ContiTech, Optibelt, Goodyear and Gates write them. A length in inches is that of Optibelt's list.
  test.each([
    ["6 PJ 1600", "6 PJ 1600"],
    ["630 J 6", "6 PJ 1600"],
    ["795 L 6", "6 PL 2020"],
    ["4 PH 698", "4 PH 698"],
    ["220J8", "8 PJ 559"],
    ["700J8", "8 PJ 1780"],
    ["PM2286/30", "30 PM 2286"],
    ["6pk-1230", "6 PK 1230"],
  ])("%s is %s, and tells the kind of belt", async (written, designation) => {
    expect((await partsIn(design({ belt: { designation: written } }, "ribbed")))[0].designation).toBe(designation);
  });

  test.each(["poly-V", "Multi-rib", "ribbed belt"])("the type may be written %s", async (type) => {
    expect((await checkRibbed({ "belt.type": type })).verdict).toBe("pass");
  });

  test.each([
    ["6 EPJ 1600", {}, /elastic ribbed belt/],
    ["6PK1230", { ribs: 8 }, /means 6 ribs, but "ribs" is 8/],
    ["6PK1230", { length: "1250 mm" }, /means 1230 mm/],
    ["6PK1230", { count: 6 }, /has one belt/],
    ["6PK1230", { width: "14 mm" }, /21.36 mm wide, not 14 mm/],
    ["600PK1230", { type: "ribbed" }, /not a known form/],
    ["0PK1230", { type: "ribbed" }, /not a known form/],
    ["SPA 1250", { type: "ribbed" }, /names a belt of the type "v"/],
  ])("%s with %j is refused", async (designation, more, message) => {
    expect(messagesOf(await named(designation, more))).toMatch(message);
  });

  test("a name without ribs asks for them, and for nothing else", async () => {
    expect(askedFor(await named("PJ 1016"))).toEqual(["belt.ribs"]);
  });

  test("a row of a table may have one", async () => {
    const text = tableOf({ belt: "8PJ1016", belts: "1", driver: "100 mm", driven: "200 mm", power: "1.5 kW" });
    const { text: summary } = await report(text, { file: "plant.belt.csv", defaults: SHARED, format: "summary" });
    expect(summary).toMatch(/Fan,.*PASS/i);
  });
});

describe("rating and tension", () => {
  // A separate program, from the standard's method. The first is a textbook's example, whose centres are 924 mm.
  test.each([
    ["10PL2360", 125, 200, 720, 7.5, 1.1, 923.98, 8786.2, 1285.3],
    ["6PK1230", 80, 160, 2900, 4, 1.2, 424.62, 4986.1, 316.94],
    ["12PM4115", 250, 500, 970, 45, 1.3, 1463.11, 78133, 3714.0],
    ["4PJ356", 25, 50, 6000, 0.1, 1.1, 118.43, 335.81, 12.722],
  ])("%s on %d and %d mm", async (name, small, large, speed, power, factor, ...expected) => {
    const { centerDistance, ratedPower, staticTension } = (await pair(name, small, large, speed, power, factor)).values;
    for (const [index, { value }] of [centerDistance, ratedPower, staticTension].entries())
      expect(value / expected[index]).toBeCloseTo(1, 4);
  });

  test("the speeds go by the pitch diameters, however the pulleys are given", async () => {
    const byPitch = { "pulleys[0].diameter": null, "pulleys[0].pitchDiameter": "74.9 mm" };
    for (const { values } of [await checkRibbed({}), await checkRibbed(byPitch)]) {
      expect(values.pulleys.spindle.speed.value).toBeCloseTo((2900 * 74.9) / 139.9, 6);
      expect(values.centerDistance.value).toBeCloseTo(341.519, 3);
    }
    expect(messagesOf(await checkRibbed({ "pulleys[0].pitchDiameter": "85 mm" }))).toMatch(/about 74.9 mm/);
  });

  test("a result names the standard, unless the maker's rating is stated", async () => {
    const said = async (patch) => JSON.stringify((await checkRibbed(patch)).assumptions);
    expect(await said({})).toMatch(/JB\/T 5983-1992, and not a maker's rating/);
    expect(await said({ "belt.ratedPower": "3.3 kW" })).not.toMatch("JB/T");
  });

  test.each([
    ["PH", { "belt.section": "PH" }],
    ["over 30 m/s", { "load.speed": "7800 rpm" }],
    ["PJ of 24 mm over 4000 rpm", { "pulleys[0].diameter": "24 mm", "load.speed": "4100 rpm" }],
  ])("%s asks for the maker's rating", async (_, patch) => {
    expect(askedFor(await checkRibbed(patch))).toEqual(["belt.ratedPower"]);
  });

  test("a slip of unit in the rating of PH is caught by that of PJ", async () => {
    const statusAt = async (ratedPower) =>
      statusOf(await checkRibbed({ "belt.section": "PH", "belt.ratedPower": ratedPower }), "drive/stated-figure-limit");
    expect([await statusAt("3 kW"), await statusAt("300 kW")]).toEqual(["pass", "fail"]);
  });
});

describe("further pulleys", () => {
  const requiredFor = async (input) =>
    findingOf(await check(patched(input, { "belt.ribs": 2 })), "ribbed/service-factor");
  const withIdler = (y, side, patch = {}) =>
    design(
      {
        "belt.length": null,
        "layout.rotation": "ccw",
        "load.power": "0.75 kW",
        pulleys: [
          { id: "motor", role: "driver", diameter: "80 mm", x: "0 mm", y: "0 mm" },
          { id: "spindle", role: "driven", diameter: "80 mm", x: "400 mm", y: "0 mm" },
        ].toSpliced(y < 0 ? 1 : 2, 0, {
          id: "idler",
          role: "idler",
          side,
          diameter: "120 mm",
          x: "200 mm",
          y: `${y} mm`,
        }),
        ...patch,
      },
      "ribbed",
    );

  test.each([
    ["inside on the slack side", withIdler(-40, "inside"), 1.2],
    ["on the back on the slack side", withIdler(-80, "backside"), 1.3],
    ["inside on the tight side", withIdler(40, "inside"), 1.3],
    ["on the back on the tight side", withIdler(80, "backside"), 1.4],
    ["on a drive that reverses", withIdler(-80, "backside", { "load.reversing": true }), 1.4],
  ])("an idler %s", async (_, input, required) => {
    expect((await requiredFor(input)).limit.value).toBeCloseTo(required, 9);
  });

  test("a stated factor does not hide the idler's addition", async () => {
    const input = withIdler(80, "backside", { application: { serviceFactor: 1.1, hoursPerDay: 8 } });
    expect((await requiredFor(input)).limit.value).toBeCloseTo(1.1 + 0.2, 9);
  });

  test("the spring of the example fails once the drive reverses", async () => {
    const result = await check(patched(SERPENTINE, { "load.reversing": true }));
    expect(statusOf(result, "drive/spring-tight-side", "tensioner")).toBe("fail");
  });

  test("a pulley that is driven by the belt's back gets neither the rating nor the friction of a groove", async () => {
    const pump = { "pulleys[1].role": "driven", "pulleys[1].power": "0.5 kW", "pulleys[1].mount": null };
    expect(askedFor(await check(patched(SERPENTINE, pump)))).toEqual(
      expect.arrayContaining(["belt.ratedPower", "belt.friction"]),
    );
  });
});
