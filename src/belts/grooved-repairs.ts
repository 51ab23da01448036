import { type Drive, fieldOf, type Pulley } from "../facts/core/drive.js";
import { groovedWidth } from "../facts/core/grooved-section.js";
import { orUndefined } from "../facts/core/maybe.js";
import { groovesOf } from "../facts/grooved/section.js";
import { pathDiameter, speedDiameter } from "../facts/layout/pulley-size.js";
import { requiresSpeed } from "../facts/requirements/wanted.js";
import { sameLength, stockListOf } from "../facts/stock/listed.js";
import { atMost, leastBy } from "../mechanics/numeric.js";
import { growthWanted, idlerAdjustments, keepingShafts } from "../proposals/adjustments.js";
import { beltOfLength, lengthText, type Patch } from "../proposals/patch.js";
import type { Adjustment, RepairContext, Step } from "../proposals/step.js";
import { type GroovedRange, pulleysToPropose } from "./grooved-range.js";

/** What `suggest` may change in a drive with V belts or a ribbed belt. */

/** The most numbers of belts or ribs, and the most sizes of pulley, to try in one adjustment. */
const MOST_ADDED = 8;
const SIZES = { larger: 12, smaller: 6, inAnotherSection: 3 };

/** A section and a number of belts or ribs, which together decide the pulleys. */
interface BeltSet {
  range: GroovedRange;
  section: string;
  count: number;
}

const sizeOf = (pulley: Pulley, diameterOf = pathDiameter): number => orUndefined(diameterOf(pulley)) ?? 0;

const groovesFor = (drive: Drive, count: number): number => count * (groovesOf(drive).joinedBelts?.(drive) ?? 1);

/** A grooved pulley of this size, in the fields that the design states it in. A new one is as listed. */
function withSize(pulley: Pulley, size: number, { range, section }: BeltSet): Patch {
  const { parsed, catalogue } = pulley.drive;
  const sizes = range.sizesOf(catalogue(range.sections).get(section), size);
  const written = parsed.input.pulleys[pulley.index] ?? {};
  const stated = Object.entries(sizes).filter(([name]) => name in written);
  return {
    ...Object.fromEntries(stated.map(([name, each]) => [fieldOf(pulley, name), lengthText(each, "metric")])),
    [fieldOf(pulley, "material")]: pulley.stated.material ?? range.material,
  };
}

/** A designation that holds the number of ribs is written anew. */
function countPatch({ design, parsed, catalogue }: Drive, range: GroovedRange, count: number): Patch {
  const { section, length } = design.belt;
  const { designation, ribs } = parsed.input.belt;
  if (range.countField === "count" || !designation || !section) return { [`belt.${range.countField}`]: count };
  if (length === undefined) return { "belt.designation": section, "belt.ribs": count };
  return { "belt.designation": range.designation(catalogue, section, length, count), "belt.ribs": ribs && count };
}

/** Each stated face width, grown by the grooves that it gains. */
function facesFor(drive: Drive, range: GroovedRange, count: number, section = drive.design.belt.section): Patch {
  const present = drive.design.belt[range.countField] ?? 1;
  const standard = section && groovedWidth(drive.catalogue(range.sections).get(section), groovesFor(drive, count));
  const faces = drive.pulleys.flatMap((pulley) => {
    const { faceWidth } = pulley.stated;
    if (!faceWidth) return [];
    const needed = standard || (faceWidth * count) / present;
    return needed > faceWidth ? [[fieldOf(pulley, "faceWidth"), lengthText(needed, drive.parsed.system)]] : [];
  });
  return Object.fromEntries(faces);
}

/** Sets of loaded pulleys that keep the speeds, or give the required ones, by their smallest pulley, rising. */
function pulleySets(context: RepairContext, set: BeltSet): (Step & { growth: number })[] {
  const { drive, ratioTolerance, listedOnly } = context;
  const { range, section, count } = set;
  const choice = { section, grooves: groovesFor(drive, count), listed: listedOnly && !!stockListOf(drive).source };
  const diameters = pulleysToPropose(range, drive.catalogue, choice).map(({ diameter }) => diameter);
  const toPitch = 2 * (drive.catalogue(range.sections).get(section).pitchLineOffset ?? 0);
  const wanted = drive.loaded.map(
    (pulley) =>
      sizeOf(pulley, speedDiameter) * (requiresSpeed(drive) && pulley !== drive.driver ? growthWanted(pulley) : 1),
  );
  const smallest = Math.min(...wanted);
  const present = drive.loaded.map((pulley) => sizeOf(pulley));
  return diameters.flatMap((least) => {
    const sizes = wanted.map((size) =>
      leastBy(diameters, (listed) => Math.abs(listed + toPitch - (size * (least + toPitch)) / smallest)),
    );
    const scales = sizes.map((size, index) => (size + toPitch) / (wanted[index] ?? 0));
    if (!atMost(Math.max(...scales) / Math.min(...scales), 1 + ratioTolerance)) return [];
    const patches = drive.loaded.map((pulley, index) =>
      sameLength(sizes[index] ?? 0, sizeOf(pulley)) && section === drive.design.belt.section
        ? {}
        : withSize(pulley, sizes[index] ?? 0, set),
    );
    const growth = least / Math.min(...present);
    const largest = Math.max(...sizes) / Math.max(...present);
    return { patch: Object.assign({}, ...patches), refit: keepingShafts(drive, Math.max(growth, largest)), growth };
  });
}

/** Each other rated section with as many grooves: on the same diameters if it takes them, else on the next ones. */
function sectionSteps(context: RepairContext, { range, section: present, count }: BeltSet): Step[] {
  const { drive } = context;
  const sections = drive.catalogue(range.sections);
  const own = sections.get(present);
  const others = sections.names.filter(
    (name) => name !== present && sections.get(name).rating && !sections.get(name).groove.rim === !own.groove.rim,
  );
  // A section that runs in the same grooves needs no new pulleys, so those come first.
  const distance = (name: string): number => Math.abs((sections.get(name).groove.pitch ?? 0) - (own.groove.pitch ?? 0));
  return others
    .sort((a, b) => distance(a) - distance(b))
    .flatMap((section) => {
      const belt = {
        ...beltOfLength(drive, section, drive.design.belt.length),
        ...facesFor(drive, range, count, section),
      };
      const larger = pulleySets(context, { range, section, count }).filter(({ growth }) => growth > 1);
      const inPlace = { patch: {}, refit: keepingShafts(drive) };
      return [inPlace, ...larger.slice(0, SIZES.inAnotherSection)].map(({ patch, refit }) => ({
        patch: { ...belt, ...patch },
        refit,
      }));
    });
}

function higherCounts({ design: { belt }, catalogue }: Drive, range: GroovedRange, count: number): number[] {
  const usual = belt.section ? range.usualCounts?.(catalogue, belt.section) : undefined;
  const next =
    usual?.filter((each) => each > count) ?? Array.from({ length: MOST_ADDED }, (_, index) => count + index + 1);
  return next.slice(0, MOST_ADDED);
}

export function groovedAdjustments(context: RepairContext, range: GroovedRange): Adjustment[] {
  const { drive } = context;
  const { section, [range.countField]: count = 1 } = drive.design.belt;
  const forAnyBelt = [
    {
      name: range.countField === "count" ? "more belts" : "more ribs",
      steps: higherCounts(drive, range, count).map((more) => ({
        patch: { ...countPatch(drive, range, more), ...facesFor(drive, range, more) },
      })),
    },
    ...idlerAdjustments(context),
  ];
  if (!section) return forAnyBelt;
  const sets = pulleySets(context, { range, section, count });
  const [larger, smaller] = [sets.filter(({ growth }) => growth > 1), sets.filter(({ growth }) => growth <= 1)];
  return [
    ...forAnyBelt,
    { name: "larger pulleys", steps: larger.slice(0, SIZES.larger) },
    { name: "other pulleys", steps: smaller.reverse().slice(0, SIZES.smaller) },
    { name: "belt section", steps: sectionSteps(context, { range, section, count }) },
  ];
}
