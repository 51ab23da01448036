import { expect, test } from "vitest";
import { check, suggest } from "../../src/index.js";
import { design } from "../support/designs.js";

// The base is a 9 mm 3GT belt that carries 0.8 N·m, and that the built-in table rates at 1.4456 N·m.

test("a strict rating is scaled with the width, and the repair says so", async () => {
  const { suggestions } = await suggest(design({ "belt.ratedTorque": "1 N*m" }));
  // 1 N·m × 15 ÷ 9, rounded down.
  expect(suggestions[0].design.belt).toMatchObject({ width: "15 mm", ratedTorque: "1.66 N*m" });
  expect(suggestions[0].notes).toEqual([expect.stringMatching(/belt.ratedTorque is scaled/)]);
  for (const { design: repair } of suggestions) {
    const rating = Number.parseFloat(repair.belt.ratedTorque);
    expect(rating).toBeLessThanOrEqual(Number.parseFloat(repair.belt.width) / 9);
    expect((await check(repair)).verdict).toBe("pass");
  }
});

test("a strict rating that no width makes up for is never traded for the built-in one", async () => {
  // A service factor of 0.5, which is 0.83 at the greatest width.
  const { outcome, obstacles } = await suggest(design({ "belt.ratedTorque": "0.4 N*m" }));
  expect(outcome).toBe("no-repair");
  expect(obstacles).toContainEqual(expect.objectContaining({ kind: "figure", name: "belt.ratedTorque" }));
});

test("a strict limit holds the section that it is for", async () => {
  const { suggestions } = await suggest(design({ "belt.minTeeth": 24 }));
  expect(suggestions.length).toBeGreaterThan(0);
  for (const { design: repair } of suggestions) expect(repair.belt).toMatchObject({ section: "3GT", minTeeth: 24 });
});

test("a strict yield strength holds the alloy", async () => {
  const { suggestions } = await suggest(design({ "belt.yieldStrength": "60 ksi" }, "metal"));
  expect(suggestions.length).toBeGreaterThan(0);
  for (const { design: repair } of suggestions) expect(repair.belt.yieldStrength).toBe("60 ksi");
});

test("a generous rating gives way to the built-in one on other pulleys, and the repair says so", async () => {
  const overloaded = design({ "belt.ratedTorque": "1.6 N*m", "load.torque": "1.2 N*m" });
  const [{ design: repair, notes }] = (await suggest(overloaded, { lock: ["belt.width"] })).suggestions;
  expect([repair.belt.ratedTorque, notes]).toEqual([undefined, [expect.stringMatching(/built-in figure is used/)]]);
});

test("a maker's figure stays while the belt does", async () => {
  const { suggestions } = await suggest(design({ "belt.ratedTorque": "2 N*m", "pulleys[0].flanges": "none" }));
  expect(suggestions[0]).toMatchObject({ design: { belt: { ratedTorque: "2 N*m" } }, notes: [] });
});
