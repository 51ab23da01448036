import { parseDocument } from "yaml";
import { isRecord } from "../paths.js";
import type { Syntax } from "../text/syntax.js";

export interface Style {
  /** In YAML, text goes in quotes even where it needs none. */
  quoted?: boolean;
  /** A code page cannot hold every character, but it can hold their escapes, which YAML reads too. */
  asciiOnly?: boolean;
}

const PLAIN = /^(?:-?\d|\p{L})(?:[\p{L}\d ./*%°·()+_-]*[\p{L}\d.%°)])?$/u;
/** Other YAML readers take these for booleans or dates. */
const LOOKALIKE = /^(y|n|yes|no|on|off|\d+-\d+-\d+)$/i;

const entriesOf = (record: Record<string, unknown>) => Object.entries(record).filter(([, item]) => item !== undefined);

/** Writes values as text. */
export class Writer {
  constructor(
    private readonly syntax: Syntax,
    private readonly style: Style,
  ) {}

  private text(text: string, quoted: boolean | undefined): string {
    const mayBePlain = this.syntax === "yaml" && !quoted && PLAIN.test(text) && !LOOKALIKE.test(text);
    if (mayBePlain && parseDocument(text).toJS() === text) return text;
    return JSON.stringify(text).replace(
      this.style.asciiOnly ? /[^ -~]/g : /[\x7F-\x9F\u2028\u2029\uFEFF]/g,
      (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
  }

  /** What stands before a member's value: its key, if it has one. */
  label(key: string | undefined): string {
    return key === undefined ? "" : `${this.text(key, false)}: `;
  }

  inline(value: unknown, quoted = this.style.quoted): string {
    if (typeof value === "string") return this.text(value, quoted);
    if (Array.isArray(value)) return `[${value.map((item) => this.inline(item)).join(", ")}]`;
    if (!isRecord(value)) return JSON.stringify(value);
    const pairs = entriesOf(value).map(([key, item]) => this.label(key) + this.inline(item));
    return pairs.length ? `{ ${pairs.join(", ")} }` : "{}";
  }

  /** A member of a bracketed map or list that has lines of its own. A list of maps gets a line for each. */
  bracketed(key: string | undefined, value: unknown, step: string): string[] {
    if (!Array.isArray(value) || !value.some(isRecord)) return [this.label(key) + this.inline(value)];
    const items = value.map((item, index) => step + this.inline(item) + (index < value.length - 1 ? "," : ""));
    return [`${this.label(key)}[`, ...items, "]"];
  }

  /** The members of a map or a list in YAML's block style. Any other value has none. */
  blockMembers(value: unknown): string[] {
    if (Array.isArray(value)) return value.flatMap((item) => this.block(undefined, item));
    return isRecord(value) ? entriesOf(value).flatMap(([key, item]) => this.block(key, item)) : [];
  }

  block(key: string | undefined, value: unknown): string[] {
    const lines = this.blockMembers(value);
    if (!lines.length) return [(this.label(key) || "- ") + this.inline(value)];
    if (key === undefined) return lines.map((line, index) => (index ? "  " : "- ") + line);
    return [this.label(key).trimEnd(), ...lines.map((line) => `  ${line}`)];
  }
}
