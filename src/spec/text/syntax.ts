export type Syntax = "json" | "yaml";

/** By the file's extension; without a telling one, by how the text starts. */
export function syntaxOf(text: string, file = ""): Syntax {
  if (/\.ya?ml$/i.test(file)) return "yaml";
  return /\.jsonc?$/i.test(file) || /^\s*[{[/]/.test(text) ? "json" : "yaml";
}

const ODD_SPACE = /[\u00A0\u2007\u202F\u3000]/g;

/**
 * Text from a web page or a word processor is spaced with characters that neither parser takes for spaces, and YAML's
 * does not take a lone carriage return for a line end. Every character keeps its offset.
 */
export function withPlainSpacing(text: string, syntax: Syntax): string {
  const lines = syntax === "yaml" ? text.replace(/\r(?!\n)/g, "\n") : text;
  if (lines.search(ODD_SPACE) < 0) return lines;
  return lines.replace(/"(?:[^"\\\n]|\\.)*"?|[^"]+/g, (part) =>
    part.startsWith('"') ? part : part.replace(ODD_SPACE, " "),
  );
}
