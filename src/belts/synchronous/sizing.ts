import type { Drive } from "../../facts/core/drive.js";
import { hasOwnStores, listedSections } from "../../facts/stock/listed.js";
import type { Section } from "../../generated/section.js";
import type { Stock } from "../../generated/stock.js";
import { pitchDiameterOf } from "../../mechanics/kinematics.js";
import { atMost } from "../../mechanics/numeric.js";
import { axisRows } from "../../proposals/axis-rows.js";
import { boxOf, type CandidateGrid, type Row, volumeOf, withRows } from "../../proposals/grid.js";
import { type Belts, cutToLength, type ListedPulley, listOfBelts, rowsAmong } from "../../proposals/pairs.js";
import { type Patch, widthText } from "../../proposals/patch.js";
import { type Brief, isAxis, roomOf, wantsExactRatio } from "../../proposals/wants.js";
import type { SizingPlan } from "../family.js";
import { BUILD, ratedWidths, SECTIONS, variantsOf } from "./sections.js";
import { groovesFor, STOCK, sameWidth } from "./stock.js";
import { writeDesignation } from "./write-designation.js";

/** A ratio is exact if it is within this, in percent, which allows for a speed that is written as 333.33 rpm. */
const EXACT = 0.01;

const PREFERENCE = { inexactRatio: 1, unlistedWidth: 2 };

/** The belt that is stated, those that are listed, or for one that is cut to length any number of teeth. */
function beltsFor(brief: Brief, name: string, { pitch }: Section): Belts {
  const { teeth, length, form = "endless" } = brief.design.belt;
  const stated = teeth ?? (length && Math.round(length / pitch));
  if (!stated && form !== "endless") return cutToLength(pitch);
  const listed = stated ? [stated] : brief.catalogue(STOCK).get(name).beltTeeth;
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

/** The builds that a section is rated in and that the brief allows, each with the fields that say which it is. */
function buildsOf({ design: { belt } }: Brief, section: Section): Patch[] {
  const variants = variantsOf(section).filter(({ forms }) => forms?.includes(belt.form ?? "endless") ?? true);
  const telling = BUILD.filter((key) => variants.some((variant) => variant[key] !== section[key]));
  // Where the material is in doubt, a belt that states none cannot be rated.
  const plain = telling.includes("material") ? { material: section.material ?? "neoprene" } : {};
  const builds = [plain, ...variants.map((variant) => Object.fromEntries(telling.map((key) => [key, variant[key]])))];
  return builds
    .map((build) => Object.entries(build) as [(typeof BUILD)[number], string][])
    .filter((fields) => fields.every(([key, value]) => (belt[key] ?? value) === value))
    .map((fields) => Object.fromEntries(fields.map(([key, value]) => [`belt.${key}`, value])));
}

/** A belt that is cut to length also comes in the wider sizes that its maker rates, which the lists of loops lack. */
function widthsFor(brief: Brief, section: Section, stock: Stock): { width: number; listed: boolean }[] {
  const { belt, requirements } = brief.design;
  if (belt.width) return [{ width: belt.width, listed: true }];
  const onlyListed = (belt.form ?? "endless") === "endless" || requirements?.stock || hasOwnStores(brief);
  const rated = onlyListed ? [] : [section, ...variantsOf(section)].flatMap(ratedWidths);
  const wider = [...new Set(rated)].filter((width) => !atMost(width, Math.max(...stock.widths))).sort((a, b) => a - b);
  return [...stock.widths, ...wider]
    .filter((width) => atMost(width, roomOf(brief).maxWidth))
    .map((width) => ({ width, listed: !wider.includes(width) }));
}

function gridsOf(brief: Brief, name: string): CandidateGrid[] {
  const { belt, layout } = brief.design;
  const section = brief.catalogue(SECTIONS).get(name);
  const stock = brief.catalogue(STOCK).get(name);
  // A pitch between the pitch circles leaves room for the flanges.
  const range = {
    belts: beltsFor(brief, name, section),
    closest: (diameters: number) => diameters / 2 + section.pitch,
  };
  const rowsByList = new Map<number[], Row[]>();
  const savings = isAxis(brief) ? [] : fewerFlanges(brief);
  // More flanges do no harm, unless the belt has to be lifted over them within a stated travel.
  const flangings = layout?.takeUpTravel ? [{}, ...savings] : [{}];
  const options = buildsOf(brief, section).flatMap((build) => flangings.map((flanges) => ({ build, flanges })));

  return widthsFor(brief, section, stock).flatMap(({ width, listed }) => {
    const grooves = groovesFor(stock, width);
    const rows =
      rowsByList.get(grooves) ??
      (isAxis(brief) ? axisRows : rowsAmong)(brief, range, pulleysFor(brief, section, grooves));
    rowsByList.set(grooves, rows);
    // With its flanges, a pulley is taken to be a pitch wider than its belt.
    const overall = (width + section.pitch) * (belt.count ?? 1);
    return options.map(({ build, flanges }) => ({
      kind: `${name} ${Object.values(build)}`,
      group: belt.section ? String(width) : name,
      patch: {
        "belt.section": name,
        "belt.width": brief.parsed.input.belt.width ?? widthText(width),
        ...build,
        "pulleys[0].flanges": "both",
        "pulleys[1].flanges": "both",
        ...flanges,
      },
      rows,
      bulk: (row, column) => volumeOf(boxOf(row, row.centresAt(column), overall)),
      preference: listed ? 0 : PREFERENCE.unlistedWidth,
      rowsFirst: true,
      savings,
    }));
  });
}

/** The sections to choose from. A stated width narrows them to those that are sold in it, if any is. */
function sectionsFor(brief: Brief): string[] {
  const [{ width }, stock, listed] = [brief.design.belt, brief.catalogue(STOCK), listedSections(brief, SECTIONS)];
  const inWidth = listed.filter((name) => width && stock.get(name).widths.some((each) => sameWidth(each, width)));
  return inWidth.length ? inWidth : listed;
}

function timingGrids(brief: Brief): CandidateGrid[] {
  const grids = sectionsFor(brief).flatMap((name) => gridsOf(brief, name));
  const isPreferred = ({ ratioError }: Row): boolean => ratioError <= EXACT || !wantsExactRatio(brief);
  const others = withRows(grids, (row) => !isPreferred(row));
  return [
    ...withRows(grids, isPreferred),
    ...others.map((grid) => ({ ...grid, preference: grid.preference + PREFERENCE.inexactRatio })),
  ];
}

function summary(drive: Drive): string {
  const { design, parsed, catalogue } = drive;
  const { belt, pulleys } = design;
  const set = (belt.count ?? 1) > 1 ? `${belt.count} × ` : "";
  const [driver, other] = pulleys.map((pulley) => pulley.teeth);
  const teeth = isAxis(drive) ? `pulleys of ${driver} teeth` : `${driver}:${other}`;
  const designation = (belt.form ?? "endless") === "endless" ? writeDesignation(belt, catalogue(SECTIONS)) : undefined;
  const described = [belt.section, `${parsed.input.belt.width} wide`, belt.form, belt.teeth && `${belt.teeth} teeth`];
  const build = [belt.generation, belt.material].filter(Boolean).join(", ");
  const name = designation ?? described.filter(Boolean).join(", ");
  return `${set}${name}${build ? ` (${build})` : designation ? "" : ","} on ${teeth}`;
}

export const timingSizing: SizingPlan = {
  grids: [timingGrids],
  sections: sectionsFor,
  narrowedBy: "belt.section",
  axes: true,
  bulkUnit: "mm^3",
  summary,
};
