import { inFile } from "../problem.js";
import { parseJson } from "./json.js";
import type { Document } from "./tree.js";

/** A file that has been read already. It is plain data, so a worker or a page can be handed it. */
export interface TextFile {
  /** The name that errors and results give it. */
  file: string;
  text: string;
  /** What the reader must be told, if the encoding was a guess. */
  assumedEncoding?: string;
}

export function parseJsonFile({ file, text }: TextFile): Document {
  return inFile(file, () => parseJson(text));
}
