import { describe, expect, test } from "vitest";
import { lastingStress } from "../../src/belts/metal/facts/stress.js";
import { check as examine } from "../../src/check.js";
import { checkWith, design, findingOf, statusOf } from "../support/designs.js";

const PSI = 0.006894757293168361;
const held = (force) => ({ "load.cases": [{ name: "held", kind: "holding", force }] });

describe("a lasting load is judged as a running one", () => {
  test.each([
    ["metal", "metal/total-stress", "200 lbf"],
    ["metal", "metal/required-pretension", "60 lbf"],
    ["cable", "cable/working-load", "30 lbf"],
    ["cable", "cable/working-load-margin", "22 lbf"],
  ])("%s: %s", async (base, rule, force) => {
    const brief = { "load.peakTorque": null, "load.peakForce": force };
    const patches = [brief, { ...brief, "load.cyclicPeaks": true }, held(force)];
    const results = await Promise.all(patches.map((patch) => checkWith(patch, base)));
    expect(results.map((result) => statusOf(result, rule))).toEqual(["pass", "fail", "fail"]);
  });

  test("a held weight is not told to limit its peak", async () => {
    expect(findingOf(await checkWith(held("60 lbf"), "cable"), "cable/peak-load").fix).toMatch(/^Hold the load/);
  });
});

test("the stress at the tension in force counts that tension, and values.totalStress does not", async () => {
  const [loose, tight] = await Promise.all(
    ["40 lbf", "200 lbf"].map((tension) => examine(design({ "belt.tension": tension }, "metal"))),
  );
  // 160 lbf more on 2 in × 0.005 in is 16 000 psi.
  expect((lastingStress(tight.examination.drive) - lastingStress(loose.examination.drive)) / PSI).toBeCloseTo(16000, 3);
  expect(tight.result.values.totalStress).toEqual(loose.result.values.totalStress);
});
