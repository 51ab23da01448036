import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { check, suggest } from "../../src/index.js";
import { patched } from "../../src/input/paths.js";
import { design, statusOf } from "../support/designs.js";

const fan = (patch) => patched(JSON.parse(readFileSync("examples/v-fan.belt.json", "utf8")), patch);
const compressor = (patch) => patched(JSON.parse(readFileSync("examples/v-compressor.belt.json", "utf8")), patch);

const extractor = fan({
  belt: { type: "v", designation: "SPA 1600", count: 2 },
  "pulleys[0].datumDiameter": "140 mm",
  "pulleys[1].datumDiameter": "224 mm",
  load: { power: "11 kW", speed: "1460 rpm", startingTorque: "normal" },
  "application.hoursPerDay": 16,
});

test("the manual's fan with seven belts is offered the eighth", async () => {
  const [{ changes }] = (await suggest(fan({ "belt.count": 7 }))).suggestions;
  expect(changes).toEqual([{ path: "belt.count", old: 7, new: 8 }]);
});

test("the best repair with fewer belts comes first, and one more belt second", async () => {
  const [first, second] = (await suggest(extractor)).suggestions;
  expect([first.design.belt.count, second.changes]).toEqual([2, [{ path: "belt.count", old: 2, new: 3 }]]);
});

test("a repair that brings new advice comes after one that brings none", async () => {
  // The maker recommends centres of at least 0.7 × the two diameters, which larger pulleys would fall short of here.
  const close = patched(extractor, { "belt.designation": "SPA 1250", "requirements.maxCenterDistance": "345 mm" });
  const { suggestions } = await suggest(close, { lock: ["belt.section"] });
  const statuses = [];
  for (const { design: repair } of suggestions) statuses.push(statusOf(await check(repair), "v/center-distance"));
  expect([suggestions[0].design.belt.count, ...statuses.slice(0, 2)]).toEqual([3, "pass", "fail"]);
});

test("one more belt is offered, and not a belt so long that the machine would need another frame", async () => {
  // Its length factor would let two belts of 4000 mm pass.
  expect((await check(patched(extractor, { "belt.designation": "SPA 4000" }))).verdict).toBe("pass");
  const { suggestions } = await suggest(extractor, { lock: ["pulleys", "belt.section"] });
  expect(suggestions.map(({ changes }) => changes)).toEqual([[{ path: "belt.count", old: 2, new: 3 }]]);
});

test("a belt with only its maker's figure gets one more belt, and keeps the figure", async () => {
  const { suggestions } = await suggest(
    design({ "belt.count": 1, "belt.workingLoad": "100 N", "load.torque": "4 N*m", "load.power": null }, "v"),
  );
  expect(suggestions.map(({ changes }) => changes)).toEqual([[{ path: "belt.count", old: 1, new: 2 }]]);
});

test("a strict maker's rating leaves the section and the pulleys alone", async () => {
  const { suggestions } = await suggest(compressor({ "belt.ratedPower": "1.5 kW" }));
  expect(suggestions.map(({ changes }) => changes.map(({ path }) => path))).toEqual([["belt.count"]]);
});

test("a stated face width grows with the belts", async () => {
  const narrow = compressor({ "belt.count": 1, "pulleys[0].faceWidth": "20 mm" });
  const [{ design: repair }] = (await suggest(narrow, { lock: ["belt.section", "pulleys[].datumDiameter"] }))
    .suggestions;
  // Two SPA grooves: a pitch of 15 mm, and 10 mm to each edge.
  expect([repair.belt.count, repair.pulleys[0].faceWidth]).toEqual([2, "35 mm"]);
});

test.each([
  ["a pulley that is too small", { "pulleys[0].datumDiameter": "80 mm", "pulleys[1].datumDiameter": "200 mm" }],
  ["a wrong speed", { "requirements.drivenSpeed": "720 rpm" }],
  ["centres that are too close", { "requirements.minCenterDistance": "600 mm" }],
  [
    "unlisted parts",
    { "requirements.stock": true, "belt.designation": "SPA 1490", "pulleys[0].datumDiameter": "101 mm" },
  ],
])("%s is repaired with listed parts", async (_, patch) => {
  const [{ design: repair }] = (await suggest(compressor(patch))).suggestions;
  expect((await check(patched(repair, { "requirements.stock": true }))).verdict).toBe("pass");
});

test("one more belt comes before another section on the same pulleys", async () => {
  const belt = { type: "v", designation: "SPA 1600", count: 2 };
  const pulleys = [125, 250].map((size, index) => ({
    id: `p${index}`,
    role: index ? "driven" : "driver",
    datumDiameter: `${size} mm`,
  }));
  const load = { power: "9 kW", speed: "1450 rpm" };
  const application = { serviceFactor: 1.2 };
  const drive = { belt, pulleys, load, application, layout: { takeUp: "slot" }, environment: { preset: "indoor" } };
  const order = (await suggest(drive, { lock: ["pulleys[].datumDiameter"] })).suggestions.map(({ summary }) => summary);
  expect(order.slice(0, 2)).toEqual(["More belts", "Belt section"]);
});

test("a repair's new pulleys are cast iron, so none runs faster than 6500 ft/min", async () => {
  const pulleys = [180, 250].map((size, index) => ({
    id: `p${index}`,
    role: index ? "driven" : "driver",
    datumDiameter: `${size} mm`,
  }));
  const { suggestions } = await suggest({
    belt: { type: "v", designation: "SPB 2000", count: 2 },
    pulleys,
    load: { power: "45 kW", speed: "2970 rpm" },
    application: { serviceFactor: 1.4 },
    layout: { takeUp: "slot" },
    environment: { preset: "indoor" },
  });
  const speeds = suggestions.map(
    ({ design }) => (Math.PI * Number.parseFloat(design.pulleys[0].datumDiameter) * 2970) / 60_000,
  );
  // Pulleys of 224 mm would carry this load too, at 34.8 m/s.
  expect([suggestions[0].summary, Math.max(...speeds) < 33.02]).toEqual(["More belts", true]);
});
