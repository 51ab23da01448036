import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { brokenDesigns } from "../../bench/designs.js";
import { check as examine, validOrThrow } from "../../src/check.js";
import { check, suggest } from "../../src/index.js";
import { leavesOf, patched } from "../../src/input/paths.js";
import { suggest as suggestWithin } from "../../src/suggest/suggest.js";
import { folderWith } from "../support/command.js";
import { design, statusOf } from "../support/designs.js";

const OVERLOADED = design({ "load.torque": "1.2 N*m" });
const ratiosOf = ({ pulleys }) =>
  pulleys.filter(({ role }) => role === "driven").map(({ teeth }) => teeth / pulleys[0].teeth);

test("at least 95 % of 60 broken designs are repaired, and every repair keeps the promises", {
  tags: "sweep",
}, async () => {
  let repaired = 0;
  for (const broken of await brokenDesigns(60, 7)) {
    const { suggestions, obstacles } = await suggest(broken);
    expect(suggestions.length + obstacles.length).toBeGreaterThan(0);
    repaired += Math.min(1, suggestions.length);
    expect(suggestions.length).toBeLessThanOrEqual(3);
    expect(new Set(suggestions.map(({ summary }) => summary)).size).toBe(suggestions.length);
    for (const { design: repair } of suggestions) {
      expect((await check(repair)).verdict).toBe("pass");
      for (const part of ["load", "environment", "application", "waivers", "signoffs"])
        expect(repair[part]).toEqual(broken[part]);
      expect(leavesOf(repair).map(([path]) => path)).toEqual(
        expect.arrayContaining(
          leavesOf(broken)
            .map(([path]) => path)
            .filter((path) => path !== "belt.designation"),
        ),
      );
      for (const [index, ratio] of ratiosOf(repair).entries())
        expect(Math.abs(ratio / ratiosOf(broken)[index] - 1)).toBeLessThanOrEqual(0.0201);
    }
  }
  expect(repaired).toBeGreaterThanOrEqual(57);
});

test("the smallest change comes first, with its margin, and the same each time", async () => {
  const found = await suggest(OVERLOADED);
  // 1.2 N·m × 1.5 needs 1.8, 12 mm is not listed, and 15 mm gives 1.4456 × 2.5 ÷ 1.5 = 2.409.
  expect(found.suggestions[0]).toMatchObject({
    changes: [{ path: "belt.width", old: "9 mm", new: "15 mm" }],
    margins: [{ actual: { value: expect.closeTo(2.008, 3) } }],
  });
  expect(found.suggestions).toHaveLength(3);
  expect(await suggest(OVERLOADED)).toEqual(found);
});

test("a passing design needs no change, and an invalid one gets its errors", async () => {
  expect(await suggest(design())).toMatchObject({ outcome: "passes", suggestions: [] });
  expect(await suggest("{")).toMatchObject({ outcome: "invalid", errors: [expect.anything()] });
});

test("a missing input is named, never invented", async () => {
  for (const patch of [{}, { "load.torque": "1.2 N*m" }]) {
    expect(await suggest(design({ ...patch, "layout.misalignment": null }))).toMatchObject({
      outcome: "no-repair",
      obstacles: [{ kind: "missing", name: "layout.misalignment" }],
    });
  }
});

test("a failure that only waits on an input once it is fixed names that input", async () => {
  const fan = patched(JSON.parse(readFileSync("examples/gear-pump.belt.json", "utf8")), {
    "load.power": "80 hp",
    "load.startingTorque": null,
  });
  expect((await suggest(fan)).obstacles).toMatchObject([{ kind: "missing", name: "load.startingTorque" }]);
});

test("a repair with no warning comes before a smaller one that has a warning", async () => {
  // The peak is past the rating of a 75 mm belt, which is a warning, and within that of a 100 mm one.
  const narrow = patched(JSON.parse(readFileSync("examples/roll-table.belt.json", "utf8")), {
    "belt.designation": "50 AT10/1500",
  });
  const smallest = await check(patched(narrow, { "belt.designation": "75 AT10/1500" }));
  expect([smallest.verdict, statusOf(smallest, "sync/peak-torque")]).toEqual(["pass", "fail"]);
  const { suggestions } = await suggest(narrow);
  expect(suggestions.flatMap(({ warnings }) => warnings)).toEqual([]);
  for (const { design: repair, notes } of suggestions)
    expect(/old belt has steel cords/.test(notes.join())).toBe(!repair.belt.section.startsWith("AT"));
  expect(suggestions.map(({ design: { belt } }) => `${belt.width} ${belt.section}`)).toContain("100 mm AT10");
});

test.each([
  ["3GT", { "belt.material": "urethane", "belt.ratedTorque": "3 N*m" }],
  ["AT5", { "belt.section": "AT5", "belt.width": "10 mm" }],
])("a urethane %s belt at 100 °C becomes high-temperature rubber", async (_, patch) => {
  const hot = design({ ...patch, "environment.temperature": "100 degC" });
  const [{ design: repair, notes }] = (await suggest(hot)).suggestions;
  expect(notes).toContainEqual(expect.stringMatching(/made in high-temperature construction/));
  expect(repair.belt).toMatchObject({ material: "neoprene", construction: "high-temperature" });
});

test("a search that is out of time gives up", async () => {
  const found = await suggestWithin(validOrThrow(await examine(OVERLOADED)), {}, { timeLimit: 0 });
  expect(found).toMatchObject({ outcome: "gave-up", suggestions: [], obstacles: [{ kind: "narrow" }] });
});

test("a wider belt that leaves a warning also gets the next pulleys, rather than another section", async () => {
  const pump = patched(JSON.parse(readFileSync("examples/gear-pump.belt.json", "utf8")), {
    "belt.designation": "1200-8MGT-12",
    "pulleys[0].teeth": 34,
    "pulleys[0].bore": "38 mm",
    "pulleys[1].teeth": 56,
    "load.power": "7.5 kW",
    "load.speed": "1450 rpm",
    requirements: null,
  });
  expect(statusOf(await check(pump), "sync/motor-pulley-size")).toBe("fail");
  expect((await suggest(pump)).suggestions[0]).toMatchObject({
    design: { belt: { section: "8GT", width: "30 mm" } },
    warnings: [],
    unlisted: [],
  });
});

test.each(["5.5 kW", "7.5 kW"])("a 20 mm 8M belt at %s gets a clean repair of about its size", async (power) => {
  const pump = patched(JSON.parse(readFileSync("examples/gear-pump.belt.json", "utf8")), {
    "belt.designation": "1200-8M-20",
    "pulleys[0].teeth": 28,
    "pulleys[1].teeth": 56,
    "load.power": power,
    "load.speed": "1450 rpm",
    requirements: null,
  });
  const [{ design: repair, warnings }] = (await suggest(pump)).suggestions;
  const diameter = (await check(repair)).values.pulleys[pump.pulleys[0].id].pitchDiameter.value;
  expect(warnings).toEqual([]);
  expect(Number.parseFloat(repair.belt.width)).toBeLessThanOrEqual(50);
  // 28 teeth of 8 mm pitch have a diameter of 71.3 mm.
  expect(diameter).toBeLessThan(1.75 * 71.3);
});

test("what no part can mend is named", async () => {
  expect((await suggest(design({ "environment.temperature": "200 degC" }))).obstacles).toMatchObject([
    { kind: "rule", name: "sync/temperature" },
  ]);
});

test("a repair does not lean on a waiver", async () => {
  const waivers = [{ rule: "sync/servo-running-factor", reason: "Tested.", approvedBy: "Lead" }];
  const wide = design({
    "belt.width": "15 mm",
    "pulleys[0].teeth": 16,
    "pulleys[1].teeth": 32,
    "load.torque": "1.3 N*m",
    "load.speed": "500 rpm",
    waivers,
  });
  const before = (await check(wide)).values.serviceFactor.value;
  const { suggestions } = await suggest(wide, { failOn: "warning" });
  expect(suggestions.length).toBeGreaterThan(0);
  for (const { design: repair } of suggestions)
    expect((await check(repair)).values.serviceFactor.value).toBeGreaterThanOrEqual(before);
});

describe("parts that can be bought", () => {
  const LIST = JSON.parse(readFileSync("rules/tables/stock/3GT.json", "utf8"));

  test("a repair takes listed belts and pulleys where some serve", async () => {
    const { suggestions } = await suggest(OVERLOADED, { lock: ["belt.section", "belt.width"] });
    expect(suggestions[0].unlisted).toEqual([]);
    const { belt, pulleys } = suggestions[0].design;
    expect(LIST.beltTeeth).toContain(belt.teeth);
    expect(LIST.grooves).toEqual(expect.arrayContaining(pulleys.map(({ teeth }) => teeth)));
  });

  test("where only an unlisted part serves, it says so, unless the design requires stock", async () => {
    const limits = { lock: ["belt.section", "belt.teeth", "pulleys[].teeth"], maxWidth: "12 mm" };
    expect((await suggest(OVERLOADED, limits)).suggestions).toMatchObject([
      { changes: [{ new: "12 mm" }], unlisted: ["belt"] },
    ]);
    expect((await suggest({ ...OVERLOADED, requirements: { stock: true } }, limits)).outcome).toBe("no-repair");
  });

  test("unlisted parts are replaced where the design requires stock", async () => {
    const odd = { "belt.teeth": 102, "belt.width": "12 mm", "pulleys[0].teeth": 21, "pulleys[1].teeth": 42 };
    const [{ design: repair }] = (await suggest(design({ ...odd, "requirements.stock": true }))).suggestions;
    expect(statusOf(await check(repair), "sync/stock-parts")).toBe("pass");
  });
});

describe("a design's requirements", () => {
  test.each([
    ["synchronous", { ratio: 3 }, 1000 / 3],
    ["synchronous", { drivenSpeed: "800 rpm", stock: true }, 800],
    ["round", { drivenSpeed: "200 rpm" }, 200],
    ["cable", { ratio: 1.5 }, 500 / 1.5],
  ])("a %s drive is brought to %j", async (base, requirements, speed) => {
    const [{ design: repair }] = (await suggest(design({ requirements }, base))).suggestions;
    const driven = Object.values((await check(repair)).values.pulleys)[1];
    expect(Math.abs(driven.speed.value / speed - 1)).toBeLessThanOrEqual(0.02);
    expect(repair.requirements).toEqual(requirements);
  });

  test("the shafts are moved into their range", async () => {
    const requirements = { minCenterDistance: "150 mm", maxCenterDistance: "155 mm" };
    const [{ design: repair, unlisted }] = (await suggest(design({ requirements }))).suggestions;
    expect(Math.abs((await check(repair)).values.centerDistance.value - 152.5)).toBeLessThanOrEqual(2.5);
    expect(unlisted).toEqual([]);
  });
});

test("a repair passes in every load case", async () => {
  const cases = [{ name: "Heavy cut", speed: "200 rpm", torque: "2 N*m" }];
  const { suggestions } = await suggest(design({ "load.cases": cases, "load.peakTorque": "2 N*m" }));
  expect(suggestions.length).toBeGreaterThan(0);
  for (const { design: repair } of suggestions) {
    const alone = { ...repair, load: { ...repair.load, speed: "200 rpm", torque: "2 N*m", cases: undefined } };
    expect((await check(alone)).values.serviceFactor.value).toBeGreaterThanOrEqual(1.5);
  }
});

describe("limits", () => {
  test("locked fields stay", async () => {
    const { suggestions } = await suggest(OVERLOADED, {
      lock: ["belt.width", "belt.section", "pulleys.roller.flanges"],
    });
    expect(suggestions.length).toBeGreaterThan(0);
    for (const suggestion of suggestions)
      expect(suggestion.design.belt).toMatchObject({ width: "9 mm", section: "3GT" });
  });

  test("bounds hold", async () => {
    const { suggestions } = await suggest(OVERLOADED, {
      maxWidth: "9 mm",
      maxDiameter: "60 mm",
      minCenterDistance: "100 mm",
      maxCenterDistance: "110 mm",
    });
    expect(suggestions.length).toBeGreaterThan(0);
    for (const { design: repair } of suggestions) {
      const { centerDistance, pulleys } = (await check(repair)).values;
      expect([
        Number.parseFloat(repair.belt.width) <= 9,
        pulleys.roller.pitchDiameter.value < 61.2,
        Math.abs(centerDistance.value - 105) <= 5,
      ]).toEqual([true, true, true]);
    }
  });

  test("when they leave nothing, they are named with the rule", async () => {
    const { outcome, obstacles } = await suggest(OVERLOADED, {
      lock: ["belt.section", "pulleys[].teeth", "layout.centerDistance"],
      maxWidth: "9 mm",
    });
    expect(outcome).toBe("no-repair");
    expect(obstacles.map(({ name }) => name)).toEqual(
      expect.arrayContaining(["sync/servo-running-factor", "maxWidth", "belt.section"]),
    );
  });

  test.each([[{ lock: ["belt.widht"] }], [{ lock: ["pulleys.nobody.teeth"] }], [{ maxWidth: "9" }]])(
    "%j is refused, not ignored",
    async (limits) => {
      expect((await suggest(OVERLOADED, limits)).outcome).toBe("invalid");
    },
  );

  test("house rules apply", async () => {
    const { suggestions } = await suggest(design({ "load.torque": "1.2 N*m" }), {
      config: "examples/repository/beltcheck.config.json",
    });
    expect(suggestions.length).toBeGreaterThan(0);
    for (const { design: repair } of suggestions)
      expect((await check(repair)).values.serviceFactor.value).toBeGreaterThanOrEqual(1.7);
  });
});

test("--output writes the user's own text with the repair made, to a new file only", () => {
  const text = `// Mine\n${readFileSync("rules/bases/synchronous.json", "utf8").replace("0.8 N*m", "1.2 N*m")}`;
  const { run, read } = folderWith({ "a.json": text });
  expect(run(["suggest", "a.json", "--output", "b.json"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("belt.width: 9 mm → 15 mm\n"),
  });
  expect(read("b.json")).toBe(text.replace("9 mm", "15 mm"));
  for (const output of ["a.json", "b.json"]) expect(run(["suggest", "a.json", "--output", output]).status).toBe(2);
  expect(read("a.json")).toBe(text);
  expect(run(["suggest", "a.json", "--pick", "2", "--output", "c.yaml"]).stderr).toContain("c.yaml is written anew");
  expect(run(["check", "c.yaml"]).status).toBe(0);
});

describe("a belt that is given by its designation", () => {
  const rollTable = (patch) => patched(JSON.parse(readFileSync("examples/roll-table.belt.json", "utf8")), patch);

  test("is shown changing only in what differs", () => {
    const { run } = folderWith({ "a.json": rollTable({ "belt.designation": "50 AT10/1500" }) });
    const { stdout } = run(["suggest", "a.json"]);
    expect(stdout).toContain("belt.width: 50 mm → 100 mm");
    expect(stdout).not.toContain("not stated");
  });

  test("gets no wider a belt of another section than it needs", async () => {
    const { suggestions } = await suggest(rollTable({ "belt.designation": "16 T5/455", "load.power": "100 kW" }));
    const [{ design: repair }] = suggestions;
    // 14GT is sold 85, 115 and 170 mm wide.
    expect(repair.belt).toMatchObject({ section: "14GT", width: "115 mm" });
    expect((await check(patched(repair, { "belt.width": "85 mm" }))).verdict).toBe("fail");
  });
});
