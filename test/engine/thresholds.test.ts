import { describe, expect, test } from "vitest";
import { readFact } from "../../src/belts/facts.js";
import { check } from "../../src/check.js";
import { comparisonsIn } from "../../src/engine/condition.js";
import { compileRule } from "../../src/engine/load/compile-rule.js";
import { examplesOf } from "../../src/engine/load/examples.js";
import { builtInRuleset, driveFor } from "../../src/engine/load/ruleset.js";
import { sentencesOf } from "../../src/engine/rule.js";
import { evaluate } from "../../src/engine/run/evaluate.js";
import { canonicalUnit } from "../../src/input/units/units.js";
import { noDesigns } from "../../src/machine/given-designs.js";

const RULESET = builtInRuleset();
const RULES = RULESET.rules.values().flatMap((rule) => (rule.limits.size ? [[rule.id, rule]] : []));
const SHARE = 0.05;
/** Facts that count things. No design lies between 5 and 6 teeth, so their thresholds move by at least one. */
const COUNTS = /teeth|mesh|count$|pulleys$|elements/i;

const conditionsOf = (rule) => [rule.when, rule.require, ...sentencesOf(rule).map(({ when }) => when)];

function stepOf(rule, limit) {
  const compared = conditionsOf(rule)
    .flatMap(comparisonsIn)
    .filter((each) => (each.table?.rows ?? [each]).some((row) => row.limit === limit));
  const counts = limit.fact.type === "number" && !limit.times && compared.every(({ fact }) => COUNTS.test(fact.id));
  // A share of a temperature near 0 °C is nothing.
  const least = counts || limit.fact.type === "temperature" ? 1 : 0;
  return Math.max(Math.abs(limit.value) * SHARE, least);
}

function withThreshold(rule, limit, value) {
  const written = limit.times ? value : `${value} ${canonicalUnit(limit.fact.type).symbol}`;
  return compileRule(rule.file, [], { thresholds: { [limit.name]: written } });
}

/** What a rule says of a design: its worst status, and which of its sentences it chooses. */
async function verdictOf(rule, { parsed, stage }) {
  const alone = driveFor(parsed, { ...RULESET, rules: RULESET.rules.with([rule]) });
  const drive = stage ? alone.asStage(stage) : alone;
  const { outcomes } = await evaluate(drive, [rule]);
  const worst = ["fail", "review", "needs-input", "pass"].flatMap((each) =>
    outcomes.filter(({ status }) => status === each),
  )[0];
  const all = sentencesOf(rule);
  return `${worst?.status} ${worst?.sentences.map((sentence) => all.indexOf(sentence))}`;
}

async function someExampleTurns(rule, moved, designs) {
  for (const drive of designs) if ((await verdictOf(rule, drive)) !== (await verdictOf(moved, drive))) return true;
  return false;
}

/** The drive of each example, or its stages if it is a machine. */
async function designsOf(rule) {
  const all = await Promise.all(examplesOf(rule).map(({ design }) => check(design, { designAt: noDesigns })));
  return all.flatMap(({ machine, examination }) => machine?.stages ?? examination.drive);
}

describe("moving a threshold by 5 % either way changes the outcome of an example", () => {
  test.each(RULES)("%s", async (_, rule) => {
    const designs = await designsOf(rule);
    const loose = [];
    for (const limit of rule.limits.values()) {
      const step = stepOf(rule, limit);
      for (const [side, value] of Object.entries({ below: limit.value - step, above: limit.value + step }))
        if (!(await someExampleTurns(rule, withThreshold(rule, limit, value), designs)))
          loose.push(`${limit.name} (${limit.written}) needs an example just ${side} it`);
    }
    expect(loose).toEqual([]);
  });
});

async function statusesWith(rule, limit, value, drive) {
  const { outcomes } = await evaluate(drive, [withThreshold(rule, limit, value)]);
  return outcomes.map(({ status, sentences }) => `${status} ${sentences.length}`).join();
}

/** Whether, in some example, a figure that equals the threshold is judged as its operator says. */
async function turnsAtTheLimit(rule, { fact, operator }, limit, designs) {
  const likeUnder = ["lessThanInclusive", "greaterThan"].includes(operator);
  for (const drive of designs) {
    for (const pulley of drive.cases.flatMap(({ pulleys }) => pulleys)) {
      const value = readFact(fact, pulley) / (limit.times ? readFact(limit.times, pulley) : 1);
      if (!value) continue;
      const nudge = Math.abs(value) * 1e-6;
      const [under, on, over] = await Promise.all(
        [value + nudge, value, value - nudge].map((moved) => statusesWith(rule, limit, moved, drive)),
      );
      if (under !== over && on === (likeUnder ? under : over)) return true;
    }
  }
  return false;
}

describe("each threshold holds at the limit and turns just past it", () => {
  test.each(RULES)("%s", async (_, rule) => {
    const designs = await designsOf(rule);
    for (const comparison of [rule.when, rule.require].flatMap(comparisonsIn))
      for (const { limit } of comparison.table?.rows ?? [comparison])
        if (limit) expect(await turnsAtTheLimit(rule, comparison, limit, designs), limit.name).toBe(true);
  });
});
