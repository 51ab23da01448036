import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import openApi from "../../schemas/openapi.json";
import ruleSchema from "../../schemas/rule.schema.json";
import { FAMILIES } from "../../src/belts/families.js";
import { check as examine } from "../../src/check.js";
import { comparisonsIn } from "../../src/engine/condition.js";
import { builtInRuleset } from "../../src/engine/load/ruleset.js";
import { isKnown } from "../../src/facts/core/maybe.js";
import { replacementsOf } from "../../src/facts/stated-figures/figures.js";
import { labelOf } from "../../src/form/labels.js";
import { check, report } from "../../src/index.js";
import { parsePath } from "../../src/input/paths.js";
import { designFields, fieldAt } from "../../src/input/schema/fields.js";
import { canonicalUnit } from "../../src/input/units/units.js";
import { FORMATS } from "../../src/report/formats/formats.js";
import { fieldsBehind } from "../../src/search/makers-figures.js";
import figureNames from "../../templates/notes/stated-figures.json";
import { folderWith } from "../support/command.js";
import { design, givenStarter, statusOf, times } from "../support/designs.js";

/** What every kind of belt must do. A new family is tested here with no edit. */

const LOADS = ["torque", "power", "force", "mass", "peakTorque", "peakForce"];

const overloaded = (input, factor) => ({
  ...input,
  load: Object.fromEntries(
    Object.entries(input.load).map(([key, value]) => [key, LOADS.includes(key) ? times(value, factor) : value]),
  ),
});

describe.each(Object.entries(FAMILIES))("%s belts", (type, family) => {
  const starter = (patch = {}) => design(patch, family.starters[type]);
  const replacements = replacementsOf(family);

  test("it has a starter under its own name", () => {
    expect(family.starters).toHaveProperty(type);
  });

  describe.each(Object.values(family.starters))("the starter %s", (base) => {
    test("passes with no warning", async () => {
      expect(design({}, base).belt.type).toBe(type);
      expect((await check(design({}, base), { failOn: "warning" })).verdict).toBe("pass");
    });

    test("fails under 100 times its load", async () => {
      expect((await check(overloaded(design({}, base), 100))).verdict).toBe("fail");
    });

    test.each([
      ["no load", Object.fromEntries(LOADS.map((key) => [`load.${key}`, null]))],
      ["600 °C", { "environment.temperature": "600 degC" }],
      ["a tension of 1,000 kN", { "belt.tension": "1000 kN" }],
    ])("does not pass quietly with %s", async (_, patch) => {
      const { verdict } = await check(design(patch, base), { failOn: "warning" });
      expect(["fail", "incomplete"]).toContain(verdict);
    });

    test("fails or raises a question when it is 20° out of line", async () => {
      const raisedBy = async (patch) =>
        (await check(design(patch, base))).findings.flatMap(({ rule, status }) => (status === "pass" ? [] : rule));
      const before = await raisedBy({});
      expect((await raisedBy({ "layout.misalignment": "20 deg" })).filter((id) => !before.includes(id))).not.toEqual(
        [],
      );
    });

    test.each(FORMATS)("has a report as %s, when it passes and when it fails", async (format) => {
      for (const input of [design({}, base), overloaded(design({}, base), 100)]) {
        const { text } = await report(input, { format });
        expect(text.length).toBeGreaterThan(100);
        expect(text).not.toMatch(/undefined|NaN|\[object|\{\{/);
      }
    });

    test("has a report that names the belt and shows a calculation", async () => {
      const { text } = await report(design({}, base), { format: "markdown" });
      expect(text).toMatch("**Belt:** ");
      expect(text).toMatch("<summary>Calculations</summary>");
    });
  });

  test("a design can state each figure that is compared", () => {
    expect(
      replacements.map(([field]) => field).filter((field) => !fieldAt(designFields(type), ["belt", field])),
    ).toEqual([]);
  });

  test("a stated figure that is 20 times too generous fails", async () => {
    const { drive } = (await examine(starter())).examination;
    const statuses = {};
    for (const [field, overstates, builtIn] of replacements) {
      const figure = builtIn(drive, 1);
      if (!isKnown(figure) || field in drive.design.belt) continue;
      const { dimension, kind } = fieldAt(designFields(type), ["belt", field]);
      const wrong = overstates === "higher" ? figure * 20 : figure / 20;
      const stated = dimension
        ? `${wrong} ${canonicalUnit(dimension).symbol}`
        : kind === "integer"
          ? Math.ceil(wrong)
          : wrong;
      const result = await check(starter({ [`belt.${field}`]: stated }));
      statuses[field] = result.verdict === "invalid" ? "invalid" : statusOf(result, "drive/stated-figure-limit");
    }
    expect(Object.entries(statuses).filter(([, status]) => !["fail", "invalid"].includes(status))).toEqual([]);
    expect(Object.values(statuses).includes("fail")).toBe(replacements.length > 0);
  });

  // Only a section or an alloy brings built-in figures.
  test.runIf(family.products)("each maker's figure that it can state is compared, or has a rule of its own", () => {
    const judged = builtInRuleset()
      .rules.values()
      .filter(({ belts }) => belts.includes(type))
      .flatMap(({ require }) => comparisonsIn(require).map(({ fact }) => fact.id));
    const unjudged = Object.keys(figureNames)
      .filter((field) => fieldAt(designFields(type), ["belt", field]) && !judged.includes(`belt.${field}`))
      .filter((field) => !replacements.some(([name]) => name === field));
    expect(unjudged).toEqual(family.lengthTolerance ? [] : ["lengthTolerance"]);
  });

  test("each figure that it compares has a name, and is dropped when a search changes the belt", () => {
    expect(replacements.filter(([field]) => !(field in figureNames))).toEqual([]);
    expect(family.replacements.filter(([field]) => !fieldsBehind(field).length)).toEqual([]);
  });

  test("a rule and the API may name it", () => {
    expect(ruleSchema.properties.belts.items.enum).toContain(type);
    const { parameters } = openApi.paths["/api/v1/rules"].get;
    expect(parameters.find(({ name }) => name === "belt").schema.enum).toContain(type);
  });

  test("the page has a name and a starter for it, and the starter asks for its load", async () => {
    expect(labelOf("belt.type").wording.choices).toHaveProperty(type);
    expect(readFileSync("templates/web/start.hbs", "utf8")).toContain(`data-starter="${type}"`);
    const start = givenStarter(type);
    const { verdict, findings } = await check(start);
    expect([start.belt.type, verdict]).toEqual([type, "incomplete"]);
    expect(findings.flatMap(({ missing = [] }) => missing)).toContainEqual(
      expect.stringMatching(/^load\.(torque|power|force)$/),
    );
  });

  test("each rule's finding leads to a field that this belt has", () => {
    const has = (field) => fieldAt(designFields(type), parsePath(field.replace("[]", "[0]")));
    const lacking = builtInRuleset()
      .rules.for(type)
      .filter(({ field }) => field && !has(field));
    // A belt without teeth has a length in their place.
    expect(lacking.map(({ field }) => field).filter((field) => field !== "belt.teeth")).toEqual([]);
  });

  test("with every automatic rule turned off, a design is invalid and does not pass", async () => {
    const automatic = builtInRuleset()
      .rules.values()
      .filter(({ require }) => require);
    const rules = Object.fromEntries(automatic.map(({ id }) => [id, { off: true, reason: "A trial." }]));
    const { verdict, errors } = await check(starter(), { config: folderWith({ "c.json": { rules } }).path("c.json") });
    expect([verdict, errors[0].message]).toEqual(["invalid", expect.stringContaining("No automatic check ran")]);
  });
});

test("a rule that is for every kind of belt says so, and so holds for the next kind too", () => {
  const byName = builtInRuleset()
    .rules.values()
    .filter(({ belts, file }) => belts.length === Object.keys(FAMILIES).length && !file.belts.includes("all"));
  expect(byName.map(({ id }) => id)).toEqual([]);
});
