import { didYouMean } from "../../input/nearest.js";
import { quote, Unreadable } from "../../input/problem.js";
import { knownSpelling } from "../../input/schema/spelling.js";
import { plainText } from "../../input/typography.js";
import type { Entries } from "../../tables/catalogue.js";
import { table } from "../../tables/tables.js";
import { wholeBeltAsSection } from "../resolver.js";
import { lengthOfNumber, numberOfLength, printedLength, type VSection } from "./sections.js";

export interface VDesignation {
  section: string;
  /** The datum length, or the outside length of a section that has no datum. */
  length?: number;
  /** The number is nominal, and the maker prints no length for it. */
  estimated?: boolean;
  /** The kind of length that was taken, where the designation does not say. */
  taken?: "insideLength" | "datumLength" | "wholeInches" | "coggedAsPlain";
  /** The belts that are joined in one band. */
  ribs?: number;
}

type VSections = Entries<VSection>;

/** What follows the section: a number, then perhaps a unit and the kind of length (datum, inside or outside). */
const SIZE = /^[-X×/ ]*(\d{1,5}(?:[.,]\d{1,2})?) ?(MM)?[- ]?(L[DWPIAO])?$/;
/** Some makers write SPAX for XPA. The X must not be taken for "×". */
const COGGED_WEDGE = /^SP([ZABC])X/;
/** A classical belt by its top width, perhaps after its letter and before its height: `17 x 1500 Li`, `B 17x11x1500`. */
const BY_WIDTH = /^(?:([A-Z]{1,2})[ /-]?)?(\d\d) ?[X×*] ?(?:(\d\d?) ?[X×*] ?)?(?=\d{3})/;
/** A band has its ribs before or after the belt's name: `4-5V 1600`, `3/B60`, `4R5V1600` or `C270/2`. */
const RIBS_FIRST = /^(?<ribs>[2-9]) ?[-/R] ?(?<belt>.+)$/;
const RIBS_LAST = /^(?<belt>.+\d) ?\/ ?(?<ribs>[2-9])$/;
/** No light-duty belt is under 10 in long, so a smaller number counts whole inches, as in Gates' `3L16`. */
const FEWEST_TENTHS = 100;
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

const otherSections = () => table<{ name: string; kind: string }>("other-v-sections");

function refuseUnlisted(text: string): void {
  const others = otherSections();
  const found = split(
    text,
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
  const isMetric = millimetres || (!isPrinted && number >= (lengths?.[0]?.[1] ?? Number.POSITIVE_INFINITY));
  if (isMetric && style === "inside-inches") return { section: name, length: number, taken: "datumLength" };
  if (style === "light-duty" && !isMetric && number < FEWEST_TENTHS)
    return { section: name, length: lengthOfNumber(section, 10 * number), taken: "wholeInches" };
  if (isMetric && (style === "outside-tenths" || style === "light-duty"))
    throw new Unreadable(
      `${quote(written)} does not say which length ${figure} mm is. Add "La" for the outside length.`,
    );
  return { section: name, length: lengthOfNumber(section, number), estimated: style === "inside-inches" && !isPrinted };
}

/** Belts that are named by their width are sold by their inside length. */
function byWidth(text: string, sections: VSections): VDesignation | undefined {
  const [start, letter, width, height] = BY_WIDTH.exec(text) ?? [];
  const [, figure, , kind] = (start && SIZE.exec(text.slice(start.length))) || [];
  if (!figure) return undefined;
  const fitting = sections.names.filter((name) => {
    const section = sections.get(name);
    const isClassical = section.designation.style === "inside-inches" && section.topWidth === Number(width);
    return isClassical && (letter ?? name) === name && (!height || section.height === Number(height));
  });
  // The plain section has the shortest name, and carries less than its cogged one.
  const [name] = fitting.sort((a, b) => a.length - b.length);
  if (!name) return undefined;
  const length = lengthOfKind(name, sections.get(name), Number(figure.replace(",", ".")), kind ?? "LI");
  return { section: name, length, ...(!kind && { taken: "insideLength" }) };
}

function singleBelt(text: string, written: string, sections: VSections): VDesignation | undefined {
  const found = split(text, sections.names);
  if (!found) {
    refuseUnlisted(text);
    return byWidth(text, sections);
  }
  const { name, size } = found;
  if (!size) return { section: name };
  const belt = sized(name, sections.get(name), size, written);
  // An X before the length is "×", unless it makes the name of a cogged section.
  const isCogged = text.startsWith(`${name}X`) && otherSections().some((other) => other.name === `${name}X`);
  return isCogged ? { ...belt, taken: "coggedAsPlain" } : belt;
}

export function findVDesignation(written: string, sections: VSections): VDesignation | undefined {
  const text = plain(written);
  const single = singleBelt(text, written, sections);
  const { ribs, belt } = (RIBS_FIRST.exec(text) ?? RIBS_LAST.exec(text))?.groups ?? {};
  if (single || !belt) return single;
  const band = singleBelt(belt, written, sections);
  return band?.length ? { ...band, ribs: Number(ribs) } : undefined;
}

/** Reads the name of a V-belt section. */
export function parseVSection(written: string, sections: VSections): string {
  const found = findVDesignation(written, sections);
  if (!found)
    throw new Unreadable(
      `Unknown V-belt section ${quote(written)}.${didYouMean(written, sections.names)} Use one of ${sections.names.join(", ")}, or leave it out and state the maker's "ratedPower".`,
    );
  if (found.length === undefined) return found.section;
  throw wholeBeltAsSection(written, found.section);
}

/** Reads a V belt's catalogue designation. Throws `Unreadable` rather than guess. */
export function parseVDesignation(written: string, sections: VSections): VDesignation {
  const found = findVDesignation(written, sections);
  if (found && (found.length ?? 1) > 0) return found;
  throw new Unreadable(
    `${quote(written)} is not a known form of V-belt designation. Write one belt like "SPA 1250", "5V1400", "B60" or "17 x 1500 Li", or a band like "4-5V1600", and put the number of belts in "count".`,
  );
}

/** A V belt's designation as catalogues write it. A length that has no number is given in millimetres. */
export function writeVDesignation(name: string, length: number, sections: VSections, ribs?: number): string {
  if (ribs) return `${ribs}-${writeVDesignation(name, length, sections)}`;
  const section = sections.get(name);
  const { style } = section.designation;
  const number = numberOfLength(section, length);
  if (number === undefined) return `${name} ${Math.round(length)} ${style === "outside-tenths" ? "La" : "Ld"}`;
  return style === "datum-millimetres" ? `${name} ${number}` : `${name}${number}`;
}
