// @module-tag sweep

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { factIds, factNamed, readFact } from "../../src/belts/facts.js";
import { check as examine } from "../../src/check.js";
import { check } from "../../src/index.js";
import { leavesOf, patched } from "../../src/input/paths.js";
import { BELT_TYPES } from "../../src/input/schema/fields.js";
import { allDesigns, design, SEEDED, statusOf, times } from "../support/designs.js";

const DESIGNS = allDesigns();
const anyDesign = fc
  .constantFrom(...BELT_TYPES)
  .chain((type) => fc.constantFrom(...DESIGNS.filter(({ belt }) => belt.type === type)));
const factor = (min, max) => fc.double({ min: Math.log(min), max: Math.log(max), noNaN: true }).map(Math.exp);
const holds = (...parts) => fc.assert(fc.asyncProperty(...parts), { ...SEEDED, numRuns: 300 });
const keyOf = ({ rule, subject }) => `${rule} ${subject}`;
const failures = ({ findings }) => findings.filter(({ status }) => status === "fail");
const NO_PEAK = { "load.peakTorque": null, "load.peakForce": null, "load.holdingTorque": null, "load.cases": null };

test("a further load case never turns a failure into a pass", () =>
  holds(
    anyDesign,
    fc.constantFrom("running", "peak", "holding"),
    factor(0.05, 20),
    factor(0.05, 5),
    async (original, kind, load, speed) => {
      const before = await check(original);
      const { effectiveTension, beltSpeed } = before.values;
      fc.pre(Boolean(effectiveTension && beltSpeed));
      const further = { name: "further", kind, force: `${effectiveTension.value * load} N` };
      const cases = [
        ...(original.load.cases ?? []),
        kind === "holding" ? further : { ...further, beltSpeed: `${beltSpeed.value * speed} m/s` },
      ];
      const after = await check(patched(original, { "load.cases": cases }));
      const stillFailing = failures(after).map(keyOf);
      // A heavier load is what cures an excess of capacity, and what a tension above the general value is there for.
      const cured = [
        "sync/over-designed",
        "drive/load-plausible",
        // It also raises the advised tension, which may then carry the peak.
        ...(original.belt.tension ? [] : ["drive/peak-slip"]),
        ...(after.values.staticTension && load > 1 ? ["sync/tension-high", "sync/over-tension"] : []),
      ];
      expect(
        failures(before).filter((finding) => !stillFailing.includes(keyOf(finding)) && !cured.includes(finding.rule)),
      ).toEqual([]);
    },
  ));

describe("a limit on breaking, a shaft or a pin that fails for a running load fails for the same load as a peak", () => {
  const LIMITED = {
    synchronous: { "belt.breakStrength": "900 N", "belt.tension": "60 N" },
    metal: { "belt.tension": "3000 psi" },
    cable: { "belt.pinRating": "4 lbf", "belt.tension": "20 lbf" },
    round: { "belt.tension": "8 N" },
    v: { "belt.tension": "80 N" },
  };
  const RULES = ["drive/shaft-load", "sync/break-strength", "cable/installed-tension", "cable/load-per-pin"];
  test.each(BELT_TYPES)("%s", async (type) => {
    const limited = design({ ...LIMITED[type], ...NO_PEAK, "pulleys[0].maxShaftLoad": "400 N" }, type);
    const running = (await check(limited)).values.effectiveTension.value;
    const seen = new Set();
    for (const [more, as] of fc.sample(fc.tuple(factor(1, 200), fc.constantFrom("field", "peak", "holding")), {
      ...SEEDED,
      numRuns: 40,
    })) {
      const force = `${running * more} N`;
      const asRunning = await check(patched(limited, { "load.torque": null, "load.force": force }));
      const asPeak = await check(
        patched(
          limited,
          as === "field" ? { "load.peakForce": force } : { "load.cases": [{ name: "jam", kind: as, force }] },
        ),
      );
      for (const rule of RULES.filter((id) => statusOf(asRunning, id) === "fail")) {
        expect(statusOf(asPeak, rule), `${rule} at ${force}`).toBe("fail");
        seen.add(rule);
      }
    }
    expect([...seen].sort()).toEqual(
      RULES.filter((id) => id.startsWith("drive") || type.startsWith(id.split("/")[0])).sort(),
    );
  });
});

describe("a reversing drive gives the same findings when listed backwards", () => {
  const station = fc.record({
    role: fc.constantFrom("driven", "idler"),
    size: fc.integer({ min: 20, max: 40 }),
    limit: factor(5, 600),
    spring: fc.boolean(),
  });
  test.each(BELT_TYPES)("%s", (type) =>
    fc.assert(
      fc.asyncProperty(fc.array(station, { minLength: 3, maxLength: 6 }), async (stations) => {
        const pulleys = stations.map(({ role, size, limit, spring }, index) => ({
          id: `p${index}`,
          role: index ? role : "driver",
          ...(["synchronous", "cable"].includes(type) ? { teeth: size } : { diameter: `${3 * size} mm` }),
          ...(index && role === "idler" && spring && { mount: "spring" }),
          x: `${300 * Math.cos((index * 2 * Math.PI) / stations.length)} mm`,
          y: `${200 * Math.sin((index * 2 * Math.PI) / stations.length)} mm`,
          maxShaftLoad: `${limit} N`,
        }));
        const summary = async (listed) => {
          const changes = {
            "belt.teeth": null,
            "layout.centerDistance": null,
            "belt.tension": "60 N",
            "load.reversing": true,
            "load.peakForce": "200 N",
          };
          const { findings, errors } = await check(design({ ...changes, pulleys: listed }, type));
          expect(errors).toBeUndefined();
          return findings
            .map((finding) => `${keyOf(finding)} ${finding.status} ${finding.actual?.value.toFixed(5)}`)
            .sort();
        };
        expect(await summary(pulleys.toReversed())).toEqual(await summary(pulleys));
      }),
      { ...SEEDED, numRuns: 30 },
    ),
  );
});

test("typing in a figure that the report advised or assumed changes no value and no verdict", async () => {
  const typed = new Set();
  await holds(anyDesign, async (original) => {
    // To type a figure over a placeholder is to answer its question.
    if (JSON.stringify(original).includes('?"')) return;
    const before = await check(original);
    const { staticTension, massPerLength, spanFrequency } = before.values;
    const advised = original.belt.tension === undefined && staticTension;
    const patches = [
      Object.fromEntries(
        before.assumptions
          .filter((each) => "default" in each && !each.field.includes("[]"))
          .map((each) => [each.field, each.default]),
      ),
      advised && { "belt.tension": `${staticTension.value} N` },
      advised && spanFrequency && { "belt.tension": `${spanFrequency.value} Hz` },
      massPerLength && { "belt.massPerLength": `${massPerLength.value} ${massPerLength.unit}` },
    ];
    for (const [index, patch] of patches.entries()) {
      // With a live spring idler, load.reversing has no default to type.
      if (!patch || before.findings.some(({ missing }) => missing?.includes("load.reversing"))) continue;
      // Where the report asks whether the belt is rubber, to type the default is to answer that.
      if (
        !index &&
        before.findings.some(({ missing }) => missing?.some((field) => /^belt\.(material|cord)$/.test(field)))
      )
        continue;
      const after = await check(patched(original, patch));
      const rounded = ({ values }) => leavesOf(values).map(([path, value]) => [path, value.toPrecision?.(8) ?? value]);
      expect([after.verdict, rounded(after)], JSON.stringify(patch)).toEqual([before.verdict, rounded(before)]);
      typed.add(index);
    }
  });
  expect(typed.size).toBe(4);
});

describe("raising one figure far enough ends a pass", () => {
  const FAR = 1e4;
  const scaled = (original, fields, otherwise) => {
    const stated = leavesOf(original).filter(([path]) => fields.test(path));
    return patched(
      original,
      stated.length ? Object.fromEntries(stated.map(([path, value]) => [path, times(value, FAR)])) : otherwise,
    );
  };
  test.each([
    ["speed", /^load\.(speed|beltSpeed)$/, { "load.beltSpeed": "1e4 m/s" }],
    ["load", /^(load\.(torque|power|force)|pulleys.*torque)$/, { "load.force": "1e7 N" }],
    ["peak", /^load\.peak(Torque|Force)$/, { "load.peakForce": "1e7 N" }],
    ["holding torque", /^load\.holdingTorque$/, { "load.holdingTorque": "1e6 N*m" }],
    ["tension", /^belt\.tension$/, { "belt.tension": "1e7 N" }],
  ])("%s", (_, fields, otherwise) =>
    fc.assert(
      fc.asyncProperty(anyDesign, async (original) => {
        expect(["fail", "incomplete"]).toContain((await check(scaled(original, fields, otherwise))).verdict);
      }),
      SEEDED,
    ),
  );
});

test("a fact that does not say that it varies between load cases is the same in all of them", async () => {
  const cases = [
    { name: "slow", beltSpeed: "0.05 m/s", force: "70 N" },
    { name: "start", kind: "peak", beltSpeed: "9 m/s", force: "300 N" },
    { name: "rest", kind: "holding", force: "200 N" },
  ];
  const liars = new Set();
  for (const original of fc.sample(anyDesign, { ...SEEDED, numRuns: 200 })) {
    const { drive } = (await examine(patched(original, { "load.cases": cases, "load.reversing": true }))).examination;
    for (const fact of factIds()
      .map(factNamed)
      .filter(({ field, variesWith }) => !field && variesWith !== "direction")) {
      for (const loadCase of drive.cases) {
        const twin = fact.variesWith ? drive.cases.find(({ point }) => point.field === loadCase.point.field) : drive;
        const [own, other] = [loadCase, twin].map(({ pulleys }) =>
          JSON.stringify(pulleys.map((pulley) => readFact(fact, pulley))),
        );
        if (own !== other) liars.add(fact.id);
      }
    }
  }
  expect([...liars]).toEqual([]);
});
