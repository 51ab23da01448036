import { expect, test } from "vitest";
import { size } from "../../src/index.js";
import { patched } from "../../src/input/paths.js";
import { sizingView } from "../../src/report/views/sizing-view.js";
import { size as search } from "../../src/size/size.js";
import { brief, exampleBrief, in3GT } from "./briefs.js";

const PUMP = patched(exampleBrief("gates-pump"), { "belt.section": "14GT" });
const teethOf = ({ design }) => design.pulleys.map(({ teeth }) => teeth);
const firstFor = async (input) => (await size(input)).candidates[0];

test.each([
  ["a servo", { "load.motor": "servo" }],
  ["a stepper", { "load.motor": "stepper" }],
  ["registration", { "load.motor": null, "application.duty": "registration" }],
])("for %s, an exact ratio comes before compactness", async (_, patch) => {
  const [driver, driven] = teethOf(await firstFor(in3GT({ requirements: { ratio: 3, tolerance: "5 %" }, ...patch })));
  expect(driven).toBe(3 * driver);
});

test("the pulleys take the shafts", async () => {
  const requirements = { ratio: 2 };
  const free = await firstFor(in3GT({ requirements }));
  expect(free.values.pulleys.driver.pitchDiameter.value).toBeLessThan(25);
  for (const [role, bore] of Object.entries({ driver: 25, driven: 50 })) {
    const { values } = await firstFor(in3GT({ requirements: { ...requirements, [`${role}Bore`]: `${bore} mm` } }));
    expect(values.pulleys[role].pitchDiameter.value).toBeGreaterThan(bore);
  }
});

test("a 75 kW motor gets a pulley that spares its bearings", async () => {
  const load = { power: "75 kW", speed: "1480 rpm", startingTorque: "normal" };
  const { values, warnings } = await firstFor(patched(PUMP, { load, requirements: { ratio: 2 } }));
  // Gates' table of least pulleys gives 7.7 in for 100 hp on a four-pole motor.
  expect(values.pulleys.driver.pitchDiameter.value).toBeGreaterThan(7.7 * 25.4);
  expect(warnings).toEqual([]);
});

test.each([
  ["timing belts", brief()],
  ["V belts", exampleBrief("v-fan")],
  ["an axis", exampleBrief("gantry")],
  ["metal belts", brief({ belt: { type: "metal", alloy: "301-full-hard" }, "requirements.maxDiameter": "200 mm" })],
])("every candidate for %s has a tension and a shaft load", async (_, input) => {
  const { rows } = sizingView(await search(input));
  for (const label of ["Tension per span", "Driver's shaft load"])
    expect(rows.find((row) => row.label === label).cells.filter((cell) => !/^\d.* N$/.test(cell))).toEqual([]);
});

test("the comparison names every candidate's material, unless all are neoprene", async () => {
  const materialsFor = async (input) => sizingView(await search(input)).rows.find(({ label }) => label === "Material");
  // An AT5 belt is urethane though its design does not say so.
  expect(new Set((await materialsFor(brief({ "belt.section": "AT5" }))).cells)).toEqual(new Set(["urethane"]));
  expect(await materialsFor(PUMP)).toBeUndefined();
});

test("what a brief leaves out is said in one line", async () => {
  const sized = await search(in3GT({ load: { speed: "1450 rpm", power: "50 W" }, requirements: { ratio: 2 } }));
  expect(sized.result.leftOut).toEqual([
    "application.machineClass",
    "application.hoursPerDay",
    "requirements.driverBore",
    "layout.centerDistance",
  ]);
  expect(sizingView(sized).notes.filter((note) => note.includes("does not state"))).toHaveLength(1);
});
