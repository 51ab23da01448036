import { describe, expect, test } from "vitest";
import { figureFaults } from "../../scripts/audit/figures.js";
import { gapsIn } from "../../scripts/audit/rules.js";
import { figureFiles } from "../../scripts/figure-files.js";
import { compileRule } from "../../src/engine/load/compile-rule.js";
import { builtInRuleset } from "../../src/engine/load/ruleset.js";
import { houseRule } from "../support/house-rule.js";

describe("the build's check of the reports' figures", () => {
  const shipped = JSON.stringify(figureFiles());

  test("finds no fault in those that ship", () => {
    expect(figureFaults(JSON.parse(shipped))).toEqual([]);
  });

  test.each([
    ['"belt.form is open"', '"belt.form is opne"', 'belt.form is never "opne"'],
    ['"belt.form is open"', '"belt.from is open"', "no fact named belt.from"],
    ['"belt.form is open"', '"belt.form si open"', "must match pattern"],
    ['"if":"belt.form is open"', '"when":"belt.form is open"', '"additionalProperty":"when"'],
    ["cut to {{orderLength}}", "cut to {{orderLenght}}", "no fact named orderLenght"],
    ["cut to {{orderLength}}", "cut to {{orderLength|kg}}", "nor a unit of orderLength"],
    ["cut to {{orderLength}}", "cut to {orderLength}}", "not closed"],
    ["cut to {{orderLength}}", "cut to {{limit}}", "Only a rule has"],
    ["cut to {{orderLength}}", "cut to {{pulley.teeth}}", "a fact of one pulley"],
    ['"belts":["round"]', '"belts":["rund"]', '"rund" is no kind of belt'],
    ['"result":"freeLength"', '"result":"totalStress"', "totalStress exists for none of its belts"],
    ['"unless":"neoprene"', '"unless":"neopren"', 'belt.material is never "neopren"'],
    ['"only":["axis"]', '"only":["axes"]', '"axes" is no kind of belt'],
    ['"layout.stroke"]', '"layout.strok"]', "A design has no layout.strok"],
  ])("%s, mistyped as %s, is refused", (right, wrong, cause) => {
    expect(figureFaults(JSON.parse(shipped.replace(right, wrong))).join("\n")).toContain(cause);
  });
});

describe("the build's check of each rule's belts", () => {
  const gapsOf = (parts) => gapsIn(compileRule(houseRule(parts), []));
  const atMost = (fact, value) => ({ fact, operator: "lessThanInclusive", value });

  test("finds no gap in the rules that ship", () => {
    expect(builtInRuleset().rules.values().flatMap(gapsIn)).toEqual([]);
  });

  test("names each belt that lacks a fact", () => {
    expect(gapsOf({ belts: ["metal", "cable"], require: atMost("totalStress", "100 MPa") })).toEqual([
      "house/test reads totalStress, which does not exist for cable belts.",
    ]);
  });

  test("names each belt that a table has no row for", () => {
    const tables = { most: [{ name: "round", for: { "belt.type": "round" }, value: "5 m/s" }] };
    expect(gapsOf({ belts: ["round", "v"], tables, require: atMost("beltSpeed", { fact: "limit.most" }) })).toEqual([
      'house/test has no row in its table "most" for v belts.',
    ]);
  });

  test.each([
    [["all"], ["synchronous", "metal", "cable", "round", "v"], []],
    [["friction"], ["round", "v"], ["synchronous", "metal", "cable"]],
    [
      ["cable", "friction", "v"],
      ["cable", "round", "v"],
      ["synchronous", "metal"],
    ],
  ])("%j stands for %j", (named, included, excluded) => {
    const { belts } = compileRule(houseRule({ belts: named, require: atMost("beltSpeed", "5 m/s") }), []);
    expect(belts.filter((type) => [...included, ...excluded].includes(type))).toEqual(included);
  });
});
