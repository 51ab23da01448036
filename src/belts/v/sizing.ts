import type { VSection } from "../../generated/v-section.js";
import { atMost } from "../../mechanics/numeric.js";
import { boxOf, type Family, type Row, volumeOf } from "../../proposals/grid.js";
import { type Belts, type ListedPulley, listOfBelts, rowsAmong } from "../../proposals/pairs.js";
import { lengthText } from "../../proposals/patch.js";
import { roomOf } from "../../proposals/wants.js";
import { vDiameters } from "../../search/v-pulleys.js";
import type { Brief } from "../../size/brief.js";
import { writeVDesignation } from "./designation.js";
import { groovedWidth, listedVBelts } from "./sections.js";

/** The most belts that are proposed for one set. */
const MOST_BELTS = 16;

/** Each outweighs any number of belts. A made-to-order pulley is the last resort. */
const PREFERENCE = { shortCentres: 100, unlistedPulleys: 1000 };

/** Shafts this far apart, as a multiple of the two diameters together, just leave room between the rims. */
const CLOSEST = 0.55;

function beltsFor({ design: { belt }, catalogue }: Brief, name: string): Belts {
  if (belt.length) return listOfBelts([{ length: belt.length, patch: { "belt.section": name } }]);
  return listOfBelts(
    listedVBelts(catalogue.v, name).map(({ length }) => ({
      length,
      patch: { "belt.designation": writeVDesignation(name, length, catalogue.v.sections) },
    })),
  );
}

function pulleysFor(brief: Brief, { groove: { rim = 0 } }: VSection, diameters: number[]): ListedPulley[] {
  // A section with no datum goes by its outside diameter.
  const field = rim ? "datumDiameter" : "diameter";
  return diameters
    .map((diameter) => ({ diameter, outside: diameter + 2 * rim, fields: { [field]: lengthText(diameter, "metric") } }))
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

function familiesOf(brief: Brief, name: string): Family[] {
  const { belt, requirements } = brief.design;
  const { v } = brief.catalogue;
  const section = v.sections.get(name);
  const belts = beltsFor(brief, name);
  const counts = belt.count ? [belt.count] : Array.from({ length: MOST_BELTS }, (_, index) => index + 1);
  const known = new Map<string, Row[]>();
  const rowsFor = (diameters: number[], least: number): Row[] => {
    const range = { belts, closest: (together: number) => least * together };
    const key = `${least} ${diameters}`;
    known.set(key, known.get(key) ?? rowsAmong(brief, range, pulleysFor(brief, section, diameters)));
    return known.get(key) as Row[];
  };
  return counts.flatMap((count) =>
    (requirements?.stock || v.ownStores ? [true] : [true, false]).flatMap((listed) =>
      spacings(brief).map(
        ({ least, preference }): Family => ({
          kind: name,
          group: belt.section ? String(count) : name,
          patch: { "belt.count": count },
          rows: rowsFor(vDiameters(v, name, count, listed), least),
          bulk: (row, column) => volumeOf(boxOf(row, row.centresAt(column), groovedWidth(section, count))),
          preference: count + preference + (listed ? 0 : PREFERENCE.unlistedPulleys),
          rowsFirst: true,
          savings: [],
        }),
      ),
    ),
  );
}

/** Those with a list of belts. A belt that the brief states needs none. */
export function vSectionsFor({ design: { belt }, catalogue: { v } }: Brief): string[] {
  if (belt.section && belt.length) return [belt.section];
  return v.stock.names.filter((name) => v.sections.names.includes(name) && name === (belt.section ?? name));
}

export function vFamilies(brief: Brief): Family[] {
  return vSectionsFor(brief)
    .flatMap((name) => familiesOf(brief, name))
    .filter(({ rows }) => rows.length);
}
