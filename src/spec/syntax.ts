export type Syntax = "json" | "yaml";

/** By the file's extension; without a telling one, by how the text starts. */
export function syntaxOf(text: string, file = ""): Syntax {
  if (/\.ya?ml$/i.test(file)) return "yaml";
  return /\.jsonc?$/i.test(file) || /^\s*[{[/]/.test(text) ? "json" : "yaml";
}
