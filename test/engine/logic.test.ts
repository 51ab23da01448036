import fc from "fast-check";
import { Engine } from "json-rules-engine";
import { expect, onTestFinished, test, vi } from "vitest";
import { check as examine } from "../../src/check.js";
import { compileRule } from "../../src/engine/load/compile-rule.js";
import { builtInRuleset } from "../../src/engine/load/ruleset.js";
import { evaluate } from "../../src/engine/run/evaluate.js";
import { design, SEEDED } from "../support/designs.js";

const { rules } = builtInRuleset();
const starter = async () => (await examine(design())).examination.drive;

test("the engine gets each rule under its id, with its own conditions and named facts", async () => {
  const drive = await starter();
  const added = vi.spyOn(Engine.prototype, "addRule");
  onTestFinished(() => added.mockRestore());
  // Compiled anew, so that no result of it is in the cache.
  await evaluate(drive, [compileRule(rules.get("sync/servo-running-factor").file, [])]);
  expect(added.mock.calls.map(([rule]) => rule.toJSON(false))).toMatchObject([
    {
      name: "sync/servo-running-factor",
      conditions: {
        all: [
          { fact: "load.motor", operator: "in", value: ["servo", "stepper"] },
          { fact: "materialSettled", operator: "equal", value: true },
        ],
      },
    },
    {
      name: "sync/servo-running-factor",
      conditions: { all: [{ fact: "serviceFactor", operator: "greaterThanInclusive", value: 1.5 }] },
    },
  ]);
});

test("any condition has the outcome of Kleene's three-valued logic", async () => {
  // Of the starter design: true is 1, false 0 and unknown a half, so that `all` is the least and `any` the most.
  const leaf = fc.constantFrom(
    [{ fact: "belt.width", operator: "lessThanInclusive", value: "0.9 cm" }, 1],
    [{ fact: "belt.width", operator: "lessThan", value: "0.9 cm" }, 0],
    [{ fact: "belt.cord", operator: "notIn", value: ["aramid"] }, 1],
    [{ fact: "belt.resistance", operator: "greaterThan", value: "1 ohm" }, 0.5],
    [{ fact: "belt.width", operator: "equal", value: { fact: "layout.takeUpTravel" } }, 0.5],
    [{ fact: "belt.resistance", operator: "given", value: true }, 0],
    [{ whereStated: [{ fact: "belt.resistance", operator: "lessThan", value: "1 ohm" }] }, 1],
    [{ condition: "fixedCenters" }, 0],
    [{ condition: "peakExpected" }, 1],
    [{ condition: "brushStandsIn" }, 0.5],
  );
  const { tree } = fc.letrec((tie) => {
    const group = (kind, combine) =>
      fc
        .array(tie("tree"), { minLength: 1, maxLength: 3 })
        .map((parts) => [{ [kind]: parts.map(([part]) => part) }, combine(...parts.map(([, truth]) => truth))]);
    const not = tie("tree").map(([part, truth]) => [{ not: part }, 1 - truth]);
    return { tree: fc.oneof({ maxDepth: 4 }, leaf, not, group("all", Math.min), group("any", Math.max)) };
  });
  const drive = await starter();
  await fc.assert(
    fc.asyncProperty(tree, tree, async ([when, applies], [require, holds]) => {
      const rule = compileRule({ ...rules.get("sync/oil").file, when, require }, []);
      const [outcome] = (await evaluate(drive, [rule])).outcomes;
      const expected = !applies ? undefined : holds === 1 ? "pass" : applies === 1 && !holds ? "fail" : "needs-input";
      expect(outcome?.status).toBe(expected);
      if (expected === "needs-input") expect(outcome.needs.length).toBeGreaterThan(0);
    }),
    { ...SEEDED, numRuns: 500 },
  );
});

const ozone = rules.get("sync/ozone").file;
const tabled = (row) => ({ requirement: "Little ozone.", tables: { most: [row] } });

test.each([
  ["an unknown shared condition", { when: { condition: "fixedCentres" } }, /Did you mean "fixedCenters"/],
  ["a pulley's shared condition in a drive's rule", { when: { condition: "backsideIdler" } }, /scope "pulley"/],
  ["a row with no figure", tabled({ name: "any" }), /has a "name" with a "value"/],
  [
    "a row for a choice that does not exist",
    tabled({ name: "any", value: "1 ppm", for: { "belt.cord": "hemp" } }),
    /never "hemp"/,
  ],
  ["a row of another dimension", tabled({ stated: "belt.width" }), /which belt.width is not/],
  ["a row with its table's name", tabled({ name: "most", value: "1 ppm" }), /its own name/],
  ["cases that no fact needs", { cases: ["peak"] }, /no effect/],
  [
    "an offer of a field that does not exist",
    { fix: [{ text: "Do.", try: { "belt.colour": "red" } }] },
    /no field "belt.colour"/,
  ],
  [
    "a requirement with an unknown figure",
    { schemaVersion: 2, requirement: "At most {{limit.none}}." },
    /is no threshold/,
  ],
])("%s is refused at load", (_, change, message) => {
  const problems = [];
  expect(compileRule({ ...ozone, ...change }, problems)).toBeUndefined();
  expect(problems[0].message).toMatch(message);
});

test("each rule that ships has a short requirement, with a figure if it has a threshold", () => {
  const faulty = rules
    .values()
    .filter(
      ({ requirement, file, limits }) =>
        requirement().split(/\. [A-Z]/).length > 3 ||
        requirement().includes("{{") ||
        (limits.size > 0 && !file.requirement.includes("{{limit.")),
    );
  expect(faulty.map(({ id }) => id)).toEqual([]);
});
