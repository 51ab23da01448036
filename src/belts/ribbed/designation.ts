import { didYouMean } from "../../input/nearest.js";
import { quote, Unreadable } from "../../input/problem.js";
import { knownSpelling } from "../../input/schema/spelling.js";
import { plainText } from "../../input/typography.js";
import { INCH } from "../../input/units/units.js";
import { wholeBeltAsSection } from "../resolver.js";
import type { RibbedSections } from "./sections.js";

export interface RibbedDesignation {
  section: string;
  ribs?: number;
  /** The effective length. */
  length?: number;
}

/** `6PK1230`, `10 PL 1075`, `PJ 1016` and `PM2286/30`. */
const METRIC =
  /^(?:(?<ribs>\d{1,2})[- /]*)?(?<name>[A-Z].*?)[- ]*(?<length>\d{3,5})(?: ?MM)?(?: ?\/ ?(?<last>\d{1,2}))?$/;
const WITHOUT_LENGTH = /^(?<ribs>\d{1,2})[- /]*(?<name>[A-Z].*)$/;
/** `400J6`: tenths of an inch, the section's letter, and the ribs. A timing belt's width has three digits: `450L050`. */
const IN_INCHES = /^(?<tenths>\d{3,4})[- ]?(?<letter>[HJKLM])[- ]?(?<ribs>[1-9]\d?)$/;
const TRADE_NAME = /^(POLY|MICRO)[- ]?V /;
const ELASTIC = /^[\d -]*EP[HJKLM](?![A-Z])/;
const LONGEST_DESIGNATION = 60;

function inInches(text: string, sections: RibbedSections): RibbedDesignation | undefined {
  const { tenths, letter, ribs } = IN_INCHES.exec(text)?.groups ?? {};
  const section = letter && knownSpelling(`P${letter}`, sections.names);
  if (!section) return undefined;
  const listed = sections.get(section).inchNumbers?.find(([number]) => number === Number(tenths));
  return { section, ribs: Number(ribs), length: listed?.[1] ?? Math.round((Number(tenths) * INCH) / 10) };
}

function inMillimetres(text: string, form: RegExp, sections: RibbedSections): RibbedDesignation | undefined {
  const { ribs, name, length, last } = form.exec(text)?.groups ?? {};
  const section = name && knownSpelling(name, sections.names);
  if (!section || (ribs && last)) return undefined;
  const count = ribs ?? last;
  return { section, ribs: count ? Number(count) : undefined, length: length ? Number(length) : undefined };
}

export function findRibbedBelt(written: string, sections: RibbedSections): RibbedDesignation | undefined {
  const text = written.length > LONGEST_DESIGNATION ? "" : plainText(written).toUpperCase().replace(TRADE_NAME, "");
  const section = knownSpelling(text, sections.names);
  if (section) return { section };
  const found =
    inMillimetres(text, METRIC, sections) ?? inMillimetres(text, WITHOUT_LENGTH, sections) ?? inInches(text, sections);
  if (found || !ELASTIC.test(text)) return found;
  throw new Unreadable(
    `${quote(written)} is an elastic ribbed belt, which is stretched over fixed centres. beltcheck has no figures for such belts, so ask their maker to check the drive.`,
  );
}

export function parseRibbedSection(written: string, sections: RibbedSections): string {
  // The American standard leaves out the P.
  const found = findRibbedBelt(written, sections) ?? findRibbedBelt(`P${written}`, sections);
  if (!found)
    throw new Unreadable(
      `Unknown section of ribbed belt ${quote(written)}.${didYouMean(written, sections.names)} Use one of ${sections.names.join(", ")}.`,
    );
  if ((found.length ?? found.ribs) === undefined) return found.section;
  throw wholeBeltAsSection(written, found.section);
}

/** Reads a ribbed belt's catalogue designation. Throws `Unreadable` rather than guess. */
export function parseRibbedDesignation(written: string, sections: RibbedSections): RibbedDesignation {
  const found = findRibbedBelt(written, sections);
  if (found && found.length !== 0 && (found.ribs ?? 2) > 1) return found;
  throw new Unreadable(
    `${quote(written)} is not a known form of ribbed belt designation. Write the ribs, the section and the effective length in mm, like "6PK1230" or "10 PL 1075", or the inch form, like "400J6".`,
  );
}

export const writeRibbedDesignation = (section: string, length: number, ribs?: number): string =>
  `${ribs ? `${ribs} ` : ""}${section} ${Math.round(length)}`;
