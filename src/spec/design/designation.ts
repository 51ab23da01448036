import type { Sections } from "../../tables/catalogue.js";
import { didYouMean } from "../nearest.js";
import { quote, Unreadable } from "../problem.js";
import { knownSpelling } from "../schema/spelling.js";
import { plainText } from "../typography.js";
import { INCH } from "../units/units.js";

export interface NamedSection {
  section: string;
  /** `GT2` names a generation of belts; it is read as the 2 mm pitch. */
  assumed: boolean;
}

export interface Designation extends NamedSection {
  length: number;
  width?: number;
  doubleSided: boolean;
}

const LONGEST_DESIGNATION = 60;
const INCH_STYLE = /^(D?)(B?)(\d+)(D?)(MXL|XL|L)(\d{3})?$/;
const MILLIMETRES = /^(\d+(?:[.,]\d{1,2})?)(?:MM)?$/;

function findSection(written: string, sections: Sections): NamedSection | undefined {
  const name = plainText(written).toUpperCase().replace(/[\s-]/g, "").replace(",", ".");
  const known =
    knownSpelling(written, sections.names) ??
    knownSpelling(name.replace(/^HTD|HTD$/, "").replace(/^(\d)(MR|MGT)$/, "$1GT"), sections.names);
  if (known) return { section: known, assumed: false };
  if (name === "GT2") return { section: "2GT", assumed: true };
  if (name !== "GT3") return undefined;
  throw new Unreadable(
    '"GT3" is ambiguous: it may mean the 2 mm pitch of the GT3 generation (write "2GT") or the 3 mm pitch (write "3GT").',
  );
}

export function parseSection(written: string, sections: Sections): NamedSection {
  if (knownSpelling(written, ["custom"])) return { section: "custom", assumed: false };
  const found = findSection(written, sections);
  if (found) return found;
  throw new Unreadable(
    `Unknown section ${quote(written)}.${didYouMean(written, sections.names)} Use one of ${sections.names.join(", ")}, or "custom" with a pitch.`,
  );
}

/** Catalogues cut or round the last digit: 037 is 3/8 in, and 187 is 18.75 in. */
function restored(printed: number, step: number): number {
  const whole = Math.round(printed / step) * step;
  return Math.abs(whole - printed) < 1 - 1e-9 ? whole : printed;
}

function inchStyle(compact: string, written: string, sections: Sections): Designation | undefined {
  const [, leadingD, byTeeth, size, innerD, section, hundredths] = INCH_STYLE.exec(compact) ?? [];
  if (!section) return undefined;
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

function metricStyle(text: string, sections: Sections): Designation | undefined {
  const parts = text.replace(/^HTD/, "").replace(/ MM\b/g, "MM").split(/[- ]+/).filter(Boolean);
  const words = parts.filter((part) => !MILLIMETRES.test(part));
  const [length, width, extra] = parts
    .flatMap((part) => MILLIMETRES.exec(part)?.[1]?.replace(",", ".") ?? [])
    .map(Number);
  const [word = "", otherWord] = words;
  if (length === undefined || extra !== undefined || otherWord || parts.indexOf(word) > 1) return undefined;
  const plain = findSection(word, sections);
  const named = plain ?? (word.startsWith("D") ? findSection(word.slice(1), sections) : undefined);
  // The inch sections are never designated in millimetres.
  return named && !/^(MXL|XL|L)$/.test(named.section) ? { ...named, length, width, doubleSided: !plain } : undefined;
}

/** Reads a timing belt's catalogue designation. Throws `Unreadable` rather than guess. */
export function parseDesignation(written: string, sections: Sections): Designation {
  const upper = written.length > LONGEST_DESIGNATION ? "" : plainText(written).toUpperCase();
  const text = upper.replace(/^TP[- ]?/, "");
  const found = inchStyle(text.replace(/[- ]/g, ""), written, sections) ?? metricStyle(text, sections);
  if (!found || !(found.length > 0) || found.width === 0) {
    throw new Unreadable(
      `${quote(written)} is not a known form of designation. Write it like "200-2GT-6", "3MR-282-09" or "330XL025", or give section, teeth and width.`,
    );
  }
  return { ...found, doubleSided: found.doubleSided || text !== upper };
}
