import { cached } from "../../cached.js";
import { quote, Unreadable } from "../problem.js";
import { plainText } from "../typography.js";
import { leadingNumber } from "./number.js";
import {
  DIMENSIONS,
  type Dimension,
  dimensionName,
  toCanonical,
  type Unit,
  type UnitSystem,
  unitsOf,
  usualUnit,
} from "./units.js";

export interface ParsedQuantity {
  /** In the dimension's canonical unit. */
  value: number;
  unit: Unit;
  bare: boolean;
  /** The figure and its unit, if its point may as well mark thousands. */
  inDoubt?: string;
  /** In mm, for a gauge's reading. */
  deflection?: number;
}

const LONGEST_QUANTITY = 100;
// Far outside any real drive, yet close enough to 1 that no formula overflows.
const LARGEST = 1e12;
const SMALLEST = 1e-12;

/** `N·m`, `N-m` and `Nm` are one spelling. */
function squeezed(spelling: string): string {
  return plainText(spelling)
    .replace("''", '"')
    .replace(/[\s*·⋅•∙×.^]|(?<=[a-z])-(?=[a-z])/gi, "");
}

const spellingsOf = cached((dimension: Dimension) => {
  const index = new Map<string, { spelling: string; unit: Unit }[]>();
  for (const unit of unitsOf(dimension)) {
    for (const spelling of unit.spellings.map(squeezed)) {
      const key = spelling.toLowerCase();
      index.set(key, [...(index.get(key) ?? []), { spelling, unit }]);
    }
  }
  return index;
});

/** The units of a dimension that `written` may mean: one, unless letter case leaves it open. */
export function unitsNamed(written: string, dimension: Dimension): Unit[] {
  // The usual case, which spares indexing every spelling.
  const bySymbol = unitsOf(dimension).find(({ symbol, doubtful }) => symbol === written && !doubtful);
  if (bySymbol) return [bySymbol];
  const spelling = squeezed(written);
  const matches = spellingsOf(dimension).get(spelling.toLowerCase()) ?? [];
  const exact = matches.find((match) => match.spelling === spelling && !match.unit.doubtful);
  return exact ? [exact.unit] : [...new Set(matches.map((match) => match.unit))];
}

function unknownUnit(written: string, dimension: Dimension): Unreadable {
  if (dimension === "number") return new Unreadable(`A plain number belongs here. Remove ${quote(written)}.`);
  const other = DIMENSIONS.find((candidate) => unitsNamed(written, candidate).length);
  const cause = other ? `${quote(written)} measures ${dimensionName(other)}` : `${quote(written)} is not a known unit`;
  const symbols = unitsOf(dimension)
    .filter((unit) => !unit.doubtful)
    .map((unit) => unit.symbol);
  return new Unreadable(`${cause}, and ${dimensionName(dimension)} belongs here. Use one of: ${symbols.join(", ")}.`);
}

function unitFor(written: string, number: number, dimension: Dimension, bareSystem?: UnitSystem): Unit {
  if (!written && dimension !== "number") {
    if (bareSystem) return usualUnit(dimension, bareSystem);
    // To follow "1.5 W" for a motor of 1.5 kW would pass any belt.
    const symbols = dimension === "power" ? ["kW", "W"] : [usualUnit(dimension, "metric").symbol];
    const examples = symbols.map((symbol) => `"${number} ${symbol}"`).join(" or ");
    throw new Unreadable(`${number} has no unit. Write it with one, as in ${examples}.`);
  }
  const [unit, ...others] = unitsNamed(written, dimension);
  if (!unit) throw unknownUnit(written, dimension);
  if (!others.length) return unit;
  const readings = [unit, ...others].map(({ symbol }) => `${symbol} (${symbol.startsWith("M") ? "mega" : "milli"})`);
  throw new Unreadable(
    `${quote(written)} is ambiguous: it may mean ${readings.join(" or ")}. Write the value in ${usualUnit(dimension, "metric").symbol}.`,
  );
}

/** Units in which a load often runs to thousands. */
const SMALL_UNITS = ["W", "N", "kg", "mm/s", "mm/s^2", "rpm/s", "deg/s^2"];

/** Much of Europe writes 2900 as 2.900. Nobody gives a speed to three decimals, nor pads a load to them with zeros. */
export function doubtAbout(digits: string, { symbol }: Unit): string | undefined {
  const mayBeThousands = symbol === "rpm" || (SMALL_UNITS.includes(symbol) && digits.endsWith("0"));
  return mayBeThousands && /^\+?[1-9]\d{0,2}\.\d{3}$/.test(digits) ? `${digits} ${symbol}` : undefined;
}

/** Inches and small motors go by fractions. Any other pair, such as 11/15 kW on a two-speed motor, is two figures. */
function refuseTwoFigures(text: string, { symbol }: Unit): void {
  const [pair] = /^\d+\/\d+/.exec(text) ?? [];
  if (!pair || ["in", "ft"].includes(symbol)) return;
  const isUsual = /^(1\/\d\d?|2\/3|3\/4|[357]\/8)$/.test(pair) && !["kW", "rpm"].includes(symbol);
  if (!isUsual)
    throw new Unreadable(
      `${quote(text)} may be a fraction or two figures. Write one decimal number. A second speed and its load belong in load.cases.`,
    );
}

/** Reads a number with its unit. Throws `Unreadable` rather than guess. */
export function parseQuantity(input: string | number, dimension: Dimension, bareSystem?: UnitSystem): ParsedQuantity {
  const text = String(input).length > LONGEST_QUANTITY ? "" : plainText(String(input));
  const number = leadingNumber(text);
  if (!number) {
    const example = `10 ${usualUnit(dimension, "metric").symbol}`.trim();
    throw new Unreadable(
      `${quote(input)} is not ${dimensionName(dimension)}. Write a number first, as in "${example}".`,
    );
  }
  const unit = unitFor(number.rest, number.value, dimension, bareSystem);
  refuseTwoFigures(text, unit);
  const value = toCanonical(number.value, unit);
  const size = Math.abs(value);
  if (!(size <= LARGEST)) {
    throw new Unreadable(`${quote(input)} is out of all range for a belt drive. Check the number and its unit.`);
  }
  const inDoubt = doubtAbout(text.slice(0, text.length - number.rest.length).trim(), unit);
  // A CAD export writes zero as 3e-14.
  return { value: size < SMALLEST ? 0 : value, unit, bare: !number.rest, ...(inDoubt && { inDoubt }) };
}
