import { MAX_BYTES, TOO_LARGE } from "../limits.js";
import { InvalidInput } from "../problem.js";
import { decode } from "./encoding.js";
import { parseJson } from "./json.js";
import { SourceMap } from "./source-map.js";
import { syntaxOf } from "./syntax.js";
import type { Document } from "./tree.js";

export function textOf(content: string | Uint8Array): string {
  if (Buffer.byteLength(content) > MAX_BYTES) throw InvalidInput.because(TOO_LARGE);
  const { text } = decode(content);
  if (!text.trim()) throw InvalidInput.because("The file is empty.");
  return text;
}

/** A value that has no text behind it, and so no lines. */
export function documentOf(value: unknown): Document {
  return { value, problems: [], map: new SourceMap("") };
}

/** Parses bytes or text as JSON or YAML; any other input is taken as already parsed. */
export async function parseDocument(input: unknown, file?: string): Promise<Document> {
  if (typeof input !== "string" && !(input instanceof Uint8Array)) return documentOf(input);
  const text = textOf(input);
  if (syntaxOf(text, file) === "json") return parseJson(text);
  // Loaded on demand: the YAML parser would slow every start.
  const { parseYaml } = await import("./yaml.js");
  return parseYaml(text);
}
