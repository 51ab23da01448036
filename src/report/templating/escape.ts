import { isRecord } from "../../input/paths.js";

/** Control characters, and the marks that reorder or break a line. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u202A-\u202E\u2066-\u2069\u2028\u2029\uFFFE\uFFFF]/gu;

const codeOf = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** One line that a terminal, and an XML parser, take as text. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (char) => (/[\t\r\n]/.test(char) ? " " : codeOf(char)));
}

/** Marks up nothing, links nowhere and mentions nobody. */
export function markdownText(text: string): string {
  return printable(text)
    .replace(/[\\`*_[\]<>|~&#$]|:(?=\/\/)|(?<=www)\./gi, "\\$&")
    .replace(/@(?=\S)/g, "@\u200B");
}

/** A sign that starts a formula, at the start of the text or after any separator that a spreadsheet may split it at. */
const FORMULA_START = /[=+\-@＝＋－＠](?<=(?:^|[,;\t\r\n])[\s"]*.)/g;
const NEGATIVE_NUMBER = /^-[\d.]+(e-?\d+)?$/;

/** An apostrophe makes a spreadsheet take what follows as text. */
export function csvCell(value: unknown): string {
  const text = String(value ?? "");
  const inert = NEGATIVE_NUMBER.test(text) ? text : text.replace(FORMULA_START, "'$&");
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** JSON leaves the C1 controls as they are, and some terminals obey them. */
export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, null, 2).replace(/[\x7F-\x9F\u202A-\u202E\u2066-\u2069]/g, codeOf)}\n`;
}

/** A copy of a view with every string changed, so that no template can forget one. */
export function withStrings<View>(view: View, change: (text: string) => string): View {
  if (typeof view === "string") return change(view) as View;
  if (Array.isArray(view)) return view.map((item) => withStrings(item, change)) as View;
  if (!isRecord(view)) return view;
  const copy: Record<string, unknown> = {};
  for (const key of Object.keys(view)) copy[key] = withStrings(view[key], change);
  return copy as View;
}
