import { describe, expect, test } from "vitest";
import { check, margins } from "../../src/index.js";
import { folderWith } from "../support/command.js";
import { design } from "../support/designs.js";
import { withHouseRule } from "../support/house-rule.js";
import { cartonerIn } from "../support/machines.js";
import { schemaErrors } from "../support/schemas.js";

const marginOf = async (field, given, options = {}) =>
  (await margins(given, options)).margins.find((margin) => margin.field === field);
/** The edge passes, so it lies on the design's side of the exact figure. */
const justBelow = (exact) => expect.toSatisfy((value) => value <= exact * (1 + 1e-9) && value > 0.99 * exact);
const justAbove = (exact) => expect.toSatisfy((value) => value >= exact * (1 - 1e-9) && value < 1.01 * exact);

// The pull of 0.8 N·m on 20 teeth of 3 mm. No span goes loose while the tension is half of it.
const PULL = (0.8 * 2000 * Math.PI) / 60;
const SET = { "belt.tension": "45 N" };

test("the edges are those of the rules", async () => {
  const found = await margins(design(SET));
  expect(found.margins).toMatchObject([
    {
      field: "load",
      own: { value: 1 },
      upper: { value: justBelow(90 / PULL), unit: "", rule: "sync/tension-ratchet" },
    },
    { field: "load.speed", own: { value: expect.closeTo(1000), unit: "rpm" } },
    { field: "belt.tension", lower: { value: justAbove(PULL / 2), unit: "N", rule: "sync/tension-ratchet" } },
    { field: "environment.temperature", upper: { value: 85, unit: "degC", rule: "sync/temperature", verdict: "fail" } },
  ]);
  expect(found.margins[1].lower).toBeUndefined();
  expect(found.margins.flatMap((margin) => schemaErrors("result.schema.json#/$defs/margin", margin))).toEqual([]);
});

test("an advised tension does not follow the load", async () => {
  const strong = design({ "belt.ratedTorque": "9 N*m" });
  const advised = (await check(strong)).values.staticTension.value;
  expect((await marginOf("load", strong)).upper).toMatchObject({
    value: justBelow((2 * advised) / PULL),
    rule: "sync/tension-ratchet",
  });
});

test("a power follows the speed", async () => {
  const byPower = design({ "load.torque": null, "load.power": `${(0.8 * 1000 * Math.PI) / 30} W` });
  expect(await marginOf("load.speed", byPower)).toEqual(await marginOf("load.speed", design()));
});

test("a heavier or a faster move ends at the motor's own torque", async () => {
  // The move needs 2 N·m, and 17 N·m to accelerate.
  const [load, speed] = (await margins(design({ "load.peakTorque": "21 N*m", "belt.tension": "500 N" }, "indexer")))
    .margins;
  expect(load).toMatchObject({ upper: { value: justBelow(21 / 18.97), rule: "drive/motor-torque" } });
  expect(speed).toMatchObject({ upper: { value: justBelow(270 * Math.sqrt(19 / 17)), rule: "drive/motor-torque" } });
  expect(load.lower).toBeUndefined();
});

test("a heavier lift ends at what its motor holds", async () => {
  const lift = {
    "load.force": null,
    "load.incline": "90 deg",
    "load.acceleration": "1 m/s^2",
    "load.holdingTorque": "4 N*m",
    "belt.tension": "400 N",
  };
  const { upper } = await marginOf("load", design(lift, "axis"));
  expect(upper).toMatchObject({ value: justBelow(4 / ((20 * 9.80665 * 0.06) / Math.PI)), rule: "drive/motor-torque" });
});

describe("a band that is far narrower than a step", () => {
  const speed = (operator, value) => ({ fact: "load.speed", operator, value });
  const [from, to] = [speed("greaterThan", "1210 rpm"), speed("lessThan", "1222 rpm")];
  const narrow = { value: justBelow(1210), rule: "house/test" };

  test.each([
    { require: { not: { all: [from, to] } } },
    { when: from, require: { not: to } },
    { when: { all: [from, to] }, require: { fact: "belt.width", operator: "greaterThan", value: "1 m" } },
  ])("ends the range, although the design passes beyond it: %#", async (parts) => {
    const options = withHouseRule(parts);
    expect((await marginOf("load.speed", design(), options)).upper).toMatchObject(narrow);
    expect((await check(design({ "load.speed": "1230 rpm" }), options)).verdict).toBe("pass");
  });

  test("is found when only it passes", async () => {
    const { lower, upper, nearestPass } = await marginOf(
      "load.speed",
      design(),
      withHouseRule({ require: { all: [from, to] } }),
    );
    expect([lower, upper]).toMatchObject([
      undefined,
      { value: justAbove(1210), passesUntil: { value: justBelow(1222) } },
    ]);
    expect(nearestPass).toEqual({ value: upper.value, unit: "rpm" });
  });
});

test("the end of a table is reported as such", async () => {
  const light = design(
    { "load.move": null, "load.speed": "1000 rpm", "pulleys[1].inertia": null, "load.peakTorque": "5 N*m" },
    "indexer",
  );
  expect((await marginOf("load.speed", light)).upper).toMatchObject({
    value: justBelow(5500),
    verdict: "incomplete",
    tableEnds: true,
    missing: ["belt.ratedTorque"],
  });
});

test("a design that fails gets the nearest value that passes, where there is one", async () => {
  const found = await margins(
    design({ "environment.temperature": "100 degC", "environment.minTemperature": "90 degC" }),
  );
  expect(found.verdict).toBe("fail");
  expect(found.margins.map(({ nearestPass }) => nearestPass)).toEqual([
    undefined,
    undefined,
    undefined,
    { value: 85, unit: "degC" },
  ]);
});

test("the gate, the profile and the waivers move the edges", async () => {
  const fields = ["layout.misalignment"];
  const edgeOf = async (patch, options = {}) =>
    (await marginOf(fields[0], design(patch), { fields, ...options })).upper;
  const waiver = { rule: "sync/misalignment", reason: "Tested.", approvedBy: "Chief engineer", accepted: "0.4 deg" };
  expect(await edgeOf({})).toMatchObject({ value: 0.25, rule: "sync/misalignment" });
  expect(await edgeOf({ waivers: [waiver] })).toMatchObject({ value: 0.4, rule: "sync/misalignment" });
  expect((await edgeOf({}, { profile: "light-duty" }))?.value ?? 10).toBeGreaterThan(0.25);
  expect(await edgeOf({}, { profile: "light-duty", failOn: "warning" })).toMatchObject({ value: 0.25 });
});

test("a whole number moves in whole steps, and a pulley goes by its id", async () => {
  const { lower } = await marginOf("pulleys[0].teeth", design({}, "indexer"), { fields: ["pulleys.motor.teeth"] });
  expect(lower).toMatchObject({ value: 22, rule: "sync/pulley-min-teeth", subject: "motor" });
});

test("a value that makes the design invalid ends the range, with the reason", async () => {
  const field = "load.move.accelerationTime";
  const { upper } = await marginOf(field, design({ [field]: "0.1 s" }, "indexer"), { fields: [field] });
  expect(upper).toMatchObject({
    value: justBelow(0.125),
    verdict: "invalid",
    message: expect.stringContaining("more than half"),
  });
});

test("an input that the design does not give has a note, and no range", async () => {
  const found = await margins(design({}, "v"));
  expect(found.margins.map(({ field }) => field)).not.toContain("belt.tension");
  expect(found.notes.join(" ")).toContain("The tension is neither stated nor advised");
});

test.each([
  ["load.torqe", 'Did you mean "load.torque"?'],
  ["belt.section", "it is not a quantity"],
  ["layout.stroke", "does not state it"],
  ["pulleys.pump.teeth", "no such field"],
])("the field %s is refused", async (field, words) => {
  expect(await margins(design(), { fields: [field] })).toMatchObject({
    outcome: "invalid",
    margins: [],
    errors: [{ message: expect.stringContaining(words) }],
  });
});

describe("the command", () => {
  test("exits as check does, and gives the library's answer", async () => {
    const { run } = folderWith({
      "a.json": design(),
      "b.json": design({ "belt.tension": "20 N" }),
      "c.json": design({ "load.speed": null }),
      "d.json": {},
    });
    expect(["a", "b", "c", "d"].map((name) => run(["margins", `${name}.json`]).status)).toEqual([0, 1, 3, 2]);
    expect(JSON.parse(run(["margins", "a.json", "--format", "json"]).stdout)).toEqual(await margins(design()));
    expect(run(["margins", "b.json"]).stdout).toMatch(/·+●·+━+\n {2}It passes at 4[12]\.\d N/);
  });

  test("check has the bars only with --margins, and users' text stays text in them", () => {
    const { run, read } = folderWith({
      "a.json": design({ "pulleys[0].id": "<i>m</i>", "pulleys[0].maxShaftLoad": "200 N" }),
    });
    run(["check", "a.json", "--output", "plain.html"]);
    run(["check", "a.json", "--margins", "--output", "a.html", "--output", "r.json"]);
    expect(read("plain.html")).not.toContain('class="margin"');
    expect(read("a.html").match(/class="margin"/g)).toHaveLength(4);
    expect(read("a.html")).toContain('fails at "&lt;i&gt;m&lt;/i&gt;"');
    expect(schemaErrors("result.schema.json", JSON.parse(read("r.json")))).toEqual([]);
  });

  test("the rows of a table show their bars", () => {
    const table = "name,belt,belts,driver,driven,power,speed\nFan,SPA 1800,2,140 mm,224 mm,4 kW,1450 rpm\n";
    const { run } = folderWith({ "a.belt.csv": table });
    expect(run(["check", "a.belt.csv", "--margins"]).stdout).toContain("Motor speed (load.speed): 1450 rpm");
  });

  test("a machine's drives have margins of their own, and say so", () => {
    const { designs } = JSON.parse(
      folderWith(cartonerIn("m")).run(["check", "m", "--margins", "--format", "json"]).stdout,
    );
    expect(designs.map(({ marginNotes }) => marginNotes.join().includes("this drive alone"))).toEqual([
      true,
      true,
      true,
    ]);
  });
});
