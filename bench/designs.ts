import { readdirSync, readFileSync } from "node:fs";
import { check } from "../src/check.js";
import { readDesign } from "../src/design/read-design.js";
import { baseDesign } from "../src/engine/load/examples.js";
import { builtInRuleset } from "../src/engine/load/ruleset.js";
import type { ParsedDesign } from "../src/facts/core/parsed-design.js";
import type { DesignInput } from "../src/generated/design-input.js";
import { parsePath, patched, valueAt } from "../src/input/paths.js";
import { InvalidInput } from "../src/input/problem.js";
import { designFields, type Field, fieldAt } from "../src/input/schema/fields.js";
import { documentOf } from "../src/input/text/document.js";

type Random = () => number;
type Break = (design: DesignInput, random: Random) => Record<string, unknown>;

const exampleText = (name: string): string => readFileSync(`examples/${name}`, "utf8");

export const EXAMPLE_TEXTS = readdirSync("examples")
  .filter((name) => name.endsWith(".belt.json"))
  .map(exampleText);

/** A driver and driven pulleys, evenly spaced on a circle. */
export function ringOf(count: number): DesignInput {
  const pulleys = Array.from({ length: count }, (_, index) => {
    const angle = (2 * Math.PI * index) / count;
    return {
      id: `p${index}`,
      role: index ? "driven" : "driver",
      teeth: 30,
      flanges: "both",
      x: `${(600 * Math.cos(angle)).toFixed(2)} mm`,
      y: `${(600 * Math.sin(angle)).toFixed(2)} mm`,
    };
  });
  return patched(baseDesign("square"), { pulleys });
}

/** Park and Miller's minimal standard generator. */
export function seeded(seed: number): Random {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

export const picker =
  (random: Random) =>
  <Item>(items: Item[]): Item =>
    items[Math.floor(random() * items.length)] as Item;

/** Multiplies each of these fields that the design states by one random factor. */
const scaling =
  (least: number, most: number, ...fields: string[]): Break =>
  (design, random) => {
    const factor = least + random() * (most - least);
    const paths = fields.flatMap((field) =>
      field.includes("[]") ? design.pulleys.map((_, index) => field.replace("[]", `[${index}]`)) : field,
    );
    const scaled = paths.map((path) => {
      const value = valueAt(design, parsePath(path));
      return [
        path,
        typeof value === "number"
          ? Math.round(value * factor)
          : String(value).replace(/^[\d.]+/, (figure) => (Number(figure) * factor).toPrecision(3)),
      ];
    });
    return Object.fromEntries(scaled.filter(([, value]) => value !== "undefined"));
  };

const eachPulley =
  (field: string, value: unknown, role?: string): Break =>
  ({ pulleys }) =>
    Object.fromEntries(
      pulleys.flatMap((pulley, index) =>
        !role || pulley.role === role ? [[`pulleys[${index}].${field}`, value]] : [],
      ),
    );

const overload = scaling(
  1.3,
  2.6,
  "load.torque",
  "load.peakTorque",
  "load.holdingTorque",
  "load.force",
  "load.peakForce",
  "load.mass",
);

const SYNCHRONOUS: Break[] = [
  overload,
  scaling(0.5, 0.8, "pulleys[].teeth"),
  scaling(0.4, 0.7, "belt.teeth", "belt.width"),
  scaling(0.4, 0.7, "pulleys[].diameter"),
  eachPulley("flanges", "none"),
  eachPulley("mount", "spring", "idler"),
  () => ({ "layout.takeUp": "none" }),
  // Together these two are hopeless: no construction takes both.
  () => ({ "belt.construction": "non-marking", "environment.ozone": "50 pphm" }),
  () => ({ "environment.temperature": "100 degC" }),
];

const METAL: Break[] = [
  overload,
  scaling(1.4, 3, "belt.thickness"),
  scaling(0.4, 0.75, "pulleys[].diameter"),
  scaling(0.15, 0.4, "belt.width"),
  () => ({ "pulleys[1].crown": { shape: "radius", height: "0.5 mm" } }),
  () => ({ "belt.alloy": "invar-36" }),
  () => ({ "environment.temperature": "200 degC" }),
];

const CABLE: Break[] = [
  overload,
  scaling(0.3, 0.5, "pulleys[].teeth"),
  scaling(0.4, 0.55, "belt.teeth"),
  // Too fast by its sprockets, and by its motor, which may be hopeless: more power than this belt carries on any.
  scaling(2.6, 3.5, "pulleys[].teeth", "belt.teeth"),
  scaling(2.6, 3.5, "load.speed"),
  () => ({ "belt.cord": "aramid" }),
  () => ({ "load.reversing": "abrupt" }),
];

const example = (name: string): DesignInput => JSON.parse(exampleText(`${name}.belt.json`));
const withBacksideIdler = patched(baseDesign("idler"), {
  "pulleys[1].teeth": null,
  "pulleys[1].side": "backside",
  "pulleys[1].diameter": "20 mm",
  "pulleys[1].y": "-15 mm",
  "load.reversing": false,
});

const FAMILIES: [DesignInput[], Break[]][] = [
  [
    [
      ...["synchronous", "idler", "square"].map(baseDesign),
      withBacksideIdler,
      ...["linear-axis", "voron-z-reduction", "miniature-plotter"].map(example),
    ],
    SYNCHRONOUS,
  ],
  [[baseDesign("metal"), example("metal-conveyor")], METAL],
  [[baseDesign("cable")], CABLE],
];

/** Passing designs of the three rated belt types in turn, each broken in one to three ways until it fails. */
export async function brokenDesigns(count: number, seed = 2026): Promise<DesignInput[]> {
  const random = seeded(seed);
  const pick = picker(random);
  const designs: DesignInput[] = [];
  while (designs.length < count) {
    const [sound, breaks] = FAMILIES[designs.length % FAMILIES.length] as (typeof FAMILIES)[number];
    const chosen = new Set(Array.from({ length: pick([1, 2, 3]) }, () => pick(breaks)));
    const broken = [...chosen].reduce((design, breakIt) => patched(design, breakIt(design, random)), pick(sound));
    if ((await check(broken)).result.verdict === "fail") designs.push(broken);
  }
  return designs;
}

export const parsedDesign = (design: DesignInput): ParsedDesign =>
  readDesign(documentOf(design), builtInRuleset().catalogue, () => []);

function isValid(design: DesignInput): boolean {
  try {
    return Boolean(parsedDesign(design));
  } catch (error) {
    if (error instanceof InvalidInput) return false;
    throw error;
  }
}

/** Each field of this design that is a choice or a flag, with the values that it can take. */
function choicesOf({ belt, pulleys }: DesignInput): [string, readonly unknown[]][] {
  const groups = ["belt", "layout", "load", "application", "environment", ...pulleys.map((_, at) => `pulleys[${at}]`)];
  return groups.flatMap((group) =>
    Object.entries<Field>(fieldAt(designFields(belt.type), parsePath(group))?.fields ?? {}).flatMap(
      ([name, { kind, choices }]): [string, readonly unknown[]][] =>
        choices || kind === "boolean" ? [[`${group}.${name}`, choices ?? [true, false]]] : [],
    ),
  );
}

const vary = [
  scaling(0.6, 1.2, "load.torque", "load.power", "load.force", "load.mass", "load.peakTorque", "load.peakForce"),
  scaling(0.7, 1, "belt.tension"),
];

/** Valid designs that all differ: the examples in turn, each with another load and up to three choices or flags set. */
export function variedDesigns(count: number, seed = 2026): DesignInput[] {
  const random = seeded(seed);
  const pick = picker(random);
  const designs = new Map<string, DesignInput>();
  while (designs.size < count) {
    const sample: DesignInput = JSON.parse(EXAMPLE_TEXTS[designs.size % EXAMPLE_TEXTS.length] as string);
    const choices = choicesOf(sample);
    const chosen = Array.from({ length: pick([1, 2, 3]) }, () => pick(choices));
    const design = patched(
      sample,
      Object.assign(
        Object.fromEntries(chosen.map(([path, values]) => [path, pick([...values])])),
        ...vary.map((change) => change(sample, random)),
      ),
    );
    if (isValid(design)) designs.set(JSON.stringify(design), design);
  }
  return [...designs.values()];
}
