import type { Drive } from "../../facts/core/drive.js";
import { hasOwnStores, listedSections } from "../../facts/stock/listed.js";
import type { Section } from "../../generated/section.js";
import type { Stock } from "../../generated/stock.js";
import { pitchDiameterOf } from "../../mechanics/kinematics.js";
import { atMost } from "../../mechanics/numeric.js";
import { axisRows } from "../../proposals/axis-rows.js";
import { boxOf, type CandidateGrid, preferring, type Row, volumeOf } from "../../proposals/grid.js";
import { type Belts, cutToLength, type ListedPulley, listOfBelts, rowsAmong } from "../../proposals/pairs.js";
import { type Patch, widthText } from "../../proposals/patch.js";
import { endTakeUp, inBeltOrder, needsTensioner, type Travel } from "../../proposals/tensioner.js";
import { type Brief, isAxis, roomOf, wantsExactRatio } from "../../proposals/wants.js";
import type { SizingPlan } from "../family.js";
import { tableTravel } from "./facts/travel.js";
import { BUILD, holdsForForm, isPolyChain, ratedWidths, SECTIONS, sectionFor, variantsOf } from "./sections.js";
import { groovesFor, sameWidth, stockFor } from "./stock.js";
import { isUsual, usualBeltFor } from "./usual-belts.js";
import { writeDesignation } from "./write-designation.js";

/** A ratio is exact if it is within this, in percent, which allows for a speed that is written as 333.33 rpm. */
const EXACT = 0.01;

/** Each outweighs those before it together. */
const PREFERENCE = { inexactRatio: 1, unlistedWidth: 2, unusual: 4 };

/** The belt that is stated, those that are listed, or for one that is cut to length any number of teeth. */
function beltsFor(brief: Brief, { pitch }: Section, stock: Stock): Belts {
  const { teeth, length, form = "endless" } = brief.design.belt;
  const stated = teeth ?? (length && Math.round(length / pitch));
  if (!stated && form !== "endless") return cutToLength(pitch);
  const listed = stated ? [stated] : stock.beltTeeth;
  return listOfBelts(listed.map((count) => ({ length: count * pitch, patch: { "belt.teeth": count } })));
}

function pulleysFor(brief: Brief, { pitch, pitchLineOffset = 0 }: Section, grooves: number[]): ListedPulley[] {
  const pulleys = grooves.map((teeth) => {
    const diameter = pitchDiameterOf(teeth, pitch);
    return { diameter, outside: diameter - 2 * pitchLineOffset, fields: { teeth } };
  });
  // Some sections' pulleys are a little smaller than the offset makes them, so the engine has the last word.
  return pulleys.filter(({ diameter }) => diameter - pitch <= roomOf(brief).maxDiameter);
}

/** Fewer flanges on the larger pulley, the plainest first. */
function fewerFlanges({ design: { requirements: { ratio, drivenSpeed } = {}, load } }: Brief): Patch[] {
  const speedsUp = (ratio ?? (load?.speed ?? Number.NaN) / (drivenSpeed ?? Number.NaN)) < 1;
  return ["none", "bottom"].map((flanges) => ({ [`pulleys[${speedsUp ? 0 : 1}].flanges`]: flanges }));
}

/** Poly Chain is sized only where the brief asks for it. Being the smallest, it would otherwise displace every rubber belt. */
function productFor({ design: { belt }, catalogue }: Brief, name: string): Section {
  const section = catalogue(SECTIONS).get(name);
  return isPolyChain(belt) ? sectionFor(section, belt) : section;
}

const otherBuildsOf = (section: Section): Section[] => variantsOf(section).filter((variant) => !isPolyChain(variant));

/** The builds that a section is rated in and that the brief allows: the fields that say which, and what it is made of. */
function buildsOf({ design: { belt } }: Brief, name: string, section: Section) {
  const variants = otherBuildsOf(section).filter((variant) => holdsForForm(variant, belt));
  const telling = BUILD.filter((key) => variants.some((variant) => variant[key] !== section[key]));
  // Where the material is in doubt, a belt that states none cannot be rated.
  const plain = telling.includes("material") ? { material: section.material ?? "neoprene" } : {};
  const builds = [plain, ...variants.map((variant) => Object.fromEntries(telling.map((key) => [key, variant[key]])))];
  return builds
    .map((build) => Object.entries(build) as [(typeof BUILD)[number], string][])
    .filter((fields) => fields.every(([key, value]) => (belt[key] ?? value) === value))
    .map((fields) => ({
      build: Object.fromEntries(fields.map(([key, value]) => [`belt.${key}`, value])) as Patch,
      made: { section: name, material: section.material, cord: section.cord, ...Object.fromEntries(fields) },
    }));
}

/** A belt that is cut to length also comes in the wider sizes that its maker rates, which the lists of loops lack. */
function widthsFor(brief: Brief, section: Section, stock: Stock): { width: number; listed: boolean }[] {
  const { belt, requirements } = brief.design;
  if (belt.width) return [{ width: belt.width, listed: true }];
  const onlyListed = (belt.form ?? "endless") === "endless" || requirements?.stock || hasOwnStores(brief);
  const rated = onlyListed ? [] : [section, ...otherBuildsOf(section)].flatMap(ratedWidths);
  const wider = [...new Set(rated)].filter((width) => !atMost(width, Math.max(...stock.widths))).sort((a, b) => a - b);
  return [...stock.widths, ...wider]
    .filter((width) => atMost(width, roomOf(brief).maxWidth))
    .map((width) => ({ width, listed: !wider.includes(width) }));
}

function travelFor({ flangeTravel }: Section, flanges: Patch): Travel {
  const lift = (Object.values(flanges).includes("none") ? flangeTravel?.one : flangeTravel?.two) ?? 0;
  return (length) => ({ slacken: tableTravel(length).install + lift, tighten: tableTravel(length).tension });
}

function gridsOf(brief: Brief, name: string, flanges: Patch, backside: boolean): CandidateGrid[] {
  const { belt } = brief.design;
  const section = productFor(brief, name);
  const stock = stockFor(brief.catalogue, name, belt);
  if (!stock) return [];
  // A pitch between the pitch circles leaves room for the flanges.
  const range = {
    belts: beltsFor(brief, section, stock),
    closest: (diameters: number) => diameters / 2 + section.pitch,
    tensioner: needsTensioner(brief) ? { backside, travel: travelFor(section, flanges) } : undefined,
  };
  const rowsByList = new Map<number[], Row[]>();
  const savings = isAxis(brief) ? [] : fewerFlanges(brief);
  const builds = buildsOf(brief, name, section);
  const usual = usualBeltFor(brief);

  return widthsFor(brief, section, stock).flatMap(({ width, listed }) => {
    const grooves = groovesFor(stock, width);
    const rows =
      rowsByList.get(grooves) ??
      (isAxis(brief) ? axisRows : rowsAmong)(brief, range, pulleysFor(brief, section, grooves));
    rowsByList.set(grooves, rows);
    // With its flanges, a pulley is taken to be a pitch wider than its belt.
    const overall = (width + section.pitch) * (belt.count ?? 1);
    return builds.map(({ build, made }) => ({
      kind: `${name} ${Object.values(build)}`,
      group: belt.section ? String(width) : name,
      patch: {
        "belt.section": name,
        "belt.width": brief.parsed.input.belt.width ?? widthText(width),
        ...build,
        "pulleys[0].flanges": "both",
        "pulleys[1].flanges": "both",
        ...flanges,
        ...endTakeUp(brief),
      },
      rows,
      bulk: (row, column) => volumeOf(boxOf(row, column, overall)),
      preference: (listed ? 0 : PREFERENCE.unlistedWidth) + (isUsual(usual, made, width) ? 0 : PREFERENCE.unusual),
      rowsFirst: true,
      savings,
    }));
  });
}

/** The sections to choose from. A stated width narrows them to those that are sold in it, if any is. */
function sectionsFor(brief: Brief): string[] {
  const { belt } = brief.design;
  const { width } = belt;
  const widthsOf = (name: string) => stockFor(brief.catalogue, name, belt)?.widths;
  const listed = listedSections(brief, SECTIONS).filter(widthsOf);
  const inWidth = listed.filter((name) => width && widthsOf(name)?.some((each) => sameWidth(each, width)));
  return inWidth.length ? inWidth : listed;
}

/** More flanges do no harm, unless the belt has to be lifted over them within a limited travel. */
function flangingsFor(brief: Brief): Patch[] {
  if (isAxis(brief)) return [{}];
  if (brief.design.layout?.takeUpTravel) return [{}, ...fewerFlanges(brief)];
  return needsTensioner(brief) ? [{}, ...fewerFlanges(brief).slice(0, 1)] : [{}];
}

function timingGrids(brief: Brief, backside: boolean): CandidateGrid[] {
  if (backside && !needsTensioner(brief)) return [];
  const grids = sectionsFor(brief).flatMap((name) =>
    flangingsFor(brief).flatMap((flanges) => gridsOf(brief, name, flanges, backside)),
  );
  if (!isAxis(brief))
    return preferring(
      grids,
      ({ ratioError }) => ratioError <= EXACT || !wantsExactRatio(brief),
      PREFERENCE.inexactRatio,
    );
  const { leastTeeth = 0, mostTeeth = Number.POSITIVE_INFINITY } = usualBeltFor(brief);
  const teethOf = ({ first, patch }: Row): number => Number(patch(first)["pulleys[0].teeth"]);
  const notSmall = preferring(grids, (row) => teethOf(row) >= leastTeeth, PREFERENCE.unusual);
  return preferring(notSmall, (row) => teethOf(row) <= mostTeeth, PREFERENCE.unusual);
}

function summary(drive: Drive): string {
  const { design, parsed, catalogue } = drive;
  const { belt, pulleys } = design;
  const set = (belt.count ?? 1) > 1 ? `${belt.count} × ` : "";
  const [driver, other] = inBeltOrder(pulleys).map((pulley) => pulley.teeth);
  const teeth = isAxis(drive) ? `pulleys of ${driver} teeth` : `${driver}:${other}`;
  const designation = (belt.form ?? "endless") === "endless" ? writeDesignation(belt, catalogue(SECTIONS)) : undefined;
  const described = [belt.section, `${parsed.input.belt.width} wide`, belt.form, belt.teeth && `${belt.teeth} teeth`];
  const generation = isPolyChain(belt) ? !designation?.endsWith("Poly Chain") && "Poly Chain" : belt.generation;
  const build = [generation, belt.material].filter(Boolean).join(", ");
  const name = designation ?? described.filter(Boolean).join(", ");
  return `${set}${name}${build ? ` (${build})` : designation ? "" : ","} on ${teeth}`;
}

export const timingSizing: SizingPlan = {
  grids: [false, true].map((backside) => (brief) => timingGrids(brief, backside)),
  sections: sectionsFor,
  narrowedBy: "belt.section",
  axes: true,
  bulkUnit: "mm^3",
  summary,
};
