import type { Syntax } from "../input/text/syntax.js";
import type { DocumentKind } from "./types.js";

export const stemOf = (file: string): string => file.replace(/(\.belt|\.machine)?\.[^.]*$/, "");

/** Only the letters and digits of the user's name for it are kept. A design is saved in its own syntax. */
export function downloadName(stem: string, kind: DocumentKind | Syntax, isMachine = false): string {
  const endings = { report: "-report.html", checklist: "-checklist.html", dxf: ".dxf", svg: ".svg" };
  const ending = kind === "json" || kind === "yaml" ? `.${isMachine ? "machine" : "belt"}.${kind}` : endings[kind];
  return (stem.replace(/[^\p{L}\p{N}_-]+/gu, "-") || "design") + ending;
}
