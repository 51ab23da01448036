import type { GroovedRange } from "../src/belts/grooved-range.js";
import { ALLOYS } from "../src/belts/metal/alloys.js";
import { RIBBED_RANGE } from "../src/belts/ribbed/stock.js";
import { SECTIONS, variantsOf } from "../src/belts/synchronous/sections.js";
import { groovesFor, STOCK } from "../src/belts/synchronous/stock.js";
import { V_RANGE } from "../src/belts/v/stock.js";
import { check } from "../src/check.js";
import { builtInRuleset } from "../src/engine/load/ruleset.js";
import { groovedWidth } from "../src/facts/core/grooved-section.js";
import type { DesignInput } from "../src/generated/design-input.js";
import type { Values } from "../src/generated/result.js";
import { patched } from "../src/input/paths.js";
import { builtInCatalogue } from "../src/tables/catalogue.js";
import { table } from "../src/tables/tables.js";
import { boundsRound, millimetres, type Seeded } from "./briefs.js";
import { picker, seeded } from "./designs.js";

/** Briefs for V belts, ribbed belts, axes and metal belts. Each is made from a random drive that passes, so each has an answer. */

interface Dice {
  random(): number;
  pick: ReturnType<typeof picker>;
  between(least: number, most: number): number;
}

/** A random drive, which may well fail, and how to make a brief of it. */
interface Drawn {
  drive: object;
  /** The fields of the belt that the brief keeps. */
  belt: object;
  requirements(values: Values): object;
}

const INDOORS = { layout: { takeUp: "slot", misalignment: "0.1 deg" }, environment: { preset: "indoor" } };
const ROLES = ["driver", "driven"];

const serviceFactorOf = async (drive: object): Promise<number | undefined> =>
  (await check(drive)).result.values.serviceFactor?.value;

/** Listed V belts or a listed ribbed belt on listed pulleys, at a motor's speed, loaded to a service factor of 1.3 to 2.5. */
async function groovedDrive(type: string, range: GroovedRange, dice: Dice): Promise<Drawn | undefined> {
  const { random, pick, between } = dice;
  const name = pick(builtInCatalogue(range.stock).names);
  const usual = range.usualCounts?.(builtInCatalogue, name);
  const [section, count] = [builtInCatalogue(range.sections).get(name), usual ? pick(usual) : Math.ceil(between(0, 8))];
  const listed = range.listedPulleys(builtInCatalogue, name).filter(({ grooves }) => grooves === count);
  if (!listed.length) return undefined;
  const [driver, driven] = [pick(listed).diameter, pick(listed).diameter];
  const designation = range.designation(builtInCatalogue, name, pick(range.listedLengths(builtInCatalogue, name)));
  const speed = pick([730, 970, 1450, 1750, 2900]);
  const application = { machineClass: pick(["light", "medium", "heavy"]), hoursPerDay: pick([8, 16, 24]) };
  const [sizeField = ""] = Object.keys(range.sizesOf(section, driver));
  const driveAt = (power: number) => ({
    ...INDOORS,
    belt: { type, designation, [range.countField]: count },
    pulleys: [driver, driven].map((size, index) => ({
      id: ROLES[index],
      role: ROLES[index],
      [sizeField]: `${size} mm`,
      material: range.material,
    })),
    load: { speed: `${speed} rpm`, power: `${power.toPrecision(4)} kW`, startingTorque: "normal" },
    application,
  });
  const atOne = await serviceFactorOf(driveAt(1));
  if (!atOne) return undefined;
  const toPitch = 2 * (section.pitchLineOffset ?? 0);
  return {
    drive: driveAt(atOne / between(1.3, 2.5)),
    belt: { type },
    requirements: (values) => ({
      ratio: (driven + toPitch) / (driver + toPitch),
      tolerance: pick(["0.5 %", "2 %", "5 %"]),
      ...boundsRound(values, groovedWidth(section, count) ?? 0, random),
      stock: true,
    }),
  };
}

/** A servo axis on an open belt, or a conveyor on a welded one, loaded to a service factor of 1.5 to 6. */
async function axis({ random, pick, between }: Dice): Promise<Drawn | undefined> {
  const [stock, sections] = [builtInCatalogue(STOCK), builtInCatalogue(SECTIONS)];
  const [section, form] = [pick(stock.names), pick(["open", "welded"])];
  const width = pick(stock.get(section).widths);
  const teeth = pick(groovesFor(stock.get(section), width));
  const { material } = pick([sections.get(section), ...variantsOf(sections.get(section))]);
  const [centres, beltSpeed] = [10 * Math.round(between(40, 400)), `${between(0.1, 3).toFixed(2)} m/s`];
  const travel = form === "open" && { stroke: millimetres(0.6 * centres), clampGap: "50 mm" };
  const loadOf = (mass: number) =>
    travel
      ? {
          motor: "servo",
          acceleration: "5 m/s^2",
          peakForce: `${Number((8 * mass).toPrecision(4))} N`,
          reversing: true,
        }
      : {};
  const driveAt = (mass: number) => ({
    ...INDOORS,
    belt: { type: "synchronous", section, width: `${width} mm`, form, material },
    pulleys: ["driver", "idler"].map((role) => ({ id: role, role, teeth, flanges: "both" })),
    layout: { ...INDOORS.layout, centerDistance: millimetres(centres), ...travel },
    load: { beltSpeed, mass: `${Number(mass.toPrecision(4))} kg`, friction: travel ? 0.1 : 0.3, ...loadOf(mass) },
  });
  const atOne = await serviceFactorOf(driveAt(1));
  if (!atOne) return undefined;
  return {
    drive: driveAt(atOne / between(1.5, 6)),
    belt: { type: "synchronous", form },
    requirements({ positionError, naturalFrequency, ...values }) {
      const { maxDiameter, maxWidth } = boundsRound(values, width, random);
      return {
        maxDiameter,
        maxWidth,
        maxPositionError: positionError && `${(positionError.value * between(1.01, 1.3)).toPrecision(4)} mm`,
        minNaturalFrequency: naturalFrequency && `${(naturalFrequency.value / between(1.01, 1.3)).toPrecision(4)} Hz`,
      };
    },
  };
}

/** A plain belt of any alloy, on pulleys of 625 to 1500 thicknesses, with a pull of 2 to 25 MPa on its section. */
async function metalDrive({ random, pick, between }: Dice): Promise<Drawn> {
  const alloy = pick(builtInRuleset().catalogue(ALLOYS).names);
  const { thickness } = pick([...table<{ thickness: number }>("metal-thicknesses")]);
  const [smaller, ratio, width] = [thickness * between(625, 1500), pick([1, 1, 1.5, 2, 3]), between(10, 200)];
  const force = between(2, 25) * width * thickness;
  const peak = random() < 0.5 && { peakForce: `${Number((1.4 * force).toPrecision(4))} N` };
  const drive = {
    ...INDOORS,
    belt: { type: "metal", alloy, thickness: `${thickness} mm`, width: millimetres(width) },
    pulleys: [smaller, smaller * ratio].map((size, index) => ({
      id: ROLES[index],
      role: ROLES[index],
      diameter: millimetres(size),
      flanges: "none",
    })),
    layout: { takeUp: "slot", centerDistance: millimetres(smaller * (1 + ratio) * between(0.8, 5)) },
    load: { beltSpeed: `${between(0.05, 2).toFixed(2)} m/s`, force: `${Number(force.toPrecision(4))} N`, ...peak },
    application: { requiredCycles: 1_000_000 },
  };
  return {
    drive,
    belt: { type: "metal" },
    requirements: (values) => ({ ratio, ...boundsRound(values, width, random) }),
  };
}

const DRAW = {
  v: (dice: Dice) => groovedDrive("v", V_RANGE, dice),
  ribbed: (dice: Dice) => groovedDrive("ribbed", RIBBED_RANGE, dice),
  axis,
  metal: metalDrive,
};
export type BriefKind = keyof typeof DRAW;

export async function seededBriefsOf(kind: BriefKind, count: number, seed = 2026): Promise<Seeded[]> {
  const random = seeded(seed);
  const dice: Dice = { random, pick: picker(random), between: (least, most) => least + random() * (most - least) };
  const briefs: Seeded[] = [];
  while (briefs.length < count) {
    const drawn = await DRAW[kind](dice);
    const result = drawn && (await check(JSON.stringify(drawn.drive))).result;
    if (!drawn || result?.verdict !== "pass") continue;
    const text = JSON.stringify({ ...drawn.drive, requirements: drawn.requirements(result.values) });
    if ((await check(text)).result.verdict !== "pass") continue;
    const drive: DesignInput = JSON.parse(text);
    // An axis keeps its centres. Those of a metal belt are left to the bounds.
    const centres = kind === "metal" && { "layout.centerDistance": null };
    briefs.push({ drive, brief: patched(drive, { pulleys: null, belt: drawn.belt, ...centres }) });
  }
  return briefs;
}

/** Next to no limit on the ratio, no bounds, a take-up that few drives can do with, and as many load cases as are allowed. */
export function widestBrief(type: "synchronous" | "v" | "ribbed" | "metal"): object {
  const isGrooved = type === "v" || type === "ribbed";
  const torque = isGrooved ? 100 : 0.8;
  const cases = Array.from({ length: 20 }, (_, index) => ({
    name: `Case ${index + 1}`,
    speed: `${500 + 40 * index} rpm`,
    torque: `${(torque * (0.4 + 0.025 * index)).toPrecision(3)} N*m`,
  }));
  const brief = {
    ...INDOORS,
    belt: { type },
    layout: { ...INDOORS.layout, takeUpTravel: isGrooved ? "30 mm" : "3 mm" },
    load: { speed: "1450 rpm", torque: `${torque} N*m`, cases },
    requirements: { ratio: 2, tolerance: "99 %" },
  };
  if (type === "metal") return brief;
  return {
    ...brief,
    load: { ...brief.load, startingTorque: "normal" },
    application: { machineClass: isGrooved ? "medium" : 3, hoursPerDay: 16 },
  };
}
