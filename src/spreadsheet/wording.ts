import WORDING from "../../templates/notes/table.json" with { type: "json" };

/** A sentence of `templates/notes/table.json`, with the text for its placeholders. */
export const sentence = (id: keyof typeof WORDING, values: Record<string, string | number> = {}): string =>
  WORDING[id].replace(/\{\{(\w+)\}\}/g, (_, name: string) => String(values[name] ?? ""));

/** A column as a spreadsheet names it: A to Z, then AA. */
export const letterOf = (index: number): string =>
  (index < 26 ? "" : letterOf(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
