import type { GroovedRange } from "../src/belts/grooved-range.js";
import { RIBBED_SECTIONS } from "../src/belts/ribbed/sections.js";
import { RIBBED_RANGE } from "../src/belts/ribbed/stock.js";
import { styleOf } from "../src/belts/synchronous/designation.js";
import type { Sections } from "../src/belts/synchronous/sections.js";
import {
  fewestRatedGrooves,
  isPolyChain,
  ratedWidths,
  SECTIONS,
  soldWidths,
  variantsOf,
} from "../src/belts/synchronous/sections.js";
import { writeDesignation } from "../src/belts/synchronous/write-designation.js";
import { V_SECTIONS } from "../src/belts/v/sections.js";
import { V_RANGE } from "../src/belts/v/stock.js";
import type { GroovedSection } from "../src/facts/core/grooved-section.js";
import type { Section } from "../src/generated/section.js";
import { INCH } from "../src/input/units/units.js";
import { builtInCatalogue, type TableKind } from "../src/tables/catalogue.js";
import { table } from "../src/tables/tables.js";

const SAMPLE_TEETH = 100;

function widthRange(name: string, section: Section, widths: number[] = []): string | undefined {
  const [size, unit] = styleOf(name, section) === "inch" ? [INCH, "in"] : [1, "mm"];
  const [least, most] = [widths[0], widths.at(-1)].map((width) => width && Number((width / size).toFixed(3)));
  return least ? `${least} to ${most} ${unit}` : undefined;
}

function rowFor(name: string, section: Section, timing: Sections) {
  const { rating, toothForce, generation, material, cord, idlerLimits, idlers, tension } = section;
  // The narrowest Poly Chain belt has the width of a rubber one, so it would not show the plain designation.
  const sample = {
    section: name,
    teeth: SAMPLE_TEETH,
    width: soldWidths(section)[isPolyChain(section) ? 1 : 0],
    generation,
  };
  const gaps = {
    "pitch line": section.pitchLineOffset,
    "recommended backside idler": idlers ?? idlerLimits,
    "general tension": section.generalTension,
    "face allowance": section.faceAllowance,
    "flange height": section.minFlangeHeight,
    "travel over flanges": section.flangeTravel,
  };
  return {
    name,
    build: generation ?? (cord && [material, cord, section.forms?.join(" or ")].filter(Boolean).join(", ")),
    pitch: Number(section.pitch.toFixed(3)),
    designation: writeDesignation(sample, timing),
    method: rating ? "table" : toothForce && "tooth force",
    maker: (rating ?? toothForce)?.source?.split(",")[0],
    widths: widthRange(name, section, ratedWidths(section)),
    grooves: fewestRatedGrooves(section),
    rpm: (rating ?? toothForce)?.rows.at(-1)?.[0],
    tension: widthRange(
      name,
      section,
      tension?.map(({ width }) => width),
    ),
    idlers: idlerLimits ? idlerLimits.backside && "maker's" : "York's",
    mass: section.mass
      ? Number(((1000 * section.mass.perLength) / section.mass.width).toFixed(1))
      : tension && "from m",
    gaps: Object.entries(gaps).flatMap(([gap, figure]) => (figure === undefined ? gap : [])),
  };
}

const fromTo = (items: unknown[]): string | undefined => (items.length ? `${items[0]} to ${items.at(-1)}` : undefined);

const rounded = (millimetres: number): number => Number(millimetres.toFixed(1));

function groovedRows<Entry extends GroovedSection>(kind: TableKind<Entry>, range: GroovedRange) {
  return builtInCatalogue(kind).names.map((name) => {
    const section = builtInCatalogue(kind).get(name);
    const lengths = range.listedLengths(builtInCatalogue, name);
    return {
      ...section,
      name,
      minPulley: rounded(section.minPulley),
      belts: fromTo(lengths.map((length) => range.designation(builtInCatalogue, name, length))),
      pulleys: fromTo(range.listedPulleys(builtInCatalogue, name).map(({ diameter }) => diameter)),
    };
  });
}

const vRows = () =>
  groovedRows(V_SECTIONS, V_RANGE)
    .map((row) => ({ ...row, topWidth: rounded(row.topWidth) }))
    .sort((a, b) => a.designation.style.localeCompare(b.designation.style) || a.topWidth - b.topWidth);

/** What `docs/sections.md` shows: each section, with its variants under it. */
export function sections() {
  const timing = builtInCatalogue(SECTIONS);
  const listed = timing.names
    .map((name) => ({ name, section: timing.get(name) }))
    .sort((a, b) => a.section.profile.localeCompare(b.section.profile) || a.section.pitch - b.section.pitch);
  return {
    rows: listed.flatMap(({ name, section }) =>
      [section, ...variantsOf(section)].map((each) => rowFor(name, each, timing)),
    ),
    others: table<{ name: string; pitch: string }>("other-sections").map(({ name }) => name),
    vRows: vRows(),
    ribbedRows: groovedRows(RIBBED_SECTIONS, RIBBED_RANGE),
    otherV: table<{ name: string; kind: string }>("other-v-sections").map(({ name }) => name),
  };
}
