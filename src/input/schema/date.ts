import { quote, Unreadable } from "../problem.js";
import { plainText } from "../typography.js";

const MONTHS = "january february march april may june july august september october november december".split(" ");

type Reading = [year: number, month: number, day: number];

function monthNamed(name: string): number {
  return name.length < 3 ? 0 : MONTHS.findIndex((month) => month.startsWith(name)) + 1;
}

function readingsOf(text: string): Reading[] {
  const parts = text
    .replace(/[t ]\d\d:\d\d(:\d\d(\.\d+)?)?(z|[+-]\d\d:?\d\d)?$/, "")
    .replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3")
    .replace(/(\d)(st|nd|rd|th)\b/, "$1")
    .split(/[-/., 年月日]+/)
    .filter(Boolean);
  const [first = "", second = "", third = ""] = parts;
  if (parts.length !== 3) return [];
  if (/^\d{4}$/.test(first)) return [[Number(first), monthNamed(second) || Number(second), Number(third)]];
  if (!/^\d{4}$/.test(third)) return [];
  const year = Number(third);
  if (monthNamed(first)) return [[year, monthNamed(first), Number(second)]];
  if (monthNamed(second)) return [[year, monthNamed(second), Number(first)]];
  return [
    [year, Number(second), Number(first)],
    [year, Number(first), Number(second)],
  ];
}

function isoDate([year, month, day]: Reading): string[] {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? [date.toISOString().slice(0, 10)] : [];
}

/** Reads any spelling of a date that has one meaning, as YYYY-MM-DD. */
export function parseDate(text: string): string {
  const [date, other] = new Set(readingsOf(plainText(text.slice(0, 100)).toLowerCase()).flatMap(isoDate));
  if (!date) throw new Unreadable(`${quote(text)} is not a date. Write it as YYYY-MM-DD.`);
  if (other) throw new Unreadable(`${quote(text)} is ambiguous: it may mean ${date} or ${other}. Write one of those.`);
  return date;
}
