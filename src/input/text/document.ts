import { MAX_BYTES, tooLarge } from "../limits.js";
import { InvalidInput } from "../problem.js";
import { type Decoded, decode, isWorkbook, WORKBOOK } from "./encoding.js";
import { parseJson } from "./json.js";
import { SourceMap } from "./source-map.js";
import { syntaxOf } from "./syntax.js";
import type { Document } from "./tree.js";

export function readText(content: string | Uint8Array, mostBytes = MAX_BYTES): Decoded {
  if (typeof content !== "string" && isWorkbook(content)) throw InvalidInput.because(WORKBOOK);
  const { length } = typeof content === "string" ? new TextEncoder().encode(content) : content;
  if (length > mostBytes) throw InvalidInput.because(tooLarge(mostBytes));
  const decoded = decode(content);
  if (!decoded.text.trim()) throw InvalidInput.because("The file is empty.");
  return decoded;
}

/** A value that has no text behind it, and so no lines. */
export function documentOf(value: unknown): Document {
  return { value, problems: [], map: new SourceMap("") };
}

export const isUnparsed = (input: unknown): input is string | Uint8Array =>
  typeof input === "string" || input instanceof Uint8Array;

/** Parses bytes or text as JSON or YAML; any other input is taken as already parsed. */
export async function parseDocument(input: unknown, file?: string): Promise<Document> {
  if (!isUnparsed(input)) return documentOf(input);
  const { text, assumed } = readText(input);
  // Loaded on demand: the YAML parser would slow every start.
  const parse = syntaxOf(text, file) === "json" ? parseJson : (await import("./yaml.js")).parseYaml;
  return { ...parse(text), assumedEncoding: assumed };
}
