import { describe, expect, test } from "vitest";
import { factNamed, readFact } from "../../src/belts/facts.js";
import { check as examine } from "../../src/check.js";
import { LBF, STEEL } from "../sections/drives.js";
import { checkWith, design, findingOf, statusOf } from "../support/designs.js";

const G = 9.80665;
const driveOf = async (patch, base) => (await examine(design(patch, base))).examination.drive;
const factOf = async (name, patch, base) => readFact(factNamed(name), await driveOf(patch, base));
const assumed = ({ assumptions }) => assumptions.map(({ field }) => field);

describe("a mass", () => {
  const SLOPE = { force: "10 N", mass: "40 kg", acceleration: "2 m/s^2", incline: "30 deg", friction: 0.2 };

  test.each([
    ["conveyor", 4.25],
    ["metal", 1.524 + Math.PI * 0.101727],
  ])("gives the pull of a %s by force, acceleration, weight and friction", async (base, metres) => {
    const { values } = await checkWith(
      { load: { beltSpeed: "0.5 m/s", ...SLOPE }, "belt.massPerLength": "0.2 kg/m" },
      base,
    );
    expect(values.effectiveTension.value).toBeCloseTo(
      10 + 2 * (40 + 0.2 * metres) + 40 * G * (0.5 + 0.1 * Math.sqrt(3)),
      9,
    );
  });

  test.each([
    [{}, [10 + 20 * G]],
    [{ friction: 0.6 }, []],
  ])("that can run back is held, without help from friction: %j", async (change, held) => {
    const { cases } = await driveOf({ load: { beltSpeed: "0.5 m/s", ...SLOPE, ...change } }, "conveyor");
    const pulls = cases.slice(1).map((each) => readFact(factNamed("effectiveTension"), each));
    expect(pulls).toEqual(held.map((pull) => expect.closeTo(pull, 9)));
  });

  test("that is held does not stand in for a servo's peak", async () => {
    const result = await checkWith({ "load.incline": "90 deg", "load.peakForce": null }, "axis");
    expect(findingOf(result, "sync/servo-peak-factor").missing).toEqual(["load.peakTorque"]);
  });

  test.each([
    [{ incline: "30 deg", force: "5 N" }, ["load.acceleration", "load.friction"]],
    [{ incline: "90 deg", acceleration: "1 m/s^2" }, ["load.acceleration"]],
    [{ friction: 0.3, acceleration: "1 m/s^2" }, ["load.acceleration", "load.incline"]],
  ])("with %j lists what is taken as zero", async (figures, fields) => {
    const result = await checkWith({ load: { beltSpeed: "0.5 m/s", mass: "10 kg", ...figures } }, "conveyor");
    expect(assumed(result).filter((field) => /acceleration|friction|incline/.test(field))).toEqual(fields);
  });

  test.each([{ incline: "90 deg" }, { friction: 0.3 }])("is asked for by %j", async (figures) => {
    const result = await checkWith({ load: { beltSpeed: "0.5 m/s", force: "10 N", ...figures } }, "conveyor");
    expect([result.verdict, findingOf(result, "sync/service-factor").missing]).toEqual(["incomplete", ["load.mass"]]);
  });

  test("includes a driven pulley's inertia, in the pull and in the natural frequency", async () => {
    const load = { speed: "100 rpm", force: "5 N", acceleration: "3 m/s^2" };
    const { values } = await checkWith({ load, "pulleys[1].inertia": "20 kg*cm^2", "belt.massPerLength": "20 g/m" });
    const mass = 0.002 / (0.06 / Math.PI) ** 2;
    expect(values.effectiveTension.value).toBeCloseTo(5 + 3 * (mass + 0.3 * 0.02), 9);
    expect(values.naturalFrequency.value).toBeCloseTo(
      Math.sqrt((values.stiffness.value * 1e3) / mass) / 2 / Math.PI,
      9,
    );
  });
});

describe("belts as they are sold", () => {
  const sold = (section, width, form) => ({ belt: { type: "synchronous", section, width, form, ...STEEL } });

  test.each([
    ["AT5", "25 mm", "endless", 2030, 200 * 2030],
    ["AT5", "25 mm", "open", 1750, 437500],
    ["AT5", "25 mm", "welded", 875, 437500],
    ["AT5", "6 mm", "open", 350, 200 * 350],
    ["T2.5", "6 mm", "open", 180, 45000],
    ["T5", "16 mm", "welded", 285, 142500],
    ["T10", "50 mm", "welded", 2150, 200 * 4300],
    ["XL", "3/8 in", "open", 270, 67500],
    ["L", "1 in", "welded", 840, 420000],
    ["5M", "15 mm", "open", 1320, 330000],
  ])("%s, %s wide and %s, allows %d N and has an EA of %d N", async (section, width, form, allowable, rate) => {
    const drive = await driveOf(sold(section, width, form), "conveyor");
    expect(["allowableTension", "beltStiffness"].map((name) => readFact(factNamed(name), drive))).toEqual([
      allowable,
      rate,
    ]);
  });

  test("an endless L belt does not get the figures of open length", async () => {
    const result = await checkWith(sold("L", "1 in", "endless"), "conveyor");
    expect(findingOf(result, "sync/service-factor").missing).toEqual(["belt.ratedTorque"]);
  });

  test("a welded belt counts 6 teeth where an endless one counts 12", async () => {
    const rating = async (form) => (await checkWith({ "belt.form": form }, "conveyor")).values.ratedTorque.value;
    expect((await rating("endless")) / (await rating("welded"))).toBeCloseTo(2, 9);
  });

  test("a welded belt never takes the rating of an endless rubber one", async () => {
    const result = await checkWith({ ...sold("3GT", "9 mm", "welded"), "load.mass": "1 kg" }, "conveyor");
    expect(findingOf(result, "sync/service-factor").missing).toEqual(["belt.ratedPull"]);
  });

  test.each(["axis", "conveyor"])("two belts under twice the load of the %s are each as one was", async (base) => {
    const load = (count) => ({ "belt.count": count, load: { beltSpeed: "1 m/s", force: `${200 * count} N` } });
    const [one, two] = [await driveOf(load(1), base), await driveOf(load(2), base)];
    const ratios = (names) =>
      names.map((name) => readFact(factNamed(name), two.driver) / readFact(factNamed(name), one.driver));
    for (const ratio of ratios(["serviceFactor", "staticTension", "cordTension", "spanFrequency", "positionError"]))
      expect(ratio).toBeCloseTo(1, 9);
    for (const ratio of ratios([
      "ratedTorque",
      "tightTension",
      "stiffness",
      "pulley.shaftLoad",
      "pulley.staticShaftLoad",
    ]))
      expect(ratio).toBeCloseTo(2, 9);
  });

  test("a rating may be stated as a pull", async () => {
    const { values } = await checkWith(
      { "load.acceleration": "0 g", "load.force": "230 N", "belt.ratedPull": "460 N", "belt.count": 2 },
      "axis",
    );
    expect(values.serviceFactor.value).toBeCloseTo(920 / 230, 9);
  });

  test("a conveyor's cords carry the tension and almost all of the pull", async () => {
    const patch = { "belt.tension": "300 N", load: { beltSpeed: "1 m/s", force: "400 N" } };
    expect(await factOf("cordTension", patch, "conveyor")).toBeCloseTo(300 + 400 * (1 - 62.5 / 4250), 9);
  });

  test.each([
    ["axis", { "layout.centerDistance": "1001 mm" }, 2025],
    ["axis", { "belt.length": "2500 mm" }, 2500],
    ["conveyor", { "layout.centerDistance": "2002 mm" }, 4250],
    ["conveyor", { "layout.centerDistance": "2003 mm" }, 4260],
  ])("the %s with %j needs %d mm of belt", async (base, patch, length) => {
    expect(await factOf("orderLength", patch, base)).toBe(length);
  });
});

describe("accuracy", () => {
  const WITHIN = { "requirements.maxPositionError": "1 mm" };

  test("a glass-cord belt's EA is 2048 × York's Y, which is shown as an estimate where it matters", async () => {
    const result = await checkWith(WITHIN);
    expect(result.values.stiffness.value).toBeCloseTo((2048 * 4.83 * LBF * 4) / 300, 4);
    expect(result.assumptions.find(({ field }) => field === "belt.stiffness").message).toContain("estimated");
    expect(assumed(await checkWith({}))).not.toContain("belt.stiffness");
  });

  test.each([
    { "belt.cord": "aramid" },
    { "belt.material": "urethane" },
    { "belt.section": "T5", "belt.width": "10 mm" },
  ])("with %j there is no estimate, so EA is asked for", async (patch) => {
    expect(findingOf(await checkWith({ ...WITHIN, ...patch }), "sync/position-error").missing).toEqual([
      "belt.stiffness",
    ]);
    expect(statusOf(await checkWith({ ...WITHIN, ...patch, "belt.stiffness": "50 kN" }), "sync/position-error")).toBe(
      "pass",
    );
  });

  test("the error is judged in the heaviest running case", async () => {
    const cases = [{ name: "Cut", speed: "100 rpm", force: "600 N" }];
    const finding = findingOf(await checkWith({ ...WITHIN, "load.cases": cases }), "sync/position-error");
    expect(finding).toMatchObject({ status: "fail", case: "Cut" });
  });

  test("an angle and a length of the same number are different designs", async () => {
    const print = async (limit) => (await checkWith({ "requirements.maxPositionError": limit })).fingerprint;
    expect(await print("1 deg")).not.toBe(await print("1 mm"));
  });
});

test.each([
  ["load.incline", { "load.incline": "91 deg" }],
  ["belt.ratedPull", { "belt.ratedPull": "500 N", "belt.ratedTorque": "9 N*m" }],
  ["pulleys[1].inertia", { "pulleys[1].inertia": "1 kg*cm^2" }],
  ["requirements.maxPositionError", { "requirements.maxPositionError": "1 deg" }],
  ["belt.tension", { "belt.tension": "1 deg" }],
  ["load.cases[0].name", { "load.incline": "90 deg", "load.cases": [{ name: "Weight held", force: "1 N" }] }],
])("an axis with a wrong %s is refused", async (path, patch) => {
  expect((await checkWith(patch, "axis")).errors.map((error) => error.path)).toEqual([path]);
});
