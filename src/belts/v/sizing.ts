import type { Drive } from "../../facts/core/drive.js";
import { orUndefined } from "../../facts/core/maybe.js";
import { hasOwnStores, listedSections } from "../../facts/stock/listed.js";
import { designation } from "../../facts/stock/stock.js";
import type { VSection } from "../../generated/v-section.js";
import { atMost } from "../../mechanics/numeric.js";
import { boxOf, type CandidateGrid, type Row, volumeOf } from "../../proposals/grid.js";
import { type Belts, type ListedPulley, listOfBelts, rowsAmong } from "../../proposals/pairs.js";
import { lengthText } from "../../proposals/patch.js";
import { inBeltOrder, needsTensioner, type Travel } from "../../proposals/tensioner.js";
import { type Brief, roomOf } from "../../proposals/wants.js";
import type { SizingPlan } from "../family.js";
import { writeVDesignation } from "./designation.js";
import { groovedWidth, V_SECTIONS } from "./sections.js";
import { LISTED_MATERIAL, listedVLengths, vDiameters } from "./stock.js";

/** The most belts that are proposed for one set. */
const MOST_BELTS = 16;

/** Each outweighs any number of belts. A made-to-order pulley is the last resort. */
const PREFERENCE = { shortCentres: 100, unlistedPulleys: 1000 };

/** Shafts this far apart, as a multiple of the two diameters together, just leave room between the rims. */
const CLOSEST = 0.55;

function beltsFor({ design: { belt }, catalogue }: Brief, name: string): Belts {
  if (belt.length) return listOfBelts([{ length: belt.length, patch: { "belt.section": name } }]);
  return listOfBelts(
    listedVLengths(catalogue, name).map((length) => ({
      length,
      patch: { "belt.designation": writeVDesignation(name, length, catalogue(V_SECTIONS)) },
    })),
  );
}

function pulleysFor(
  brief: Brief,
  { groove: { rim = 0 } }: VSection,
  diameters: number[],
  material: string,
): ListedPulley[] {
  // A section with no datum goes by its outside diameter.
  const field = rim ? "datumDiameter" : "diameter";
  return diameters
    .map((diameter) => ({
      diameter,
      outside: diameter + 2 * rim,
      fields: { [field]: lengthText(diameter, "metric"), material },
    }))
    .filter(({ outside }) => atMost(outside, roomOf(brief).maxDiameter));
}

/** The least centre distances to propose, as multiples of the two diameters: the maker's, and less if room is short. */
function spacings({
  design: { belt, layout, requirements },
  threshold,
}: Brief): { least: number; preference: number }[] {
  const usual = { least: Math.max(CLOSEST, threshold("v/center-distance", "least")), preference: 0 };
  const limited = requirements?.maxCenterDistance ?? layout?.centerDistance ?? belt.length;
  return limited ? [usual, { least: CLOSEST, preference: PREFERENCE.shortCentres }] : [usual];
}

function travelFor({ travel = [] }: VSection): Travel {
  return (length) => {
    const [, slacken = 0, tighten = 0] = travel.find(([upTo]) => atMost(length, upTo)) ?? travel.at(-1) ?? [];
    return { slacken, tighten };
  };
}

function gridsOf(brief: Brief, name: string, material: string, backside: boolean): CandidateGrid[] {
  const { belt, requirements } = brief.design;
  const section = brief.catalogue(V_SECTIONS).get(name);
  const belts = beltsFor(brief, name);
  const counts = belt.count ? [belt.count] : Array.from({ length: MOST_BELTS }, (_, index) => index + 1);
  const tensioner = needsTensioner(brief) ? { backside, travel: travelFor(section) } : undefined;
  const known = new Map<string, Row[]>();
  const rowsFor = (diameters: number[], least: number): Row[] => {
    const range = { belts, closest: (together: number) => least * together, tensioner };
    const key = `${least} ${diameters}`;
    known.set(key, known.get(key) ?? rowsAmong(brief, range, pulleysFor(brief, section, diameters, material)));
    return known.get(key) as Row[];
  };
  const sources = [
    ...(material === LISTED_MATERIAL ? [true] : []),
    ...(requirements?.stock || hasOwnStores(brief) ? [] : [false]),
  ];
  return counts.flatMap((count) =>
    sources.flatMap((listed) =>
      spacings(brief).map(
        ({ least, preference }): CandidateGrid => ({
          kind: name,
          group: belt.section ? String(count) : name,
          patch: { "belt.count": count },
          rows: rowsFor(vDiameters(brief.catalogue, name, count, listed), least),
          bulk: (row, column) => volumeOf(boxOf(row, column, groovedWidth(section, count))),
          preference: count + preference + (listed ? 0 : PREFERENCE.unlistedPulleys),
          rowsFirst: true,
          savings: [],
        }),
      ),
    ),
  );
}

/** Those with a list of belts. A belt that the brief states needs none. */
function vSectionsFor(brief: Brief): string[] {
  const { section, length } = brief.design.belt;
  return section && length ? [section] : listedSections(brief, V_SECTIONS);
}

function vGrids(brief: Brief, material: string, backside: boolean): CandidateGrid[] {
  if (backside && !needsTensioner(brief)) return [];
  return vSectionsFor(brief)
    .flatMap((name) => gridsOf(brief, name, material, backside))
    .filter(({ rows }) => rows.length);
}

function summary(drive: Drive): string {
  const [driver, driven] = inBeltOrder(drive.design.pulleys).map(
    ({ pitchDiameter, diameter }) => pitchDiameter ?? diameter,
  );
  return `${drive.design.belt.count} × ${orUndefined(designation(drive))} on ${driver} and ${driven} mm`;
}

export const vSizing: SizingPlan = {
  // Steel pulleys are made to order, for a drive that runs too fast for any of cast iron.
  grids: [LISTED_MATERIAL, "steel"].flatMap((material) =>
    [false, true].map((backside) => (brief: Brief) => vGrids(brief, material, backside)),
  ),
  sections: vSectionsFor,
  narrowedBy: "belt.section",
  bulkUnit: "mm^3",
  summary,
};
