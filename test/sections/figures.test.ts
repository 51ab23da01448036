import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";
import { findingOf, statusOf } from "../support/designs.js";
import { checkDrive, LBF, STEEL } from "./drives.js";

const GT8 = { section: "8GT", width: "30 mm" };
const M14 = { section: "14M", width: "40 mm" };
const AT10 = { section: "AT10", width: "25 mm" };
const T10 = { section: "T10", width: "25 mm" };

/** An idler that presses on one span, from inside or from the back. */
const withIdler = (belt, idler, grooves = 40) =>
  checkDrive({ ...belt, teeth: undefined }, grooves, 500, {
    pulleys: [
      { id: "motor", role: "driver", teeth: grooves, flanges: "both", x: "0 mm", y: "0 mm" },
      { id: "idler", role: "idler", x: "500 mm", y: idler.side ? "-70 mm" : "-90 mm", ...idler },
      { id: "roller", role: "driven", teeth: grooves, flanges: "both", x: "1000 mm", y: "0 mm" },
    ],
  });

test.each(["gear-pump", "roll-table"])("the maker's worked example %s passes with no warning", async (name) => {
  const { verdict, findings } = await check(JSON.parse(readFileSync(`examples/${name}.belt.json`, "utf8")));
  expect(verdict).toBe("pass");
  expect(findings.filter(({ status }) => ["fail", "needs-input"].includes(status))).toEqual([]);
});

describe("idlers", () => {
  const FLAT = "sync/idler-inside-flat-size";
  const BACK = "sync/idler-backside-size";

  test.each([
    [GT8, FLAT, "4.00 in", "3.99 in"],
    [{ section: "H", width: "1 in" }, FLAT, "6.38 in", "6.37 in"],
    [AT10, FLAT, "50 mm", "49.9 mm"],
    [{ ...T10, ...STEEL }, FLAT, "60 mm", "59.9 mm"],
    [{ ...M14, minFlatIdlerDiameter: "150 mm" }, FLAT, "150 mm", "149 mm"],
    [{ ...T10, minFlatIdlerDiameter: "150 mm" }, FLAT, "150 mm", "149 mm"],
    [GT8, BACK, "2.80 in", "2.79 in"],
    [{ section: "14GT", width: "40 mm" }, BACK, "6.50 in", "6.49 in"],
    [AT10, BACK, "120 mm", "119 mm"],
    [{ ...T10, ...STEEL }, BACK, "60 mm", "59.9 mm"],
  ])("on %j take the maker's size for %s, %s", async (belt, rule, least, smaller) => {
    const side = rule === BACK ? { side: "backside" } : {};
    const [enough, short] = await Promise.all(
      [least, smaller].map((diameter) => withIdler(belt, { diameter, ...side })),
    );
    expect([statusOf(enough, rule), statusOf(short, rule)]).toEqual(["pass", "fail"]);
    expect(statusOf(enough, "sync/idler-backside-recommended")).toBe("not-applicable");
  });

  test.each([
    [FLAT, {}, "belt.minFlatIdlerDiameter"],
    [BACK, { side: "backside" }, "belt.minIdlerDiameter"],
  ])("on 14M ask for the size that %s needs", async (rule, side, field) => {
    const finding = findingOf(await withIdler(M14, { diameter: "300 mm", ...side }), rule);
    expect(finding.status).toBe("needs-input");
    expect(JSON.stringify(finding)).toContain(field);
  });

  test.each([
    [{}, 15],
    [{ side: "backside" }, 25],
  ])("an AT10 belt with the idler %j needs pulleys of %i grooves", async (side, grooves) => {
    const result = await withIdler(AT10, { diameter: "120 mm", ...side }, 20);
    expect(findingOf(result, "sync/pulley-min-teeth", "motor").limit.value).toBe(grooves);
  });

  test("the cords lie a tooth's height and the pitch line's offset above a flat inside idler", async () => {
    const { values } = await withIdler(GT8, { diameter: "110 mm" });
    expect(values.pulleys.idler.pitchDiameter.value).toBeCloseTo(110 + 2 * (3.28 + 0.027 * 25.4), 6);
  });
});

describe("York's cautions for small belts", () => {
  const H = { section: "H", width: "1 in" };

  test.each([
    ["sync/high-speed", GT8, 40, 2000, false],
    ["sync/high-speed", M14, 28, 1450, false],
    ["sync/high-speed", { section: "5GT", width: "15 mm" }, 40, 2000, true],
    ["sync/high-speed-profile", H, 24, 1750, false],
    ["sync/moderate-pulleys", GT8, 24, 3000, false],
    ["sync/diameter-vs-width", { ...AT10, width: "100 mm" }, 25, 800, false],
    ["sync/diameter-vs-width", { ...H, width: "3 in" }, 16, 800, true],
  ])("%s on %j, %i grooves at %i rpm, is raised: %s", async (rule, belt, grooves, rpm, raised) => {
    expect(statusOf(await checkDrive(belt, grooves, rpm), rule) === "fail").toBe(raised);
  });

  test.each([
    [STEEL, "15 N*m", "not-applicable"],
    [{ material: "urethane" }, "7 N*m", "fail"],
  ])("light loads on a T10 of %j", async (build, torque, status) => {
    const result = await checkDrive({ ...T10, ...build }, 20, 1000, { "load.torque": torque });
    expect(result.values.serviceFactor.value).toBeLessThan(2);
    expect(statusOf(result, "sync/urethane-load")).toBe(status);
  });
});

describe("steel cords", () => {
  test("hold a peak that the service factor's rules would let by", async () => {
    // 16 mm of AT10 is rated for 1411 N at rest, and its cords for 2000 N.
    const result = await checkDrive({ ...AT10, width: "16 mm" }, 25, 100, { "load.holdingTorque": "85 N*m" });
    expect([statusOf(result, "sync/peak-overload"), statusOf(result, "sync/cord-tension")]).toEqual(["pass", "fail"]);
  });
});

describe("tension", () => {
  test.each([
    [GT8, 33.8],
    [{ section: "14GT", width: "55 mm" }, 145.8],
    [{ section: "H", width: "2 in" }, 150],
    [{ section: "5GT", width: "15 mm", generation: "GT3" }, 15],
    [{ section: "T5", width: "10 mm" }, 5.62],
    [{ ...T10, ...STEEL }, 44.96],
  ])("a lightly loaded %j is advised its least, %f lbf, and may state it", async (belt, least) => {
    expect((await checkDrive(belt, 40, 500)).values.staticTension.value).toBeCloseTo(least * LBF, 3);
    const stated = await checkDrive({ ...belt, tension: `${least} lbf` }, 40, 500, {
      "load.torque": belt.section === "14GT" ? "5 N*m" : "0.6 N*m",
    });
    expect(stated.verdict).toBe("pass");
  });

  test.each([
    [M14, 14, 0.4],
    [AT10, 10, 0.1575],
  ])("%j has no least tension, so Formula 1 is advised and may be stated", async (belt, pitch, mass) => {
    const load = { "load.torque": null, "load.force": "500 N" };
    const speed = (40 * pitch * 500) / 60e3;
    const { values } = await checkDrive(belt, 40, 500, load);
    expect(values.staticTension.value).toBeCloseTo(0.605 * 500 + mass * speed ** 2, 6);
    const stated = await checkDrive({ ...belt, tension: "320 N" }, 40, 500, load);
    expect([stated.verdict, statusOf(stated, "sync/tension-minimum")]).toEqual(["pass", "not-applicable"]);
  });

  test.each([
    [{ section: "MXL", width: "10 mm" }, 12],
    [{ section: "5M", width: "15 mm" }, 52.5],
    [{ section: "8M", width: "30 mm" }, 174],
    [GT8, 165],
    [{ ...AT10, width: "50 mm" }, 315],
  ])("the span frequency of %j rests on its published %f g/m", async (belt, grams) => {
    const { values } = await checkDrive({ ...belt, tension: "100 N" }, 40, 500);
    const span = values.spanLength.value / 1000;
    expect(values.spanFrequency.value).toBeCloseTo(Math.sqrt(100 / (grams / 1000)) / (2 * span), 3);
  });
});

test.each([
  ["T2.5", 20, "15.40 mm", "15.39 mm"],
  ["T5", 20, "31.00 mm", "30.83 mm"],
  ["T10", 65, "205.05 mm", "205.50 mm"],
])("a %s pulley of %i grooves is %s across, not %s", async (section, grooves, printed, wrong) => {
  const made = (diameter) =>
    checkDrive({ section, width: "10 mm" }, grooves, 500, {
      "pulleys[0].diameter": diameter,
      "pulleys[0].tolerances": { diameter: "0.02 mm" },
    });
  expect(statusOf(await made(printed), "sync/pulley-od-tolerance")).toBe("pass");
  expect(statusOf(await made(wrong), "sync/pulley-od-tolerance")).toBe("fail");
});
