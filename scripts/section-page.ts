import type { Section } from "../src/generated/section.js";
import { styleOf } from "../src/spec/design/designation.js";
import { writeDesignation } from "../src/spec/design/write-designation.js";
import { INCH } from "../src/spec/units/units.js";
import { builtInCatalogue, type Sections } from "../src/tables/catalogue.js";
import { fewestRatedGrooves, ratedWidths, variantsOf } from "../src/tables/sections.js";
import { table } from "../src/tables/tables.js";

const SAMPLE_TEETH = 100;

function widthRange(name: string, section: Section, widths: number[] = []): string | undefined {
  const [size, unit] = styleOf(name, section) === "inch" ? [INCH, "in"] : [1, "mm"];
  const [least, most] = [widths[0], widths.at(-1)].map((width) => width && Number((width / size).toFixed(3)));
  return least ? `${least} to ${most} ${unit}` : undefined;
}

function rowFor(name: string, section: Section, shelf: Sections) {
  const { rating, toothForce, generation, material, cord, idlerLimits, idlers, tension } = section;
  const sample = { section: name, teeth: SAMPLE_TEETH, width: ratedWidths(section)[0], generation };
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
    build: generation ?? (cord && `${material}, ${cord}`),
    pitch: Number(section.pitch.toFixed(3)),
    designation: writeDesignation(sample, shelf),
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
    mass: section.mass ? Number(((1000 * section.mass.perLength) / section.mass.width).toFixed(1)) : "from m",
    gaps: Object.entries(gaps).flatMap(([gap, figure]) => (figure === undefined ? gap : [])),
  };
}

/** What `docs/sections.md` shows: each section, with its variants under it. */
export function sections() {
  const shelf = builtInCatalogue().sections;
  const listed = shelf.names
    .map((name) => ({ name, section: shelf.get(name) }))
    .sort((a, b) => a.section.profile.localeCompare(b.section.profile) || a.section.pitch - b.section.pitch);
  return {
    rows: listed.flatMap(({ name, section }) =>
      [section, ...variantsOf(section)].map((each) => rowFor(name, each, shelf)),
    ),
    others: table("other-sections").map(({ name }) => name),
  };
}
