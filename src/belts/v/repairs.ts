import { type Drive, fieldOf, type Pulley } from "../../facts/core/drive.js";
import { orUndefined } from "../../facts/core/maybe.js";
import { pathDiameter } from "../../facts/layout/pulley-size.js";
import { requiresSpeed } from "../../facts/requirements/wanted.js";
import { sameLength } from "../../facts/stock/listed.js";
import { atMost, leastBy } from "../../mechanics/numeric.js";
import { growthWanted, idlerAdjustments, keepingShafts } from "../../proposals/adjustments.js";
import { beltOfLength, lengthText, type Patch } from "../../proposals/patch.js";
import type { Adjustment, RepairContext, Step } from "../../proposals/step.js";
import { groovedWidth, V_SECTIONS } from "./sections.js";
import { LISTED_MATERIAL, vDiameters } from "./stock.js";

/** The most belts to add, and the most sizes of pulley to try, in one adjustment. */
const MOST_ADDED = 8;
const SIZES = { larger: 12, smaller: 6, inAnotherSection: 3 };

/** A section and a number of belts, which together decide the pulleys. */
interface BeltSet {
  section: string;
  count: number;
}

const datumOf = (pulley: Pulley): number => orUndefined(pathDiameter(pulley)) ?? 0;

/** A grooved pulley at this datum diameter, in the fields that the design states it in. A new one is as listed. */
function withDatum(pulley: Pulley, datum: number, { section }: BeltSet): Patch {
  const { parsed, catalogue } = pulley.drive;
  const { rim = 0 } = catalogue(V_SECTIONS).get(section).groove;
  const sizes = { datumDiameter: datum, pitchDiameter: datum, diameter: datum + 2 * rim };
  const written = parsed.input.pulleys[pulley.index] ?? {};
  const stated = Object.entries(sizes).filter(([name]) => name in written);
  return {
    ...Object.fromEntries(stated.map(([name, size]) => [fieldOf(pulley, name), lengthText(size, "metric")])),
    [fieldOf(pulley, "material")]: pulley.stated.material ?? LISTED_MATERIAL,
  };
}

/** The count, with each stated face width grown by the grooves that it gains. */
function withCount(drive: Drive, count: number, section = drive.design.belt.section): Patch {
  const present = drive.design.belt.count ?? 1;
  const faces = drive.pulleys.flatMap((pulley) => {
    const { faceWidth } = pulley.stated;
    if (!faceWidth) return [];
    const needed = section
      ? groovedWidth(drive.catalogue(V_SECTIONS).get(section), count)
      : (faceWidth * count) / present;
    return needed > faceWidth ? [[fieldOf(pulley, "faceWidth"), lengthText(needed, drive.parsed.system)]] : [];
  });
  return { ...(count !== present && { "belt.count": count }), ...Object.fromEntries(faces) };
}

/** Sets of loaded pulleys that keep the speeds, or give the required ones, by their smallest pulley, rising. */
function pulleySets(context: RepairContext, set: BeltSet): (Step & { growth: number })[] {
  const { drive, ratioTolerance, listedOnly } = context;
  const diameters = vDiameters(drive.catalogue, set.section, set.count, listedOnly);
  const wanted = drive.loaded.map(
    (pulley) => datumOf(pulley) * (requiresSpeed(drive) && pulley !== drive.driver ? growthWanted(pulley) : 1),
  );
  const smallest = Math.min(...wanted);
  return diameters.flatMap((least) => {
    const sizes = wanted.map((size) => leastBy(diameters, (listed) => Math.abs(listed - (size * least) / smallest)));
    const scales = sizes.map((size, index) => size / (wanted[index] ?? 0));
    if (!atMost(Math.max(...scales) / Math.min(...scales), 1 + ratioTolerance)) return [];
    const patches = drive.loaded.map((pulley, index) =>
      sameLength(sizes[index] ?? 0, datumOf(pulley)) && set.section === drive.design.belt.section
        ? {}
        : withDatum(pulley, sizes[index] ?? 0, set),
    );
    const growth = least / Math.min(...drive.loaded.map(datumOf));
    const largest = Math.max(...sizes) / Math.max(...drive.loaded.map(datumOf));
    return { patch: Object.assign({}, ...patches), refit: keepingShafts(drive, Math.max(growth, largest)), growth };
  });
}

/** Each other section with the same number of belts: on the same diameters if it takes them, else on the next ones. */
function sectionSteps(context: RepairContext, { section: present, count }: BeltSet): Step[] {
  const { drive } = context;
  const sections = drive.catalogue(V_SECTIONS);
  const own = sections.get(present);
  const others = sections.names.filter(
    (name) => name !== present && !sections.get(name).groove.rim === !own.groove.rim,
  );
  // A section that runs in the same grooves needs no new pulleys, so those come first.
  const distance = (name: string): number => Math.abs(sections.get(name).groove.pitch - own.groove.pitch);
  return others
    .sort((a, b) => distance(a) - distance(b))
    .flatMap((section) => {
      const belt = { ...beltOfLength(drive, section, drive.design.belt.length), ...withCount(drive, count, section) };
      const larger = pulleySets(context, { section, count }).filter(({ growth }) => growth > 1);
      const inPlace = { patch: {}, refit: keepingShafts(drive) };
      return [inPlace, ...larger.slice(0, SIZES.inAnotherSection)].map(({ patch, refit }) => ({
        patch: { ...belt, ...patch },
        refit,
      }));
    });
}

export function vAdjustments(context: RepairContext): Adjustment[] {
  const { drive } = context;
  const { section, count = 1 } = drive.design.belt;
  const counts = Array.from({ length: MOST_ADDED }, (_, index) => count + index + 1);
  const forAnyBelt = [
    { name: "more belts", steps: counts.map((more) => ({ patch: withCount(drive, more) })) },
    ...idlerAdjustments(context),
  ];
  if (!section) return forAnyBelt;
  const sets = pulleySets(context, { section, count });
  const [larger, smaller] = [sets.filter(({ growth }) => growth > 1), sets.filter(({ growth }) => growth <= 1)];
  return [
    ...forAnyBelt,
    { name: "larger pulleys", steps: larger.slice(0, SIZES.larger) },
    { name: "other pulleys", steps: smaller.reverse().slice(0, SIZES.smaller) },
    { name: "belt section", steps: sectionSteps(context, { section, count }) },
  ];
}
