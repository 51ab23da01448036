import { describe, expect, test } from "vitest";
import { factNamed, readFact } from "../../src/belts/facts.js";
import { check as examine } from "../../src/check.js";
import { checkDrive, LBF, STEEL } from "../sections/drives.js";
import { checkWith, design, findingOf, statusOf } from "../support/designs.js";

const RUNNING = { speed: "1000 rpm", force: "80 N" };
const HANGS = { name: "Hanging", kind: "holding", force: "150 N" };

describe("the advised tension", () => {
  // York's mass factor for 9 mm of 3GT adds 0.02 N at this speed.
  test.each([
    ["synchronous", {}, 0.605 * 80 + 0.02, "running"],
    ["synchronous", { peakForce: "140 N" }, 0.605 * 80 + 0.02, "running"],
    ["synchronous", { peakForce: "140 N", cyclicPeaks: true }, 70, "peak"],
    ["synchronous", { cases: [HANGS] }, 75, "Hanging"],
    ["synchronous", { force: "1 N" }, 3.3 * LBF, undefined],
    ["axis", {}, 80, "running"],
    ["axis", { peakForce: "140 N" }, 140, "peak"],
    ["axis", { holdingTorque: "9 N*m" }, 80, "running"],
    ["axis", { cases: [HANGS] }, 150, "Hanging"],
    ["conveyor", { peakForce: "600 N" }, 300, "peak"],
  ])("of the %s with %j is %d N, set by %s", async (base, load, tension, setBy) => {
    const patch = { load: { ...RUNNING, ...load } };
    const { drive } = (await examine(design(patch, base))).examination;
    const [advised, name] = ["recommendedTension", "tensionCase"].map((id) => readFact(factNamed(id), drive));
    expect([advised, typeof name === "string" ? name : undefined]).toEqual([expect.closeTo(tension, 1), setBy]);

    const failures = async (stated) =>
      (await checkWith({ ...patch, "belt.tension": `${stated} N` }, base)).findings
        .filter(({ rule, status }) => /tension(?!-procedure)|ratchet/.test(rule) && status !== "pass")
        .filter(({ rule }) => rule !== "sync/peak-ratchet" || base === "conveyor");
    expect(await failures(advised)).toEqual([]);
    expect(await failures(advised * 0.99)).not.toEqual([]);
  });

  test("waits for a cyclic peak that is not given", async () => {
    const result = await checkWith({ load: { ...RUNNING, cyclicPeaks: true } });
    expect([result.verdict, result.values.staticTension]).toEqual(["incomplete", undefined]);
  });

  test.each([
    [{ peakForce: "140 N" }, "70 N"],
    [{ holdingTorque: "1.91 N*m" }, "101 N"],
  ])("with %j, too high a tension is lowered only to the %s that the peak needs", async (load, tension) => {
    const patch = { load: { ...RUNNING, ...load } };
    const { fix } = findingOf(await checkWith({ ...patch, "belt.tension": "200 N" }), "sync/tension-high");
    expect(fix.replace(/\s/g, " ")).toBe(`Set the tension to ${tension} per span.`);
    const after = await checkWith({ ...patch, "belt.tension": tension });
    expect([statusOf(after, "sync/tension-high"), statusOf(after, "sync/peak-ratchet")]).toEqual([
      "pass",
      "not-applicable",
    ]);
  });

  test("comes with the force on the shaft that moves", async () => {
    const { message } = findingOf(await checkWith({}, "axis"), "sync/tension-procedure");
    expect(message).toMatch(/Set the tension to 400\sN to 440\sN per span.*a force of 800\sN on the shaft of "motor"/);
  });
});

test("a hanging weight is never told to soften its peak", async () => {
  const { findings } = await checkWith({ load: { ...RUNNING, cases: [{ ...HANGS, force: "900 N" }] } });
  const failing = findings.filter(({ status }) => status === "fail");
  expect(failing.map(({ rule }) => rule)).toContain("sync/held-load");
  expect(failing.map(({ fix }) => fix).join(" ")).not.toMatch(/peak|soft/i);
});

test("fast indexing is shown to make the peaks cyclic", async () => {
  const { assumptions } = await checkWith({ "application.fastIndexing": true, "load.peakForce": "40 lbf" }, "metal");
  expect(assumptions.filter(({ field }) => field === "load.cyclicPeaks").map(({ message }) => message)).toEqual([
    "The drive indexes fast, so its peaks are taken to come with every cycle.",
  ]);
});

// On 20 grooves at 1000 rpm, 10 mm of T5 is rated at 1.42 N·m as rubber and at 2.53 N·m with steel cord.
test.each([
  [{}, 0.9, "pass"],
  [{}, 1.3, ["belt.material"]],
  [{ material: "urethane" }, 1.3, ["belt.cord"]],
  [{ material: "neoprene" }, 1.3, "fail"],
  [STEEL, 1.3, "pass"],
  [{}, 1.8, "fail"],
])("a T5 belt of %j under %d N·m: %j", async (build, torque, outcome) => {
  const result = await checkDrive({ section: "T5", width: "10 mm", ...build }, 20, 1000, {
    "load.torque": `${torque} N*m`,
  });
  const { status, missing } = findingOf(result, "sync/service-factor");
  expect(missing ?? status).toEqual(outcome);
});

test.each([
  ["ccw", 0, 180],
  ["cw", 0, 180],
])("equal pulleys that turn %s are pulled towards each other", async (rotation, motor, roller) => {
  const { pulleys } = (await checkWith({ "pulleys[1].teeth": 20, "layout.rotation": rotation })).values;
  expect([pulleys.motor.shaftLoadAngle.value, pulleys.roller.shaftLoadAngle.value]).toEqual([motor, roller]);
});

test("a corner pulley's load leans towards its tight span", async () => {
  // The driver is at the origin. The belt leaves it slack along +x, and arrives tight down the y axis.
  const { pulleys } = (await checkWith({}, "square")).values;
  expect(pulleys.a.shaftLoadAngle.value).toBeCloseTo((Math.atan2(2.286, 0.285) * 180) / Math.PI, 1);
});
