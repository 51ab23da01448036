import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parseVDesignation, writeVDesignation } from "../../src/belts/v/designation.js";
import { V_SECTIONS } from "../../src/belts/v/sections.js";
import { listedVLengths, listedVPulleys } from "../../src/belts/v/stock.js";
import { partsOf } from "../../src/facts/stock/parts.js";
import { check, report } from "../../src/index.js";
import { patched } from "../../src/input/paths.js";
import { builtInCatalogue } from "../../src/tables/catalogue.js";
import { folderWith } from "../support/command.js";
import { checkWith, findingOf, statusOf } from "../support/designs.js";
import { checkV, driveWith, factOf } from "./drives.js";

const sections = builtInCatalogue(V_SECTIONS);
const named = (designation, more = {}) => checkV({ belt: { type: "v", designation, count: 2, ...more } });
const assumed = ({ assumptions }, field) => assumptions.find((each) => each.field === field)?.message;
const [MANUAL_DESIGN, MANUAL_STORES] = Array.from(
  readFileSync("docs/v-belts.md", "utf8").matchAll(/```json\n([^`]*)```/g),
  ([, text]) => JSON.parse(text),
);

describe("designations", () => {
  test.each([
    ["SPA1250", "SPA", 1250],
    ["SPAX 1250", "XPA", 1250],
    ["spa 1250 Ld", "SPA", 1250],
    ["SPA-1250 Lw", "SPA", 1250],
    ["SPA 1268 La", "SPA", 1250],
    ["XPZ x 800 mm", "XPZ", 800],
    ["B-60", "B", 1565],
    ["B 1525 Li", "B", 1565],
    ["bx 59", "BX", 1540],
    ["Z19,75", "Z", 522],
    ["5V1400", "5V", 3556],
    ["5VX 1400", "5VX", 3556],
  ])("%s is %s, %d mm long", (written, section, length) => {
    expect(parseVDesignation(written, sections)).toMatchObject({ section, length: expect.closeTo(length, 6) });
  });

  test.each(sections.names)("every listed %s belt reads back from its designation", (name) => {
    expect(sections.get(name).minPulley).toBeGreaterThanOrEqual(28);
    for (const length of listedVLengths(builtInCatalogue, name))
      expect(parseVDesignation(writeVDesignation(name, length, sections), sections)).toMatchObject({
        section: name,
        length,
      });
  });

  test("an unlisted number is estimated, unless the length is stated", async () => {
    const estimated = await named("AX61");
    expect(estimated.values.beltLength.value).toBeCloseTo(61 * 25.4 + 30, 6);
    expect(assumed(estimated, "belt.length")).toContain("estimated");
    const stated = await named("AX61", { length: "1585 mm" });
    expect([stated.values.beltLength.value, assumed(stated, "belt.length")]).toEqual([
      expect.closeTo(1585, 6),
      undefined,
    ]);
  });

  test.each([
    ["BB60", {}, /BB is a real section.*"ratedPower"/],
    ["2L200", {}, /2L is a real section/],
    ["6PK1200", {}, /names a belt of the type "ribbed", but "type" is "v"/],
    ["5V 3555 mm", {}, /which length 3555 mm is/],
    ["5V 1400 Li", {}, /cannot be converted/],
    ["2 x SPA 1250", {}, /number of belts in "count"/],
    ["SPA 0", {}, /not a known form/],
    ["SPA 1250", { section: "SPB" }, /means SPA, but "section" is SPB/],
    ["SPA 1250", { length: "1260 mm" }, /means 1250 mm, but "length" is 1260 mm/],
    ["SPA 1250", { width: "10 mm" }, /12.7 mm wide, not 10 mm/],
    [undefined, { section: "5M" }, /"5M" names a belt of the type "synchronous"/],
    [undefined, { section: "SPQ" }, /Unknown V-belt section "SPQ"/],
    [undefined, { section: "SPA 1250" }, /Move it to belt.designation/],
  ])("%s with %j is refused", async (designation, more, message) => {
    expect((await named(designation, more)).errors.map((error) => error.message).join()).toMatch(message);
  });

  test("the spelling leaves the fingerprint alone", async () => {
    const respelled = await checkV({
      belt: { type: "v", designation: "spa1500", count: 2 },
      "pulleys[0].datumDiameter": null,
      "pulleys[0].pitchDiameter": "100 mm",
    });
    expect(respelled.fingerprint).toBe((await checkV({})).fingerprint);
  });
});

describe("diameters", () => {
  test("the datum lies below the outside diameter by the groove's rim", async () => {
    const { pulleys } = (await checkV({ "pulleys[0].datumDiameter": null, "pulleys[0].diameter": "105.6 mm" })).values;
    expect([pulleys.motor.pitchDiameter.value, pulleys.fan.speed.value]).toEqual([
      expect.closeTo(100),
      expect.closeTo(720),
    ]);
  });

  test("without a section, using the outside diameter is an assumption", async () => {
    expect(assumed(await checkWith({}, "v"), "pulleys[].datumDiameter")).toContain("outside diameters");
    expect(assumed(await checkV({ "belt.section": null }), "pulleys[].datumDiameter")).toBeUndefined();
  });

  test.each([
    [{ "pulleys[0].pitchDiameter": "112 mm" }, /two names for one figure/],
    [{ "pulleys[0].diameter": "95 mm" }, /smaller than the datum diameter/],
  ])("%j contradicts the datum diameter", async (patch, message) => {
    expect((await checkV(patch)).errors[0].message).toMatch(message);
  });
});

describe("parts", () => {
  test("are named as they are ordered", async () => {
    expect(partsOf(await driveWith({ "pulleys[1].datumDiameter": "205 mm" }))).toMatchObject([
      { designation: "SPA 1500", count: 2, listed: true },
      { groove: "SPA", grooves: 2, datumDiameter: 100, diameter: 105.6, bush: "1610", listed: true },
      { groove: "SPA", grooves: 2, datumDiameter: 205, bush: undefined, listed: false },
    ]);
  });

  test("a layout without a belt has the nearest listed ones", async () => {
    const read = await factOf({
      "belt.length": null,
      "pulleys[1].datumDiameter": "100 mm",
      "layout.centerDistance": "590 mm",
    });
    expect([read("stock.shorterBelt"), read("stock.longerBelt")]).toEqual(["SPA 1482", "SPA 1500"]);
    expect(read("stock.longerBeltCenters")).toBeCloseTo((1500 - 100 * Math.PI) / 2, 6);
  });

  test("a pulley for classical belts only is not listed for a wedge belt", () => {
    expect(["A", "XPA"].map((name) => listedVPulleys(builtInCatalogue, name)[0].diameter)).toEqual([63, 90]);
  });
});

describe("a config", () => {
  const under = (config) => ({ config: folderWith({ "config.json": config }).path("config.json") });
  const SPA = JSON.parse(readFileSync("rules/tables/v-sections/SPA.json", "utf8"));
  const STOCK = { requirements: { stock: true } };

  test("adds a section, with its own wrap factors", async () => {
    const rating = {
      ...SPA.rating,
      wrapFactors: [
        [90, 0.5],
        [180, 0.5],
      ],
    };
    const equal = { "pulleys[1].datumDiameter": "100 mm" };
    const own = await checkV({ ...equal, "belt.section": "8v" }, under({ vSections: { "8V": { ...SPA, rating } } }));
    expect(own.values.ratedPower.value).toBeCloseTo((await checkV(equal)).values.ratedPower.value / 2, 6);
  });

  test.each([
    [{ vSections: { SPA: { ...SPA, travel: SPA.travel.toReversed() } } }, /rising order/],
    [{ vStock: { SPX: MANUAL_STORES.vStock.SPA } }, /Unknown section "SPX"/],
    [{ stock: { CX: MANUAL_STORES.vStock.SPA } }, /"CX" is a section of another kind of belt.* under "vStock"/],
    [{ vStock: { "5M": MANUAL_STORES.vStock.SPA } }, /"5M" is a section of another kind of belt.* under "stock"/],
    [
      {
        vStock: {
          SPA: { ...MANUAL_STORES.vStock.SPA, pulleys: [{ diameter: "90 mm", grooves: [1, 2], bushes: ["1210"] }] },
        },
      },
      /one bush for each/,
    ],
  ])("that contradicts itself is refused: %#", async (config, message) => {
    expect((await checkV({}, under(config))).errors[0].message).toMatch(message);
  });

  test.each([
    ["V belts", MANUAL_STORES, "the company's stock list"],
    ["timing belts alone", { stock: {} }, "the maker's standard range"],
  ])("with stores for %s, a report names the right list for an unlisted V pulley", async (_, config, list) => {
    const unlisted = patched(MANUAL_DESIGN, { "pulleys[0].datumDiameter": "103 mm" });
    expect((await report(unlisted, { format: "text", ...under(config) })).text).toContain(`not in ${list}`);
  });

  test("replaces the stock lists, as the manual shows", async () => {
    expect((await check({ ...MANUAL_DESIGN, ...STOCK }, under(MANUAL_STORES))).verdict).toBe("pass");
    expect(findingOf(await checkV(STOCK, under(MANUAL_STORES)), "v/stock-parts").message).toContain(
      "200 mm → 100 or 250 mm",
    );
  });

  test.each([
    [false, "fail"],
    [true, "pass"],
  ])("with keepStandardStock %s, another section's stock is a %s", async (keepStandardStock, status) => {
    const result = await checkV({ ...STOCK, "belt.section": "SPZ" }, under({ ...MANUAL_STORES, keepStandardStock }));
    expect(statusOf(result, "v/stock-parts")).toBe(status);
  });
});
