import { expect, test } from "vitest";
import { check, size } from "../../src/index.js";
import { patched } from "../../src/input/paths.js";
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
  expect([sizing.outcome, namesIn(sizing)]).toEqual(["incomplete", ["layout.centerDistance", "load.beltSpeed"]]);
});
