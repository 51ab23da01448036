import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { builtInRuleset } from "../../src/engine/load/ruleset.js";
import { causeFault } from "../../src/engine/result/causes.js";
import { check } from "../../src/index.js";
import { folderWith } from "../support/command.js";
import { checkWith, findingOf } from "../support/designs.js";

const { rules } = builtInRuleset();
const configOf = (config, files = {}) =>
  folderWith({ ...files, "beltcheck.config.json": config }).path("beltcheck.config.json");

describe("one cause", () => {
  const FIXED = { "layout.takeUp": "none", "layout.centerTolerance": "0.2 mm" };
  const causes = ({ findings }) =>
    Object.fromEntries(findings.filter(({ status }) => status === "fail").map(({ rule, dueTo }) => [rule, dueTo]));
  const WITHOUT_IT = { "sync/fixed-center-tolerance": undefined, "sync/take-up": "sync/fixed-center-tolerance" };

  test("every cause that a rule names exists, and none leads back", () => {
    expect(rules.values().flatMap((rule) => causeFault(rule, rules) ?? [])).toEqual([]);
  });

  test("is named by each failure that follows from it", async () => {
    expect(causes(await checkWith(FIXED))).toStrictEqual({
      "sync/fixed-center-power": undefined,
      "sync/fixed-center-tolerance": "sync/fixed-center-power",
      "sync/take-up": "sync/fixed-center-power",
    });
  });

  test("explains nothing once it is waived or off, and the verdict still counts the rest", async () => {
    const waived = await checkWith({
      ...FIXED,
      waivers: [{ rule: "sync/fixed-center-power", reason: "Tested.", approvedBy: "Chief engineer" }],
    });
    const off = await checkWith(FIXED, "synchronous", {
      config: configOf({ rules: { "sync/fixed-center-power": { off: true, reason: "Tested." } } }),
    });
    for (const result of [waived, off]) expect([result.verdict, causes(result)]).toStrictEqual(["fail", WITHOUT_IT]);
  });

  test("explains nothing that is more severe than itself", async () => {
    const config = configOf({ rules: { "sync/fixed-center-power": { severity: "advice" } } });
    expect(causes(await checkWith(FIXED, "synchronous", { config }))).toStrictEqual({
      ...WITHOUT_IT,
      "sync/fixed-center-power": undefined,
    });
  });

  test("at one pulley explains nothing at another", async () => {
    const result = await checkWith({ "pulleys[0].teeth": 15, "pulleys[1].teeth": 16, "load.speed": "5000 rpm" });
    const due = ["motor", "roller"].map((id) => findingOf(result, "sync/pulley-teeth-for-speed", id));
    expect(due.map(({ status, dueTo }) => [status, dueTo])).toEqual([
      ["fail", "sync/pulley-min-teeth"],
      ["fail", undefined],
    ]);
  });

  test.each([
    [["sync/nothing"], /no such rule/],
    [["house/oil"], /leads back/],
  ])("a house rule that is due to %s is refused", async (dueTo, message) => {
    const config = configOf(
      { houseRules: ["oil.json"] },
      { "oil.json": { ...rules.get("sync/oil").file, id: "house/oil", dueTo } },
    );
    expect((await checkWith({}, "synchronous", { config })).errors[0].message).toMatch(message);
  });
});

describe("the light-duty profile", () => {
  const profile = "light-duty";
  const HOLDING = { "load.holdingTorque": "9 N*m" };
  const judged = async (patch, options = {}) => {
    const result = await checkWith(patch, "synchronous", options);
    return [result.verdict, result.profile, result.passesUnder];
  };

  test.each(["printer-axis", "robot-chassis"])(
    "passes the %s, which the guides fail, and the result says so",
    async (name) => {
      const text = readFileSync(`examples/${name}-light-duty.belt.json`);
      expect(await check(text)).toMatchObject({ verdict: "fail", profile: "standard", passesUnder: profile });
      expect(await check(text, { profile })).toMatchObject({ verdict: "pass", profile });
    },
  );

  test("gives a reason for each change, and lowers a rule by one level only", () => {
    for (const [id, { reason, ...change }] of Object.entries(
      JSON.parse(readFileSync("rules/profiles/light-duty.json", "utf8")).rules,
    )) {
      const lower = { error: "warning", warning: "advice" }[rules.get(id).severity];
      expect(reason.length).toBeGreaterThan(20);
      expect([{ severity: lower }, { severityAt: { "load.holdingTorque": lower } }]).toContainEqual(change);
    }
  });

  test("relaxes the motor's holding torque, and the fix says what else may be stated", async () => {
    const finding = findingOf(await checkWith(HOLDING, "synchronous", { profile }), "sync/servo-peak-factor");
    expect(finding).toMatchObject({ status: "fail", severity: "warning", case: "holding" });
    expect(finding.fix).toMatch(/real peak.*current limit.*ratedHoldingTorque/);
  });

  test.each([
    ["a moving peak that a worse holding torque would hide", { ...HOLDING, "load.peakTorque": "2 N*m" }],
    ["a stall torque that shock draws", { ...HOLDING, "load.motor": "other", "load.shock": true }],
    ["a misalignment at which the belt runs off", { "layout.misalignment": "20 deg" }],
    ["fixed centres that may not fit", { "layout.takeUp": "none", "layout.centerTolerance": "5 mm" }],
    ["a load that is really held", { "load.cases": [{ name: "holding", kind: "holding", torque: "9 N*m" }] }],
    ["a holding torque that breaks the belt", { ...HOLDING, "belt.breakStrength": "900 N" }],
  ])("does not relax %s", async (_, patch) => {
    expect(await judged(patch)).toEqual(["fail", "standard", undefined]);
    expect(await judged(patch, { profile })).toEqual(["fail", profile, undefined]);
  });

  test("gives way to a config's own choice and severities, and is then not hinted at", async () => {
    const standard = configOf({ profile: "standard" });
    const strict = configOf({ rules: { "sync/servo-peak-factor": { severity: "error" } } });
    expect(await judged(HOLDING)).toEqual(["fail", "standard", profile]);
    expect(await judged(HOLDING, { config: standard, profile })).toEqual(["fail", "standard", undefined]);
    expect(await judged(HOLDING, { config: strict, profile })).toEqual(["fail", profile, undefined]);
    expect(await judged(HOLDING, { config: strict })).toEqual(["fail", "standard", undefined]);
    expect(await judged(HOLDING, { failOn: "warning" })).toEqual(["fail", "standard", undefined]);
    expect(await judged(HOLDING, { config: configOf({ profile }), profile: "standard" })).toEqual([
      "pass",
      profile,
      undefined,
    ]);
  });

  test("cannot be chosen by the design", async () => {
    expect((await checkWith({ profile })).verdict).toBe("invalid");
  });
});
