import assert from "node:assert/strict";
import { check, validOrThrow } from "../src/check.js";
import { builtInRuleset, driveFor } from "../src/engine/load/ruleset.js";
import { evaluate } from "../src/engine/run/evaluate.js";
import type { Drive } from "../src/facts/core/drive.js";
import type { DesignInput } from "../src/generated/design-input.js";
import { BELT_TYPES } from "../src/input/schema/fields.js";
import { findMargins } from "../src/margins/margins.js";
import { leastBy } from "../src/mechanics/numeric.js";
import { parsedDesign, ringOf, variedDesigns } from "./designs.js";
import { type Rival, stockEngine, zenEngine } from "./rivals.js";
import { inTurn, median, mediansOf, type Row, sideBySide, timed } from "./timing.js";

const REPEATS = 10;
const MARGIN_DESIGNS = 40;

const repeated = <Item>(items: Item[]): Item[] => Array.from({ length: REPEATS }, () => items).flat();
const FRESH = { rounds: 9, warmUp: 3, count: 150 };

type Run = () => Promise<string[]>;

/** Where we say that input is missing, an engine without "unknown" may say anything; everywhere else it must agree. */
async function assertAgreement(design: DesignInput, run: Run): Promise<void> {
  const { findings } = (await check(design)).result;
  const having = (...statuses: string[]): string[] =>
    findings.filter(({ status }) => statuses.includes(status)).map(({ rule, subject }) => `${rule}@${subject ?? ""}`);
  const undecided = having("needs-input");
  assert.deepEqual(
    [...new Set(await run())].filter((key) => !undecided.includes(key)).sort(),
    having("fail", "review").sort(),
    `The findings differ on ${JSON.stringify(design)}`,
  );
}

/** Each round has designs that our engine has not met, so its cache holds only what other designs left there. */
async function onFreshDesigns(
  seed: number,
  rivalFor: (drive: Drive) => Rival,
  ours: (text: string, drive: Drive) => Promise<unknown>,
): Promise<Pick<Row, "ours" | "theirs">> {
  const { rounds, warmUp, count } = FRESH;
  const designs = variedDesigns((warmUp + rounds) * count, seed);
  const times: [number, number][] = [];
  while (designs.length) {
    const jobs = designs.splice(0, count).map((design) => {
      const drive = driveFor(parsedDesign(design), builtInRuleset());
      return { design, drive, text: JSON.stringify(design), run: rivalFor(drive)(drive) };
    });
    times.push([
      await timed(() => inTurn(jobs, ({ text, drive }) => ours(text, drive))),
      await timed(() => inTurn(jobs, ({ run }) => run())),
    ]);
    await inTurn(jobs, ({ design, run }) => assertAgreement(design, run));
  }
  return mediansOf(times.slice(warmUp), count);
}

export async function wholeCheck(): Promise<Row> {
  const stock = stockEngine(builtInRuleset().rules.values());
  const times = await onFreshDesigns(
    1,
    () => stock,
    (text) => check(text),
  );
  return { measure: "A whole check", against: "stock json-rules-engine, all rules", target: 0.5, ...times };
}

export async function ruleStage(): Promise<Row> {
  const { rules } = builtInRuleset();
  const zen = new Map(BELT_TYPES.map((type) => [type, zenEngine(rules.for(type))]));
  const times = await onFreshDesigns(
    2,
    ({ design }) => zen.get(design.belt.type) as Rival,
    (_, drive) => evaluate(drive, rules.for(drive.design.belt.type)),
  );
  return { measure: "The rule stage", against: "@gorules/zen-engine, the same rules", target: 1, ...times };
}

/** Each design counts by itself, and the worst is reported. */
export async function margins(): Promise<Row> {
  const rows: Pick<Row, "ours" | "theirs">[] = [];
  for (const text of variedDesigns(MARGIN_DESIGNS, 3).map((design) => JSON.stringify(design))) {
    const { ours, theirs } = await sideBySide(
      async () => findMargins(validOrThrow(await check(text))),
      () => inTurn(repeated([text]), check),
      { rounds: 3, warmUp: 1 },
    );
    rows.push({ ours, theirs: theirs / REPEATS });
  }
  const ratioOf = ({ ours, theirs }: (typeof rows)[number]): number => ours / theirs;
  return {
    measure: `The margins, for the worst of ${MARGIN_DESIGNS} designs`,
    against: "one check of it",
    target: 200,
    ...leastBy(rows, (row) => -ratioOf(row)),
    note: `the median is ${Math.round(median(rows.map(ratioOf)))}`,
  };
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
