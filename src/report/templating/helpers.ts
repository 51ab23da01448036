import { readFileSync } from "node:fs";
import { packagePath } from "../../package-root.js";
import { csvCell } from "./escape.js";

export interface Terminal {
  colour?: boolean;
  columns?: number;
}

interface Block {
  fn(context: unknown): string;
  hash: Record<string, number | undefined>;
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

export function stylesheet(): string {
  return readFileSync(packagePath("templates/html/report.css"), "utf8");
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
  csv: (...cells: unknown[]): string => `${cells.slice(0, -1).map(csvCell).join(",")}\r`,
  stylesheet,
  paint: (style: string, text: unknown, { data }: Block): string =>
    data.colour && COLOURS[style] ? `\x1B[${COLOURS[style]}m${text}\x1B[0m` : String(text),
  paragraph(this: unknown, { fn, hash, data }: Block): string {
    return wrapped(fn(this).replaceAll("\n", " "), data.columns ?? DEFAULT_COLUMNS, hash.indent ?? 0, hash.hang ?? 0);
  },
};

/** Told these, the compiler refuses any other helper. */
export const KNOWN_HELPERS = Object.fromEntries(Object.keys(HELPERS).map((name) => [name, true]));
