import { describe, expect, test } from "vitest";
import { check as examine } from "../../src/check.js";
import { check } from "../../src/index.js";
import { illustratedView } from "../../src/report/formats/documents.js";
import { checkWith, design, findingOf, statusOf } from "../support/designs.js";

const plain = (text) => text.replace(/\s/g, " ");
const byLabel = (rows) => Object.fromEntries(rows.map(({ label, text }) => [label, plain(text)]));
const numbersIn = (text) => text.match(/\d+(\.\d+)?/g).map(Number);
const about = (...figures) => figures.map((figure) => expect.toSatisfy((each) => Math.abs(each / figure - 1) < 0.011));

async function reportOf(patch, base) {
  const checked = await examine(design(patch, base));
  const { installation, keyFigures } = await illustratedView(checked, 0);
  const review = checked.result.findings.find(({ rule }) => rule.endsWith("/tension-procedure"));
  return {
    card: byLabel(installation),
    key: byLabel(keyFigures),
    review: plain(review?.message ?? ""),
    result: checked.result,
  };
}

describe("a stated tension", () => {
  // The axis has a peak of 400 N, which sets the advised tension.
  test.each([
    ["87 N", "87 N fails a check, so this card gives the advised 400 N"],
    ["3000 N", "3000 N fails a check, so this card gives the advised 400 N"],
  ])("of %s that fails gives way to the advised one", async (tension, remark) => {
    const { card, review, key, result } = await reportOf({ "belt.tension": tension }, "axis");
    expect([card["Stated tension"], card["Tension per span"]]).toEqual([remark, "400 N to 440 N"]);
    expect(review).toContain(
      `${tension} fails a check, so do not set it. The advised tension is 400 N. Set the tension to 400 N to 440 N`,
    );
    expect(key["To set"]).toBe(`the advised 400 N per span, and not the stated ${tension}`);
    expect(result.values.staticTension.value).toBe(Number.parseFloat(tension));
  });

  test("that passes is the start of the band, unless it is below the advised one", async () => {
    const sound = await reportOf({ "belt.tension": "500 N" }, "axis");
    expect([sound.card["Stated tension"], sound.card["Tension per span"]]).toEqual([undefined, "500 N to 550 N"]);
    const low = await reportOf({ "belt.tension": "150 N" }, "v-section");
    expect([low.result.verdict, low.card["Stated tension"]]).toEqual([
      "pass",
      "150 N is below the advised 157 N, which this card gives",
    ]);
  });

  test("stays where its failure is waived, or where the failure has another cause", async () => {
    const waivers = [{ rule: "sync/axis-peak-tension", reason: "The peak is a crash", approvedBy: "Design lead" }];
    const waived = await reportOf({ "belt.tension": "300 N", waivers }, "axis");
    const askew = await reportOf({ "belt.tension": "500 N", "layout.misalignment": "2 deg" }, "axis");
    expect([waived, askew].map(({ card }) => card["Tension per span"])).toEqual(["300 N to 330 N", "500 N to 550 N"]);
  });

  test("that slips is not passed on to the fitter, even where none can be advised", async () => {
    const { card } = await reportOf({ "belt.tension": "2 N" }, "round");
    expect([card["Stated tension"], card["Tension per span"]]).toEqual([
      "2 N fails a check, so do not set it",
      undefined,
    ]);
  });
});

describe("the band", () => {
  const B60 = {
    belt: { type: "v", designation: "B60", count: 2, tension: "300 N" },
    "pulleys[0].datumDiameter": "140 mm",
  };

  test.each([
    [B60, "v-section", "new: 390 N to 450 N; run in: 300 N to 390 N (each belt)", /^from Bando/],
    [
      { "belt.tension": "200 N" },
      "v-section",
      "new: 260 N to 286 N; run in: 200 N to 220 N (each belt)",
      /beltcheck's own/,
    ],
    [
      { "belt.tension": "300 N", "pulleys[0].mount": "spring", "load.reversing": false },
      "v-section",
      "300 N to 330 N in each belt",
      /own/,
    ],
    [{ "belt.tension": "60 N" }, "synchronous", "60 N to 66 N", /^from Gates/],
  ])("of %j names whose it is", async (patch, base, band, source) => {
    const { card } = await reportOf(patch, base);
    expect([card["Tension per span"], card["Top of the band"]]).toEqual([band, expect.stringMatching(source)]);
  });

  test("ends where a shaft reaches its limit", async () => {
    const { card } = await reportOf({ "belt.tension": "500 N", "pulleys[1].maxShaftLoad": "1460 N" }, "axis");
    // With the carriage beside it, the far shaft has two spans of 500 N + 400 N × 930 ÷ 2020, or 1368 N.
    expect(numbersIn(card["Tension per span"])).toEqual(about(500, 546));
    expect(card["Top of the band"]).toMatch(/^lowered/);
  });
});

describe("the method on the card", () => {
  const LONG = { "layout.centerDistance": "6000 mm", "belt.tension": "500 N" };

  test("is the stretch where the span rings below 10 Hz", async () => {
    const { card, review, key } = await reportOf(LONG, "axis");
    // 16 mm of AT5 has an EA of 280 kN.
    expect(numbersIn(card.Stretch)).toEqual(about((500 * 4000) / 280e3, (550 * 4000) / 280e3, 4000));
    expect([card["Span frequency"], review, key["To measure"]].join()).not.toContain("Hz");
  });

  test("is a push where the belt's spring rate is not known either", async () => {
    const { card } = await reportOf(
      { ...LONG, "belt.section": "8M", "belt.width": "30 mm", "belt.tension": "550 N" },
      "axis",
    );
    expect([card["Deflection at mid-span"], card["Deflection force"]]).toEqual(["120 mm", "50 N to 55 N"]);
  });

  test("is on a span that has no carriage", async () => {
    const corners = [
      [0, 0],
      [900, 0],
      [450, 600],
    ];
    const pulleys = corners.map(([x, y], index) => ({
      id: `p${index}`,
      role: index ? "idler" : "driver",
      teeth: 24,
      x: `${x} mm`,
      y: `${y} mm`,
    }));
    const { card } = await reportOf({ pulleys, "layout.centerDistance": null, "load.incline": "90 deg" }, "axis");
    expect(card["Measure on"]).toMatch(
      /^the 750 mm span between .* that has no carriage, with the carriage at rest in the middle/,
    );
    expect(card["Before you measure"]).toMatch(/^support the load/);
  });

  test("is for the position at which the belt fits", async () => {
    const equal = { "pulleys[1].datumDiameter": "100 mm", "layout.centerDistance": "650 mm" };
    const spanWith = async (travel) =>
      (await checkWith({ ...equal, "layout.takeUpTravel": travel }, "v-section")).values.spanLength.value;
    expect([await spanWith("200 mm"), await spanWith("20 mm")]).toEqual([expect.closeTo(750 - 50 * Math.PI, 6), 650]);
  });
});

test("the fitted position also decides the teeth in mesh", async () => {
  const small = { "pulleys[0].teeth": 18, "pulleys[1].teeth": 90, "layout.takeUpTravel": "300 mm", "belt.teeth": 104 };
  const wraps = [];
  for (const centres of [null, "200 mm"])
    wraps.push((await checkWith({ ...small, "layout.centerDistance": centres })).values.pulleys.motor.wrapAngle.value);
  expect(wraps[1]).toBeCloseTo(wraps[0], 6);
});

test("a start that slips at the advised tension is told the tension that holds it", async () => {
  const { card, result } = await reportOf({ "load.peakForce": "1000 N" }, "v-section");
  const { status, fix } = findingOf(result, "drive/peak-slip");
  const [holds] = numbersIn(fix);
  expect([status, numbersIn(card["To carry the peak"])]).toEqual(["fail", [holds]]);
  const after = await checkWith({ "load.peakForce": "1000 N", "belt.tension": `${holds} N` }, "v-section");
  expect(after.findings.filter((finding) => finding.status === "fail")).toEqual([]);
});

test.each([
  [
    "synchronous",
    {
      "belt.ratedTorque": "2.2 N*m",
      "load.peakTorque": null,
      "load.cases": [{ name: "Cut", speed: "500 rpm", torque: "2 N*m" }],
    },
    "1.1",
  ],
  ["v", { "load.cases": [{ name: "Cut", kind: "holding", force: "80 N" }] }, "1.25"],
])("the key figures of a %s drive give the service factor of the case that governs", async (base, patch, factor) => {
  expect((await reportOf(patch, base)).key.Rating).toMatch(`service factor ${factor} in the load case "Cut"`);
});

test("a waiver of one upper limit on tension holds when a more lenient limit is the one reported", async () => {
  const waiver = { rule: "sync/tension-high", reason: "Tested", approvedBy: "Design lead", accepted: "900 N" };
  const stored = { ...waiver, comparisons: ["installedTension at-most limit.overAdvised"] };
  const statusAt = async (tension) =>
    statusOf(
      await check(design({ "belt.allowableTension": "1700 N", "belt.tension": tension, waivers: [stored] }, "axis")),
      waiver.rule,
    );
  expect([await statusAt("900 N"), await statusAt("950 N")]).toEqual(["waived", "fail"]);
});

test("a card whose advised tension would overload a shaft says so", async () => {
  const { card } = await reportOf({ "belt.tension": "80 N", "pulleys[0].maxShaftLoad": "650 N" }, "v-section");
  expect(card["Stated tension"]).toMatch(/^80 N fails a check, and the advised 157 N on this card fails another/);
  expect(numbersIn(card["Highest shaft load"])[0]).toBeGreaterThan(650);
});

test("the band of a cable belt ends before the cable breaks, and a spring is given its force", async () => {
  const cable = { "belt.ultimateLoad": "445 N", "belt.tension": "400 N", load: { speed: "100 rpm", force: "40 N" } };
  expect(numbersIn((await reportOf(cable, "cable")).card["Tension per span"])).toEqual(about(400, 425));
  const { card } = await reportOf(
    { "pulleys[1].mount": "spring", "belt.tension": "400 N", "load.reversing": false },
    "conveyor",
  );
  expect(card["Force of the spring"]).toMatch(/^800 N on "tail"/);
});
