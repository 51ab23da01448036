import { describe, expect, test } from "vitest";
import { checkWith, findingOf, statusOf } from "../support/designs.js";

const at = (x, y) => ({ x: `${x} mm`, y: `${y} mm` });
const toothed = (id, role, x, y, more = {}) => ({ id, role, teeth: 20, flanges: "both", ...at(x, y), ...more });
// Twenty 3 mm teeth: 60 mm round.
const RADIUS = 60 / (2 * Math.PI);
const looping = (pulleys, more = {}) => checkWith({ pulleys, "belt.teeth": null, ...more });

describe("the exact path against the guides' closed forms", () => {
  const [small, large] = [18, 90].map((teeth) => (teeth * 5) / Math.PI);
  const reduction = { "belt.section": "5GT", "pulleys[0].teeth": 18, "pulleys[1].teeth": 90 };

  test("SDP/SI's length formula agrees at a long centre distance", async () => {
    const { values } = await checkWith({ ...reduction, "belt.teeth": null, "layout.centerDistance": "600 mm" });
    expect(values.beltLength.value).toBeCloseTo(
      1200 + (Math.PI / 2) * (large + small) + (large - small) ** 2 / 2400,
      1,
    );
  });

  test("its centre distance formula is 0.65 mm off on 18:90 with a 500 mm belt", async () => {
    const b = 1000 - Math.PI * (large + small);
    const approximate = (b + Math.sqrt(b ** 2 - 8 * (large - small) ** 2)) / 8;
    expect(approximate - (await checkWith(reduction)).values.centerDistance.value).toBeCloseTo(0.65, 1);
  });
});

describe("placing the shafts", () => {
  test("three centre distances make the same drive as coordinates: a 3-4-5 triangle plus one turn", async () => {
    const pulleys = ["driver", "driven", "idler"].map((role) => ({ id: role, role, teeth: 20 }));
    for (const rotation of ["cw", "ccw"]) {
      const { values } = await looping(pulleys, {
        "layout.centerDistances": ["90 mm", "120 mm", "150 mm"],
        "layout.rotation": rotation,
      });
      expect(values.beltLength.value).toBeCloseTo(360 + 60, 9);
      expect(values.pulleys.driven.wrapAngle.value).toBeCloseTo(90, 9);
    }
  });

  test("the nearest whole belts are named with their centres", async () => {
    const result = await checkWith({ "belt.teeth": null, "pulleys[1].teeth": 20, "layout.centerDistance": "121 mm" });
    expect(findingOf(result, "drive/whole-teeth").message).toMatch(/100 and 101 teeth.*120 mm.*121\.5 mm/);
  });

  // With equal pulleys the belt is the triangle's perimeter plus 60 mm: 160 + 2 × 100 + 60 at a depth of 60.
  const triangle = (mover) => [
    toothed("motor", "driver", 0, 0),
    { ...toothed("idler", "idler", 80, -30), ...mover },
    toothed("roller", "driven", 160, 0),
  ];
  const fitting = (mover, more) => looping(triangle(mover), { "belt.teeth": 140, "layout.takeUp": "idler", ...more });

  test("an idler slides along its slot until the belt fits", async () => {
    const result = await fitting({ slot: { from: at(80, -20), to: at(80, -70) } });
    expect(result.values.pulleys.idler.y.value).toBeCloseTo(-60, 6);
    expect(result.values.beltLength.value).toBeCloseTo(420, 6);
    expect(statusOf(result, "drive/belt-fits")).toBe("pass");
  });

  test("a slot that ends short fails", async () => {
    expect(statusOf(await fitting({ slot: { from: at(80, -20), to: at(80, -59) } }), "drive/belt-fits")).toBe("fail");
  });

  test("an idler swings about its pivot, within the stated travel only", async () => {
    // An arm of 25 mm from (100, −45) passes through both (80, −30) and (80, −60), 32.2 mm of arc apart.
    const swinging = (travel) => fitting({ pivot: at(100, -45) }, { "layout.takeUpTravel": travel });
    const { x, y } = (await swinging("66 mm")).values.pulleys.idler;
    expect([x.value, y.value]).toEqual([expect.closeTo(80, 6), expect.closeTo(-60, 6)]);
    expect(statusOf(await swinging("63 mm"), "drive/belt-fits")).toBe("fail");
    expect(findingOf(await swinging(null), "drive/belt-fits")).toMatchObject({
      status: "needs-input",
      missing: ["layout.takeUpTravel"],
    });
  });

  test("an open belt runs from clamp to clamp over an omega drive", async () => {
    const guide = (id, x) => ({
      id,
      role: "idler",
      side: "backside",
      diameter: "18 mm",
      pitchDiameter: `${2 * RADIUS} mm`,
      ...at(x, RADIUS),
    });
    const pulleys = [
      guide("in", 100 - 2 * RADIUS),
      toothed("motor", "driver", 100, 50 + RADIUS),
      guide("out", 100 + 2 * RADIUS),
    ];
    const { values } = await looping(pulleys, { "belt.form": "open", "layout.clamps": [at(0, 0), at(300, 0)] });
    expect(values.pulleys.motor.wrapAngle.value).toBeCloseTo(180, 6);
    expect(values.beltLength.value).toBeCloseTo(300 - 4 * RADIUS + 2 * 50 + 60, 6);
  });

  test("an open belt may be too long, but not too short", async () => {
    const axis = (length) =>
      checkWith({
        "belt.form": "open",
        "belt.teeth": null,
        "belt.length": length,
        "pulleys[1].teeth": 20,
        "layout.centerDistance": "500 mm",
        "layout.clampGap": "40 mm",
      });
    expect(statusOf(await axis("2 m"), "drive/belt-fits")).toBe("pass");
    expect(statusOf(await axis("900 mm"), "drive/belt-fits")).toBe("fail");
  });

  test("a pulley in line with its neighbours has no wrap, not a whole turn", async () => {
    const { values } = await looping([
      toothed("a", "driver", 0, 0),
      toothed("b", "idler", 50, 50),
      toothed("c", "driven", 100, 100),
    ]);
    expect(values.pulleys.b.wrapAngle.value).toBeCloseTo(0, 6);
  });
});

test.each([
  [
    "a span through a pulley",
    [
      toothed("a", "driver", 0, 0),
      toothed("b", "driven", 200, 0),
      toothed("c", "idler", 200, 100),
      toothed("deep", "idler", 100, -5, { side: "backside" }),
      toothed("d", "idler", 0, 100),
    ],
    /runs through "deep"|cannot touch "deep"/,
  ],
  [
    "an inside idler that the belt passes by",
    [
      toothed("a", "driver", 0, 0),
      toothed("loose", "idler", 100, 30),
      toothed("b", "driven", 200, 0),
      toothed("c", "idler", 100, 150),
    ],
    /cannot touch "loose"/,
  ],
  [
    "pulleys listed out of order",
    [
      toothed("a", "driver", 0, 0),
      toothed("c", "driven", 100, 100),
      toothed("b", "driven", 100, 0),
      toothed("d", "driven", 0, 100),
    ],
    /"[abcd]" and "[abcd]"/,
  ],
  [
    "two shafts in one place",
    [toothed("a", "driver", 5, 5), toothed("b", "driven", 5, 5)],
    /"a" and "b" are too close/,
  ],
])("%s is a failure that names the pulleys, with no figure that rests on it", async (_, pulleys, message) => {
  const result = await looping(pulleys);
  expect(result.verdict).toBe("fail");
  expect(findingOf(result, "drive/belt-path").message).toMatch(message);
  expect(result.values.beltLength).toBeUndefined();
});

test("waiving an impossible path does not make the design pass", async () => {
  const result = await checkWith({
    "belt.teeth": 30,
    waivers: [{ rule: "drive/belt-path", reason: "No.", approvedBy: "Lead" }],
  });
  expect(result.verdict).toBe("incomplete");
});
