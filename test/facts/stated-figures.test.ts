import { describe, expect, test } from "vitest";
import { checkWith, findingOf, statusOf } from "../support/designs.js";

const LIMIT = "drive/stated-figure-limit";
const factorOf = async (patch, base?) => findingOf(await checkWith(patch, base), LIMIT).actual.value;

describe("a stated figure is compared with the one that it replaces", () => {
  test("the finding shows both in their own unit, and names the others", async () => {
    // York's Table 1 has 3.3 lbf for a 9 mm 3GT belt, and Table 16 has 1.70 mm.
    const patch = { "belt.minTension": "1.1 lbf", "belt.minFlangeHeight": "1 mm" };
    const { message } = findingOf(await checkWith(patch, "synchronous", { units: "imperial" }), "drive/stated-figure");
    expect(message).toMatch(/minimum tension is 1\.10? lbf.* 3\.30? lbf.*factor of 3\b.*minimum flange height\.$/);
  });

  test("a cautious figure raises nothing", async () => {
    const result = await checkWith({ "belt.yieldStrength": "150 ksi" }, "metal");
    expect([statusOf(result, "drive/stated-figure"), statusOf(result, LIMIT)]).toEqual(["not-applicable", "pass"]);
  });

  test("a hot belt past its table is compared with the cold alloy, which Table 6 gives 160 ksi", async () => {
    const patch = { "belt.yieldStrength": "480 ksi", "environment.temperature": "400 degC" };
    expect(await factorOf(patch, "metal")).toBeCloseTo(3, 6);
  });

  test.each([
    ["a speed past the table", { "load.speed": "30000 rpm" }],
    ["a width that is not listed", { "belt.width": "30 mm" }],
    ["a pulley under the table", { "pulleys[0].teeth": 12 }],
    ["a section with no rating", { "belt.section": "T2.5" }],
    ["a custom section", { "belt.section": "custom", "belt.pitch": "3 mm" }],
  ])("%s does not hide a rating that is 100 times too high", async (_, patch) => {
    const statusAt = async (torque) => statusOf(await checkWith({ ...patch, "belt.ratedTorque": torque }), LIMIT);
    expect([await statusAt("1 N*m"), await statusAt("100 N*m")]).toEqual(["pass", "fail"]);
  });

  test("comparing assumes nothing in the report", async () => {
    const { assumptions } = await checkWith({ "belt.ratedTorque": "1.5 N*m" });
    expect(assumptions.map(({ field }) => field)).not.toContain("belt.ratedTorque");
  });
});
