import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";
import { patched } from "../../src/input/paths.js";
import { allDesigns, SEEDED } from "../support/designs.js";
import { designOf, gripNeeded, isJudgedByMaker, KINDS, machines, RADIUS, statesOf, wholePull } from "./layouts.js";

const holds = (numRuns, ...parts) => fc.assert(fc.asyncProperty(...parts), { ...SEEDED, numRuns });
const placeOf = ({ rule, subject = "" }) => `${rule} ${subject}`;
const BADNESS = { fail: 3, "needs-input": 2, review: 1 };

/** The findings that get worse when the design states the tension that it was advised. */
async function worsenedByAdvice(input) {
  const unstated = patched(input, { "belt.tension": null });
  const before = await check(unstated);
  const advised = before.values.staticTension?.value;
  if (!advised) return [];
  const was = new Map(before.findings.map((finding) => [placeOf(finding), BADNESS[finding.status]]));
  const { findings } = await check(patched(unstated, { "belt.tension": `${advised.toExponential()} N` }));
  return findings.filter((finding) => BADNESS[finding.status] > (was.get(placeOf(finding)) ?? 0)).map(placeOf);
}

test("stating the advised tension makes no finding of any example worse", { tags: ["sweep"] }, async () => {
  const worsened = new Set();
  for (const input of allDesigns()) for (const place of await worsenedByAdvice(input)) worsened.add(place);
  expect([...worsened]).toEqual([]);
});

const outcomeOf = async (input) => {
  const { verdict, findings } = await check(input);
  return [
    verdict,
    findings.flatMap((finding) => (finding.status === "pass" ? [] : `${placeOf(finding)} ${finding.status}`)).sort(),
  ];
};

describe.each(Object.keys(KINDS))("on seeded layouts of a %s belt", (kind) => {
  const { grip, force } = KINDS[kind];

  test.runIf(/timing|section|metal/.test(kind))("stating the advised tension makes no finding worse", () =>
    holds(30, machines(kind), fc.integer({ min: 1, max: 4 }), async (machine, peak) => {
      const input = patched(designOf(machine), { "load.peakForce": `${2 * peak * force} N` });
      expect(await worsenedByAdvice(input)).toEqual([]);
    }),
  );

  test("a design that passes with no warning has no loose span, and does not slip", { tags: ["sweep"] }, async () => {
    let clean = 0;
    await holds(120, machines(kind), fc.boolean(), async (machine, isStated) => {
      const { verdict, findings, values } = await check(designOf({ ...machine, tension: isStated && machine.tension }));
      // A seeded path is no whole number of teeth long, which has no bearing on the tensions.
      const warns = findings.some(
        ({ status, severity, rule }) => status === "fail" && severity === "warning" && rule !== "drive/whole-teeth",
      );
      if (verdict !== "pass" || warns || !values.staticTension) return;
      clean += 1;
      // An advised tension may lie on the very limit.
      const states = statesOf({ ...machine, tension: 1.002 * values.staticTension.value });
      expect(Math.min(...states.flat().map(({ slack }) => slack))).toBeGreaterThan(0);
      if (grip && !isJudgedByMaker(machine)) expect(gripNeeded(states)).toBeLessThanOrEqual(grip);
    });
    expect(clean).toBeGreaterThan(3);
  });

  test("one machine gets one verdict, however it is described", () =>
    holds(20, machines(kind), fc.nat(4), async (machine, first) => {
      const input = designOf(machine);
      const { pulleys } = input;
      const turned = pulleys.map((_, index) => pulleys.at((index + first) % pulleys.length));
      const mirrored = pulleys.map(({ y, ...pulley }) => ({
        ...pulley,
        y: `${(-Number.parseFloat(y)).toFixed(9)} mm`,
      }));
      const others = [{ pulleys: turned }, { pulleys: mirrored, "layout.rotation": "cw" }];
      // The last driven pulley takes what the others leave of the driver's torque.
      if (!machine.conveyed)
        others.push({
          "load.torque": `${(wholePull(machine) * RADIUS) / 1e3} N*m`,
          [`pulleys[${machine.pulls.findLastIndex(Boolean)}].torque`]: null,
        });
      const outcome = await outcomeOf(input);
      for (const other of others) expect(await outcomeOf(patched(input, other))).toEqual(outcome);
    }));
});
