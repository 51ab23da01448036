import { type Node as JsonNode, parseTree } from "jsonc-parser";
import { type CST, isMap, isNode, isScalar, isSeq, parseDocument } from "yaml";
import type { Syntax } from "../text/syntax.js";

/** Where each value stands in a text, in the terms that JSON and YAML share. */

export interface Span {
  start: number;
  end: number;
}

export interface Value extends Span {
  /** Only a map or a list that is written out here has them; an alias has none. */
  members?: Member[];
  isList?: boolean;
  /** Laid out by indentation, not by brackets or quotes. */
  block?: boolean;
}

/** From its key, or its dash, to the end of its value. */
export interface Member extends Span {
  key?: string;
  value: Value;
}

function jsonValue({ type, offset: start, length, children = [] }: JsonNode): Value {
  const span = { start, end: start + length };
  if (type !== "object" && type !== "array") return span;
  const members = children.map((child): Member => {
    const value = jsonValue(child.type === "property" ? (child.children?.[1] as JsonNode) : child);
    const key = child.type === "property" ? child.children?.[0]?.value : undefined;
    return { key, start: child.offset, end: value.end, value };
  });
  return { ...span, members, isList: type === "array" };
}

/** `from` is just past the key's colon or the item's dash, where a value that is left out would stand. */
function yamlValue(node: unknown, text: string, from: number): Value {
  const [start = from, end = from] = (isNode(node) && node.range) || [];
  if (start === end) return { start: from, end: from };
  if (!isMap(node) && !isSeq(node)) {
    const block = isScalar(node) && Boolean(node.type?.startsWith("BLOCK"));
    return { start, end: block ? start + text.slice(start, end).replace(/\r?\n$/, "").length : end, block };
  }
  const dashes = ((node.srcToken as CST.BlockSequence).items ?? [])
    .flatMap((item) => item.start)
    .filter(({ type }) => type === "seq-item-ind");
  const members = isMap(node)
    ? node.items.map(({ key, value }): Member => {
        const written = yamlValue(key, text, start);
        const colon = /^[ \t]*:/.exec(text.slice(written.end))?.[0].length ?? 0;
        const own = yamlValue(value, text, written.end + colon);
        return { key: String(isScalar(key) ? key.value : key), start: written.start, end: own.end, value: own };
      })
    : node.items.map((item, index): Member => {
        const dash = dashes[index]?.offset;
        const value = yamlValue(item, text, (dash ?? start) + 1);
        return { start: dash ?? value.start, end: value.end, value };
      });
  const block = !node.flow;
  return { start, end: block ? (members.at(-1)?.end ?? end) : end, members, isList: isSeq(node), block };
}

/** The text has been parsed without error. */
export function outlineOf(text: string, syntax: Syntax): Value {
  if (syntax === "json") return jsonValue(parseTree(text, [], { allowTrailingComma: true }) as JsonNode);
  return yamlValue(parseDocument(text, { keepSourceTokens: true, uniqueKeys: false }).contents, text, text.length);
}
