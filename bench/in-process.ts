import assert from "node:assert/strict";
import { check, type Valid, validOrThrow } from "../src/check.js";
import { builtInRuleset } from "../src/engine/load/ruleset.js";
import { evaluate } from "../src/engine/run/evaluate.js";
import { BELT_TYPES } from "../src/spec/schema/fields.js";
import { EXAMPLE_TEXTS, ringOf } from "./designs.js";
import { type Rival, stockEngine, zenEngine } from "./rivals.js";
import { inTurn, type Row, sideBySide } from "./timing.js";

const REPEATS = 10;

const repeated = <Item>(items: Item[]): Item[] => Array.from({ length: REPEATS }, () => items).flat();
const examples = async (): Promise<Valid[]> =>
  Promise.all(EXAMPLE_TEXTS.map(async (text) => validOrThrow(await check(text))));

/** Where we say that input is missing, an engine without "unknown" may say anything; everywhere else it must agree. */
async function agreeing({ result, examination }: Valid, rival: Rival): Promise<() => Promise<string[]>> {
  const having = (...statuses: string[]): string[] =>
    result.findings
      .filter(({ status }) => statuses.includes(status))
      .map(({ rule, subject }) => `${rule}@${subject ?? ""}`);
  const run = rival(examination.drive);
  const undecided = having("needs-input");
  assert.deepEqual(
    [...new Set(await run())].filter((key) => !undecided.includes(key)).sort(),
    having("fail", "review").sort(),
    `The findings differ on ${result.name}`,
  );
  return run;
}

export async function wholeCheck(): Promise<Row> {
  const stock = stockEngine([...builtInRuleset().rules.values()]);
  const runs = repeated(await examples());
  const prepared: (() => Promise<string[]>)[] = [];
  for (const checked of runs) prepared.push(await agreeing(checked, stock));
  const texts = repeated(EXAMPLE_TEXTS);
  const times = await sideBySide(
    () => inTurn(texts, check),
    () => inTurn(prepared, (run) => run()),
    { count: texts.length, rounds: 7, warmUp: 3 },
  );
  return { measure: "A whole check", against: "stock json-rules-engine, all rules", target: 0.35, ...times };
}

export async function ruleStage(): Promise<Row> {
  const { byBelt } = builtInRuleset();
  const zen = new Map(BELT_TYPES.map((type) => [type, zenEngine(byBelt.get(type) ?? [])]));
  const designs = repeated(await examples());
  const prepared: (() => Promise<string[]>)[] = [];
  for (const checked of designs)
    prepared.push(await agreeing(checked, zen.get(checked.examination.drive.design.belt.type) as Rival));
  const ours = () =>
    inTurn(designs, ({ examination: { drive } }) => evaluate(drive, byBelt.get(drive.design.belt.type) ?? []));
  const times = await sideBySide(ours, () => inTurn(prepared, (run) => run()), { count: designs.length });
  return { measure: "The rule stage", against: "@gorules/zen-engine, the same rules", target: 1, ...times };
}

export async function manyPulleys(): Promise<Row> {
  const [large = [], small = []] = [50, 5].map((count) => repeated([JSON.stringify(ringOf(count))]));
  for (const text of [large[0], small[0]])
    assert.ok((await check(text)).result.values.beltLength, "The ring has no path");
  const times = await sideBySide(
    () => inTurn(large, check),
    () => inTurn(small, check),
    { count: REPEATS },
  );
  return { measure: "A drive of 50 pulleys", against: "one of 5", target: 15, ...times };
}
