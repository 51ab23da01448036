import type { Section } from "../../generated/section.js";
import { quote, Unreadable } from "../../input/problem.js";
import { knownSpelling } from "../../input/schema/spelling.js";
import { plainText } from "../../input/typography.js";
import { INCH } from "../../input/units/units.js";
import { wholeBeltAsSection } from "../resolver.js";
import { findSection, type NamedSection, refuseUnlisted, unknownSection } from "./section-name.js";
import { isPolyChain, ratedWidths, type Sections, soldWidths, variantsOf } from "./sections.js";
import { sameWidth } from "./stock.js";

export interface Designation extends NamedSection {
  length?: number;
  width?: number;
  doubleSided: boolean;
  /** Where the section stands among the figures, if they are set apart. */
  order?: "pitch-first" | "length-first";
  /** The words "Poly Chain" are part of it. */
  saysPolyChain?: boolean;
}

type Style = NonNullable<NonNullable<Section["designation"]>["style"]>;

const LONGEST_DESIGNATION = 60;
/** No loop is under an inch long, so `4L620` is a V belt. */
const INCH_STYLE = /^(D?)(B?)(\d{2,})(D?)([A-Z]+)(\d{3})?$/;
const WIDTH_FIRST = /^(?:(\d+(?:[.,]\d)?)(?: ?MM)?[- ]?)?([A-Z]+[- ]?[\d.,]+) ?\/ ?(\d+(?:[.,]\d{1,2})?)(?: ?MM)?$/;
const POLY_CHAIN = /^POLY[- ]?CHAIN(?: GT2)?[- ]|[- ]POLY[- ]?CHAIN(?: GT2)?$/;
const MILLIMETRES = /^(\d+(?:[.,]\d{1,2})?)(?:MM)?$/;
/** No loop is this short, so a lone figure below it is a width: `GT2-6mm`. */
const FEWEST_TEETH = 16;
/** The pitches in which the GT2 generation is sold, besides 2 mm. */
const OTHER_GT2_PITCHES = [3, 5, 8, 14];

const figureOf = (text: string): number => Number(text.replace(",", "."));

/** A config that replaces one of the first three need not say how it is designated. */
export function styleOf(name: string, { designation }: Section): Style {
  return designation?.style ?? (["MXL", "XL", "L"].includes(name) ? "inch" : "length-first");
}

/** Catalogues cut or round the last digit: 037 is 3/8 in, and 187 is 18.75 in. */
function restored(printed: number, step: number): number {
  const whole = Math.round(printed / step) * step;
  return Math.abs(whole - printed) < 1 - 1e-9 ? whole : printed;
}

function inchStyle(text: string, written: string, sections: Sections): Designation | undefined {
  const [, leadingD, byTeeth, size, innerD, letters = "", hundredths] =
    INCH_STYLE.exec(text.replace(/[- ]/g, "")) ?? [];
  const section = knownSpelling(letters, sections.names);
  if (!section) refuseUnlisted(letters);
  if (!section || styleOf(section, sections.get(section)) !== "inch") return undefined;
  if (section === "MXL" && !byTeeth) {
    const readings = `${size} teeth, ${Number(size) / 10} in or ${Number(size) / 100} in`;
    throw new Unreadable(
      `${quote(written)} is ambiguous: makers use it for ${readings}. Give the section with "teeth" or "length".`,
    );
  }
  const { pitch } = sections.get(section);
  const tenth = INCH / 10;
  return {
    section,
    assumed: false,
    length: byTeeth ? Number(size) * pitch : restored(Number(size), pitch / tenth) * tenth,
    width: hundredths ? (restored(Number(hundredths), 100 / 16) * INCH) / 100 : undefined,
    doubleSided: Boolean(leadingD || innerD),
  };
}

/** The section in a metric designation, where a `D` before it means double-sided. */
function metricSection(word: string, sections: Sections): Designation | undefined {
  const plain = findSection(word, sections);
  const named = plain ?? (word.startsWith("D") ? findSection(word.slice(1), sections) : undefined);
  if (!named) refuseUnlisted(word.replace(/^D/, ""));
  return named && styleOf(named.section, sections.get(named.section)) !== "inch"
    ? { ...named, doubleSided: !plain }
    : undefined;
}

function widthFirst(text: string, sections: Sections): Designation | undefined {
  const [, width, word, length] = WIDTH_FIRST.exec(text) ?? [];
  const named = word && metricSection(word, sections);
  return named && length
    ? { ...named, length: figureOf(length), width: width ? figureOf(width) : undefined }
    : undefined;
}

function withLoneWidth(named: Designation, width: number, written: string): Designation {
  if (named.assumed && OTHER_GT2_PITCHES.includes(width)) {
    throw new Unreadable(
      `${quote(written)} is ambiguous: ${width} mm may be the pitch (write "${width}GT") or the width of a 2 mm belt (write "2GT", and give "width").`,
    );
  }
  // "GT2-2mm" spells out the pitch.
  return named.assumed && width === 2 ? { ...named, assumed: false } : { ...named, width };
}

/** `150-S8M-352` is 15 mm wide and 352 mm long. Other makers write the same sections length first, or the width in mm. */
function tenthsFirst(section: Section, first: number, last: number, written: string): Partial<Designation> | undefined {
  const width = first / 10;
  if (last < Math.max(FEWEST_TEETH * section.pitch, 2 * width)) return undefined;
  const widths = soldWidths(section);
  const [narrowest = 0, widest = 0] = [widths[0], widths.at(-1)];
  if (width >= narrowest) return { width, length: last };
  if (first >= narrowest && first <= widest) return { width: first, length: last };
  throw new Unreadable(
    `${quote(written)} is ambiguous: makers use it for a width of ${width} mm or of ${first} mm. Give the section with "width" and "length".`,
  );
}

function inParts(text: string, written: string, sections: Sections): Designation | undefined {
  const parts = text
    .replace(/^HTD|(?<=\dM\b.*)[- ]HTD$|(?<=[- ])HTD[- ](?=\d+M\b)/, "")
    .replace(/^(\d+)(S\d+M(?=\d)|RPP\d+)/, "$1-$2-")
    .replace(/ MM\b/g, "MM")
    .split(/[- ]+|(?<=[\dMT])[X×*](?=\d)/)
    .filter((part) => !/^[X×*]?$/.test(part));
  const words = parts.filter((part) => !MILLIMETRES.test(part));
  const [first, second, extra] = parts.flatMap((part) => MILLIMETRES.exec(part)?.[1] ?? []).map(figureOf);
  const [word = "", otherWord] = words;
  if (first === undefined || extra !== undefined || otherWord || parts.indexOf(word) > 1) return undefined;
  const found = metricSection(word, sections);
  if (!found) return undefined;
  const section = sections.get(found.section);
  const named: Designation = { ...found, order: parts[0] === word ? "pitch-first" : "length-first" };
  if (second !== undefined) {
    const inTenths = named.order !== "pitch-first" && styleOf(named.section, section) === "tenths-first";
    // Makers put the width first or last, and no belt is wider than it is long.
    const usual = { length: Math.max(first, second), width: Math.min(first, second) };
    return { ...named, ...((inTenths && tenthsFirst(section, first, second, written)) || usual) };
  }
  const isWidth = first < FEWEST_TEETH * section.pitch;
  return isWidth ? withLoneWidth(named, first, written) : { ...named, length: first, width: undefined };
}

function findDesignation(written: string, sections: Sections): Designation | undefined {
  const whole = written.length > LONGEST_DESIGNATION ? "" : plainText(written).toUpperCase();
  const upper = whole.replace(POLY_CHAIN, "");
  const text = upper.replace(/^TP[- ]?/, "");
  const found = widthFirst(text, sections) ?? inParts(text, written, sections) ?? inchStyle(text, written, sections);
  if (!found || found.length === 0 || found.width === 0) return undefined;
  return {
    ...found,
    doubleSided: found.doubleSided || text !== upper,
    ...(upper !== whole && { saysPolyChain: true }),
  };
}

/**
 * Which belt a name means, where the section is also made as Poly Chain. That is written pitch first, and has its own
 * widths. Rubber belts are written either way. Nothing, if the name gives no sign.
 */
export function productNamed(
  named: Designation,
  sections: Sections,
  width = named.width,
): "poly-chain" | "rubber" | "either" | undefined {
  if (named.saysPolyChain) return "poly-chain";
  if (!named.order || width === undefined) return undefined;
  const rubber = sections.get(named.section);
  const polyChain = variantsOf(rubber).find(isPolyChain);
  if (!polyChain) return undefined;
  const comesIn = (section: Section): boolean => ratedWidths(section).some((each) => sameWidth(each, width));
  if (!comesIn(polyChain)) return comesIn(rubber) ? "rubber" : undefined;
  if (named.order !== "pitch-first") return comesIn(rubber) ? undefined : "either";
  return comesIn(rubber) ? "either" : "poly-chain";
}

/** Reads a section's name, which may carry a width: `GT2-6mm`. */
export function parseSection(written: string, sections: Sections): Designation {
  if (knownSpelling(written, ["custom"])) return { section: "custom", assumed: false, doubleSided: false };
  const named = findSection(written, sections);
  if (named) return { ...named, doubleSided: false };
  refuseUnlisted(written);
  const found = findDesignation(written, sections);
  if (!found) throw unknownSection(written, sections);
  if (found.length === undefined) return found;
  throw wholeBeltAsSection(written, found.section);
}

/** A designation, or a section alone. */
export function findTimingBelt(written: string, sections: Sections): Designation | undefined {
  const found = findDesignation(written, sections);
  if (found) return found;
  const named = findSection(written, sections);
  if (!named) refuseUnlisted(written);
  return named && { ...named, doubleSided: false };
}

/** Reads a timing belt's catalogue designation. Throws `Unreadable` rather than guess. */
export function parseDesignation(written: string, sections: Sections): Designation {
  const found = findTimingBelt(written, sections);
  if (found) return found;
  throw new Unreadable(
    `${quote(written)} is not a known form of designation. Write it like "200-2GT-6", "3MR-282-09", "330XL025" or "16 T5/455", or give section, teeth and width.`,
  );
}
