export type Syntax = "json" | "yaml";

const OPENING_FENCE = /^(\s*)((?:```|~~~)[^\r\n]*)/;
const CLOSING_FENCE = /^[`~]{3,}(?=\s*(?![\s\S]))/m;

/** A design pasted from a chat or a wiki comes in a Markdown code fence, which is blanked. */
function unfenced(text: string, blank: string): string {
  if (!OPENING_FENCE.test(text)) return text;
  return text
    .replace(OPENING_FENCE, (_, before: string, fence: string) => before + blank.repeat(fence.length))
    .replace(CLOSING_FENCE, (fence) => blank.repeat(fence.length));
}

/** To YAML, a closing `---` starts a second document, so it is made a comment. */
function unclosed(text: string): string {
  const last = text.lastIndexOf("\n---") + 1;
  const isClosing = last > 0 && !/^[ \t]*[^\s#]/m.test(text.slice(last + "---".length));
  return isClosing ? `${text.slice(0, last)}#${text.slice(last + 1)}` : text;
}

/** By the file's extension; without a telling one, by how the text starts. */
export function syntaxOf(text: string, file = ""): Syntax {
  if (/\.ya?ml$/i.test(file)) return "yaml";
  return /\.jsonc?$/i.test(file) || /^\s*[{[/]/.test(text.replace(OPENING_FENCE, "")) ? "json" : "yaml";
}

const ODD_SPACE = /[\u00A0\u2007\u202F\u3000]/g;

/**
 * Text from a web page or a word processor is spaced with characters that neither parser takes for spaces, and YAML's
 * does not take a lone carriage return for a line end. Every character keeps its offset.
 */
export function withPlainSpacing(text: string, syntax: Syntax): string {
  const lines = syntax === "yaml" ? unclosed(unfenced(text, "#").replace(/\r(?!\n)/g, "\n")) : unfenced(text, " ");
  if (lines.search(ODD_SPACE) < 0) return lines;
  return lines.replace(/"(?:[^"\\\n]|\\.)*"?|[^"]+/g, (part) =>
    part.startsWith('"') ? part : part.replace(ODD_SPACE, " "),
  );
}
