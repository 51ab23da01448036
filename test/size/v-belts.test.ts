import { expect, test } from "vitest";
import { check, size } from "../../src/index.js";
import { patched } from "../../src/input/paths.js";
import { size as search } from "../../src/size/size.js";
import { folderWith } from "../support/command.js";
import { exampleBrief, namesIn } from "./briefs.js";

const FAN = exampleBrief("v-fan");
const compressor = (patch = {}) =>
  patched(FAN, {
    load: { speed: "1440 rpm", power: "4 kW", startingTorque: "normal" },
    application: { machineClass: "heavy", hoursPerDay: 8 },
    requirements: { ratio: 2.5, minCenterDistance: "400 mm", maxCenterDistance: "500 mm", maxDiameter: "300 mm" },
    "belt.section": "SPA",
    ...patch,
  });

test("the manual's fan gets the manual's drive, after one with fewer belts that is no bulkier", async () => {
  const { candidates } = await size(FAN);
  // 8 × SPB 4000 on 280 and 500 mm: centres of 1383 mm, rims 3.5 mm above the datum, and a face of 7 × 19 + 25 mm.
  const manuals = (1383 + (287 + 507) / 2) * 507 * 158;
  expect(candidates[0].bulk.value).toBeLessThanOrEqual(manuals);
  expect(candidates[0].design.belt.count).toBeLessThan(8);
  expect(candidates.map(({ summary }) => summary)).toContain("8 × SPB 4000 on 280 and 500 mm");
  for (const { design, warnings, unlisted } of candidates)
    expect([(await check(design)).verdict, warnings, unlisted]).toEqual(["pass", [], []]);
});

test("fewer belts come first, and one belt fewer than the first would fail", async () => {
  const { candidates } = await size(compressor());
  const counts = candidates.map(({ design }) => design.belt.count);
  expect(counts).toEqual([2, 3, 4, 5, 6]);
  expect((await size(compressor({ "belt.count": 1 }))).outcome).toBe("no-fit");
});

test("a stated belt is kept", async () => {
  const [{ design }] = (await size(compressor({ "belt.designation": "SPA 1500", "belt.count": 2 }))).candidates;
  expect(design.belt).toMatchObject({ designation: "SPA 1500", count: 2 });
});

test("without bounds, the shafts are as far apart as the maker recommends", async () => {
  const [{ design }] = (await size(compressor({ requirements: { ratio: 2.5 } }))).candidates;
  expect((await check(design)).findings.find(({ rule }) => rule === "v/center-distance").status).toBe("pass");
});

test("where there is less room than that, the shafts come closer", async () => {
  const requirements = { ratio: 1, maxCenterDistance: "260 mm" };
  const cramped = compressor({ requirements, "belt.designation": "SPA 1120", "belt.count": 1 });
  const [{ values }] = (await size(cramped)).candidates;
  // With equal pulleys of diameter d, 1120 = 2·C + π·d, so C ≤ 260 mm needs d ≥ 191 mm, and 0.7 × 2·d is 267 mm.
  expect(values.centerDistance.value).toBeLessThan(1.4 * values.pulleys.driver.pitchDiameter.value);
});

test("a section with no listed pulleys gets standard diameters, and says so", async () => {
  const [{ design, unlisted }] = (await size(compressor({ "belt.section": "3V" }))).candidates;
  expect(unlisted).toEqual(["pulleys.driver", "pulleys.driven"]);
  expect(design.pulleys[0].diameter).toMatch(/ mm$/);
});

test("a hazardous place gets an anti-static belt", async () => {
  const [{ design }] = (await size(compressor({ "environment.hazardous": true }))).candidates;
  expect(design.belt.antiStatic).toBe(true);
});

test("a bound that is in the way is named", async () => {
  const sizing = await size(compressor({ "requirements.maxDiameter": "200 mm" }));
  expect([sizing.outcome, namesIn(sizing)[0]]).toEqual(["no-fit", "requirements.maxDiameter"]);
});

test("a maker's rating is refused while the pulleys are open", async () => {
  expect((await size(compressor({ "belt.ratedPower": "3 kW" }))).errors[0].message).toMatch(/one belt on one pulley/);
});

test("a section with no stock list is sized once a list stands under the key that the obstacle names", async () => {
  const brief = compressor({ "belt.section": "CX", requirements: { ratio: 2.5 } });
  const [, key] = /under "(\w+)"/.exec((await size(brief)).obstacles.at(-1).message);
  const pulleys = ["180 mm", "450 mm"].map((diameter) => ({ diameter, grooves: [1, 2] }));
  const list = { source: "Our stores", beltNumbers: [96], pulleys };
  const config = folderWith({ "c.json": { [key]: { CX: list } } }).path("c.json");
  expect((await size(brief, { config })).candidates[0].summary).toContain("on 180 and 450 mm");
});

test("a company's list that has no pulleys is named as the reason", async () => {
  const vStock = { CX: { source: "Our stores", beltNumbers: [96] } };
  const config = folderWith({ "c.json": { vStock } }).path("c.json");
  const { obstacles } = await size(compressor({ "belt.section": "CX", requirements: { ratio: 2.5 } }), { config });
  expect(obstacles.at(-1).message).toContain("Only the belts and pulleys in the config's stock lists were tried.");
});

test("listed pulleys are cast iron, so a two-pole motor's rims stay under 6500 ft/min", async () => {
  const load = { speed: "2970 rpm", power: "110 kW", startingTorque: "normal" };
  const { candidates } = await size(compressor({ load, requirements: { ratio: 1.5 }, "belt.section": null }));
  expect(candidates).toHaveLength(5);
  for (const { design } of candidates) {
    const [{ datumDiameter, diameter = datumDiameter }] = design.pulleys;
    expect(design.pulleys.map(({ material }) => material)).toEqual(["cast-iron", "cast-iron"]);
    expect((Math.PI * Number.parseFloat(diameter) * 2970) / 60_000).toBeLessThan(33.02);
  }
});

test("where no cast-iron pulley is slow enough, steel ones are proposed, and are not taken for listed", async () => {
  // The least SPB pulley of 140 mm has a rim speed of 37 m/s at 4800 rpm.
  const load = { speed: "4800 rpm", power: "4 kW", startingTorque: "normal" };
  const [{ design, unlisted }] = (await size(compressor({ load, requirements: { ratio: 1 }, "belt.section": "SPB" })))
    .candidates;
  expect([design.pulleys[0].material, unlisted]).toEqual(["steel", ["pulleys.driver", "pulleys.driven"]]);
});

test("a brief that names its machine is asked for the starting torque before any search", async () => {
  let tried = 0;
  const fast = compressor({
    load: { speed: "2970 rpm", power: "30 kW" },
    requirements: { ratio: 1.65 },
    "belt.section": null,
  });
  const { result } = await search(fast, {}, { onProgress: (count) => (tried = count) });
  expect([namesIn(result), tried < 50]).toEqual([["load.startingTorque"], true]);
});
