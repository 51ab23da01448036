import { describe, expect, test } from "vitest";
import { SECTIONS } from "../../src/belts/synchronous/sections.js";
import { STOCK } from "../../src/belts/synchronous/stock.js";
import { check as examine } from "../../src/check.js";
import { readConfig } from "../../src/disk/config-files.js";
import { loadRuleset } from "../../src/engine/load/config.js";
import { partsOf } from "../../src/facts/stock/parts.js";
import { builtInCatalogue } from "../../src/tables/catalogue.js";
import { folderWith } from "../support/command.js";
import { checkWith, design, findingOf, statusOf } from "../support/designs.js";

const configOf = (config) => folderWith({ "c.json": config }).path("c.json");
const STORES = { source: "Bay 4", widths: ["12 mm", "9 mm"], beltTeeth: [120, 102], grooves: [41, 20] };

describe("the required speed", () => {
  test("is missing input without the motor's speed, where a ratio is not", async () => {
    const without = (requirements) => checkWith({ "load.speed": null, requirements });
    expect(findingOf(await without({ drivenSpeed: "500 rpm" }), "drive/required-speed").missing).toEqual([
      "load.speed",
    ]);
    expect(statusOf(await without({ ratio: 2 }), "drive/required-speed")).toBe("pass");
  });

  test("tells a reduction from a speed-up", async () => {
    const finding = findingOf(await checkWith({ "requirements.ratio": 0.5 }), "drive/required-speed", "roller");
    expect(finding).toMatchObject({ status: "fail", actual: { value: expect.closeTo(300) } });
  });
});

describe("the envelope", () => {
  test("measures from the driver to the driven shaft past an idler", async () => {
    const { pulleys } = design({}, "idler");
    const [from, to] = ["driver", "driven"].map((role) => pulleys.find((pulley) => pulley.role === role));
    const apart = Math.hypot(...["x", "y"].map((axis) => Number.parseFloat(to[axis]) - Number.parseFloat(from[axis])));
    const result = await checkWith({ "requirements.maxCenterDistance": "10 mm" }, "idler");
    expect(findingOf(result, "drive/envelope")).toMatchObject({
      status: "fail",
      actual: { value: expect.closeTo(apart) },
    });
  });

  test("counts stated flanges", async () => {
    // 40 × 3 ÷ π − 0.762 = 37.44 mm, and 2 mm on each side.
    const flanged = { "pulleys[1].flanges": "both", "pulleys[1].flangeHeight": "2 mm" };
    const result = await checkWith({ ...flanged, "requirements.maxDiameter": "40 mm" });
    expect(findingOf(result, "drive/envelope")).toMatchObject({
      status: "fail",
      actual: { value: expect.closeTo(41.44, 1) },
    });
  });

  test("asks for a width that is not stated, and counts V belts side by side", async () => {
    const bound = { "requirements.maxWidth": "20 mm" };
    expect(findingOf(await checkWith(bound, "v"), "drive/envelope").missing).toEqual(["belt.width"]);
    const two = await checkWith({ ...bound, "belt.width": "13 mm", "belt.count": 2 }, "v");
    expect(statusOf(two, "drive/envelope")).toBe("fail");
  });
});

describe("stock", () => {
  test("every list can be read, and is for a known section", () => {
    const [stock, sections] = [builtInCatalogue(STOCK), builtInCatalogue(SECTIONS)];
    expect(sections.names).toEqual(expect.arrayContaining(stock.names));
    for (const name of stock.names) expect(stock.get(name).beltTeeth.length).toBeGreaterThan(20);
  });

  test("an unlisted size is no finding unless stock is asked for, and then the nearest are named", async () => {
    const odd = { "belt.teeth": 102, "belt.width": "12 mm", "pulleys[1].teeth": 41 };
    expect(statusOf(await checkWith(odd), "sync/stock-parts")).toBe("not-applicable");
    expect(findingOf(await checkWith({ ...odd, "requirements.stock": true }), "sync/stock-parts").message).toMatch(
      /9 mm.*15 mm.*101.*103.*"roller" 41 → 40 or 44/,
    );
  });

  test("a belt that is not chosen is not taken as listed", async () => {
    const result = await checkWith({
      "belt.teeth": null,
      "layout.centerDistance": "104 mm",
      "requirements.stock": true,
    });
    expect(findingOf(result, "sync/stock-parts").missing).toEqual(["belt.teeth"]);
  });

  test("a pulley is listed for some widths only", async () => {
    const xl = (width) => checkWith({ "belt.section": "XL", "belt.width": width, "requirements.stock": true });
    expect(statusOf(await xl("0.375 in"), "sync/stock-parts")).toBe("pass");
    expect(findingOf(await xl("0.25 in"), "sync/stock-parts").message).toContain('"roller" 40 → 30.');
  });

  test("the parts list says what is listed, and is silent where no list speaks", async () => {
    const listed = async (input) => partsOf((await examine(input)).examination.drive).map((part) => part.listed);
    expect(await listed(design({ "pulleys[1].teeth": 41 }))).toEqual([true, true, false]);
    expect(await listed(design({ "belt.teeth": 102 }))).toEqual([false, true, true]);
    expect(await listed(design({}, "metal"))).toEqual([undefined, undefined, undefined]);
  });
});

describe("a config's stores", () => {
  const status = async (patch, config) =>
    statusOf(
      await checkWith({ ...patch, "requirements.stock": true }, "synchronous", { config: configOf(config) }),
      "sync/stock-parts",
    );

  test("replace the section's list", async () => {
    const config = { stock: { "3gt": STORES } };
    expect(await status({ "belt.teeth": 102, "pulleys[1].teeth": 41 }, config)).toBe("pass");
    expect(await status({}, config)).toBe("fail");
  });

  test("replace the other sections' lists too, unless those are kept", async () => {
    expect(await status({}, { stock: { "5M": STORES } })).toBe("fail");
    expect(await status({}, { stock: { "5M": STORES }, keepStandardStock: true })).toBe("pass");
  });

  test("change the ruleset's digest", () => {
    const digests = [{}, { stock: { "3GT": STORES } }, { stock: { "3GT": { ...STORES, grooves: [20] } } }].map(
      (config) => loadRuleset(readConfig(configOf(config))).digest,
    );
    expect(new Set(digests).size).toBe(3);
  });

  test.each([
    [{ "3GX": STORES }, /Unknown section "3GX"/],
    [{ "3GT": { ...STORES, widths: [9] } }, /widths\[0\]/],
    [{ "3GT": { ...STORES, beltTeeth: undefined } }, /beltTeeth/],
    [{ "3GT": { ...STORES, groovesByWidth: [{ width: "6 mm", grooves: [20] }] } }, /none of the "widths"/],
  ])("%j is refused", (stock, message) => {
    expect(() => loadRuleset(readConfig(configOf({ stock })))).toThrow(message);
  });
});
