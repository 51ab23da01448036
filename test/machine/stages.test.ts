import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";
import { patched } from "../../src/input/paths.js";
import { design, findingOf, statusOf } from "../support/designs.js";
import { cartonerIn, twoStages } from "../support/machines.js";

const LOAD = "machine/stage-load";
const loadOf = async (patch) => findingOf(await check(twoStages(patch)), LOAD);

test("a larger motor fails the machine although each design passes, and the fix has the torque at the jackshaft", async () => {
  const { "cartoner.machine.json": machine, ...designs } = cartonerIn("", {
    "stage-1.belt.json": { "load.power": "2.2 kW" },
  });
  const result = await check(machine, { designs });
  expect([result.verdict, ...result.designs.map(({ verdict }) => verdict)]).toEqual(["fail", "pass", "pass", "pass"]);
  const { limit, actual, fix, subject, field } = findingOf(result, LOAD);
  // 2200 W ÷ (725 rpm × π/30) = 28.977 N·m
  expect(limit.value).toBeCloseTo(0.95 * 28.977, 2);
  expect([actual.value, subject, field]).toEqual([expect.closeTo(19.8), "stage-2", "drives[1].drivenBy"]);
  expect(fix).toMatch(/^Enter 29.0 N·m as load.torque in "stage-2".*At 725 rpm, that is 2.2 kW/);
});

describe("the figure to enter clears the finding", () => {
  test.each([
    [{ "first.load.torque": "0.6 N*m" }, /1.2 N·m as load.torque in "second"/, { "second.load.torque": "1.2 N*m" }],
    [{ "second.load.torque": "1.4 N*m" }, /0.7 N·m as load.torque in "first"/, { "first.load.torque": "0.7 N*m" }],
    [{ "second.load.peakTorque": null }, /2 N·m as load.peakTorque in "second"/, { "second.load.peakTorque": "2 N*m" }],
    [{ "first.load.peakTorque": null }, /1 N·m as load.peakTorque in "first"/, { "first.load.peakTorque": "1 N*m" }],
    [
      { "first.load.holdingTorque": "1.5 N*m" },
      /3 N·m as load.peakTorque in "second"/,
      { "second.load.holdingTorque": "3 N*m" },
    ],
    [
      {
        "drives[1].drivenBy.otherTorque": "0.2 N*m",
        "second.load.torque": "0.5 N*m",
        "second.load.peakTorque": "1.8 N*m",
      },
      /0.8 N·m as load.torque in "second"/,
      { "second.load.torque": "0.8 N*m" },
    ],
  ])("%j", async (fault, fix, repair) => {
    expect(await loadOf(fault)).toMatchObject({ status: "fail", fix: expect.stringMatching(fix) });
    expect((await loadOf({ ...fault, ...repair })).status).toBe("pass");
  });
});

test("a drive may state its load as a power or a force", async () => {
  // 1 N·m at 500 rpm is 52.4 W, and on a pitch circle of 100/π mm it is 62.8 N.
  for (const load of [{ "second.load.power": "52.4 W" }, { "second.load.force": "62.8 N" }])
    expect((await loadOf({ "second.load.torque": null, ...load })).status).toBe("pass");
});

test("a lift takes its weight and its acceleration from the shaft", async () => {
  const lift = cartonerIn("")["lift.belt.json"];
  const with_ = (torque) =>
    loadOf({ "drives[1].design": lift, "first.load.peakTorque": null, "first.load.torque": torque });
  // 30 kg × (9.81 + 2) m/s² on a radius of 60/π mm is 6.77 N·m, or 3.38 N·m at the motor.
  expect([(await with_("3.38 N*m")).status, (await with_("2.8 N*m")).status]).toEqual(["pass", "fail"]);
});

describe("two drives on one shaft", () => {
  const sharing = (torque, peakTorque, links = [{}, {}]) => {
    const {
      drives: [first, second],
      ...rest
    } = twoStages({ "second.load.torque": torque, "second.load.peakTorque": peakTorque });
    const linked = (id, link) => ({ ...second, id, drivenBy: { ...second.drivenBy, ...link } });
    return check({ ...rest, drives: [first, linked("left", links[0]), linked("right", links[1])] });
  };

  test("take its torque together", async () => {
    expect(statusOf(await sharing("0.5 N*m", "1 N*m"), LOAD)).toBe("pass");
    expect(findingOf(await sharing("1 N*m", "2 N*m"), LOAD).message).toContain(
      '2 N·m is stated for "left" and "right"',
    );
  });

  test("are each told their own part of it", async () => {
    const other = { otherTorque: "0.2 N*m" };
    const { findings } = await sharing("0.1 N*m", "0.9 N*m", [other, {}]);
    const fixes = findings.filter(({ rule }) => rule === LOAD).map(({ fix }) => fix.slice(0, 13));
    expect(fixes).toEqual(["Enter 0.4 N·m", "Enter 0.4 N·m"]);
  });

  test("are warned if one leaves the whole peak to the other", async () => {
    const { drives } = twoStages({ "second.load.torque": "0.5 N*m", "second.load.peakTorque": "1.5 N*m" });
    const third = patched({ ...drives[1], id: "third" }, { "design.load.peakTorque": null });
    const result = await check({ drives: [...drives, third] });
    expect([statusOf(result, LOAD), statusOf(result, "machine/stage-duty", "third")]).toEqual(["pass", "fail"]);
  });

  test("count the shaft's own torque once, and may not disagree on it", async () => {
    const other = { otherTorque: "0.2 N*m" };
    for (const links of [
      [other, other],
      [{}, other],
    ]) {
      const { findings } = await sharing("0.4 N*m", "0.9 N*m", links);
      expect(findings.filter(({ rule }) => rule === LOAD).map(({ status }) => status)).toEqual(["pass", "pass"]);
    }
    expect((await sharing("0.4 N*m", "0.9 N*m", [other, { otherTorque: "0.1 N*m" }])).errors[0].message).toContain(
      "another torque",
    );
  });
});

describe("a pulley that shares its belt", () => {
  const threePulleys = {
    "first.belt.teeth": null,
    "first.pulleys": [
      { id: "motor", role: "driver", teeth: 20, flanges: "both", x: "0 mm", y: "0 mm" },
      { id: "jackshaft", role: "driven", teeth: 40, flanges: "both", x: "150 mm", y: "0 mm" },
      { id: "brush", role: "driven", teeth: 20, flanges: "both", x: "75 mm", y: "80 mm" },
    ],
  };

  test("is given no equal share that nobody stated", async () => {
    const half = { "second.load.torque": "0.5 N*m", "second.load.peakTorque": "1 N*m" };
    expect(await loadOf({ ...threePulleys, ...half })).toMatchObject({
      status: "needs-input",
      missing: ['pulleys[1].torque in "first"'],
    });
  });

  test.each([{ "first.pulleys[2].torque": "0.1 N*m" }, { "first.pulleys[1].torque": "0.8 N*m" }])(
    "has its share of the peak too: %j",
    async (share) => {
      // The brush takes 0.1 of the motor's 0.5 N·m, which leaves 80 %.
      const at = (peak) =>
        loadOf({ ...threePulleys, ...share, "second.load.torque": "0.8 N*m", "second.load.peakTorque": peak });
      expect([(await at("1.6 N*m")).status, (await at(null)).status]).toEqual(["pass", "fail"]);
    },
  );

  test("is told its own torque where the next stage needs more", async () => {
    const more = { ...threePulleys, "first.pulleys[2].torque": "0.1 N*m", "second.load.peakTorque": "1.6 N*m" };
    expect((await loadOf(more)).fix).toMatch(/^Enter 1 N·m as the torque of pulley "jackshaft" in "first"/);
    const entered = {
      ...more,
      "first.pulleys[1].torque": "1 N*m",
      "first.load.torque": "0.6 N*m",
      "second.load.peakTorque": "1.67 N*m",
    };
    expect((await loadOf(entered)).status).toBe("pass");
  });

  test("with a conveyor's load is not taken to deliver nothing", async () => {
    const conveyor = patched(design({}, "conveyor"), { "pulleys[1].role": "driven", "pulleys[1].id": "jackshaft" });
    expect((await loadOf({ "drives[0].design": conveyor })).missing).toEqual(['pulleys[1].torque in "first"']);
  });
});

test.each([
  [{ "first.load.torque": "0.5 N*m?" }, 'load.torque in "first"'],
  [{ "second.load.speed": null }, 'load.speed in "second"'],
  [{ "first.pulleys[1].teeth": null }, 'pulleys[1].teeth in "first"'],
])("with %j the machine is incomplete, and names the design that lacks the figure", async (patch, missing) => {
  const { verdict, findings } = await check(twoStages(patch));
  expect(verdict).toBe("incomplete");
  expect(findings.flatMap((finding) => finding.missing ?? [])).toContain(missing);
});

const waiver = { reason: "A clutch limits it.", approvedBy: "Lead" };

test.each([
  [{ "drives[1].drivenBy.drive": "frist" }, "drives[1].drivenBy.drive", /Did you mean "first"/],
  [{ "drives[1].drivenBy.pulley": "jack" }, "drives[1].drivenBy.pulley", /Unknown pulley.*motor, jackshaft/],
  [{ "drives[1].drivenBy.pulley": "motor" }, "drives[1].drivenBy.pulley", /is a driver/],
  [
    { "drives[0].design": design({}, "axis"), "drives[1].drivenBy.pulley": design({}, "axis").pulleys[1].id },
    "drives[1].drivenBy.pulley",
    /is an idler/,
  ],
  [
    { "drives[0].drivenBy": { drive: "second", pulley: "roller" } },
    "drives[0].drivenBy",
    /"first" turns "second" turns "first"/,
  ],
  [{ "drives[1].drivenBy.drive": "second" }, "drives[1].drivenBy", /circle/],
  [{ "drives[1].id": "first", "drives[1].drivenBy": null }, "drives[1].id", /Another drive/],
  [{ "drives[1].design": null }, "drives[1]", /no design/],
  [{ "drives[1].file": "a.belt.json" }, "drives[1]", /Keep one/],
  [{ "drives[1].design": null, "drives[1].file": "a.belt.json" }, "drives[1].file", /"a.belt.json" cannot be read/],
  [{ "drives[1].design": twoStages() }, "drives[1].design", /is invalid/],
  [{ "second.belt.width": "wide" }, "drives[1].design", /is invalid/],
  [{ "drives[1].drivenBy": null, "drives[1].drivenFrom": {} }, "drives[1].drivenFrom", /Unknown key/],
  [{ "drives[1].drivenBy.otherTorque": 2 }, "drives[1].drivenBy.otherTorque", /unit/],
  [{ "drives[1].drivenBy.otherTorque": "-2 N*m" }, "drives[1].drivenBy.otherTorque", /negative/],
  [{ "drives[1].drivenBy": "" }, "drives[1].drivenBy", /blank/],
  [{ drives: [] }, "drives", /at least 1/],
  [{ waivers: [{ rule: "sync/ozone", ...waiver }] }, "waivers[0].rule", /that design's file/],
  [{ waivers: [{ rule: LOAD, subject: "third", ...waiver }] }, "waivers[0].subject", /Unknown drive/],
])("invalid: %j", async (patch, path, message) => {
  const { verdict, errors } = await check(twoStages(patch));
  expect([verdict, errors]).toEqual(["invalid", [{ path, message: expect.stringMatching(message) }]]);
});

test("a design cannot waive its machine's rule", async () => {
  const { errors } = await check(design({ waivers: [{ rule: LOAD, ...waiver }] }));
  expect(errors[0].message).toContain("machine file");
});

test("a design inside a machine's text has its errors at their lines", async () => {
  const text = JSON.stringify(twoStages({ "second.belt.width": "wide" }), null, 2);
  const { designs } = await check(text);
  const line = text.split("\n").findIndex((each) => each.includes('"wide"')) + 1;
  expect(designs[1]).toMatchObject({ drive: "second", errors: [{ path: "belt.width", line }] });
});

test("a file's name alone never stands for two designs", async () => {
  const drives = ["x", "y"].map((id) => ({ id, file: `${id}/axis.belt.json` }));
  const byName = await check({ drives }, { designs: { "axis.belt.json": design() } });
  expect(byName.errors[0].message).toContain("cannot be told from");
  const byPath = await check({ drives }, { designs: Object.fromEntries(drives.map(({ file }) => [file, design()])) });
  expect(byPath.verdict).toBe("pass");
});

test("the fingerprint follows the designs and the links, and nothing else", async () => {
  const of = async (patch) => (await check(twoStages(patch))).fingerprint;
  const original = await of({});
  for (const patch of [
    { name: "Other" },
    { document: { number: 7 } },
    { "first.document.author": "Office" },
    { drives: twoStages().drives.toReversed() },
  ])
    expect(await of(patch)).toBe(original);
  for (const patch of [
    { "second.belt.width": "25 mm" },
    { "drives[1].drivenBy": null },
    { "drives[1].drivenBy.otherTorque": "0.01 N*m" },
    { "drives[1]": null },
  ])
    expect(await of(patch)).not.toBe(original);
});

test("a first stage that states no load is told the one that the second needs", async () => {
  const idle = { "first.application.duty": "motion", "first.load.torque": null, "first.load.peakTorque": null };
  expect((await loadOf({ ...idle, "second.load.peakTorque": null })).fix).toMatch(
    /^Enter 0.5 N·m as load.torque in "first"/,
  );
});

test("a torque that is stated only for a crawl fails the machine, although the highest torques agree", async () => {
  const jog = {
    "second.load.torque": "0.3 N*m",
    "second.load.cases": [{ name: "Jog", speed: "10 rpm", torque: "1 N*m" }],
  };
  const result = await check(twoStages(jog));
  expect([statusOf(result, LOAD), result.verdict]).toEqual(["pass", "fail"]);
  expect(findingOf(result, "machine/stage-cases").message).toMatch(/carries 1 N·m at 500 rpm.* only 0.3 N·m/);
});

test("a drive with no motor and no link is named as not compared", async () => {
  expect((await check(twoStages({ "drives[1].drivenBy": null }))).assumptions).toMatchObject([
    { field: "drives[1].drivenBy" },
  ]);
  expect((await check(twoStages())).assumptions).toEqual([]);
});
