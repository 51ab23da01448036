import { isTable } from "../input/kinds.js";
import { type Syntax, syntaxOf } from "../input/text/syntax.js";
import type { DocumentKind } from "./types.js";

type TextKind = Syntax | "csv";

export const stemOf = (file: string): string => file.replace(/(\.belt|\.machine)?\.[^.]*$/, "");

export const kindOfText = (text: string, file?: string): TextKind =>
  isTable(text, file) ? "csv" : syntaxOf(text, file);

const ENDINGS: Record<DocumentKind | "defaults", string> = {
  report: "-report.html",
  checklist: "-checklist.html",
  dxf: ".dxf",
  svg: ".svg",
  summary: "-summary.csv",
  parts: "-parts.csv",
  cards: "-cards.html",
  defaults: "-defaults.json",
};

/** Only the letters and digits of the user's name for it are kept. A design is saved in its own syntax. */
export function downloadName(stem: string, kind: keyof typeof ENDINGS | TextKind, isMachine = false): string {
  const isText = kind === "json" || kind === "yaml" || kind === "csv";
  const ending = isText ? `.${isMachine ? "machine" : "belt"}.${kind}` : ENDINGS[kind];
  return (stem.replace(/[^\p{L}\p{N}_-]+/gu, "-") || "design") + ending;
}
