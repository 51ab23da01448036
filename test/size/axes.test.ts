import { expect, test } from "vitest";
import { check, size } from "../../src/index.js";
import { patched } from "../../src/input/paths.js";
import { statusOf } from "../support/designs.js";
import { exampleBrief, namesIn } from "./briefs.js";

const gantry = (patch = {}) => patched(exampleBrief("gantry"), patch);
const inAT5 = (patch = {}) => gantry({ "belt.section": "AT5", ...patch });
const first = async (brief) => (await size(brief)).candidates[0];

test("an axis needs no ratio, and gets a driver and an idler with room for its stroke", async () => {
  const { candidates } = await size(gantry());
  expect(candidates).toHaveLength(5);
  for (const { design, values } of candidates) {
    expect((await check(design)).verdict).toBe("pass");
    expect(design.pulleys.map(({ role, flanges }) => `${role} ${flanges}`)).toEqual(["driver both", "idler both"]);
    // The stroke, the carriage and one pulley.
    expect(values.centerDistance.value).toBeGreaterThan(1500 + 100 + 0.9 * values.pulleys.driver.pitchDiameter.value);
    expect(values.positionError.value).toBeLessThanOrEqual(0.3);
    expect(values.naturalFrequency.value).toBeGreaterThanOrEqual(20);
  }
});

test.each([
  ["maxPositionError", "0.15 mm"],
  ["minNaturalFrequency", "30 Hz"],
])("a tighter %s takes a wider belt", async (name, limit) => {
  const widthFor = async (requirements) => Number.parseFloat((await first(inAT5({ requirements }))).design.belt.width);
  expect(await widthFor({ [name]: limit })).toBeGreaterThan(await widthFor({}));
});

test("a limit that no belt meets is named, with a drive that passes without it", async () => {
  const { outcome, obstacles } = await size(inAT5({ "requirements.maxPositionError": "0.005 mm" }));
  expect(outcome).toBe("no-fit");
  expect(obstacles[0]).toMatchObject({
    name: "requirements.maxPositionError",
    otherwise: expect.stringMatching(/^AT5/),
  });
});

test("a welded conveyor keeps its centres, and gets only belts that can be welded", async () => {
  const { candidates } = await size(
    gantry({
      "belt.form": "welded",
      "layout.stroke": null,
      "layout.clampGap": null,
      "layout.centerDistance": "2 m",
      load: { beltSpeed: "0.5 m/s", mass: "100 kg", friction: 0.35 },
      requirements: null,
    }),
  );
  expect(candidates.length).toBeGreaterThan(0);
  for (const { design } of candidates) {
    expect(design.layout.centerDistance).toBe("2 m");
    expect(design.belt.section.startsWith("AT") || design.belt.material === "urethane").toBe(true);
  }
});

test("an axis is asked for its length and its speed, and for no ratio", async () => {
  const sizing = await size(inAT5({ "layout.stroke": null, "load.beltSpeed": null }));
  expect([sizing.outcome, namesIn(sizing)]).toEqual(["incomplete", ["layout.stroke", "load.beltSpeed"]]);
});

const carrying = (layout, load, belt = { form: "open" }) => ({
  belt,
  layout: { takeUp: "slot", misalignment: "0.1 deg", ...layout },
  load: { incline: "0 deg", friction: 0.05, ...load },
  environment: { preset: "indoor" },
});
const SERVO = { motor: "servo", mass: "20 kg", beltSpeed: "1 m/s", acceleration: "3 m/s^2", peakForce: "300 N" };
const STEEL_CORD = ({ belt }) => /^AT/.test(belt.section) || belt.material === "urethane";

test("a stroke needs the length of its carriage, and the shafts leave room for both", async () => {
  expect(namesIn(await size(carrying({ stroke: "1 m" }, SERVO)))).toEqual(["layout.carriageLength"]);
  for (const { values } of (await size(carrying({ stroke: "1 m", carriageLength: "250 mm" }, SERVO))).candidates)
    expect(values.centerDistance.value).toBeGreaterThan(1250 + values.pulleys.driver.pitchDiameter.value);
});

test("a long servo axis gets steel cords, and no candidate gets advice on its stiffness", async () => {
  const { candidates } = await size(carrying({ stroke: "8 m", carriageLength: "300 mm" }, SERVO));
  expect([candidates.length, STEEL_CORD(candidates[0].design)]).toEqual([5, true]);
  for (const { values } of candidates) expect(values.naturalFrequency.value).toBeGreaterThanOrEqual(10);
});

test("a lift gets steel cords, which are checked", async () => {
  const lift = { ...SERVO, mass: "5 kg", incline: "90 deg", peakForce: "150 N" };
  const { design } = await first(carrying({ stroke: "600 mm", carriageLength: "100 mm" }, lift));
  expect([STEEL_CORD(design), statusOf(await check(design), "sync/cord-tension")]).toEqual([true, "pass"]);
});

test("a small stepper axis gets 2GT under light-duty, unless that needs very large pulleys", async () => {
  const onStepper = async (holdingTorque) => {
    const load = { motor: "stepper", mass: "0.6 kg", beltSpeed: "0.2 m/s", acceleration: "3 m/s^2", holdingTorque };
    const brief = carrying({ stroke: "300 mm", carriageLength: "60 mm" }, load);
    return (await size(brief, { profile: "light-duty" })).candidates[0].design;
  };
  expect((await onStepper("0.4 N*m")).belt.section).toBe("2GT");
  expect((await onStepper("1.5 N*m")).pulleys[0].teeth).toBeLessThanOrEqual(40);
});

test("a conveyor's belt is at least 16 mm wide, and its end idler can be the take-up", async () => {
  const load = { mass: "2 kg", friction: 0.3, beltSpeed: "0.3 m/s" };
  const { design } = await first(carrying({ centerDistance: "1 m", takeUp: "idler" }, load, { form: "welded" }));
  expect([design.belt.width, design.pulleys.map(({ mount }) => mount)]).toEqual(["16 mm", [undefined, "adjustable"]]);
});
