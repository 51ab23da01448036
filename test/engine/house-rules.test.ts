import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { comparisonsIn } from "../../src/engine/condition.js";
import { compileRule } from "../../src/engine/load/compile-rule.js";
import { builtInRuleset } from "../../src/engine/load/ruleset.js";
import { folderWith } from "../support/command.js";
import { checkWith, findingOf, statusOf } from "../support/designs.js";
import { houseRule, withHouseRule } from "../support/house-rule.js";

describe("a rule that needs an optional field", () => {
  const given = { fact: "belt.resistance", operator: "given", value: true };
  const require = { fact: "belt.resistance", operator: "lessThan", value: "1 ohm" };

  test.each([
    ["is listed as not checked", given, true],
    ["is not listed if it says so", { ...given, listAsUnchecked: false }, false],
    ["is not listed if it is written as a double negative", { not: { ...given, value: false } }, false],
  ])("%s", async (_, when, listed) => {
    const options = withHouseRule({ when, require });
    const result = await checkWith({}, "synchronous", options);
    expect(statusOf(result, "house/test")).toBe("not-applicable");
    expect(result.notChecked.some(({ rules }) => rules.includes("house/test"))).toBe(listed);
    expect(statusOf(await checkWith({ "belt.resistance": "2 ohm" }, "synchronous", options), "house/test")).toBe(
      "fail",
    );
  });

  test("is refused if listAsUnchecked stands on another operator", async () => {
    const options = withHouseRule({ require: { ...require, listAsUnchecked: false } });
    expect((await checkWith({}, "synchronous", options)).errors[0].message).toMatch(/goes with the operator "given"/);
  });
});

describe("a rule's constant is read as a design's value is", () => {
  const banning = (fact, value) => ({ require: { fact, operator: "notEqual", value } });

  test.each([
    ["synchronous", "belt.section", "3MGT"],
    ["synchronous", "belt.section", "3gt"],
    ["synchronous", "belt.cord", "Kevlar"],
    ["synchronous", "belt.doubleSided", "true"],
    ["metal", "belt.alloy", 1095],
    ["v", "belt.section", "spz"],
  ])("so that a ban on a %s belt's %s of %s fails a design that says so", async (base, fact, value) => {
    const options = withHouseRule({ belts: [base], ...banning(fact, value) });
    const result = await checkWith({ [fact]: value }, base, options);
    expect([statusOf(result, "house/test"), result.config.changes.length]).toEqual(["fail", 1]);
  });

  const narrow = { fact: "belt.width", operator: "lessThan", value: { fact: "limit.most" } };
  test.each([
    [
      "in a list in when",
      { when: { fact: "belt.section", operator: "in", value: ["xl", "3 mm GT"] }, ...banning("belt.width", "9 mm") },
    ],
    ["of a pulley", { scope: "pulley", ...banning("pulley.section", "3MR") }],
    [
      "in a table's row",
      {
        tables: {
          most: [
            { name: "gt", for: { "belt.section": "3mgt" }, value: "6 mm" },
            { name: "other", value: "50 mm" },
          ],
        },
        require: narrow,
      },
    ],
  ])("%s", async (_, parts) => {
    const result = await checkWith({ "pulleys[0].section": "3GT" }, "synchronous", withHouseRule(parts));
    expect(statusOf(result, "house/test")).toBe("fail");
  });

  test("with the sections of a later config", async () => {
    const { path } = folderWith({
      "r.json": houseRule(banning("belt.section", "own 3")),
      "base.json": { houseRules: ["r.json"] },
      "c.json": {
        extends: "base.json",
        sections: { OWN3: JSON.parse(readFileSync("rules/tables/sections/3GT.json", "utf8")) },
      },
    });
    const result = await checkWith({ "belt.section": "own3" }, "synchronous", { config: path("c.json") });
    expect(statusOf(result, "house/test")).toBe("fail");
  });

  test.each([
    ["belt.section", "3TG", /Did you mean "3GT"/],
    ["belt.section", "GT3", /ambiguous/],
    ["belt.section", "GT2-6mm", /Compare it with "2GT"/],
    ["belt.designation", "the blue one", /not a known form/],
    ["belt.teeth", 100.5, /whole number/],
    ["belt.width", "0 mm", /above zero/],
  ])("and a %s of %s, which no design has, loads and is reported", async (fact, value, why) => {
    const { verdict, config } = await checkWith({}, "synchronous", withHouseRule(banning(fact, value)));
    expect(verdict).not.toBe("invalid");
    expect(config.changes[1]).toContain(`house/test may not work as intended: ${fact} is never`);
    expect(config.changes[1]).toMatch(why);
  });

  test("and the shipped rules, which are not looked up at each start, spell theirs so already", () => {
    const { rules, catalogue } = builtInRuleset();
    const constantsOf = ({ when, require, tables }) => [
      [when, require].flatMap(comparisonsIn).map(({ against }) => typeof against !== "function" && against),
      tables.flatMap(({ rows }) => rows.flatMap(({ choices }) => choices.map(({ values }) => values))),
    ];
    for (const rule of rules.values()) {
      const read = compileRule(rule.file, [], {}, 2, catalogue);
      expect([read.unmatchable, constantsOf(read)], rule.id).toEqual([[], constantsOf(rule)]);
    }
  });
});

test("a house rule keeps an id that a later built-in rule has, and that rule still runs", async () => {
  const require = { fact: "pulleyCount", operator: "equal", value: 3 };
  const options = withHouseRule({ id: "ribbed/service-factor", belts: ["all"], require });
  const result = await checkWith({ application: null, "load.power": "3 kW" }, "ribbed", options);
  expect(findingOf(result, "ribbed/service-factor").message).toBe("It does not hold.");
  expect(statusOf(result, "beltcheck-ribbed/service-factor")).toBe("fail");
});
