import { applyEdits, createScanner, findNodeAtLocation, modify, type Node, parseTree } from "jsonc-parser";
import { isMap, isNode, isSeq, parseDocument } from "yaml";
import { type Path, parsePath } from "../paths.js";
import { knownSpelling } from "../schema/spelling.js";
import { type Syntax, withPlainSpacing } from "../text/syntax.js";

/** Changes to a design's text that keep its comments and layout. The web page runs these too. */

type Entry = Record<string, string | number | undefined>;

const lineEndOf = (text: string): string => (text.includes("\r\n") ? "\r\n" : "\n");

/** A code page cannot hold every character, but it can hold their escapes, which YAML reads too. */
function literal(text: string | number, asciiOnly: boolean): string {
  const quoted = JSON.stringify(text);
  return asciiOnly
    ? quoted.replace(/[^ -~]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`)
    : quoted;
}

function pairsOf(entry: Entry, quoteKeys: boolean, asciiOnly: boolean): string[] {
  return Object.entries(entry).flatMap(([key, value]) =>
    value === undefined ? [] : `${quoteKeys ? `"${key}"` : key}: ${literal(value, asciiOnly)}`,
  );
}

function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", offset) + 1))?.[0] ?? "";
}

/** Adds lines at the end of an object or a list, after any comment that trails its last member. */
function appendTo(text: string, container: Node, lines: string[], step: string): string {
  const closer = container.offset + container.length - 1;
  const last = container.children?.at(-1);
  const lastEnd = last ? last.offset + last.length : container.offset + 1;
  const scanner = createScanner(text, true);
  scanner.setPosition(lastEnd);
  scanner.scan();
  const comma = last && scanner.getTokenOffset() === closer ? "," : "";
  const indent = indentAt(text, container.offset);
  const added = [...lines.map((line) => indent + step + line), indent].join(lineEndOf(text));
  return (
    text.slice(0, lastEnd) +
    comma +
    text.slice(lastEnd, closer).trimEnd() +
    lineEndOf(text) +
    added +
    text.slice(closer)
  );
}

const keysOf = (node: Node | undefined): string[] => node?.children?.map(({ children }) => children?.[0]?.value) ?? [];
const spelledIn = (keys: unknown[], key: string): string =>
  keys.find((written): written is string => typeof written === "string" && Boolean(knownSpelling(written, [key]))) ??
  key;

function appendJson(text: string, list: string, entry: Entry, asciiOnly: boolean): string {
  const root = parseTree(text, [], { allowTrailingComma: true }) as Node;
  const step = indentAt(text, root.children?.[0]?.offset ?? 0) || "  ";
  const item = `{ ${pairsOf(entry, true, asciiOnly).join(", ")} }`;
  const existing = findNodeAtLocation(root, [spelledIn(keysOf(root), list)]);
  return existing
    ? appendTo(text, existing, [item], step)
    : appendTo(text, root, [`"${list}": [`, step + item, "]"], step);
}

function appendYaml(text: string, list: string, entry: Entry, asciiOnly: boolean): string {
  const document = parseDocument(text);
  const root = document.contents;
  const key = spelledIn(Object.keys(document.toJS()), list);
  const existing = document.get(key, true);
  const block = existing ?? root;
  if (!(isSeq(block) || isMap(block)) || block.flow) {
    document.set(key, existing ?? document.createNode([]));
    document.addIn([key], document.createNode(entry));
    return document.toString({ lineWidth: 0 });
  }
  const [start = 0, end = 0] = block.range ?? [];
  const item = pairsOf(entry, false, asciiOnly).map((pair, index) => (index ? "  " : "- ") + pair);
  const lines = existing ? item : [`${list}:`, ...item.map((line) => `  ${line}`)];
  const before = text.slice(0, end).trimEnd();
  return (
    before + lines.map((line) => lineEndOf(text) + indentAt(text, start) + line).join("") + text.slice(before.length)
  );
}

/** Adds a waiver or a sign-off to a valid design. */
export function appendEntry(
  text: string,
  syntax: Syntax,
  list: "waivers" | "signoffs",
  entry: Entry,
  asciiOnly = false,
): string {
  return (syntax === "json" ? appendJson : appendYaml)(withPlainSpacing(text, syntax), list, entry, asciiOnly);
}

/** The path with each key as the text spells it. */
function asWritten(path: Path, keysAt: (parent: Path) => unknown[]): (string | number)[] {
  return path.reduce<(string | number)[]>(
    (written, step) => written.concat(typeof step === "string" ? spelledIn(keysAt(written), step) : step),
    [],
  );
}

function setJson(text: string, path: Path, value: unknown): string {
  const root = parseTree(text, [], { allowTrailingComma: true }) as Node;
  const written = asWritten(path, (parent) => keysOf(findNodeAtLocation(root, [...parent])));
  const old = findNodeAtLocation(root, written);
  if (!old && value === undefined) return text;
  // Only a change of shape is formatted, since formatting spreads a one-line object over several.
  const inPlace = old && value !== undefined && typeof value !== "object";
  return applyEdits(
    text,
    modify(
      text,
      written,
      value,
      inPlace ? {} : { formattingOptions: { insertSpaces: true, tabSize: 2, eol: lineEndOf(text) } },
    ),
  );
}

function setYaml(text: string, path: Path, value: unknown): string {
  const document = parseDocument(text);
  const written = asWritten(path, (parent) => {
    const node = document.getIn(parent, true);
    return isMap(node) ? node.items.map(({ key }) => String(key)) : [];
  });
  if (value !== undefined) document.setIn(written, typeof value === "object" ? document.createNode(value) : value);
  else if (document.hasIn(written)) document.deleteIn(written);
  return document.toString({ lineWidth: 0 });
}

/** Sets one field, or removes it if `value` is undefined. */
export function setField(text: string, syntax: Syntax, path: Path, value: unknown): string {
  return (syntax === "json" ? setJson : setYaml)(withPlainSpacing(text, syntax), path, value);
}

/** Where each item of a top-level list stands in the text. */
function itemRanges(text: string, syntax: Syntax, list: string): [number, number][] {
  if (syntax === "yaml") {
    const document = parseDocument(text);
    const node = document.get(spelledIn(Object.keys(document.toJS()), list), true);
    return (isSeq(node) ? node.items : [])
      .filter(isNode)
      .map(({ range }) => [range?.[0] ?? 0, text.slice(0, range?.[1]).trimEnd().length]);
  }
  const root = parseTree(text, [], { allowTrailingComma: true }) as Node;
  return (
    findNodeAtLocation(root, [spelledIn(keysOf(root), list)])?.children?.map(({ offset, length }) => [
      offset,
      offset + length,
    ]) ?? []
  );
}

/** Swaps an item of a top-level list with the next, each with the comments inside it. */
export function swapWithNext(text: string, syntax: Syntax, list: string, index: number): string {
  const [first, second] = itemRanges(withPlainSpacing(text, syntax), syntax, list).slice(index);
  if (!first || !second) return text;
  return (
    text.slice(0, first[0]) +
    text.slice(...second) +
    text.slice(first[1], second[0]) +
    text.slice(...first) +
    text.slice(second[1])
  );
}

/** Makes a repair's changes, in which null removes a field. */
export function withChanges(text: string, syntax: Syntax, changes: { path: string; new: unknown }[]): string {
  return changes.reduce(
    (edited, change) => setField(edited, syntax, parsePath(change.path), change.new ?? undefined),
    text,
  );
}
