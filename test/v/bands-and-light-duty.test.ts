import { describe, expect, test } from "vitest";
import { check, suggest } from "../../src/index.js";
import { folderWith } from "../support/command.js";
import { askedFor, design, findingOf, partsIn, statusOf } from "../support/designs.js";
import { checkV, factOf } from "./drives.js";

const ON_5V = {
  pulleys: [
    { id: "motor", role: "driver", diameter: "250 mm" },
    { id: "fan", role: "driven", diameter: "500 mm" },
  ],
  "load.power": "40 kW",
};
const band = (belt, patch = {}) => ({ ...ON_5V, belt: { designation: "4-5V 1600", ...belt }, ...patch });

describe("a band", () => {
  test.each([
    ["4-5V 1600", "4-5V1600", 4],
    ["2-3V400", "2-3V400", 2],
    ["C270/2", "2-C270", 2],
    ["4R5V1600", "4-5V1600", 4],
    ["3/B60", "3-B60", 3],
  ])("%s is one part, on pulleys with a groove for each rib", async (written, designation, grooves) => {
    const patch = { "pulleys[0].diameter": "100 mm", "pulleys[1].diameter": "100 mm" };
    const [belt, pulley] = await partsIn(design(band({ designation: written }, patch), "v-section"));
    expect([belt.designation, belt.count, pulley.grooves, pulley.count]).toEqual([designation, 1, grooves, 1]);
  });

  test("carries what as many single belts do, and two bands twice that", async () => {
    const factorOf = async (belt) => (await checkV(band(belt))).values.serviceFactor.value;
    const singles = await factorOf({ designation: "5V1600", count: 4 });
    expect([await factorOf({}), await factorOf({ count: 2 })]).toEqual([singles, expect.closeTo(2 * singles, 9)]);
  });

  test("has its own constant k, travel and smallest pulley", async () => {
    const [banded, single] = [await factOf(band({})), await factOf(band({ designation: "5V1600", count: 4 }))];
    const speed = (Math.PI * 0.25 * 1440) / 60;
    expect(banded("staticTension") - single("staticTension")).toBeCloseTo((0.25 - 0.19) * speed ** 2, 6);
    expect([banded("installingTravel"), banded("sectionMinPulley")]).toEqual([40, 180]);
  });

  test("is pressed as a whole, and a gauge's reading is shared among its ribs", async () => {
    const stated = await factOf(band({ tension: "640 N" }));
    expect(stated("deflectionForce")).toBeCloseTo((4 * 640) / 16, 9);
    const gauged = await factOf(band({ tension: "160 N at 10 mm", tensionSpan: "640 mm" }));
    expect(gauged("installedTension")).toBeCloseTo(640, 6);
  });

  test("with a count that may mean its ribs gives a warning, unless the ribs are stated too", async () => {
    expect(findingOf(await checkV(band({ count: 4 })), "v/band-count").message).toMatch("in 16 grooves");
    expect((await partsIn(design(band({ count: 4, ribs: 4 }), "v-section")))[1].grooves).toBe(16);
  });

  test("of a section without such figures is refused, and one of D asks for its mass", async () => {
    expect((await checkV(band({ designation: "3/5VX1600" }))).errors[0].message).toMatch(
      "no figures for a band of 5VX",
    );
    const large = { "pulleys[0].diameter": "400 mm", "load.speed": "970 rpm" };
    expect(askedFor(await checkV(band({ designation: "3/D180", tension: "900 N" }, large)))).toEqual([
      "belt.massPerLength",
    ]);
  });

  test("that is too weak is told how many ribs it needs", async () => {
    const { message } = findingOf(await checkV(band({}, { "load.power": "85 kW" })), "v/service-factor");
    expect(message).toMatch(/needs \d ribs in all\.$/);
  });

  test("with no section still says that its stated rating is for one rib", async () => {
    const { assumptions } = await checkV(
      band({ designation: undefined, type: "v", ribs: 4, length: "4064 mm", ratedPower: "20 kW" }),
    );
    expect(JSON.stringify(assumptions)).toMatch("rating is for one rib");
  });

  test("stays a band in every repair", async () => {
    const { suggestions } = await suggest(design(band({}, { "load.power": "90 kW" }), "v-section"));
    expect(suggestions.length).toBeGreaterThan(0);
    for (const { design: repaired } of suggestions) expect(repaired.belt.designation).toMatch(/^4-/);
  });
});

describe("a light-duty belt", () => {
  const light = (belt) => checkV({ belt: { designation: "4L430", ...belt }, "load.power": "0.37 kW" });

  test("asks for its rating alone, and passes with it", async () => {
    expect(askedFor(await light({}))).toEqual(["belt.ratedPower"]);
    expect((await light({ ratedPower: "0.6 kW" })).verdict).toBe("pass");
    expect(statusOf(await light({ ratedPower: "600 kW" }), "drive/stated-figure-limit")).toBe("fail");
  });

  test.each([
    ["4L430", 43 * 25.4 - 20],
    ["3L46", 46 * 25.4 - 16],
  ])("%s has a datum length of %d mm", async (designation, length) => {
    expect((await light({ designation })).values.beltLength.value).toBeCloseTo(length, 6);
  });
});

test("a cogged 8V belt is checked as a plain one, and the report says so", async () => {
  const { assumptions } = await checkV(band({ designation: "8VX1600" }));
  expect(JSON.stringify(assumptions)).toMatch("checked as a plain 8V belt");
});

test("a pulley whose bush does not take the shaft is not called listed", async () => {
  const partAt = async (bore) => (await partsIn(design({ "pulleys[0].bore": bore }, "v-section")))[1];
  expect(await partAt("42 mm")).toMatchObject({ bush: "1610", listed: true });
  expect(await partAt("55 mm")).toMatchObject({ listed: false });
  const required = await checkV({ "pulleys[0].bore": "55 mm", "requirements.stock": true });
  expect(findingOf(required, "drive/bush-bore", "motor").message).toMatch("1610 takes 14 mm to 42 mm");
});

test("a config's own V section keeps a name that is now a ribbed belt's", async () => {
  const { default: spa } = await import("../../rules/tables/v-sections/SPA.json");
  const config = folderWith({ "c.json": { vSections: { PK: spa } } }).path("c.json");
  const result = await check(design({ belt: { designation: "PK 1500", count: 2 } }, "v-section"), { config });
  expect(statusOf(result, "v/service-factor")).toBe("pass");
});
