import type { VSection } from "../../generated/v-section.js";
import { didYouMean } from "../../input/nearest.js";
import { quote, Unreadable } from "../../input/problem.js";
import { knownSpelling } from "../../input/schema/spelling.js";
import { plainText } from "../../input/typography.js";
import type { Entries } from "../../tables/catalogue.js";
import { table } from "../../tables/tables.js";
import { wholeBeltAsSection } from "../resolver.js";
import { lengthOfNumber, numberOfLength, printedLength } from "./sections.js";

export interface VDesignation {
  section: string;
  /** The datum length, or the outside length of a section that has no datum. */
  length?: number;
  /** The number is nominal, and the maker prints no length for it. */
  estimated?: boolean;
}

type VSections = Entries<VSection>;

/** What follows the section: a number, then perhaps a unit and the kind of length (datum, inside or outside). */
const SIZE = /^[-X×/ ]*(\d{1,5}(?:[.,]\d{1,2})?) ?(MM)?[- ]?(L[DWPIAO])?$/;
/** Some makers write SPAX for XPA. The X must not be taken for "×". */
const COGGED_WEDGE = /^SP([ZABC])X/;
const LONGEST_DESIGNATION = 60;

const plain = (written: string): string =>
  written.length > LONGEST_DESIGNATION ? "" : plainText(written).toUpperCase().replace(COGGED_WEDGE, "XP$1");

/** The longest of `names` with which the text starts and that leaves a size or nothing: BX60 is not a B belt. */
function split(text: string, names: string[]): { name: string; size?: RegExpExecArray } | undefined {
  for (let end = text.length; end > 0; end -= 1) {
    const name = knownSpelling(text.slice(0, end), names);
    const size = name ? SIZE.exec(text.slice(end)) : null;
    if (name && (size || end === text.length)) return { name, size: size ?? undefined };
  }
  return undefined;
}

function refuseUnlisted(text: string): void {
  const others = table<{ name: string; kind: string }>("other-v-sections");
  const found = split(
    // A ribbed belt has its number of ribs in front: 6PK1200.
    text.replace(/^\d+ ?(?=P[HJKLM])/, ""),
    others.map(({ name }) => name),
  );
  const other = others.find(({ name }) => name === found?.name);
  if (!other) return;
  throw new Unreadable(
    `${other.name} is a real section of ${other.kind}, but beltcheck has no figures for it. Leave out "section" and "designation", and state "length" and the maker's "ratedPower" for one belt, or add ${other.name} under "vSections" in a config.`,
  );
}

function lengthOfKind(name: string, { designation }: VSection, length: number, kind: string): number {
  const { style, insideToDatum, datumToOutside } = designation;
  const isOutside = kind === "LA" || kind === "LO";
  if (style === "outside-tenths") {
    if (isOutside) return length;
  } else if (kind === "LI") {
    if (insideToDatum !== undefined) return length + insideToDatum;
  } else if (!isOutside) return length;
  else if (datumToOutside !== undefined) return length - datumToOutside;
  throw new Unreadable(`That kind of length cannot be converted for ${name}. Give "section" and "length" instead.`);
}

function sized(name: string, section: VSection, size: RegExpExecArray, written: string): VDesignation {
  const [, figure = "", millimetres, kind] = size;
  const number = Number(figure.replace(",", "."));
  if (kind) return { section: name, length: lengthOfKind(name, section, number, kind) };
  const { style, lengths } = section.designation;
  const isPrinted = printedLength(section, number) !== undefined;
  // As a number of inches, it would be far longer than any belt that is made.
  const looksMetric = !isPrinted && number >= (lengths?.[0]?.[1] ?? Number.POSITIVE_INFINITY);
  if (style !== "datum-millimetres" && (millimetres || looksMetric))
    throw new Unreadable(
      `${quote(written)} does not say which length ${figure} mm is. Add "Ld" for the datum length, "Li" for the inside length or "La" for the outside length.`,
    );
  return { section: name, length: lengthOfNumber(section, number), estimated: style === "inside-inches" && !isPrinted };
}

function findDesignation(written: string, sections: VSections): VDesignation | undefined {
  const text = plain(written);
  const found = split(text, sections.names);
  if (!found) {
    refuseUnlisted(text);
    return undefined;
  }
  const { name, size } = found;
  return size ? sized(name, sections.get(name), size, written) : { section: name };
}

/** Reads the name of a V-belt section. */
export function parseVSection(written: string, sections: VSections): string {
  const found = findDesignation(written, sections);
  if (!found)
    throw new Unreadable(
      `Unknown V-belt section ${quote(written)}.${didYouMean(written, sections.names)} Use one of ${sections.names.join(", ")}, or leave it out and state the maker's "ratedPower".`,
    );
  if (found.length === undefined) return found.section;
  throw wholeBeltAsSection(written, found.section);
}

/** Reads a V belt's catalogue designation. Throws `Unreadable` rather than guess. */
export function parseVDesignation(written: string, sections: VSections): VDesignation {
  const found = findDesignation(written, sections);
  if (found && (found.length ?? 1) > 0) return found;
  throw new Unreadable(
    `${quote(written)} is not a known form of V-belt designation. Write one belt like "SPA 1250", "5V1400" or "B60", and put the number of belts in "count".`,
  );
}

/** A V belt's designation as catalogues write it. A length that has no number is given in millimetres. */
export function writeVDesignation(name: string, length: number, sections: VSections): string {
  const section = sections.get(name);
  const { style } = section.designation;
  const number = numberOfLength(section, length);
  if (number === undefined) return `${name} ${Math.round(length)} ${style === "outside-tenths" ? "La" : "Ld"}`;
  return style === "datum-millimetres" ? `${name} ${number}` : `${name}${number}`;
}
