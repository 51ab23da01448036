import STYLESHEET from "../../generated/stylesheet.js";
import { csvCell } from "./escape.js";

export interface Terminal {
  colour?: boolean;
  columns?: number;
}

interface Block {
  fn(context: unknown): string;
  hash: { indent?: number; hang?: number; label?: string };
  data: Terminal;
}

const DEFAULT_COLUMNS = 110;
const COLOURS: Record<string, string> = {
  pass: "1;32",
  fail: "1;31",
  error: "1;31",
  invalid: "1;31",
  incomplete: "1;33",
  warning: "1;33",
  advice: "36",
  bold: "1",
  dim: "2",
};
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the colour codes that `paint` writes
const COLOUR_CODE = /\x1B\[[\d;]*m/g;

const widthOf = (text: string): number => text.replace(COLOUR_CODE, "").length;

/** Fills a paragraph to the terminal's width; a figure stays on one line with its unit. */
function wrapped(text: string, columns: number, indent: number, hang: number): string {
  const lines = [" ".repeat(indent)];
  for (const word of text.trim().split(/(?<!\d) +| +(?![^\s,;.]{1,6}(?:[\s,;.]|$))/)) {
    const line = lines.pop() ?? "";
    if (!line.trim()) lines.push(line + word);
    else if (widthOf(line) + widthOf(word) < columns) lines.push(`${line} ${word}`);
    else lines.push(line, " ".repeat(indent + hang) + word);
  }
  return `${lines.join("\n")}\n`;
}

/** What templates may call, a company's own included. */
export const HELPERS = {
  eq: (a: unknown, b: unknown): boolean => a === b,
  either: (...values: unknown[]): unknown => values.slice(0, -1).find(Boolean),
  first: (items: unknown[] = [], count: number): unknown[] => items.slice(0, count),
  upper: (text: unknown): string => String(text).toUpperCase(),
  join: (items: unknown[] = [], separator: string): string => items.join(separator),
  count(items: number | unknown[], noun: string): string {
    const number = Array.isArray(items) ? items.length : items;
    return `${number} ${noun}${number === 1 ? "" : "s"}`;
  },
  pad: (text: unknown, width: number): string => String(text ?? "").padEnd(width),
  csv: (...cells: unknown[]): string => `${cells.slice(0, -1).flat().map(csvCell).join(",")}\r`,
  stylesheet: (): string => STYLESHEET,
  paint: (style: string, text: unknown, { data }: Block): string =>
    data.colour && COLOURS[style] ? `\x1B[${COLOURS[style]}m${text}\x1B[0m` : String(text),
  paragraph(this: unknown, { fn, hash, data }: Block): string {
    const { indent = 0, hang = 0, label } = hash;
    const [text, columns] = [fn(this).replaceAll("\n", " "), data.columns ?? DEFAULT_COLUMNS];
    if (label === undefined) return wrapped(text, columns, indent, hang);
    // The label stands in the room that the hanging lines leave.
    return " ".repeat(indent) + `${label} `.padEnd(hang) + wrapped(text, columns, indent + hang, 0).trimStart();
  },
};

/** Told these, the compiler refuses any other helper. */
export const KNOWN_HELPERS = Object.fromEntries(Object.keys(HELPERS).map((name) => [name, true]));
