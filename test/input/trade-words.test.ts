import { describe, expect, test } from "vitest";
import { check, report, size } from "../../src/index.js";
import { designFields, fieldAt } from "../../src/input/schema/fields.js";
import { listedMachines } from "../../src/input/schema/machines.js";
import { folderWith } from "../support/command.js";
import { checkWith, design, findingOf, statusOf } from "../support/designs.js";

// The V base is 2 × SPA 1500 on 100 and 200 mm, with 4 kW at 1440 rpm for 8 hours.
const vBelt = (patch) => checkWith(patch, "v-section");
const named = (designation, more = {}) => vBelt({ belt: { designation, count: 2 }, ...more });
const BELT_SPEED = (Math.PI * 0.1 * 1440) / 60;
const messages = (list = []) => list.map(({ message }) => message).join(" ");
const same = async (a, b) => {
  const [first, second] = [await a, await b];
  expect(first.errors).toBeUndefined();
  expect(first.fingerprint).toBe(second.fingerprint);
};

describe("kinds of belt", () => {
  test.each(["V-belt", "v belts", "vee", "Vee belt", "wedge", "Wedge belt"])("%s is a V belt", (type) =>
    same(vBelt({ "belt.type": type }), vBelt({})),
  );
  test.each(["timing", "Timing belt", "toothed", "synchronous belt"])("%s is a timing belt", (type) =>
    same(checkWith({ "belt.type": type }), checkWith({})),
  );
  test("an O-ring is a round belt", () => same(checkWith({ "belt.type": "O-ring" }, "round"), checkWith({}, "round")));

  test("a designation or a section tells the kind", async () => {
    await same(named("SPA 1500"), vBelt({}));
    await same(vBelt({ "belt.type": null }), vBelt({}));
    await same(checkWith({ belt: { designation: "300-3GT-9" } }), checkWith({}));
  });

  test("a brief's section tells the kind", async () => {
    const { load, application, environment } = design({}, "v-section");
    const requirements = { ratio: 2, minCenterDistance: "400 mm", maxCenterDistance: "450 mm", maxDiameter: "250 mm" };
    const { candidates } = await size({ belt: { section: "SPA" }, load, application, environment, requirements });
    expect(candidates[0].design.belt.type).toBe("v");
  });

  test.each([
    [{ type: "cogged", designation: "SPA 1500" }, /Use one of/],
    [{ type: "flatt", section: "SPA", length: "1500 mm" }, /Use one of/],
    [{ designation: "Red one" }, /"Red one" is no known designation/],
    [{ length: "1500 mm" }, /required/],
  ])("%j gives one error", async (belt, message) => {
    expect((await vBelt({ belt })).errors).toMatchObject([
      { path: "belt.type", message: expect.stringMatching(message) },
    ]);
  });

  test("a section without figures is named as such, though no kind is stated", async () => {
    expect(messages((await named("AA60")).errors)).toMatch(/^AA is a real section/);
  });
});

describe("designations", () => {
  // DIN 2215: the datum length is the inside length plus 22 mm for Z, 30 mm for A and 40 mm for B.
  test.each([
    ["17 x 1500 Li", "B", 1540, false],
    ["17×1540 Ld", "B", 1540, false],
    ["B 17x11x1500 Li", "B", 1540, false],
    ["13x1250", "A", 1280, true],
    ["10 X 1400", "Z", 1422, true],
    ["AX 13x1250", "AX", 1280, true],
    ["A 1280", "A", 1280, true],
  ])("%s is %s of %d mm", async (designation, section, length, isTaken) => {
    const result = await named(designation);
    await same(result, vBelt({ "belt.section": section, "belt.length": `${length} mm` }));
    expect(/Add L[id] if/.test(messages(result.assumptions))).toBe(isTaken);
  });

  test.each(["13x10x1250", "A 17x1500", "12.5x1250", "20x2000"])("%s is no listed belt", async (designation) => {
    expect((await named(designation)).verdict).toBe("invalid");
  });

  test.each([
    ["25 T5-500", "T5", 25, 100],
    ["500 T5-25", "T5", 25, 100],
    ["T5-25-500", "T5", 25, 100],
    ["T5 x 500 x 25", "T5", 25, 100],
    ["1200-8M-30 HTD", "8M", 30, 150],
    ["1200 HTD 8M 30", "8M", 30, 150],
    ["GT2x6", "2GT", 6, undefined],
    ["GT2 × 6 mm", "2GT", 6, undefined],
  ])("%s is %s, %d mm wide", (designation, section, width, teeth) =>
    same(checkWith({ belt: { designation } }), checkWith({ belt: { section, width: `${width} mm`, teeth } })),
  );

  test("a GT belt is no HTD belt", async () => {
    expect((await checkWith({ belt: { designation: "1200-8GT-30 HTD" } })).verdict).toBe("invalid");
  });
});

describe("units and numbers", () => {
  test.each([
    ["5 PS", 3677.49],
    ["5 CV", 3677.49],
    ["5 bhp", 3728.5],
    ["4 kilowatts", 4000],
  ])("%s is %d W", async (power, watts) => {
    expect((await vBelt({ "load.power": power })).values.effectiveTension.value).toBeCloseTo(watts / BELT_SPEED, 1);
  });

  test.each([
    [{ "load.torque": "0.08 daNm" }],
    [{ "load.speed": "1000 tr/min" }],
    [{ "load.speed": "1000 giri/min" }],
    [{ "load.speed": "1000 Upm" }],
    [{ "pulleys[0].teeth": "20T", "pulleys[1].teeth": "z = 40", "belt.teeth": "100 teeth" }],
  ])("%j", (patch) => same(checkWith(patch), checkWith({})));

  test.each([
    ["application.hoursPerDay", "8 h", 8],
    ["application.hoursPerDay", "7,5", 7.5],
    ["application.hoursPerDay", "16 hours per day", 16],
    ["application.hoursPerDay", "24/7", 24],
    ["requirements.ratio", "3:1", 3],
    ["requirements.ratio", "1 : 2,5", 0.4],
    ["load.shock", "Yes", true],
    ["load.reversing", "no", false],
    ["layout.takeUp", "no", "none"],
  ])("%s: %s", (field, written, meant) => same(vBelt({ [field]: written }), vBelt({ [field]: meant })));

  test.each([
    ["application.hoursPerDay", "8/16"],
    ["application.hoursPerDay", "8-16"],
    ["application.hoursPerDay", "3:1"],
    ["application.hoursPerDay", "40 h/week"],
    ["requirements.ratio", "1,500"],
    ["requirements.ratio", "3:0"],
    ["belt.count", "3T"],
    ["belt.count", "2,5"],
  ])("%s: %s is refused", async (field, written) => {
    expect((await vBelt({ [field]: written })).errors).toMatchObject([{ path: field }]);
  });

  test("YAML may close with ---, and a waiver still goes inside the design", async () => {
    const { belt, pulleys, layout, load, environment } = design({ "load.torque": "2 N*m", "load.peakTorque": "2 N*m" });
    const lines = Object.entries({ belt, pulleys, layout, load, environment }).map(
      ([key, value]) => `${key}: ${JSON.stringify(value)}`,
    );
    const folder = folderWith({ "a.belt.yaml": `---\n${lines.join("\n")}\napplication:\n  quiet: no\n---\n` });
    const { findings } = await check(folder.read("a.belt.yaml"));
    const { rule } = findings.find(({ status }) => status === "fail");
    expect(folder.run(["waive", "a.belt.yaml", rule, "--reason", "Tested", "--approved-by", "Test"]).stderr).toBe("");
    expect(statusOf(await check(folder.read("a.belt.yaml")), rule)).toBe("waived");
    expect((await check(`${folder.read("a.belt.yaml")}name: Second\n`)).verdict).toBe("invalid");
  });
});

describe("a machine by name", () => {
  const onV = (machine, more = {}) =>
    vBelt({ "application.machineClass": null, "application.machine": machine, ...more });
  const onTiming = (machine) =>
    checkWith({ application: { machine, hoursPerDay: 8 }, "load.motor": null, "load.startingTorque": "normal" });
  const required = (result) => findingOf(result, "v/service-factor").limit.value;

  // Optibelt, for a normal start and up to 10 hours: light 1.1, medium 1.1, heavy 1.2. For 24 hours: 1.2, 1.3, 1.4.
  const DAY = { "application.hoursPerDay": 24, "belt.count": 8 };
  test.each([
    ["fan", { "load.power": "7.5 kW" }, 1.2],
    ["Exhaust fans", { "load.power": "7.6 kW" }, 1.3],
    ["pump", { "load.power": null, "load.torque": "60 N*m" }, 1.3],
    ["pump", { "load.power": null, "pulleys[1].power": "5 kW" }, 1.2],
    ["pump", { "load.power": null, "pulleys[1].torque": "20 N*m" }, 1.3],
    ["fan", { "load.cases": [{ name: "Boost", speed: "1800 rpm", power: "9 kW" }] }, 1.3],
    ["centrifugal fan", { "load.power": "11 kW" }, 1.3],
    ["centrifugal pump", { "load.power": "11 kW" }, 1.2],
    ["Cooling tower fan 2", { "load.power": "11 kW" }, 1.3],
    ["cooling water pump", {}, 1.2],
    ["press", {}, 1.3],
    ["reciprocating air compressor", {}, 1.4],
    ["screw conveyor", {}, 1.4],
  ])("%s, %j needs %d", async (machine, patch, factor) => {
    expect(required(await onV(machine, { ...DAY, ...patch }))).toBeCloseTo(factor);
  });

  test.each([
    ["compressor", /"centrifugal compressor" \(class light\) or "piston compressor" \(class heavy\)/],
    ["conveyor", /may mean/],
    ["diaphragm pump", /not in the maker's list/],
    ["axial pump", /not in the maker's list/],
    ["air pump", /not in the maker's list/],
    ["centrifugal", /not in the maker's list/],
    ["genrator", /Did you mean "generator"/],
  ])("%s is asked about, however strong the drive", async (machine, question) => {
    const result = await onV(machine, { "belt.count": 6 });
    expect(result.verdict).toBe("incomplete");
    expect(findingOf(result, "drive/load-plausible").fix).toMatch(question);
  });

  test("the report says which class was taken", async () => {
    expect(messages((await onV("fan")).assumptions)).toMatch(/at this power is of class light\./);
    expect(messages((await onV("crusher")).assumptions)).toMatch(/that machine, of class very-heavy\./);
    expect(messages((await onTiming("crusher")).assumptions)).toMatch(/that machine, of class 8\./);
  });

  test("each belt has its own maker's class", async () => {
    const factor = async (machine) => findingOf(await onTiming(machine), "sync/duty-service-factor").limit.value;
    // Gates, for a normal start and up to 8 hours: class 5 has 1.4, and class 8 has 1.7.
    expect([await factor("fan"), await factor("piston compressor")]).toEqual([1.4, 1.7]);
    expect((await onTiming("pump")).verdict).not.toBe("pass");
  });

  test.each(["v", "synchronous"])(
    "every listed machine of %s belts has its own class, in any letter case",
    async (type) => {
      const machines = listedMachines(fieldAt(designFields(type), ["application", "machineClass"]));
      for (const { name, machineClass } of machines.filter(({ byPower }) => !byPower)) {
        const base = type === "v" ? "v-section" : type;
        const stated = design({ application: { machine: name.toUpperCase(), hoursPerDay: 8 } }, base);
        expect((await report(stated, { format: "markdown" })).text, name).toContain(`(class ${machineClass})`);
      }
    },
  );

  test("a stated class may be heavier than the name's, or settle it, but not lighter", async () => {
    const withClass = (machine, machineClass) => onV(machine, { "application.machineClass": machineClass });
    expect((await withClass("piston pump", "light")).errors).toMatchObject([{ path: "application.machineClass" }]);
    for (const [machine, machineClass] of [
      ["fan", "medium"],
      ["compressor", "light"],
      ["Wrapper", "light"],
    ])
      expect((await withClass(machine, machineClass)).verdict).toBe("pass");
  });
});

describe("a driven pulley's power", () => {
  const drawing = (patch) => vBelt({ "load.power": null, "pulleys[1].power": "3 kW", ...patch });

  test("gives the pull at the belt's speed", async () => {
    expect((await drawing({})).values.effectiveTension.value).toBeCloseTo(3000 / BELT_SPEED, 3);
  });

  test("may not exceed the motor's, nor differ from the pulley's torque", async () => {
    // 3 kW at 720 rpm is 39.79 N·m.
    const status = async (patch) => statusOf(await drawing(patch), "drive/load-consistent");
    expect(await status({ "load.power": "2 kW" })).toBe("fail");
    expect(await status({ "pulleys[1].torque": "39.8 N*m" })).toBe("pass");
    expect(await status({ "pulleys[1].torque": "30 N*m" })).toBe("fail");
  });

  test("needs a speed, and belongs to no driver", async () => {
    expect((await drawing({ "load.speed": null })).verdict).toBe("incomplete");
    expect((await vBelt({ "pulleys[0].power": "3 kW" })).errors).toMatchObject([{ path: "pulleys[0].power" }]);
  });

  test("shares the belt as the same torque does", async () => {
    const pulleys = (draw) => [
      { id: "motor", role: "driver", datumDiameter: "100 mm", x: "0 mm", y: "0 mm" },
      { id: "a", role: "driven", datumDiameter: "100 mm", x: "500 mm", y: "0 mm", ...draw },
      { id: "b", role: "driven", datumDiameter: "100 mm", x: "250 mm", y: "400 mm" },
    ];
    const loads = async (draw) =>
      (await vBelt({ "belt.length": null, pulleys: pulleys(draw) })).values.pulleys.a.shaftLoad.value;
    expect(await loads({ power: "500 W" })).toBeCloseTo(await loads({ torque: `${500 / (48 * Math.PI)} N*m` }), 3);
  });
});

describe("a tension as a gauge reads it", () => {
  const tensionOf = async (result) => (await result).values.staticTension.value;
  const equal = { "pulleys[1].datumDiameter": "100 mm", "belt.length": null, "layout.centerDistance": "20 in" };

  test.each(["7 lbf at 1/2 in", '7 lb @ 1/2"', "1/2 inch deflection with 7 lbs", "3.17515 kg at 12,7 mm"])(
    "%s on a span of 20 in is 70 lbf",
    async (reading) => {
      expect(await tensionOf(vBelt({ ...equal, "belt.tension": reading }))).toBeCloseTo(70 * 4.44822, 2);
    },
  );

  test("a stated span is the one that was pressed", async () => {
    const patch = { ...equal, "belt.tension": "20 N at 5 mm", "belt.tensionSpan": "400 mm" };
    expect(await tensionOf(vBelt(patch))).toBeCloseTo(400);
  });

  const large = { pulleys: design().pulleys.map((pulley) => ({ ...pulley, teeth: 40 })) };
  test.each([
    ["v-section", {}, "deflectionForce"],
    ["synchronous", {}, "deflectionForceMin"],
    ["synchronous", { belt: { designation: "900-5M-15", count: 2 }, ...large }, "deflectionForceMin"],
  ])("the card's figure for %s %j reads back as the card's tension", async (base, patch, force) => {
    const { values } = await checkWith(patch, base);
    const reading = `${values[force].value} N at ${values.deflection.value} mm`;
    expect(await tensionOf(checkWith({ ...patch, "belt.tension": reading }, base))).toBeCloseTo(
      values.staticTension.value,
      6,
    );
  });

  test("an 8M belt goes by Optibelt's test: a pull ÷ 20 at span ÷ 50 means 0.55 × that pull", async () => {
    // Two pulleys of 40 teeth leave spans of 440 mm.
    const belt = { designation: "1200-8M-30", tension: "50 N at 8.8 mm" };
    expect(await tensionOf(checkWith({ belt, ...large }))).toBeCloseTo(550);
  });

  test("a reading that the belt's own stretch explains is no tension, and fails", async () => {
    const result = await checkWith({ "belt.tension": "0.5 N at 6 mm" });
    expect([result.verdict, result.values.staticTension.value]).toEqual(["fail", 0]);
  });

  test("a deep deflection is remarked on, and a very deep one is not used", async () => {
    expect(messages((await vBelt({ ...equal, "belt.tension": "60 N at 25 mm" })).assumptions)).toMatch(
      /real tension is lower/,
    );
    expect((await vBelt({ ...equal, "belt.tension": "80 N at 35 mm" })).verdict).toBe("incomplete");
  });

  test("another deflection at the same ratio is another design", async () => {
    const printOf = async (tension) => (await checkWith({ "belt.tension": tension })).fingerprint;
    expect(await printOf("4 N at 2 mm")).not.toBe(await printOf("8 N at 4 mm"));
  });

  test.each([
    ["v-section", "5-7 lbf at 1/2 in", /not one reading/],
    ["v-section", "20 N at 0 mm", /above zero/],
    ["v-section", "20 at 9 mm", /no unit/],
    ["metal", "20 N at 9 mm", /no formula/],
    ["round", "2 N at 9 mm", /no formula/],
  ])("%s: %s is refused", async (base, tension, message) => {
    expect(messages((await checkWith({ "belt.tension": tension }, base)).errors)).toMatch(message);
  });
});
