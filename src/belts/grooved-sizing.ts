import type { Drive } from "../facts/core/drive.js";
import { type GroovedSection, groovedWidth } from "../facts/core/grooved-section.js";
import { orUndefined } from "../facts/core/maybe.js";
import { slipFreeTension } from "../facts/friction/grip.js";
import { standardInUse } from "../facts/grooved/rating.js";
import { groovesOf } from "../facts/grooved/section.js";
import { peakCases } from "../facts/load/load.js";
import { hasOwnStores, listedSections } from "../facts/stock/listed.js";
import { designation } from "../facts/stock/stock.js";
import { atMost } from "../mechanics/numeric.js";
import { boxOf, type CandidateGrid, type Row, volumeOf } from "../proposals/grid.js";
import { type Belts, type ListedPulley, listOfBelts, rowsAmong } from "../proposals/pairs.js";
import { lengthText, type Patch, roundedText } from "../proposals/patch.js";
import { inBeltOrder, needsTensioner, type Travel } from "../proposals/tensioner.js";
import { type Brief, roomOf } from "../proposals/wants.js";
import type { SizingPlan } from "./family.js";
import { type GroovedPulley, type GroovedRange, pulleysToPropose } from "./grooved-range.js";

/** What `size` may propose of V belts or of ribbed belts. */

/** The most belts that are proposed for one set. */
const MOST_BELTS = 16;

/** Each outweighs any number of belts. A made-to-order pulley is the last resort. */
const PREFERENCE = { shortCentres: 100, shortestCentres: 200, unlistedPulleys: 1000 };

/** Shafts this far apart, as a multiple of the two diameters together, just leave room between V pulleys' rims. */
const CLOSEST = 0.55;

/** Pulleys that have no rim above their diameter touch only here. */
const TOUCHING = 0.5;

interface Search {
  range: GroovedRange;
  /** The id of the rule on the centre distance. */
  centresRule: string;
  material?: string;
  backside: boolean;
}

function beltsFor({ design: { belt }, catalogue }: Brief, range: GroovedRange, name: string): Belts {
  if (belt.length) return listOfBelts([{ length: belt.length, patch: { "belt.section": name } }]);
  return listOfBelts(
    range.listedLengths(catalogue, name).map((length) => ({
      length,
      patch: { "belt.designation": range.designation(catalogue, name, length, belt.ribs) },
    })),
  );
}

function pulleysFor(brief: Brief, search: Search, section: GroovedSection, pulleys: GroovedPulley[]): ListedPulley[] {
  return pulleys
    .map(({ diameter, bush }) => {
      const sizes = search.range.sizesOf(section, diameter);
      const [field = ""] = Object.keys(sizes);
      return {
        diameter,
        speedDiameter: sizes.pitchDiameter,
        outside: sizes.diameter,
        bush,
        fields: { [field]: lengthText(diameter, "metric"), ...(search.material && { material: search.material }) },
      };
    })
    .filter(({ outside }) => atMost(outside, roomOf(brief).maxDiameter));
}

/** The least centre distances to propose, as multiples of the two diameters: the advised one, and less if room is short. */
function spacings(
  { design: { belt, layout, requirements }, threshold }: Brief,
  { centresRule }: Search,
  { groove }: GroovedSection,
) {
  const usual = { least: Math.max(CLOSEST, threshold(centresRule, "least")), preference: 0 };
  const limited = requirements?.maxCenterDistance ?? layout?.centerDistance ?? belt.length;
  if (!limited) return [usual];
  const shortest = groove.rim === undefined ? [{ least: TOUCHING, preference: PREFERENCE.shortestCentres }] : [];
  return [usual, { least: CLOSEST, preference: PREFERENCE.shortCentres }, ...shortest];
}

function travelFor({ travel = [] }: GroovedSection): Travel {
  return (length) => {
    const [, slacken = 0, tighten = 0] = travel.find(([upTo]) => atMost(length, upTo)) ?? travel.at(-1) ?? [];
    return { slacken, tighten };
  };
}

/** More belts or ribs do not stop a slip at a peak. A higher tension does. */
function tensionForPeaks(drive: Drive): Patch {
  const needed = orUndefined(slipFreeTension(drive));
  return needed ? { "belt.tension": roundedText(needed, "force", drive.parsed.system, Math.ceil) } : {};
}

function countsFor({ design: { belt }, catalogue }: Brief, range: GroovedRange, name: string): number[] {
  const stated = belt[range.countField];
  if (stated) return [stated];
  return range.usualCounts?.(catalogue, name) ?? Array.from({ length: MOST_BELTS }, (_, index) => index + 1);
}

function gridsOf(brief: Brief, search: Search, name: string): CandidateGrid[] {
  const { range, material, backside } = search;
  const { belt, requirements } = brief.design;
  const section = brief.catalogue(range.sections).get(name);
  const belts = beltsFor(brief, range, name);
  const joined = groovesOf(brief).joinedBelts?.(brief) ?? 1;
  const tensioner = needsTensioner(brief) ? { backside, travel: travelFor(section) } : undefined;
  const known = new Map<string, Row[]>();
  const rowsFor = (pulleys: GroovedPulley[], least: number): Row[] => {
    const within = { belts, closest: (together: number) => least * together, tensioner };
    const key = `${least} ${pulleys.map(({ diameter, bush }) => `${diameter} ${bush}`)}`;
    known.set(key, known.get(key) ?? rowsAmong(brief, within, pulleysFor(brief, search, section, pulleys)));
    return known.get(key) as Row[];
  };
  const sources = [
    ...(material === range.material && joined === 1 ? [true] : []),
    ...(requirements?.stock || hasOwnStores(brief) ? [] : [false]),
  ];
  return countsFor(brief, range, name).flatMap((count) => {
    const grooves = count * joined;
    const width = groovedWidth(section, grooves) ?? grooves;
    // Each further belt is one more to match and to fit, which a further rib is not.
    const forCount = range.countField === "count" ? count : 0;
    return sources.flatMap((listed) =>
      spacings(brief, search, section).map(
        ({ least, preference }): CandidateGrid => ({
          kind: name,
          group: belt.section ? String(count) : name,
          patch: { [`belt.${range.countField}`]: count },
          rows: rowsFor(pulleysToPropose(range, brief.catalogue, { section: name, grooves, listed }), least),
          bulk: (row, column) => volumeOf(boxOf(row, column, width)),
          preference: forCount + preference + (listed ? 0 : PREFERENCE.unlistedPulleys),
          rowsFirst: true,
          settings: !belt.tension && peakCases(brief) ? tensionForPeaks : undefined,
          savings: [],
        }),
      ),
    );
  });
}

/** Those with a list of belts and a rating. A belt that the brief states needs neither. */
function sectionsFor(brief: Brief, { sections }: GroovedRange): string[] {
  const { section, length } = brief.design.belt;
  if (section && length) return [section];
  return listedSections(brief, sections).filter((name) => section || brief.catalogue(sections).get(name).rating);
}

function grids(brief: Brief, search: Search): CandidateGrid[] {
  if (search.backside && !needsTensioner(brief)) return [];
  return sectionsFor(brief, search.range)
    .flatMap((name) => gridsOf(brief, search, name))
    .filter(({ rows }) => rows.length);
}

function summary(drive: Drive): string {
  const [driver, driven] = inBeltOrder(drive.design.pulleys).map(
    ({ pitchDiameter, diameter }) => pitchDiameter ?? diameter,
  );
  const { count } = drive.design.belt;
  const standard = standardInUse(drive);
  const rating = standard ? ` (rated by the standard ${standard}, and not by a maker)` : "";
  return `${count ? `${count} × ` : ""}${orUndefined(designation(drive))} on ${driver} and ${driven} mm${rating}`;
}

export const groovedSizing = (range: GroovedRange, centresRule: string): SizingPlan => ({
  // Steel pulleys are made to order, for a drive that runs too fast for any of the listed material.
  grids: (range.material ? [range.material, "steel"] : [undefined]).flatMap((material) =>
    [false, true].map((backside) => (brief: Brief) => grids(brief, { range, centresRule, material, backside })),
  ),
  sections: (brief) => sectionsFor(brief, range),
  chooses: ["belt.section", `belt.${range.countField}`, "pulleys[].pitchDiameter"],
  narrowedBy: "belt.section",
  bulkUnit: "mm^3",
  summary,
});
