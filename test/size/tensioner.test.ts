// @module-tag sweep

import fc from "fast-check";
import { expect, test } from "vitest";
import { check, size } from "../../src/index.js";
import { SEEDED } from "../support/designs.js";

const withIdler = (belt, load, requirements, layout = {}) => ({
  belt,
  layout: { takeUp: "idler", misalignment: "0.1 deg", ...layout },
  load: { speed: "1440 rpm", startingTorque: "normal", ...load },
  requirements,
  environment: { preset: "indoor" },
});
const SMALL = [{ section: "3GT" }, { torque: "0.4 N*m" }, { ratio: 2 }];

/** The length of a belt round three circles that it meets on one face: the tangents, and each circle's turn. */
function pathRound(circles) {
  const spans = circles.map((from, index) => {
    const to = circles[(index + 1) % 3];
    const [apart, step] = [Math.hypot(to.x - from.x, to.y - from.y), to.radius - from.radius];
    return {
      length: Math.sqrt(apart ** 2 - step ** 2),
      heading: Math.atan2(to.y - from.y, to.x - from.x) - Math.asin(step / apart),
    };
  });
  const turnAt = (index) => (spans[index].heading - spans.at(index - 1).heading + 4 * Math.PI) % (2 * Math.PI);
  return circles.reduce((sum, { radius }, index) => sum + spans[index].length + radius * turnAt(index), 0);
}

test("the idler stands where the listed belt fits, and the stated centres stay", async () => {
  const { candidates } = await size(withIdler(...SMALL, { centerDistance: "90 mm" }));
  expect(candidates.length).toBeGreaterThan(1);
  for (const { design, unlisted, warnings } of candidates) {
    expect([unlisted, warnings, design.pulleys.map(({ id }) => id)]).toEqual([
      [],
      [],
      ["driver", "tensioner", "driven"],
    ]);
    expect(design.pulleys[2]).toMatchObject({ x: "90 mm", y: "0 mm" });
    const circles = design.pulleys.map(({ x, y, teeth }) => ({
      x: Number.parseFloat(x),
      y: Number.parseFloat(y),
      radius: (3 * teeth) / (2 * Math.PI),
    }));
    expect(Math.abs(pathRound(circles) - 3 * design.belt.teeth)).toBeLessThan(0.2);
  }
});

test.each([
  ["ccw", -1],
  ["cw", 1],
])(
  "a driver that turns %s has its idler on the slack span, and a stated travel is the slot's length",
  async (rotation, side) => {
    const layout = { centerDistance: "200 mm", takeUpTravel: "40 mm", rotation };
    const { y, slot } = (await size(withIdler(...SMALL, layout))).candidates[0].design.pulleys[1];
    const [across, up] = ["x", "y"].map(
      (axis) => Number.parseFloat(slot.to[axis]) - Number.parseFloat(slot.from[axis]),
    );
    expect([Math.sign(Number.parseFloat(y)), Math.hypot(across, up)]).toEqual([side, expect.closeTo(40, 0)]);
  },
);

test("no part of the slot puts the idler into another pulley", async () => {
  const brief = withIdler({ section: "5GT" }, { torque: "0.6 N*m" }, { ratio: 3 }, { centerDistance: "90 mm" });
  const { candidates } = await size(brief);
  const radiusOf = ({ teeth }) => (5 * teeth) / (2 * Math.PI);
  const apart = (a, b) =>
    Math.hypot(...["x", "y"].map((axis) => Number.parseFloat(a[axis]) - Number.parseFloat(b[axis])));
  const gaps = candidates.flatMap(
    ({
      design: {
        pulleys: [driver, idler, driven],
      },
    }) =>
      [driver, driven].flatMap((other) =>
        [idler.slot.from, idler.slot.to].map((end) => apart(end, other) - radiusOf(idler) - radiusOf(other)),
      ),
  );
  // The nearest end touches a pulley, to within the rounding of its coordinates.
  expect(Math.abs(Math.min(...gaps))).toBeLessThan(0.1);
});

test("a metal belt gets its idler too", async () => {
  const belt = { type: "metal", alloy: "301-full-hard", thickness: "0.127 mm" };
  const { candidates } = await size(
    withIdler(belt, { torque: "1 N*m", speed: "100 rpm", startingTorque: null }, { ratio: 1 }),
  );
  expect(candidates[0].design.pulleys.map(({ role }) => role)).toEqual(["driver", "idler", "driven"]);
});

test("each candidate, checked alone, has the verdict, the warnings and the figures that were offered", async () => {
  const belts = fc.constantFrom(
    [{ section: "3GT" }, 0.1, 100],
    [{ section: "8M" }, 2, 350],
    [{ type: "v", section: "SPZ" }, 2, 500],
    [{ type: "v", section: "B" }, 5, 800],
  );
  const spread = fc.double({ min: 1, max: 2, noNaN: true });
  let offered = 0;
  await fc.assert(
    fc.asyncProperty(
      belts,
      spread,
      fc.constantFrom(0.5, 1, 2, 3),
      fc.option(spread),
      async ([belt, power, apart], load, ratio, wider) => {
        const centres = wider && Math.round(apart * wider);
        const layout = centres ? { centerDistance: `${centres} mm` } : {};
        const brief = withIdler(
          belt,
          { power: `${(power * load).toFixed(2)} kW` },
          { ratio, tolerance: "4 %" },
          layout,
        );
        const application = { serviceFactor: 1.5 };
        for (const { design, values, warnings } of (await size({ ...brief, application })).candidates) {
          const result = await check(JSON.stringify(design));
          const failing = result.findings.filter(({ status, severity }) => status === "fail" && severity !== "advice");
          expect([result.verdict, result.values]).toEqual(["pass", values]);
          expect(failing.map(({ message }) => message)).toEqual(warnings.map(({ message }) => message));
          expect([design.pulleys.length, Boolean(design.belt.teeth ?? design.belt.designation)]).toEqual([3, true]);
          if (centres) expect(design.pulleys[2].x).toBe(layout.centerDistance);
          offered += 1;
        }
      },
    ),
    { ...SEEDED, numRuns: 16 },
  );
  expect(offered).toBeGreaterThan(32);
});
