import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { factNamed, readFact } from "../../src/belts/facts.js";
import { check as examine } from "../../src/check.js";
import { SEEDED, statusOf } from "../support/designs.js";
import { designOf, gripNeeded, isJudgedByMaker, KINDS, machines, statesOf } from "./layouts.js";

const holds = (...parts) => fc.assert(fc.asyncProperty(...parts), { ...SEEDED, numRuns: 40 });
function near(actual, expected, scale) {
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(3e-3 * scale);
}
const most = (states, name) => Math.max(...states.flat().map((pulley) => pulley[name]));
const lowest = (states) => Math.min(...states.flat().map(({ slack }) => slack));

describe.each(Object.keys(KINDS))("a %s belt agrees with a numerical model", (kind) => {
  const { force, grip, belt } = KINDS[kind];

  test("in its spans, its shaft loads and its cords", () =>
    holds(machines(kind), async (machine) => {
      const { result, examination } = await examine(designOf(machine));
      const [forward, all] = [statesOf(machine, [1]), statesOf(machine)];
      const read = (name) => readFact(factNamed(name), examination.drive);
      near(read("cordTension") * (belt.count ?? 1), most(all, "tight"), force);
      // A timing belt that is set too slack tightens itself, which an elastic model does not show.
      if (!read("tensionGoverns")) return near(result.values.tightTension.value, 1.143 * read("runningPull"), force);
      for (const index of machine.corners.keys())
        near(
          result.values.pulleys[`p${index}`].shaftLoad.value,
          Math.max(...forward.map((state) => state[index].shaftLoad)),
          force,
        );
      // A metal belt reports its guide's F₁ and F₂.
      if (kind === "metal") return undefined;
      near(result.values.tightTension.value, most(forward, "tight"), force);
      return near(result.values.slackTension.value, lowest(forward), force);
    }));

  test.runIf(grip)("in whether it slips", async () => {
    const seen = new Set();
    await holds(machines(kind), async (machine) => {
      const needed = gripNeeded(statesOf(machine));
      // A metal conveyor keeps its guide's margin, which is a few per cent.
      fc.pre(Math.abs(needed / grip - 1) > 0.05 && !isJudgedByMaker(machine));
      const status = statusOf(
        (await examine(designOf(machine))).result,
        kind === "metal" ? "metal/slip" : "drive/slip",
      );
      expect(status).toBe(needed < grip ? "pass" : "fail");
      seen.add(status);
    });
    expect(seen.size).toBe(2);
  });
});
