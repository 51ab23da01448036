// @module-tag sweep

import fc from "fast-check";
import { expect, test } from "vitest";
import { ratedWidths, SECTIONS, variantsOf } from "../../src/belts/synchronous/sections.js";
import { builtInRuleset } from "../../src/engine/load/ruleset.js";
import { check } from "../../src/index.js";
import { drive } from "../sections/drives.js";
import { design, SEEDED } from "../support/designs.js";

const sections = builtInRuleset().catalogue(SECTIONS);

const TIMING_BELTS = sections.names.flatMap((section) =>
  [sections.get(section), ...variantsOf(sections.get(section))]
    .filter((each) => ratedWidths(each).length)
    .map(({ material, cord, generation, forms, ...figures }) => {
      const belt = {
        section,
        width: `${ratedWidths(figures).at(-1)} mm`,
        material,
        cord,
        generation,
        form: forms?.at(-1),
      };
      return [`${section} ${cord ?? generation ?? ""}`.trim(), JSON.parse(JSON.stringify(drive(belt, 40, 500)))];
    }),
);
const OTHERS = ["axis", "conveyor", "metal", "cable", "round", "v", "v-section"].map((base) => [
  base,
  design({}, base),
]);

const BEST_FIRST = ["pass", "incomplete", "fail"];

/** The same load, brief and then lasting. A held load is compared with a peak at almost no speed. */
const MOVES = {
  cyclic: (force) => [{ peakForce: force }, { peakForce: force, cyclicPeaks: true }],
  held: (force) => [
    { cases: [{ name: "it", kind: "peak", beltSpeed: "0.000001 m/s", force }] },
    { cases: [{ name: "it", kind: "holding", force }] },
  ],
  running: (force, beltSpeed) => [
    { cases: [{ name: "it", kind: "peak", beltSpeed, force }] },
    { cases: [{ name: "it", beltSpeed, force }] },
  ],
};

test.each([...TIMING_BELTS, ...OTHERS])(
  "%s: a load that lasts never gets a better verdict than a brief one",
  async (_, original) => {
    const { values } = await check(original);
    const pull = values.effectiveTension.value * (values.serviceFactor ? values.serviceFactor.value / 4 : 1);
    const beltSpeed = `${values.beltSpeed.value} m/s`;
    const judged = async (load, tension) => {
      const belt = tension ? { ...original.belt, tension } : original.belt;
      const { verdict } = await check({ ...original, belt, load: { beltSpeed, force: `${pull} N`, ...load } });
      expect(BEST_FIRST).toContain(verdict);
      return BEST_FIRST.indexOf(verdict);
    };
    // Stated tensions stay near what the running load needs: a far higher one is right only for the lasting load.
    const tensions = fc.option(fc.integer({ min: 6, max: 20 }).map((tenths) => `${(pull * tenths) / 10} N`));
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 0, max: 25 }), tensions, async (steps, tension) => {
        for (const move of Object.values(MOVES)) {
          const [brief, lasting] = move(`${pull * 1.1 ** steps} N`, beltSpeed);
          expect(await judged(lasting, tension)).toBeGreaterThanOrEqual(await judged(brief, tension));
        }
      }),
      { ...SEEDED, numRuns: 8 },
    );
    expect(await judged({ peakForce: `${pull * 100} N`, cyclicPeaks: true })).toBe(BEST_FIRST.indexOf("fail"));
  },
);
