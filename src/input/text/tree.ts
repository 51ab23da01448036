import { MAX_DEPTH, MAX_VALUES, TOO_DEEP, TOO_MANY_VALUES } from "../limits.js";
import type { Path } from "../paths.js";
import { type Problem, quote } from "../problem.js";
import type { SourceMap } from "./source-map.js";

export interface Document {
  value: unknown;
  /** Faults that did not stop the parse, such as a repeated key. */
  problems: Problem[];
  map: SourceMap;
  /** What the reader must be told, if the encoding is a guess. */
  assumedEncoding?: string;
}

/** One node of a parser's syntax tree, in the terms that JSON and YAML share. */
export type Shape<Node> = { offset: number } & (
  | { scalar: unknown; source?: string }
  | { items: Node[] }
  | { entries: { key: string; offset: number; value: Node }[] }
);

/** Turns a syntax tree into plain values, marking their positions and holding them to the limits. */
export function buildDocument<Node>(root: Node, shapeOf: (node: Node) => Shape<Node>, map: SourceMap): Document {
  const problems: Problem[] = [];
  let count = 0;

  function build(node: Node, path: Path, keyOffset?: number): unknown {
    const shape = shapeOf(node);
    count += 1;
    if (count > MAX_VALUES) throw map.refusalAt(shape.offset, TOO_MANY_VALUES);
    map.mark(path, keyOffset ?? shape.offset);
    if ("scalar" in shape) {
      if (typeof shape.scalar === "number" && shape.source) map.markNumber(path, shape.source);
      return shape.scalar;
    }
    if (path.length >= MAX_DEPTH) throw map.refusalAt(shape.offset, TOO_DEEP);
    if ("items" in shape) return shape.items.map((item, index) => build(item, [...path, index]));

    const values = new Map<string, unknown>();
    for (const { key, offset, value } of shape.entries) {
      const built = build(value, [...path, key], offset);
      if (values.has(key)) problems.push({ path: [...path, key], message: repeatedKey(key, values.get(key), built) });
      values.set(key, built);
    }
    return Object.fromEntries(values);
  }

  return { value: build(root, []), problems, map };
}

export function repeatedKey(key: string, first: unknown, second: unknown): string {
  const readings =
    typeof first === "object" || typeof second === "object" ? "" : `, as ${quote(first)} and as ${quote(second)}`;
  return `The key ${quote(key)} is repeated${readings}. Keep one.`;
}
