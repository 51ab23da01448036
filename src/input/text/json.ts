import { createScanner, type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { MAX_DEPTH, MAX_VALUES, TOO_DEEP, TOO_MANY_VALUES } from "../limits.js";
import { InvalidInput, quote } from "../problem.js";
import { SourceMap } from "./source-map.js";
import { withPlainSpacing } from "./syntax.js";
import { buildDocument, type Document, type Shape } from "./tree.js";

const MAX_SYNTAX_ERRORS = 10;
// A value takes a key, a colon and a comma with it.
const MAX_TOKENS = 5 * MAX_VALUES;

const SYNTAX_FIXES: Record<string, string> = {
  InvalidSymbol: "Put keys and text in straight double quotes.",
  InvalidNumberFormat: "Correct the number.",
  UnexpectedEndOfNumber: "Complete the number.",
  PropertyNameExpected: "A key in double quotes belongs here.",
  ValueExpected: "A value belongs here.",
  ColonExpected: "Put a colon after the key.",
  CommaExpected: 'A comma is missing before it. An inch mark inside text is written \\".',
  CloseBraceExpected: "A closing } is missing.",
  CloseBracketExpected: "A closing ] is missing.",
  EndOfFileExpected: "Remove what follows the last closing brace.",
  UnexpectedEndOfComment: "Close the comment with */.",
  UnexpectedEndOfString: "Close the text with a double quote.",
  InvalidCharacter: "Remove the tab or control character from the text.",
};

/** The parser recurses, so the nesting is measured before it runs. */
function refuseOversized(text: string, map: SourceMap): void {
  const scanner = createScanner(text, true);
  const closers: string[] = [];
  for (let tokens = 0; scanner.getPosition() < text.length; tokens += 1) {
    scanner.scan();
    const offset = scanner.getTokenOffset();
    const char = text[offset];
    if (char === "{" || char === "[") closers.push(char === "{" ? "}" : "]");
    else if (char === closers.at(-1)) closers.pop();
    if (closers.length > MAX_DEPTH) throw map.refusalAt(offset, TOO_DEEP);
    if (tokens > MAX_TOKENS) throw map.refusalAt(offset, TOO_MANY_VALUES);
  }
}

/** One error a line: those after the first on a line follow from it. */
function syntaxErrors(errors: ParseError[], text: string, map: SourceMap): InvalidInput {
  const described = errors.slice(0, 10 * MAX_SYNTAX_ERRORS).map(({ error, offset, length }) => {
    const found = length ? quote(text.slice(offset, offset + length)) : "the end of the file";
    const fix =
      SYNTAX_FIXES[printParseErrorCode(error)] ??
      "Correct the backslash escape. If the file is not in UTF-8, save it as that.";
    return { message: `JSON syntax error at ${found}. ${fix}`, path: "", ...map.positionAt(offset) };
  });
  const firstOnLine = described.filter((error, index) => error.line !== described[index - 1]?.line);
  return new InvalidInput(firstOnLine.slice(0, MAX_SYNTAX_ERRORS));
}

function shapeOf({ type, offset, length, value, children = [] }: Node, text: string): Shape<Node> {
  if (type === "array") return { offset, items: children };
  if (type !== "object") return { offset, scalar: value, source: text.slice(offset, offset + length) };
  const entries = children.map((property) => {
    const [key, value] = property.children as [Node, Node];
    return { key: key.value as string, offset: key.offset, value };
  });
  return { offset, entries };
}

/** Parses JSON with comments and trailing commas. */
export function parseJson(source: string): Document {
  const text = withPlainSpacing(source, "json");
  const map = new SourceMap(text);
  refuseOversized(text, map);
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true });
  if (errors.length || !root) throw syntaxErrors(errors, text, map);
  return buildDocument(root, (node) => shapeOf(node, text), map);
}
