import { describe, expect, test } from "vitest";
import { SECTIONS, variantsOf } from "../../src/belts/synchronous/sections.js";
import { builtInRuleset } from "../../src/engine/load/ruleset.js";
import { findingOf, statusOf } from "../support/designs.js";
import { checkDrive, horsepower, kilowatts, LBF_IN, STEEL } from "./drives.js";

const ratingOf = async (...parts) => (await checkDrive(...parts)).values.ratedTorque?.value;
const near = (expected) => expect.closeTo(expected, 3 - Math.ceil(Math.log10(expected)));
/** Mulco's formula: N/cm × teeth in mesh × cm, at the pitch radius. */
const byToothForce = (force, inMesh, width, grooves, pitch) =>
  (force * inMesh * (width / 10) * grooves * pitch) / (2000 * Math.PI);

describe("each rated section, against a printed cell", () => {
  // Each belt's length is one whose factor is 1, unless the factor is shown.
  const CELLS = [
    [{ section: "MXL", width: "1/8 in" }, 20, 1000, (9.2 * LBF_IN) / 16],
    [{ section: "XL", width: "1/4 in" }, 20, 1000, 4.62 * LBF_IN],
    [{ section: "L", width: "1 in" }, 20, 1750, horsepower(1.8, 1750)],
    [{ section: "H", width: "3 in" }, 24, 1160, horsepower(16.4, 1160)],
    [{ section: "2GT", width: "6 mm", teeth: 120 }, 20, 1000, 1.43 * LBF_IN],
    [{ section: "3GT", width: "6 mm", teeth: 100 }, 20, 100, 13.51 * LBF_IN],
    [{ section: "5GT", width: "15 mm", teeth: 140 }, 28, 10000, 55.6 * LBF_IN],
    [{ section: "5GT", width: "25 mm", teeth: 140, generation: "GT3" }, 28, 1000, horsepower(3.56, 1000)],
    [{ section: "8GT", width: "30 mm", teeth: 120 }, 40, 1750, horsepower(35.1, 1750)],
    [{ section: "14GT", width: "115 mm", teeth: 150 }, 36, 1160, horsepower(198, 1160)],
    [{ section: "3M", width: "6 mm", teeth: 100 }, 22, 1000, 5.6 * LBF_IN],
    [{ section: "5M", width: "9 mm", teeth: 120 }, 28, 1000, 29.7 * LBF_IN],
    [{ section: "8M", width: "20 mm", teeth: 150 }, 40, 1450, kilowatts(6.64, 1450)],
    [{ section: "14M", width: "40 mm", teeth: 175 }, 40, 1450, kilowatts(27.1, 1450)],
    [{ section: "T5", width: "10 mm" }, 20, 1000, horsepower(0.2, 1000)],
    [{ section: "T10", width: "10 mm" }, 20, 1000, horsepower(0.64, 1000)],
    [{ section: "AT5", width: "25 mm" }, 21, 1000, byToothForce(25.7, 10, 25, 21, 5)],
    [{ section: "AT10", width: "100 mm" }, 25, 800, byToothForce(52.2, 12, 100, 25, 10)],
    [{ section: "T2.5", width: "10 mm", ...STEEL }, 20, 1000, byToothForce(5.71, 10, 10, 20, 2.5)],
    [{ section: "T5", width: "10 mm", ...STEEL }, 20, 1000, byToothForce(15.88, 10, 10, 20, 5)],
    [{ section: "T10", width: "25 mm", ...STEEL }, 20, 1000, byToothForce(30.7, 10, 25, 20, 10)],
    [{ section: "XL", width: "1 in", form: "open", ...STEEL }, 20, 1000, byToothForce(16.6, 10, 25.4, 20, 5.08)],
    [{ section: "L", width: "1 in", form: "open", ...STEEL }, 20, 1000, byToothForce(22.7, 10, 25.4, 20, 9.525)],
    [{ section: "5M", width: "25 mm", form: "welded", ...STEEL }, 20, 1000, byToothForce(26.05, 6, 25, 20, 5)],
    [{ section: "AT3", width: "25 mm" }, 20, 1000, byToothForce(24.09, 10, 25, 20, 3)],
    [{ section: "AT20", width: "50 mm" }, 30, 1000, byToothForce(88.4, 12, 50, 30, 20)],
    [{ section: "T20", width: "50 mm" }, 30, 1000, byToothForce(57.2, 12, 50, 30, 20)],
    [{ section: "XH", width: "2 in", ...STEEL }, 30, 1000, byToothForce(51.48, 12, 50.8, 30, 22.225)],
    [{ section: "XH", width: "2 in" }, 30, 1000, kilowatts(9.01 * 2.14, 1000)],
    [{ section: "8GT", width: "12 mm", teeth: 140, generation: "poly-chain" }, 40, 1750, horsepower(14.2, 1750)],
    [
      { section: "14GT", width: "20 mm", teeth: 170, generation: "poly-chain" },
      36,
      1160,
      horsepower(49.4 * 1.01, 1160),
    ],
  ];

  test.each(CELLS)("%j", async (belt, grooves, rpm, expected) => {
    expect(await ratingOf(belt, grooves, rpm)).toEqual(near(expected));
  });

  test("no rating that ships is left out above", () => {
    const sections = builtInRuleset().catalogue(SECTIONS);
    const rated = sections.names.flatMap((name) =>
      [sections.get(name), ...variantsOf(sections.get(name))].flatMap((each) =>
        each.rating || each.toothForce ? name : [],
      ),
    );
    expect(CELLS.map(([{ section }]) => section).sort()).toEqual(rated.sort());
  });
});

describe("a rating table", () => {
  test.each([
    ["2400-8MGT-50", 72, 100.8],
    ["2310-14MGT-55", 36, 84.9],
  ])("rates %s on %i grooves at the %f hp of Gates' worked example", async (designation, grooves, power) => {
    const rating = await ratingOf({ designation, teeth: undefined }, grooves, 1160, {
      "pulleys[1].teeth": 2 * grooves,
    });
    expect(rating / horsepower(1, 1160)).toBeCloseTo(power, 1);
  });

  test.each([
    ["8M", 75, 0.8],
    ["8M", 76, 0.9],
    ["8M", 221, 1.2],
    ["14M", 85, 0.8],
    ["14M", 86, 0.9],
  ])("of %s takes for %i teeth the factor printed as up to that length", async (section, teeth, factor) => {
    const [width, cell] = section === "8M" ? ["20 mm", 2.26] : ["40 mm", 11.6];
    expect(await ratingOf({ section, width, teeth }, 28, 1000)).toEqual(near(kilowatts(cell * factor, 1000)));
  });

  test.each([12, 14, 20])("takes a coarse T5 cell for %i grooves from the widest column", async (grooves) => {
    const expected = horsepower((0.09 * grooves) / 60, 100);
    expect(await ratingOf({ section: "T5", width: "10 mm" }, grooves, 100)).toEqual(near(expected));
    expect(await ratingOf({ section: "T5", width: "10 mm" }, grooves, 10)).toEqual(near(expected));
  });

  test("never raises a coarse GT3 cell past its rounding, as the widest column's force would", async () => {
    const rating = await ratingOf({ section: "5GT", width: "25 mm", teeth: 140, generation: "GT3" }, 18, 10);
    expect(Math.abs(rating / horsepower(1, 10) - 0.03)).toBeLessThanOrEqual(0.005);
  });

  test("rates a pulley past its last column by that column's force at the same belt speed", async () => {
    // 160 grooves at 500 rpm move the belt as 80 do at 1000, whose cell is 6.16 lbf·in.
    expect(await ratingOf({ section: "2GT", width: "6 mm" }, 160, 500)).toEqual(near(2 * 6.16 * 1.35 * LBF_IN));
  });
});

describe("the tooth-force method", () => {
  const AT10 = { section: "AT10", width: "100 mm" };

  test("counts the whole teeth in mesh, and takes no other mesh factor", async () => {
    expect(await ratingOf(AT10, 9, 800)).toEqual(near(byToothForce(52.2, 4, 100, 9, 10)));
  });

  test("stops at the cords' allowable tension", async () => {
    // Twelve teeth would carry 8.72 × 12 × 0.4 = 41.9 N.
    const rating = await ratingOf({ section: "T2.5", width: "4 mm", ...STEEL }, 40, 20);
    expect(rating).toEqual(near((39 * 40 * 2.5) / (2000 * Math.PI)));
  });

  test.each([
    ["47.9 mm", { "load.torque": null, "load.power": "10 kW" }, "serviceFactor"],
    ["85.4 mm", { "load.holdingTorque": "300 N*m" }, "peakServiceFactor"],
  ])("just carries Mulco's worked example on its printed width of %s", async (width, load, factor) => {
    expect((await checkDrive({ ...AT10, width }, 25, 800, load)).values[factor].value).toBeCloseTo(1, 2);
  });

  test("is used for a T section only where both urethane and steel are stated", async () => {
    for (const build of [{ material: "urethane" }, { cord: "steel" }])
      expect(await ratingOf({ section: "T5", width: "10 mm", ...build }, 20, 1000)).toEqual(
        near(horsepower(0.2, 1000)),
      );
  });
});

describe("a gap asks for the maker's rating", () => {
  test.each([
    ["past the table's belt speed", { section: "3GT", width: "9 mm" }, 200, 8000, /no rating for 200 grooves/],
    ["past the last row", { section: "8M", width: "20 mm" }, 40, 3001, /no rating for 40 grooves/],
    ["past the last tooth force", { section: "AT5", width: "10 mm" }, 20, 10001, /no rating for 20 grooves/],
    ["a wide belt on few grooves", { section: "8GT", width: "50 mm" }, 27, 1000, /as few as 27 grooves/],
    ["next to such a width", { section: "8GT", width: "60 mm" }, 30, 1000, /as few as 30 grooves/],
    ["a width with no allowable tension", { section: "AT10", width: "10 mm" }, 25, 800, /width of 10 mm/],
    ["an earlier generation", { section: "8GT", width: "30 mm", generation: "GT2" }, 40, 1000, /GT3 generation/],
    ["another cord", { section: "AT10", width: "25 mm", cord: "aramid" }, 25, 800, /another material or cord/],
    ["another body", { section: "AT5", width: "25 mm", material: "neoprene" }, 25, 800, /another material or cord/],
    ["T2.5 without steel cord", { section: "T2.5", width: "6 mm", cord: "fiberglass" }, 20, 800, /no rating table/],
  ])("%s", async (_, belt, grooves, rpm, reason) => {
    const finding = findingOf(await checkDrive(belt, grooves, rpm), "sync/service-factor");
    expect(finding.status).toBe("needs-input");
    expect(JSON.stringify(finding)).toContain("belt.ratedTorque");
    expect(JSON.stringify(finding)).toMatch(reason);
  });
});

describe("generations", () => {
  const noteOf = ({ assumptions }) => assumptions.find(({ field }) => field === "belt.generation")?.message;

  test("8GT is rated as GT3, which is listed unless it is stated", async () => {
    expect(noteOf(await checkDrive({ section: "8GT", width: "30 mm" }, 40, 1000))).toMatch(/taken to be of the GT3/);
    expect(noteOf(await checkDrive({ section: "8GT", width: "30 mm", generation: "GT3" }, 40, 1000))).toBeUndefined();
  });

  test("5MGT in a designation stays the GT2 generation", async () => {
    expect(await ratingOf({ designation: "700-5MGT-15", teeth: 140 }, 28, 1000)).toEqual(near(93.8 * LBF_IN));
  });

  test("a GT3 belt with no table of its own takes the GT2 rating, and is told so", async () => {
    const result = await checkDrive({ section: "2GT", width: "6 mm", teeth: 120, generation: "GT3" }, 20, 1000);
    expect(result.values.ratedTorque.value).toEqual(near(1.43 * LBF_IN));
    expect(noteOf(result)).toMatch(/no GT3 rating for 2GT/);
  });
});

describe("the maker's own figures", () => {
  const BELT = { section: "3GT", width: "6 mm", teeth: 100 };
  const RUNNING = { ratedTorque: "2 N*m" };
  const AT_REST = { ratedHoldingTorque: "3 N*m" };
  const HOLDING = { "load.holdingTorque": "1 N*m" };

  test.each([
    ["ratedHoldingTorque is the rating at rest", { ...RUNNING, ...AT_REST }, HOLDING, 2, 3],
    ["ratedTorque alone stands at rest too", RUNNING, HOLDING, 2, 2],
    ["ratedHoldingTorque alone leaves the table for running", AT_REST, HOLDING, 13.51 * LBF_IN, 3],
    ["a moving peak is not rated at rest", { ...RUNNING, ...AT_REST }, { "load.peakTorque": "1 N*m" }, 2, 2],
    ["no speed is needed for a peak", RUNNING, { "load.speed": null, "load.peakTorque": "1 N*m" }, 2, 2],
  ])("%s", async (_, figures, load, running, peakFactor) => {
    const { values } = await checkDrive({ ...BELT, ...figures }, 20, 100, load);
    expect([values.ratedTorque.value, values.peakServiceFactor.value]).toEqual([near(running), near(peakFactor)]);
  });

  test.each([
    ["running", "50 rpm", "sync/service-factor", "pass"],
    ["running", "100 rpm", "sync/service-factor", "pass"],
    ["running", "101 rpm", "sync/service-factor", "needs-input"],
    ["peak", "101 rpm", "sync/peak-overload", "needs-input"],
  ])("ratedTorque for 100 rpm, and a %s case at %s: %s is %s", async (kind, speed, rule, status) => {
    const cases = [{ name: "other", kind, speed, torque: "0.2 N*m" }];
    expect(statusOf(await checkDrive({ ...BELT, ...RUNNING }, 20, 100, { "load.cases": cases }), rule)).toBe(status);
  });
});
