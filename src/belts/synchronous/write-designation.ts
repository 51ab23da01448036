import type { Design } from "../../generated/design.js";
import { Unreadable } from "../../input/problem.js";
import { INCH } from "../../input/units/units.js";
import { parseDesignation, productNamed, styleOf } from "./designation.js";
import { isPolyChain, type Sections, sectionFor } from "./sections.js";

type Belt = Pick<Design["belt"], "section" | "teeth" | "width" | "doubleSided" | "generation">;

/** In mm. */
const ROUNDING = 0.05;

const metric = (millimetres: number): number => Number(millimetres.toFixed(2));
/** Catalogues drop a half: 187.5 is printed 187, and 123.75 is 124. */
const printed = (figure: number): number => Math.ceil(figure - 0.5 - 1e-6);

function inchText(name: string, sided: string, teeth: number, length: number, width?: number): string {
  const hundredths = width === undefined ? "" : String(printed((100 * width) / INCH)).padStart(3, "0");
  // Makers disagree on what a bare figure before MXL means.
  return name === "MXL"
    ? `${sided}B${teeth}${name}${hundredths}`
    : `${printed((10 * length) / INCH)}${sided}${name}${hundredths}`;
}

function readsBack(text: string, belt: Belt, length: number, sections: Sections): boolean {
  const { section, width } = belt;
  try {
    const read = parseDesignation(text, sections);
    const agree = (a = 0, b = 0): boolean => Math.abs(a - b) <= ROUNDING;
    const isThatProduct =
      isPolyChain(sections.get(read.section)) || isPolyChain(belt) === (productNamed(read, sections) === "poly-chain");
    return read.section === section && isThatProduct && agree(read.length, length) && agree(read.width, width);
  } catch (error) {
    if (error instanceof Unreadable) return false;
    throw error;
  }
}

/** A belt's designation, as its section's catalogues write it. There is none that would be read as another belt. */
export function writeDesignation(belt: Belt, sections: Sections): string | undefined {
  const { section: listedAs, teeth, width } = belt;
  if (!listedAs || !teeth || !sections.names.includes(listedAs)) return undefined;
  const section = sectionFor(sections.get(listedAs), belt);
  const name = section.designation?.name ?? listedAs;
  const sided = belt.doubleSided ? "D" : "";
  const length = teeth * section.pitch;
  const widths = width === undefined ? [] : [metric(width)];
  const text = {
    inch: inchText(name, sided, teeth, length, width),
    "width-first": [...widths, `${sided}${name}/${metric(length)}`].join(" "),
    "length-first": [metric(length), `${sided}${name}`, ...widths].join("-"),
    "pitch-first": [`${sided}${name}`, metric(length), ...widths].join("-"),
    "tenths-first": [...widths.map((each) => metric(10 * each)), `${sided}${name}`, metric(length)].join("-"),
  }[styleOf(listedAs, section)];
  // Without these words, a width that the rubber belt has too would be read as rubber.
  const spellings = isPolyChain(belt) ? [text, `${text} Poly Chain`] : [text];
  return spellings.find((each) => readsBack(each, belt, length, sections));
}
