import { MAX_BYTES, TOO_LARGE } from "../limits.js";
import { InvalidInput } from "../problem.js";
import { type Decoded, decode } from "./encoding.js";
import { parseJson } from "./json.js";
import { SourceMap } from "./source-map.js";
import { syntaxOf } from "./syntax.js";
import type { Document } from "./tree.js";

export function readText(content: string | Uint8Array): Decoded {
  const { length } = typeof content === "string" ? new TextEncoder().encode(content) : content;
  if (length > MAX_BYTES) throw InvalidInput.because(TOO_LARGE);
  const decoded = decode(content);
  if (!decoded.text.trim()) throw InvalidInput.because("The file is empty.");
  return decoded;
}

/** A value that has no text behind it, and so no lines. */
export function documentOf(value: unknown): Document {
  return { value, problems: [], map: new SourceMap("") };
}

/** Parses bytes or text as JSON or YAML; any other input is taken as already parsed. */
export async function parseDocument(input: unknown, file?: string): Promise<Document> {
  if (typeof input !== "string" && !(input instanceof Uint8Array)) return documentOf(input);
  const { text, assumed } = readText(input);
  // Loaded on demand: the YAML parser would slow every start.
  const parse = syntaxOf(text, file) === "json" ? parseJson : (await import("./yaml.js")).parseYaml;
  return { ...parse(text), assumedEncoding: assumed };
}
