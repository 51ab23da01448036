import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { overStroke } from "../../src/belts/synchronous/facts/accuracy.js";
import { check as examine } from "../../src/check.js";
import { carriageOf } from "../../src/facts/layout/carriage.js";
import { scanLoop, solve } from "../support/belt-model.js";
import { checkWith, design, SEEDED, statusOf } from "../support/designs.js";

const between = (min, max) => fc.double({ min, max, noNaN: true });
const holds = (...parts) => fc.assert(fc.asyncProperty(...parts), { ...SEEDED, numRuns: 40 });
const near = (actual, expected, share = 1e-6) =>
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(share * expected + 1e-6);

const RADIUS = (24 * 5) / (2 * Math.PI);
const SPRING_RATE = 280e3;

/** Two to six shafts on an ellipse, unevenly spaced so that one span is the longest. */
const polygons = fc
  .record({
    turns: fc.array(fc.integer({ min: 0, max: 20 }), { minLength: 2, maxLength: 6 }),
    start: between(0, 6),
    width: between(700, 3000),
    height: between(600, 699),
  })
  .map(({ turns, start, width, height }) =>
    turns.map((jitter, index) => {
      const angle = start + (2 * Math.PI * (index + (jitter + index / 7) / 50)) / turns.length;
      return { x: width * Math.cos(angle), y: height * Math.sin(angle) };
    }),
  );

const longestSide = (corners) =>
  Math.max(...corners.map(({ x, y }, index) => Math.hypot(x - corners.at(index - 1).x, y - corners.at(index - 1).y)));

/** The list of pulleys may start anywhere, and the driver is the first corner. */
function axis(corners, { gap, stroke, pull, tension }, listedFrom = 0) {
  const pulleys = corners.map(({ x, y }, index) => ({
    id: `p${index}`,
    role: index ? "idler" : "driver",
    teeth: 24,
    flanges: "both",
    x: `${x.toFixed(9)} mm`,
    y: `${y.toFixed(9)} mm`,
  }));
  const first = listedFrom % pulleys.length;
  return {
    pulleys: [...pulleys.slice(first), ...pulleys.slice(0, first)],
    layout: {
      clampGap: `${gap} mm`,
      stroke: stroke && `${stroke} mm`,
      takeUp: "slot",
      misalignment: "0.1 deg",
      shafts: "vertical",
    },
    "belt.tension": `${tension} N`,
    load: { beltSpeed: "1 m/s", force: `${pull} N`, mass: "10 kg", acceleration: "0 m/s^2" },
  };
}

const loads = fc.record({
  gap: fc.integer({ min: 0, max: 150 }),
  pull: fc.integer({ min: 10, max: 500 }),
  tension: fc.integer({ min: 20, max: 600 }),
});

test("an axis agrees with a numerical model of its belt", () =>
  holds(polygons, loads, fc.option(between(0.05, 1)), fc.nat(5), async (corners, load, share, listedFrom) => {
    const stroke = (longestSide(corners) - load.gap) * (share ?? 1);
    const model = scanLoop(corners, RADIUS, { ...load, stroke, springRate: SPRING_RATE });
    const { values } = await checkWith(
      axis(corners, { ...load, stroke: share ? stroke : undefined }, listedFrom),
      "axis",
    );
    near(values.tightTension.value, model.tight);
    near(values.slackTension.value, model.slack);
    // The model looks at 61 positions, so it can just miss the softest.
    near(values.stiffness.value, model.stiffness, 1e-3);
    near(values.positionError.value, model.error, 1e-3);
    near(values.naturalFrequency.value, Math.sqrt((model.stiffness * 1e3) / 10) / (2 * Math.PI), 1e-3);
    for (const [index, load] of model.shaftLoads.entries()) near(values.pulleys[`p${index}`].shaftLoad.value, load);
  }));

test("a longer stroke never gives a better result", () =>
  holds(polygons, loads, between(0.05, 1), between(0.05, 1), async (corners, load, first, second) => {
    const free = longestSide(corners) - load.gap;
    const results = [];
    for (const stroke of [free * Math.min(first, second), free * Math.max(first, second), undefined])
      results.push(await checkWith(axis(corners, { ...load, stroke }), "axis"));
    const badness = ({ values, findings }) => [
      ...["tightTension", "positionError"].map((name) => values[name].value),
      ...["slackTension", "stiffness", "naturalFrequency"].map((name) => -values[name].value),
      ...Object.values(values.pulleys).map(({ highestShaftLoad }) => highestShaftLoad.value),
      // A stroke that is not stated cannot be too long.
      findings.filter(({ status, rule }) => status === "fail" && rule !== "sync/stroke-fits").length,
    ];
    for (const longer of [1, 2])
      for (const [index, figure] of badness(results[longer]).entries())
        expect(figure).toBeGreaterThanOrEqual(badness(results[longer - 1])[index] - 1e-6);
  }));

describe("an omega drive", () => {
  // The belt runs along y = 0 from x = 0 to x = 3000, and makes a square loop over the driver at x = 1000.
  const idler = (id, x) => ({ id, role: "idler", side: "backside", pitchDiameter: "60 mm", x: `${x} mm`, y: "30 mm" });
  const omega = (stroke) => ({
    pulleys: [
      idler("in", 1000 - RADIUS - 30),
      { id: "motor", role: "driver", teeth: 24, flanges: "both", x: "1000 mm", y: "130 mm" },
      idler("out", 1000 + RADIUS + 30),
    ],
    layout: { clamps: [0, 3000].map((x) => ({ x: `${x} mm`, y: "0 mm" })), stroke, takeUp: "slot" },
    "belt.tension": "300 N",
    load: { beltSpeed: "1 m/s", force: "200 N" },
  });
  const LOOP = (30 * Math.PI) / 2 + 100 + (RADIUS * Math.PI) / 2;
  const [LEFT, RIGHT] = [1000 - RADIUS - 30, 2000 - RADIUS - 30];
  const model = (moved) =>
    solve([LOOP, LEFT + moved], [LOOP, RIGHT - moved], 200, { springRate: SPRING_RATE, tension: 300 });

  test.each([
    ["600 mm", -300, 300],
    [undefined, -LEFT, 500],
  ])(
    "with a stroke of %s is tightest at one end, and softest nearest the middle",
    async (stroke, tightest, softest) => {
      const { values } = await checkWith(omega(stroke), "axis");
      const { first, second } = model(tightest);
      near(values.tightTension.value, first);
      near(values.pulleys.motor.shaftLoad.value, first + second);
      near(values.pulleys.in.shaftLoad.value, first * Math.SQRT2);
      near(values.positionError.value, model(softest).shift);
    },
  );

  test("has room for half of its stroke on each side, up to the idler's rim", async () => {
    const fits = async (stroke) => statusOf(await checkWith(omega(`${stroke} mm`), "axis"), "sync/stroke-fits");
    expect([await fits(2 * (LEFT - 30) - 1), await fits(2 * (LEFT - 30) + 1)]).toEqual(["pass", "fail"]);
  });
});

test("a six-metre axis comes within 1 % of the 1768 N that Continental's example prints", async () => {
  const { values } = await checkWith(
    {
      belt: { type: "synchronous", section: "AT10", width: "25 mm", form: "open", tension: "900 N" },
      "pulleys[0].teeth": 25,
      "pulleys[1].teeth": 25,
      layout: { centerDistance: "2875 mm" },
      load: { beltSpeed: "1 m/s", force: "868 N" },
    },
    "axis",
  );
  near(values.tightTension.value, 1768, 0.01);
});

test("the plot over the stroke ends at the worst figures, and the drawing shows that stroke", async () => {
  const { drive } = (await examine(design({ "layout.stroke": "600 mm" }, "axis"))).examination;
  const points = overStroke(drive, 4);
  expect(points.map(({ position }) => position)).toEqual([0, 150, 300, 450, 600].map((each) => expect.closeTo(each)));
  // A quarter of the wrap is 30 mm, and the belt is 2020 mm long.
  near(points[0].stiffness, SPRING_RATE * (1 / 180 + 1 / 1840));
  near(points[4].stiffness, SPRING_RATE * (1 / 780 + 1 / 1240));
  const { from, to, length } = carriageOf(drive);
  expect([from.x, to.x, length]).toEqual([expect.closeTo(200), expect.closeTo(800), 100]);
});

describe("a metal belt", () => {
  const AXIS = {
    "pulleys[0].diameter": "200 mm",
    "pulleys[1].diameter": "200 mm",
    "pulleys[1].role": "idler",
    "layout.centerDistance": "3000 mm",
    "belt.length": null,
    "belt.tension": "500 N",
    load: { beltSpeed: "0.01 m/s", force: "360 N" },
  };
  // Beside the driver, one spring is a quarter of its circumference, and the other is the rest of the loop.
  const share = 1 - (Math.PI * 50) / (6000 + Math.PI * 200);

  test("that is clamped to a carriage slips where a loop at the same tension does not", async () => {
    // The loop has 680 N and 320 N, within the ratio e^(0.25·π) = 2.19. The axis has 509 N and 149 N.
    const [loop, axis] = await Promise.all(
      [{}, { "belt.form": "open" }].map((form) => checkWith({ ...AXIS, ...form }, "metal")),
    );
    expect([statusOf(loop, "metal/slip"), statusOf(axis, "metal/slip")]).toEqual(["pass", "fail"]);
    const slack = 360 / (Math.exp(0.25 * Math.PI) - 1);
    near(axis.findings.find(({ rule }) => rule === "metal/slip").limit.value, slack + share * 360, 1e-3);
  });

  test("on a conveyor loads the driver's shaft most when the load is beside it", async () => {
    const { values } = await checkWith(AXIS, "metal");
    near(Object.values(values.pulleys)[0].highestShaftLoad.value, 2 * 500 + (2 * share - 1) * 360, 1e-3);
  });
});
