import { quote, Unreadable } from "../problem.js";

export interface LeadingNumber {
  value: number;
  rest: string;
}

const FRACTION = /^(?:(\d+)(?: +|-))?(\d+)\/(\d+)(?![\d.,])/;
const POWER_OF_TEN = /^10\^([+-]?\d+)/;
const DIGITS = /^(?:[1-9]\d{0,2}(?:[ '_]\d{3})+(?!\d)(?:[.,]\d+)?|[\d.,]*\d(?:\.(?= |$))?)/;
const EXPONENT = /^(?:[eE]| ?[x×*·] ?10\^)([+-]?\d+)/;

function decimalOf(digits: string): number {
  if (/[ '_]/.test(digits)) return Number(digits.replace(/[ '_]/g, "").replace(",", "."));
  if (/^\d*\.?\d*$/.test(digits)) return Number(digits);
  if (/^[1-9]\d{0,2},\d{3}$/.test(digits)) {
    const readings = `${digits.replace(",", "")} or ${digits.replace(",", ".")}`;
    throw new Unreadable(`${quote(digits)} is ambiguous: it may mean ${readings}. Write one of those.`);
  }
  if (/^\d*,\d+$/.test(digits)) return Number(digits.replace(",", "."));
  if (/^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(digits)) return Number(digits.replaceAll(",", ""));
  if (/^[1-9]\d{0,2}(\.\d{3})+(,\d+)?$/.test(digits)) return Number(digits.replaceAll(".", "").replace(",", "."));
  throw new Unreadable(`${quote(digits)} is not a number. Write it with one decimal point and no grouping.`);
}

function unsignedNumber(text: string): LeadingNumber | undefined {
  const fraction = FRACTION.exec(text);
  if (fraction) {
    const [whole, wholePart = "0", numerator, denominator] = fraction;
    const part = Number(numerator) / Number(denominator);
    if (wholePart !== "0" && !(part < 1)) throw new Unreadable(`${quote(whole)} is not a proper mixed fraction.`);
    return { value: Number(wholePart) + part, rest: text.slice(whole.length) };
  }
  const power = POWER_OF_TEN.exec(text);
  if (power) return { value: Number(`1e${power[1]}`), rest: text.slice(power[0].length) };

  const digits = DIGITS.exec(text)?.[0];
  if (!digits) return undefined;
  const rest = text.slice(digits.length);
  const exponent = EXPONENT.exec(rest);
  const scale = exponent ? Number(`1e${exponent[1]}`) : 1;
  return { value: decimalOf(digits) * scale, rest: rest.slice(exponent?.[0].length ?? 0) };
}

/** Reads the number that a plain text starts with: `0,8`, `1 1/2`, `1e6`, `1 000`, `10^8`. */
export function leadingNumber(text: string): LeadingNumber | undefined {
  const sign = /^[+-] ?/.exec(text)?.[0] ?? "";
  const number = unsignedNumber(text.slice(sign.length));
  return number && { value: sign.startsWith("-") ? 0 - number.value : number.value, rest: number.rest.trim() };
}
