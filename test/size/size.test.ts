import { describe, expect, test } from "vitest";
import { seededBriefs } from "../../bench/briefs.js";
import { bestOfAll, standingOf } from "../../bench/exhaustive.js";
import { check as examine } from "../../src/check.js";
import { check, size } from "../../src/index.js";
import { patched } from "../../src/input/paths.js";
import { sizingView } from "../../src/report/views/sizing-view.js";
import { size as search } from "../../src/size/size.js";
import { folderWith } from "../support/command.js";
import { design } from "../support/designs.js";
import { brief, in3GT, namesIn, read, STARTER } from "./briefs.js";

const metal = (patch = {}) =>
  design({ pulleys: null, belt: { type: "metal" }, "requirements.ratio": 1, ...patch }, "metal");

const designsFor = async (input, options?) => (await size(input, options)).candidates.map(({ design }) => design);
const configOf = (config, files = {}) => folderWith({ "c.json": config, ...files }).path("c.json");

test("the starter gets five sections that pass, of stock parts, best first, and the same each time", async () => {
  const sizing = await size(STARTER);
  expect(new Set(sizing.candidates.map(({ design }) => design.belt.section)).size).toBe(5);
  for (const { design } of sizing.candidates) {
    expect((await check(patched(design, { "requirements.stock": true }))).verdict).toBe("pass");
    const fields = Object.keys(design.belt).filter((field) => !["generation", "material", "cord"].includes(field));
    expect(fields).toEqual(["type", "section", "width", "teeth"]);
    for (const part of ["load", "environment", "layout", "requirements"]) expect(design[part]).toEqual(STARTER[part]);
    expect(design.pulleys.map(({ flanges }) => flanges)).toEqual(["both", "none"]);
  }
  const order = sizing.candidates.map(
    ({ warnings, unstated, bulk }) => 1e12 * warnings.length + 1e9 * Math.sign(unstated.length) + bulk.value,
  );
  expect(order).toEqual(order.toSorted((a, b) => a - b));
  expect(await size(STARTER)).toEqual(sizing);
});

test("Gates' pump gets the manual's two drives first, without warnings", async () => {
  const { candidates } = await size(read("examples/gates-pump.brief.json"));
  expect(candidates.slice(0, 2)).toMatchObject([
    { summary: "2400-8MGT-50 on 72:144", warnings: [] },
    { summary: "2310-14MGT-55 on 36:72", warnings: [] },
  ]);
});

test("briefs made from passing stock drives get an answer", { tags: "sweep" }, async () => {
  for (const seeded of await seededBriefs(12, 7)) expect((await size(seeded.brief)).outcome).toBe("sized");
});

test("the best is the best of every stock drive", { tags: "sweep" }, async () => {
  const tight = brief({ "requirements.maxCenterDistance": "95 mm", "requirements.maxDiameter": "45 mm" });
  const [ours] = await designsFor(tight);
  expect(await standingOf(ours)).toEqual(await bestOfAll({ brief: tight, drive: design() }));
});

describe("what the brief states is kept", () => {
  test("a section, for which the widths then differ", async () => {
    expect((await designsFor(in3GT())).map(({ belt }) => [belt.section, belt.width]).sort()).toEqual([
      ["3GT", "15 mm"],
      ["3GT", "6 mm"],
      ["3GT", "9 mm"],
    ]);
  });

  test("a designation, though its belt is not listed", async () => {
    expect(await designsFor(brief({ "belt.designation": "306-3GT-12" }))).toMatchObject([
      { belt: { designation: "306-3GT-12", section: "3GT", width: "12 mm", teeth: 102 } },
    ]);
  });

  test("a centre distance", async () => {
    const [{ design, values }] = (await size(in3GT({ "layout.centerDistance": "105 mm" }))).candidates;
    expect(values.centerDistance.value).toBeCloseTo(105);
    expect((await check(design)).verdict).toBe("pass");
  });

  test("an open belt, which is cut to the least length", async () => {
    const [{ values }] = (
      await size(in3GT({ "belt.form": "open", requirements: { ratio: 1, minCenterDistance: "2 m" } }))
    ).candidates;
    expect(Math.abs(values.centerDistance.value - 2000.75)).toBeLessThanOrEqual(0.75);
  });
});

describe("the place decides the fittings", () => {
  test.each([
    [{ "environment.temperature": "100 degC" }, "high-temperature"],
    [{ "environment.minTemperature": "-45 degC" }, "low-temperature"],
    [{ "environment.hazardous": true, "layout.groundPath": true }, "conductive"],
  ])("%j takes a %s belt", async (patch, construction) => {
    expect((await designsFor(in3GT(patch)))[0].belt.construction).toBe(construction);
  });

  test.each([
    [{ "layout.shafts": "vertical" }, ["both", "bottom"]],
    [{ "requirements.minCenterDistance": "700 mm", "requirements.maxCenterDistance": null }, ["both", "both"]],
    [{ "requirements.drivenSpeed": "2000 rpm" }, ["none", "both"]],
  ])("%j takes the flanges %j", async (patch, flanges) => {
    expect((await designsFor(in3GT(patch)))[0].pulleys.map((pulley) => pulley.flanges)).toEqual(flanges);
  });
});

test("a metal belt gets its alloy, thickness, width and diameters", async () => {
  const designs = await designsFor(metal({ "environment.corrosive": true, "requirements.ratio": 2 }));
  expect(new Set(designs.map(({ belt }) => belt.thickness)).size).toBe(5);
  for (const each of designs) {
    const { verdict, findings } = await check(each);
    expect(verdict).toBe("pass");
    expect(findings.filter(({ status, severity }) => status === "fail" && severity === "warning")).toEqual([]);
    expect(each.layout.centerDistance).toBe("30 in");
    expect(each.pulleys[0].steerable).toBeUndefined();
  }
});

test("a metal belt with a peak load is given the tension for it, instead of more width", async () => {
  const load = { beltSpeed: "12 m/min", force: "250 N", peakForce: "350 N" };
  const oven = metal({ belt: { type: "metal", alloy: "17-7-ch900", thickness: "0.254 mm" }, load });
  const [{ design: chosen, warnings }] = (await size(oven)).candidates;
  const { belt } = (await examine(chosen)).examination.drive.design;
  // With μ = 0.25 over 180°, 350 N needs 350 × (e^0.785 + 1) ÷ (2 × (e^0.785 − 1)) = 468.3 N in each span.
  expect(belt.tension / 468.3).toBeCloseTo(1.005, 2);
  // At the advised 1000 psi alone, that would take a width of 267 mm.
  expect([belt.width < 150, warnings]).toEqual([true, []]);
});

describe("what else judges", () => {
  test("every load case", async () => {
    const cases = [{ name: "Heavy cut", speed: "200 rpm", torque: "2 N*m" }];
    const sized = await search(in3GT({ "load.cases": cases, "load.peakTorque": "2 N*m" }));
    const best = sized.result.candidates[0].design;
    const alone = patched(best, { "load.cases": null, "load.speed": "200 rpm", "load.torque": "2 N*m" });
    const factor = (await check(alone)).values.serviceFactor.value;
    expect(factor).toBeGreaterThanOrEqual(1.5);
    expect(sizingView(sized).rows.find(({ label }) => label === "Service factor").cells[0]).toBe(factor.toFixed(2));
  });

  test("a house threshold", async () => {
    const config = configOf({ rules: { "sync/servo-running-factor": { thresholds: { least: 3 } } } });
    const { candidates } = await size(in3GT(), { config });
    expect(Math.min(...candidates.map(({ values }) => values.serviceFactor.value))).toBeGreaterThanOrEqual(3);
    expect(candidates.length).toBeGreaterThan(0);
  });

  test("a house rule that names one size, between others that fail", async () => {
    const rule = {
      ...read("examples/repository/house-rules/belt-width.json"),
      thresholds: undefined,
      when: undefined,
      severity: "error",
      requirement: "The belt has 103 teeth.",
      require: { fact: "belt.teeth", operator: "equal", value: 103 },
      message: "It has {{belt.teeth}}.",
      fix: "Change it.",
    };
    const config = configOf({ houseRules: ["rule.json"] }, { "rule.json": rule });
    expect((await designsFor(in3GT(), { config }))[0].belt.teeth).toBe(103);
  });

  test("a config's own section and stores", async () => {
    const stores = { source: "Bay 4", widths: ["12 mm"], beltTeeth: [102], grooves: [21, 42] };
    const { $schema: _, ...section } = read("rules/tables/sections/3GT.json");
    const config = configOf({ sections: { H3: section }, stock: { H3: stores } });
    expect(await designsFor(STARTER, { config })).toMatchObject([
      { belt: { section: "H3", width: "12 mm", teeth: 102 }, pulleys: [{ teeth: 21 }, { teeth: 42 }] },
    ]);
  });

  test("a waiver is leant on only where nothing else passes, and is shown", async () => {
    const waivers = [{ rule: "sync/servo-running-factor", reason: "Tested.", approvedBy: "Lead" }];
    expect((await size(in3GT({ waivers }))).candidates[0].warnings).toEqual([]);
    const cramped = {
      waivers,
      "load.torque": "1 N*m",
      "load.peakTorque": "1 N*m",
      "requirements.maxDiameter": "35 mm",
      "belt.width": "9 mm",
    };
    expect((await size(in3GT(cramped))).candidates[0].warnings).toMatchObject([{ status: "waived" }]);
  });

  test("failOn", async () => {
    const oily = in3GT({ "environment.oil": "prolonged" });
    expect((await size(oily)).candidates[0].warnings).toMatchObject([{ rule: "sync/oil" }]);
    expect(namesIn(await size(oily, { failOn: "warning" }))).toContain("sync/oil");
  });
});

describe("what is missing is named, never invented", () => {
  test.each([
    [{ "load.torque": null }, "load.torque"],
    [{ "load.speed": null }, "load.speed"],
    [{ "load.peakTorque": null }, "load.peakTorque"],
    [{ environment: null }, "environment.preset"],
    [{ "layout.misalignment": null }, "layout.misalignment"],
    [{ requirements: null }, "requirements.ratio"],
    [{ "environment.debris": true }, "layout.guarded"],
    [{ "environment.hazardous": true }, "layout.groundPath"],
  ])("%j", async (patch, name) => {
    expect(await size(brief(patch))).toMatchObject({
      outcome: "incomplete",
      candidates: [],
      obstacles: [{ kind: "missing", name, message: expect.stringMatching(/\w/) }],
    });
  });
});

describe("what is in the way is named", () => {
  test("a maker's figure that the tables lack for the belts that might do", async () => {
    expect(namesIn(await size(in3GT({ "application.positioning": "high" })))).toContain("belt.breakStrength");
  });

  test("a bound, with what would pass without it", async () => {
    const { outcome, obstacles } = await size(
      in3GT({ "requirements.maxWidth": "9 mm", "requirements.maxDiameter": "32 mm" }),
    );
    expect(outcome).toBe("no-fit");
    expect(obstacles).toContainEqual({
      kind: "bound",
      name: "requirements.maxDiameter",
      message: "32 mm",
      otherwise: expect.stringContaining("3GT"),
    });
  });

  test.each([
    [{ "environment.temperature": "200 degC" }, "sync/temperature"],
    [{ "layout.misalignment": "2 deg" }, "sync/misalignment"],
    [{ requirements: { ratio: 40 } }, "drive/required-speed"],
    [{ "requirements.drivenSpeed": "517 rpm", "requirements.tolerance": "0 %" }, "requirements.tolerance"],
    [{ "belt.section": "custom", "belt.pitch": "4 mm" }, "sync/stock-parts"],
  ])("%j", async (patch, name) => {
    const sizing = await size(in3GT(patch));
    expect([sizing.outcome, namesIn(sizing)]).toEqual(["no-fit", [name]]);
  });
});

test.each([
  [design(), /no pulleys/],
  [brief({ "belt.type": "round", "layout.misalignment": null }), /Only "synchronous", "v", "metal" and "ribbed"/],
  [brief({ "belt.ratedTorque": "5 N*m" }), /one belt on one pulley/],
  [brief({ "belt.breakStrength": "900 N" }), /State belt.section and belt.width/],
  [brief({ "requirements.maxWidht": "9 mm" }), /maxWidth/],
  ["[]", /./],
])("bad input is refused: %#", async (input, message) => {
  expect(await size(input)).toMatchObject({
    outcome: "invalid",
    errors: [{ message: expect.stringMatching(message) }],
  });
});

test("a rule that no size touches ends the search soon", async () => {
  let tried = 0;
  const open = in3GT({ "layout.misalignment": "2 deg", requirements: { ratio: 2, minCenterDistance: "80 mm" } });
  await search(open, {}, { onProgress: (count) => (tried = count) });
  // There are over a thousand such drives in 3GT alone.
  expect(tried).toBeLessThan(500);
});

describe("a search that is stopped", () => {
  test("lets other work in between, and gives up with advice when it is cancelled", async () => {
    let tried = 0;
    const stop = new AbortController();
    const onProgress = (count) => {
      tried = count;
      if (count === 1) setImmediate(() => stop.abort());
    };
    const hopeless = brief({ requirements: { ratio: 2, tolerance: "50 %" }, "environment.temperature": "200 degC" });
    const { result } = await search(hopeless, {}, { signal: stop.signal, onProgress });
    expect([result.outcome, result.candidates]).toEqual(["gave-up", []]);
    expect(namesIn(result)).toEqual(expect.arrayContaining(["requirements.tolerance", "belt.section"]));
    expect(tried).toBeGreaterThan(0);
  });

  test("gives up at its time limit", async () => {
    expect((await search(STARTER, {}, { timeLimit: 0 })).result.outcome).toBe("gave-up");
  });

  test("gives the passing drives that it has, and says that there may be better", async () => {
    let all = 0;
    await search(STARTER, {}, { onProgress: (count) => (all = count) });
    const stop = new AbortController();
    const onProgress = (count) => count > 0.8 * all && stop.abort();
    const sized = await search(STARTER, {}, { signal: stop.signal, onProgress });
    expect(sized.result).toMatchObject({ outcome: "sized", stoppedEarly: true });
    expect(sizingView(sized).notes.at(-1)).toContain("stopped early");
  });
});

test("from init to check, at the command line", () => {
  const { run, write } = folderWith({ "b.json": in3GT({ name: "A *b* | c" }) });
  expect(run(["init", "brief", "--output", "a.yaml"]).stdout).toContain("beltcheck size a.yaml");
  expect(run(["check", "a.yaml"])).toMatchObject({ status: 2, stdout: expect.stringContaining("beltcheck size") });
  const sized = run(["size", "b.json", "--format", "markdown", "--pick", "2", "--output", "d.yaml"]);
  expect(sized).toMatchObject({ status: 0, stdout: expect.stringContaining("## A \\*b\\* \\| c: 3 designs") });
  expect(sized.stdout).toContain("| Section | 3GT | 3GT | 3GT |");
  expect(run(["check", "d.yaml"]).status).toBe(0);
  expect(run(["size", "b.json", "--output", "d.yaml"]).status).toBe(2);
  write("lacking.json", brief({ layout: null }));
  expect(run(["size", "lacking.json"])).toMatchObject({ status: 3, stdout: expect.stringContaining("layout.takeUp") });
  write("far.json", in3GT({ requirements: { ratio: 40 } }));
  expect(run(["size", "far.json"]).status).toBe(1);
});

test.each(["application.hoursPerDay", "load.startingTorque"])(
  "a brief without %s is asked for it, though the weaker drives fail whatever it is",
  async (field) => {
    const sizing = await size(patched(read("examples/gates-pump.brief.json"), { [field]: null }));
    expect([sizing.outcome, namesIn(sizing)]).toEqual(["incomplete", [field]]);
  },
);

test.each([
  [
    { "load.speed": "1000 rpm", requirements: { ratio: 2, drivenSpeed: "522 rpm" } },
    "ratio of 2 and requirements.drivenSpeed of 522 rpm",
  ],
  [
    { "layout.centerDistance": "90 mm", requirements: { ratio: 2, minCenterDistance: "4 in" } },
    "of 4 in and layout.centerDistance of 90 mm",
  ],
  [
    { requirements: { ratio: 2, driverBore: "42 mm", maxDiameter: "40 mm" } },
    "of 42 mm and requirements.maxDiameter of 40 mm",
  ],
])("two requirements that contradict each other are named together: %j", async (patch, both) => {
  expect(await size(in3GT(patch))).toMatchObject({
    outcome: "no-fit",
    obstacles: [{ kind: "contradiction", message: expect.stringContaining(`${both} contradict each other`) }],
  });
});

test("a ratio and a speed that some pair of pulleys can meet within the tolerance are no contradiction", async () => {
  // 1000 rpm ÷ 1.98 is 505 rpm, which is within 2 % of both.
  const near = in3GT({ "load.speed": "1000 rpm", requirements: { ratio: 2, drivenSpeed: "510 rpm" } });
  expect((await size(near)).outcome).toBe("sized");
});
