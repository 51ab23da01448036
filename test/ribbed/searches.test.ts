import { expect, test } from "vitest";
import { check, size, suggest } from "../../src/index.js";
import { design, partsIn, statusOf } from "../support/designs.js";

const brief = (patch = {}) =>
  design(
    { belt: { type: "ribbed" }, pulleys: null, requirements: { ratio: 1.87, maxCenterDistance: "400 mm" }, ...patch },
    "ribbed",
  );

test("each drive that is found passes, and has the ratio at its pitch diameters", async () => {
  const { candidates } = await size(brief({ "requirements.tolerance": "0.5 %" }));
  expect(candidates.length).toBeGreaterThan(1);
  for (const { design: found, summary } of candidates) {
    expect(summary).toMatch(/standard JB\/T 5983-\d+, and not by a maker/);
    const offset = { PJ: 2.4, PK: 4, PL: 6, PM: 8 }[found.belt.designation.slice(0, 2)];
    const [driver, driven] = found.pulleys.map(({ diameter }) => Number.parseFloat(diameter) + offset);
    expect(Math.abs(driven / driver / 1.87 - 1)).toBeLessThanOrEqual(0.005);
    expect((await check(found, { failOn: "warning" })).verdict).toBe("pass");
  }
});

test("a listed pulley is proposed only if its bush takes the shaft", async () => {
  const [{ design: found }] = (await size(brief({ "requirements.stock": true, "requirements.driverBore": "38 mm" })))
    .candidates;
  const result = await check(found);
  // No smaller bush than 1610 takes 38 mm.
  expect(Number((await partsIn(found))[1].bush)).toBeGreaterThanOrEqual(1610);
  expect(statusOf(result, "drive/bush-bore", "driver")).toBe("pass");
});

test("where the room is very short, pulleys without rims may stand closer than V pulleys", async () => {
  const requirements = { ratio: 0.3037, minCenterDistance: "73.8 mm", maxCenterDistance: "78.9 mm", stock: true };
  const load = { speed: "730 rpm", power: "0.56 kW", startingTorque: "normal" };
  const { candidates } = await size(brief({ requirements, load, "application.machineClass": "light" }));
  expect(candidates[0].summary).toMatch("PJ 406 on 112.5 and 32.5 mm");
});

test("a peak gets a higher tension, and no warning", async () => {
  const [{ design: found, warnings }] = (await size(brief({ "load.peakTorque": "12 N*m" }))).candidates;
  expect([found.belt.tension, warnings]).toEqual([expect.stringMatching(/ N$/), []]);
});

test("a mass that is for an unknown number of ribs is refused", async () => {
  const { errors } = await size(brief({ belt: { section: "PJ", massPerLength: "72 g/m" } }));
  expect(errors[0].message).toMatch("State belt.ribs too");
});

test("a belt that is named with its ribs is offered the next usual number, under its new name", async () => {
  const weak = design({ belt: { designation: "6PJ1016" } }, "ribbed");
  const { suggestions } = await suggest(weak, { lock: ["pulleys.motor.diameter", "belt.section"] });
  expect(suggestions[0].design.belt).toEqual({ type: "ribbed", designation: "8 PJ 1016" });
  expect(JSON.stringify(suggestions[0])).toMatch("JB/T 5983-1992, and not by a maker");
});

test("a rating that is stated for six ribs is not carried over to eight", async () => {
  const weak = design({ belt: { designation: "6PJ1016", ratedPower: "2.4 kW" } }, "ribbed");
  for (const { design: repaired } of (await suggest(weak)).suggestions)
    expect(repaired.belt.ratedPower).toBeUndefined();
});

test("on pulleys that no list has, more ribs come before a belt that moves the shafts far apart", async () => {
  const weak = design(
    {
      belt: { designation: "10PM3124" },
      "pulleys[0].diameter": "280 mm",
      "pulleys[1].diameter": "560 mm",
      load: { speed: "970 rpm", power: "65 kW", startingTorque: "normal" },
    },
    "ribbed",
  );
  expect((await suggest(weak)).suggestions[0].design.belt.designation).toBe("12 PM 3124");
});
