import { isAlias, isMap, isNode, isScalar, isSeq, Lexer, Parser, parseDocument } from "yaml";
import { MAX_ALIASES, MAX_DEPTH, MAX_ERRORS, MAX_VALUES, TOO_DEEP, TOO_MANY_VALUES } from "../limits.js";
import { InvalidInput } from "../problem.js";
import { SourceMap } from "./source-map.js";
import { withPlainSpacing } from "./syntax.js";
import { buildDocument, type Document, type Shape } from "./tree.js";

// A value takes a key, indentation, a colon and a line end with it.
const MAX_TOKENS = 10 * MAX_VALUES;
// The parser's stack also holds the document and the scalar in hand.
const MAX_STACK = MAX_DEPTH + 2;

/** The syntax tree of a hostile file would fill the heap, so it is measured token by token first. */
function refuseOversized(text: string, map: SourceMap): void {
  const parser = new Parser();
  let tokens = 0;
  for (const lexeme of new Lexer().lex(text)) {
    Array.from(parser.next(lexeme));
    tokens += 1;
    if (parser.stack.length > MAX_STACK) throw map.refusalAt(parser.offset, TOO_DEEP);
    if (tokens > MAX_TOKENS) throw map.refusalAt(parser.offset, TOO_MANY_VALUES);
  }
}

export function parseYaml(source: string): Document {
  const text = withPlainSpacing(source, "yaml");
  const map = new SourceMap(text);
  const tab = text.search(/^\t+[^\s#]/m);
  if (tab >= 0 && !text.trimStart().startsWith("{"))
    throw map.refusalAt(tab, "YAML is indented with spaces, and this line has a tab. Replace the tabs.");
  refuseOversized(text, map);
  const document = parseDocument(text, { uniqueKeys: false, prettyErrors: false, schema: "core" });
  const faults = [...document.errors, ...document.warnings].slice(0, MAX_ERRORS);
  if (faults.length) {
    throw new InvalidInput(
      faults.map(({ code, message, pos }) => ({
        message:
          code === "MULTIPLE_DOCS"
            ? "The file holds several YAML documents. Keep one design to a file."
            : `YAML syntax error: ${message}.`,
        path: "",
        ...map.positionAt(pos[0]),
      })),
    );
  }

  let aliases = 0;
  const offsetOf = (node: unknown): number => (isNode(node) ? (node.range?.[0] ?? 0) : 0);

  function resolved(node: unknown): unknown {
    if (!isAlias(node)) return node;
    aliases += 1;
    if (aliases > MAX_ALIASES)
      throw map.refusalAt(offsetOf(node), `The file expands more than the limit of ${MAX_ALIASES} YAML aliases.`);
    const target = node.resolve(document);
    if (!target) throw map.refusalAt(offsetOf(node), `The alias *${node.source} has no anchor before it.`);
    return target;
  }

  /** `<<: *base` brings in the entries that the map does not state itself. */
  function entriesOf(source: unknown): { key: string; offset: number; value: unknown }[] {
    const node = resolved(source);
    if (isSeq(node)) return node.items.flatMap(entriesOf);
    if (!isMap(node)) throw map.refusalAt(offsetOf(source), "Only a map can be merged with <<.");
    const all = node.items.map(({ key, value }) => ({
      key: String(isScalar(key) ? key.value : key),
      offset: offsetOf(key),
      value,
    }));
    const own = all.filter(({ key }) => key !== "<<");
    const ownKeys = new Set(own.map(({ key }) => key));
    const merged = all.filter(({ key }) => key === "<<").flatMap(({ value }) => entriesOf(value));
    return [...merged.filter(({ key }) => !ownKeys.has(key)), ...own];
  }

  function shapeOf(source: unknown): Shape<unknown> {
    const node = resolved(source);
    const offset = offsetOf(source);
    if (isSeq(node)) return { offset, items: node.items };
    if (isMap(node)) return { offset, entries: entriesOf(node) };
    return isScalar(node) ? { offset, scalar: node.value, source: node.source } : { offset, scalar: null };
  }

  return buildDocument<unknown>(document.contents, shapeOf, map);
}
