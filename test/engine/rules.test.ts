import { readFileSync } from "node:fs";
import { globSync } from "tinyglobby";
import { describe, expect, test } from "vitest";
import { compileRule } from "../../src/engine/load/compile-rule.js";
import { examplesOf } from "../../src/engine/load/examples.js";
import { builtInRuleset } from "../../src/engine/load/ruleset.js";
import { check } from "../../src/index.js";
import { BELT_TYPES } from "../../src/input/schema/fields.js";
import { checkWith, design, EXAMPLES, findingOf, statusOf } from "../support/designs.js";

const RULES = builtInRuleset().rules.values();

describe.each(RULES)("$id", (rule) => {
  test("stands in the file of its name", () => {
    const [family, name] = rule.id.split("/");
    const files = globSync(`rules/${family}/**/${name}.json`);
    expect(files.map((file) => JSON.parse(readFileSync(file, "utf8")).id)).toEqual([rule.id]);
  });

  test("its examples pass and fail, and each failure is fully worded", async () => {
    const examples = examplesOf(rule);
    expect(examples.map(({ kind }) => kind)).toEqual(expect.arrayContaining(["pass", "fail"]));
    for (const { design, expected, kind, patch } of examples) {
      const result = await check(design);
      expect(result.errors).toBeUndefined();
      expect(statusOf(result, rule.id), JSON.stringify(patch)).toBe(expected);
      if (kind !== "fail") continue;
      const { message, fix } = findingOf(result, rule.id);
      // The requirement stands in only for a message whose figures are missing.
      expect(message).not.toBe(rule.requirement());
      expect(Boolean(fix)).toBe(rule.severity !== "review");
      expect(`${message} ${fix ?? ""}`).not.toMatch(/\{\{|undefined|NaN|\[object/);
      if (rule.severity === "advice") expect(`${message} ${fix}`).not.toMatch(/\bmust\b/);
    }
  });
});

describe("sound designs get quiet reports", () => {
  const sound = [
    ...BELT_TYPES.map((type) => ({ name: `the ${type} starter`, input: design({}, type) })),
    // The printer's drives and the robot's are real ones, with real warnings.
    ...EXAMPLES.filter(({ name }) => !/fails|incomplete|voron|light-duty/.test(name)).map(({ name, text }) => ({
      name,
      input: text,
    })),
  ];
  test.each(sound)("$name passes even on advice, and asks for nothing", async ({ input }) => {
    const { verdict, findings } = await check(input, { failOn: "advice" });
    expect(findings.filter(({ status }) => status === "fail" || status === "needs-input")).toEqual([]);
    expect(verdict).toBe("pass");
  });
});

test.each([
  ["serpentine-fails", ["sync/flange-multi-pulley", "sync/idler-backside-size", "sync/ozone"]],
  ["metal-conveyor-fails", ["metal/installed-stress", "metal/life", "metal/total-stress"]],
  ["cable-drive-fails", ["cable/abrupt-reversal"]],
  ["round-belt-fails", ["drive/working-load"]],
  ["v-belt-fails", ["drive/working-load", "v/service-factor"]],
  ["impossible-layout-fails", ["drive/belt-path"]],
  ["voron-z-reduction", []],
])("the example %s has the errors that it is there to show", async (name, errors) => {
  const { findings } = await check(readFileSync(`examples/${name}.belt.json`));
  expect(
    findings
      .filter(({ status, severity }) => status === "fail" && severity === "error")
      .map(({ rule }) => rule)
      .sort(),
  ).toEqual(errors);
});

describe("a finding says whose threshold decided it", () => {
  test("the guide's ozone limit is not marked, and ours for an unlisted construction is", async () => {
    const ozone = async (construction) =>
      findingOf(await checkWith({ "environment.ozone": "150 pphm", "belt.construction": construction }), "sync/ozone");
    expect(await ozone("standard")).toMatchObject({ actual: { value: 150 }, limit: { value: 100 }, margin: -0.5 });
    expect((await ozone("standard")).ownThreshold).toBeUndefined();
    expect(await ozone("high-temperature")).toMatchObject({ limit: { value: 20 }, ownThreshold: true });
  });

  test("a near miss is shown with enough digits to see it", async () => {
    const result = await checkWith({ "belt.ratedTorque": "1.4999 N*m", "load.torque": "1 N*m" });
    expect(findingOf(result, "sync/servo-running-factor").message).toMatch(
      /is 1\.4999, but it must be at least 1\.5\./,
    );
  });
});

describe("rule files are checked at load", () => {
  const ozone = builtInRuleset().rules.get("sync/ozone").file;
  const requiring = (comparison) => ({
    tables: undefined,
    message: "Wrong.",
    require: { all: [{ fact: "environment.ozone", operator: "lessThan", value: "1 ppm", ...comparison }] },
  });
  test.each([
    ["an unknown fact", requiring({ fact: "environment.ozon" }), /Did you mean "environment.ozone"/],
    ["an unknown operator", requiring({ operator: "under" }), /Use one of: equal/],
    ["a JSONPath", requiring({ path: "$.x" }), /Unknown key "path"/],
    ["a constant of another dimension", requiring({ value: "3 mm" }), /measures a length/],
    ["a constant without its unit", requiring({ value: 3 }), /has no unit/],
    [
      "a word that the fact can never be",
      requiring({ fact: "belt.cord", operator: "equal", value: "hemp" }),
      /never "hemp"/,
    ],
    [
      "`in` with text, which would match substrings",
      requiring({ fact: "belt.section", operator: "in", value: "XL" }),
      /A list goes with/,
    ],
    ["a pulley's fact in a drive's rule", requiring({ fact: "pulley.teeth", value: 3 }), /scope "pulley"/],
    ["another belt type's fact", requiring({ fact: "totalStress", value: "3 MPa" }), /only for metal/],
    ["facts of two dimensions", requiring({ value: { fact: "beltLength" } }), /different kinds/],
    ["an empty `any`, which the engine takes as true", { require: { any: [] } }, /at least 1/],
    ["an unknown threshold", requiring({ value: { fact: "limit.most" } }), /Unknown threshold/],
    ["a threshold that nothing reads", { thresholds: { spare: { value: 1 } } }, /no effect/],
    ["an unknown placeholder", { message: "It is {{ozone}}." }, /Unknown fact "ozone"/],
    ["no requirement", { require: undefined, tables: undefined, message: "Wrong." }, /what must hold/],
    ["no failing example", { examples: { pass: [{}] } }, /required/],
  ])("%s is refused", (_, change, message) => {
    const problems = [];
    expect(compileRule(JSON.parse(JSON.stringify({ ...ozone, ...change })), problems)).toBeUndefined();
    expect(problems[0].message).toMatch(message);
  });
});
