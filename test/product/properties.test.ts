// @module-tag sweep

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SECTIONS } from "../../src/belts/synchronous/sections.js";
import { examplesOf } from "../../src/engine/load/examples.js";
import { builtInRuleset } from "../../src/engine/load/ruleset.js";
import { check } from "../../src/index.js";
import { leavesOf, parsePath, patched, valueAt } from "../../src/input/paths.js";
import { BELT_TYPES, designFields, fieldAt } from "../../src/input/schema/fields.js";
import { design, EXAMPLES, rulesOfDesigns, SEEDED, statusOf } from "../support/designs.js";
import { schemaErrors } from "../support/schemas.js";

const { catalogue } = builtInRuleset();
const RULE_EXAMPLES = rulesOfDesigns().flatMap((rule) => examplesOf(rule).map((example) => ({ rule, ...example })));
const anyDesign = fc.constantFrom(
  ...RULE_EXAMPLES.map((example) => example.design),
  ...EXAMPLES.map(({ text }) => JSON.parse(text)),
);
const statuses = ({ findings }) => findings.map(({ rule, subject, status }) => `${rule} ${subject} ${status}`).sort();
const holds = (...parts) => fc.assert(fc.asyncProperty(...parts), SEEDED);

// Written out here, apart from the product's own table.
const EQUIVALENTS = {
  mm: [(x) => x / 25.4, "in"],
  in: [(x) => x * 2.54, "cm"],
  "N*m": [(x) => x / 0.00706155181422604, "oz-in"],
  "lbf*in": [(x) => x * 112.9848290276167, "N*mm"],
  N: [(x) => x / 4.4482216152605, "lbf"],
  lbf: [(x) => x * 0.45359237, "kgf"],
  degC: [(x) => x * 1.8 + 32, "°F"],
  degF: [(x) => (x + 459.67) / 1.8, "K"],
  rpm: [(x) => (x * Math.PI) / 30, "rad/s"],
  deg: [(x) => x * 60, "arcmin"],
  pphm: [(x) => x / 100, "ppm"],
  "ft/min": [(x) => x * 0.00508, "m/s"],
  psi: [(x) => x * 6.894757293168361, "kPa"],
};

test("a change of units changes no finding", async () => {
  for (const { design: original, rule, expected } of RULE_EXAMPLES) {
    // A figure that is in doubt is so for the way that it is written.
    if (rule.id === "drive/load-plausible" && expected === "needs-input") continue;
    const changes = leavesOf(original).flatMap(([path, value]) => {
      const [, figure, unit] = /^(-?[\d.]+) (\S+)$/.exec(value) ?? [];
      return EQUIVALENTS[unit] ? [[path, `${EQUIVALENTS[unit][0](Number(figure))} ${EQUIVALENTS[unit][1]}`]] : [];
    });
    expect(statuses(await check(patched(original, Object.fromEntries(changes))))).toEqual(
      statuses(await check(original)),
    );
  }
});

describe("layouts", () => {
  /** Pulleys round a circle, in either direction, with a backside idler pressed into some of the spans. */
  const ring = fc
    .record({
      stations: fc.array(fc.record({ teeth: fc.integer({ min: 16, max: 60 }), idler: fc.boolean() }), {
        minLength: 3,
        maxLength: 12,
      }),
      way: fc.constantFrom(1, -1),
    })
    .map(({ stations, way }) =>
      stations.flatMap(({ teeth, idler }, index) => {
        const polar = (radius, step) => ({
          x: radius * Math.cos((way * step * 2 * Math.PI) / stations.length),
          y: radius * Math.sin((way * step * 2 * Math.PI) / stations.length),
        });
        const pulley = { id: `p${index}`, role: index ? "driven" : "driver", teeth, ...polar(500, index) };
        return idler
          ? [
              pulley,
              {
                id: `i${index}`,
                role: "idler",
                side: "backside",
                diameter: 25,
                ...polar(450 * Math.cos(Math.PI / stations.length), index + 0.5),
              },
            ]
          : [pulley];
      }),
    );
  const valuesOf = async (pulleys) => (await check(design({ units: "metric", "belt.teeth": null, pulleys }))).values;

  test("moving, turning or mirroring one changes no length or wrap", () =>
    holds(
      ring,
      fc.integer({ min: 0, max: 359 }),
      fc.integer({ min: -5000, max: 5000 }),
      fc.constantFrom(1, -1),
      async (pulleys, degrees, shift, mirror) => {
        const [cos, sin] = [Math.cos, Math.sin].map((of) => of((degrees * Math.PI) / 180));
        const before = await valuesOf(pulleys);
        const after = await valuesOf(
          pulleys.map(({ x, y, ...rest }) => ({
            ...rest,
            x: mirror * (x * cos - y * sin) + shift,
            y: x * sin + y * cos - shift,
          })),
        );
        expect(after.beltLength.value).toBeCloseTo(before.beltLength.value, 6);
        for (const { id } of pulleys)
          expect(after.pulleys[id].wrapAngle.value).toBeCloseTo(before.pulleys[id].wrapAngle.value, 6);
      },
    ));

  test("signed wraps sum to 360°", () =>
    holds(ring, async (pulleys) => {
      const values = await valuesOf(pulleys);
      expect(
        pulleys.reduce((sum, { id, side }) => sum + (side ? -1 : 1) * values.pulleys[id].wrapAngle.value, 0),
      ).toBeCloseTo(360, 6);
    }));
});

test("more torque never turns a failure into a pass", () =>
  holds(
    anyDesign,
    fc.double({ min: 0.3, max: 4, noNaN: true }),
    fc.double({ min: 1, max: 4, noNaN: true }),
    async (original, first, more) => {
      const loadedBy = (factor) => {
        const loads = leavesOf(original).filter(
          ([path]) => /(torque|force|power|mass)$/i.test(path) && !path.startsWith("belt"),
        );
        return check(
          patched(
            original,
            Object.fromEntries(
              loads.map(([path, value]) => [path, value.replace(/^[\d.]+/, (figure) => figure * factor)]),
            ),
          ),
        );
      };
      if ((await loadedBy(first)).verdict === "fail") expect((await loadedBy(first * more)).verdict).toBe("fail");
    },
  ));

test("deleting an input of a failing rule gives needs-input or a listed assumption, never a silent pass", async () => {
  const MAY_GO = {
    "without requirements.": "A requirement that is not made cannot be missed.",
    "without application.serviceFactor": "It is the engineer's own requirement.",
    "drive/load-consistent": "Of two figures that disagree, deleting one is the cure.",
    "drive/required-bore": "Of two figures that disagree, deleting one is the cure.",
    "drive/stated-figure-limit": "The built-in figure takes the place of the wrong one.",
    "drive/slip without belt.friction": "A V belt with a section is then judged by its maker's tension.",
    "drive/rim-speed without pulleys[0].material": "A review item asks about the material at that speed.",
    "sync/duty-service-factor without application.machineClass": "The design still states a service factor.",
    "v/service-factor without load.startingTorque": "The design names no machine, and still states a service factor.",
    "v/service-factor without application.hoursPerDay":
      "The design names no machine, and still states a service factor.",
    "sync/tension-high without belt.allowableTension": "The built-in figure takes its place, and is higher.",
    "sync/over-tension without belt.allowableTension": "The built-in figure takes its place, and is higher.",
    "round/pulley-size-margin without belt.width": "The check is listed as not done, for want of belt.diameter.",
    "v/stock-parts without belt.ribs": "Without its ribs, the band is a single belt, and that is listed.",
    "v/band-count without belt.designation": "The belts are then single ones, and their count has one meaning.",
    "v/band-figures": "The built-in figure takes the place of the wrong one, or the belt is a single one.",
    "drive/move-fits without layout.stroke": "The move may then use all the room between the pulleys.",
    "sync/stroke-fits without layout.stroke": "The carriage is then taken to stand anywhere on its span.",
  };
  const FAILING = RULE_EXAMPLES.filter(({ expected }) => expected === "fail");
  const [silent, tried] = [[], new Set()];
  for (const { rule, design: failing } of FAILING) {
    for (const [path] of leavesOf(failing)) {
      // A rule's examples differ in a figure or two, so each field is deleted once for each belt type.
      const key = `${rule.id} ${failing.belt.type} ${path}`;
      if (tried.has(key)) continue;
      tried.add(key);
      const result = await check(patched(failing, { [path]: null }));
      if (
        ["invalid", "incomplete"].includes(result.verdict) ||
        ["fail", "needs-input"].includes(statusOf(result, rule.id))
      )
        continue;
      const generic = path.replace(/\[\d+\]/, "[]");
      const listed = [...result.assumptions, ...result.notChecked].map(({ field }) => field);
      const byPreset = path.startsWith("environment.") && listed.includes("environment.preset");
      const asked = result.findings.some(({ missing }) => missing?.includes(path));
      if (!byPreset && !asked && !listed.some((field) => generic.startsWith(field) || path === field))
        silent.push(`${rule.id} without ${path}`);
    }
  }
  expect(silent.filter((each) => !Object.keys(MAY_GO).some((words) => each.includes(words)))).toEqual([]);
});

describe("supplying what needs-input names ends in pass or fail", () => {
  const bare = (belt) => ({ belt, pulleys: ["driver", "driven"].map((role) => ({ id: role, role })) });
  const starts = [
    ...[...catalogue(SECTIONS).names, "custom"].flatMap((section) => [
      { name: section, start: bare({ type: "synchronous", section }) },
      {
        name: `${section} with every option`,
        start: design(
          {
            "belt.section": section,
            "belt.tension": "50 N",
            "application.positioning": "high",
            "layout.takeUpTravel": "9 mm",
            "environment.hazardous": true,
            "pulleys[0].custom": true,
            "pulleys[0].flangeHeight": "2 mm",
            "pulleys[0].maxShaftLoad": "90 N",
            "pulleys[1].teeth": null,
            "pulleys[1].diameter": "30 mm",
            "pulleys[1].side": "backside",
            "pulleys[1].y": "-10 mm",
            "pulleys[2].x": "400 mm",
            "pulleys[1].x": "200 mm",
          },
          "idler",
        ),
      },
    ]),
    ...BELT_TYPES.map((type) => ({ name: `a bare ${type} belt`, start: bare({ type }) })),
    { name: "a custom alloy", start: bare({ type: "metal", alloy: "custom" }) },
  ];

  test.each(starts)("$name", async ({ start }) => {
    let current = start;
    for (let round = 0; round < 10; round += 1) {
      const result = await check(current, { failOn: "advice" });
      const waiting = result.findings.filter(({ status }) => status === "needs-input");
      if (!waiting.length) return expect(["pass", "fail"]).toContain(result.verdict);
      for (const field of new Set(waiting.flatMap(({ missing }) => missing))) {
        expect(valueAt(current, parsePath(field)), `${field} is asked for again`).toBeUndefined();
        current = patched(current, { [field]: fieldAt(designFields(start.belt.type), parsePath(field)).examples[0] });
      }
    }
    expect.unreachable("it still needs input");
  });
});

test("any mix of fields gives a well-formed result, whose missing fields all exist", async () => {
  const pathsIn = (field, path) => {
    if (path === "pulleys") return [0, 1].flatMap((index) => pathsIn(field.item, `pulleys[${index}]`));
    const leaf = [
      {
        path,
        values: [
          null,
          ...(field.choices ?? field.examples),
          ...(field.kind === "quantity"
            ? ["0", "1e-6", "1e6"].map((figure) => field.examples[0].replace(/^\S+/, figure))
            : []),
        ],
      },
    ];
    return field.fields && !/slot|pivot/.test(path)
      ? Object.entries(field.fields).flatMap(([key, child]) => pathsIn(child, path ? `${path}.${key}` : key))
      : leaf;
  };
  const changesFor = Object.fromEntries(
    BELT_TYPES.map((type) => [
      type,
      pathsIn(designFields(type), "")
        .filter(({ path }) => !/\.(type|role|id)$/.test(path))
        .flatMap(({ path, values }) => values.map((value) => [path, value])),
    ]),
  );
  const changed = anyDesign.chain((original) =>
    fc
      .array(fc.constantFrom(...changesFor[original.belt.type]), { maxLength: 6 })
      .map((changes) => patched(original, Object.fromEntries(changes))),
  );
  const wellFormed = async (input) => {
    const result = await check(input);
    expect(schemaErrors("result.schema.json#/$defs/designResult", JSON.parse(JSON.stringify(result)))).toEqual([]);
    expect(JSON.stringify(result)).not.toMatch(/NaN|undefined/);
    for (const { rule, missing } of result.findings.filter(({ status }) => status === "needs-input")) {
      expect(missing.length, rule).toBeGreaterThan(0);
      for (const field of missing)
        expect(fieldAt(designFields(input.belt.type), parsePath(field)), `${rule}: ${field}`).toBeDefined();
    }
  };
  await fc.assert(fc.asyncProperty(changed, wellFormed), { ...SEEDED, numRuns: 2000 });
});

test("200 overlapping checks give the results that they give one by one", async () => {
  const designs = fc.sample(anyDesign, { ...SEEDED, numRuns: 200 });
  const oneByOne = [];
  for (const each of designs) oneByOne.push(await check(each));
  const staggered = designs.map(async (each, index) => {
    for (let tick = 0; tick < index % 23; tick += 1) await Promise.resolve();
    return check(each);
  });
  expect(await Promise.all(staggered)).toEqual(oneByOne);
});
