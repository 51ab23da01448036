import { fieldValue, leavesOf, type Path, parsePath, valueAt, withValue } from "./paths.js";
import { type Field, fieldAt } from "./schema/fields.js";

/** A figure that ends in a question mark, such as "500 mm?", is one that nobody has given. It is drawn, and never checked. */

const MARKED = /^(.*[^\s?])\s*\?\s*$/s;
const GROUPS = ["belt", "pulleys", "layout", "load", "application", "environment", "storage", "requirements"];
/** Free text, and what says which fields there are. */
const NO_FIGURES = ["id", "name", "partNumber", "type", "role"];

/** Each of these settles the others, and so do the positions of all the shafts. */
const LOOP_SIZE = ["belt.designation", "belt.length", "belt.teeth", "layout.centerDistance"];
export const PULLEY_SIZE = ["teeth", "diameter", "datumDiameter", "pitchDiameter"];

/** By field, the others that settle it once they are given. */
const SETTLED_BY: Record<string, string[]> = {
  "belt.section": ["belt.designation"],
  "belt.width": ["belt.designation"],
  ...Object.fromEntries(LOOP_SIZE.map((field) => [field, LOOP_SIZE])),
};

export const asPlaceholder = (value: unknown): string => `${value}?`;

/** The figure without its mark; nothing for any other value. */
export function placeholderAt(path: Path, value: unknown): string | undefined {
  if (typeof value !== "string" || !value.trimEnd().endsWith("?")) return undefined;
  const isFigure = GROUPS.includes(String(path[0])) && !NO_FIGURES.includes(String(path.at(-1)));
  return isFigure ? MARKED.exec(value)?.[1] : undefined;
}

/** Nearly every design has none, and a search reads thousands. */
const mayHaveAny = (value: unknown): boolean =>
  typeof value === "string"
    ? value.includes("?")
    : typeof value === "object" && Object.values(value ?? {}).some(mayHaveAny);

/** By field, each figure without its mark. */
export function placeholdersIn(design: unknown, fields: Field): Map<string, string> {
  const entries = (mayHaveAny(design) ? leavesOf(design) : []).flatMap(([field, value]): [string, string][] => {
    const path = parsePath(field);
    const figure = placeholderAt(path, value);
    const known = fieldAt(fields, path);
    return figure && known && !known.fields && !known.item ? [[field, figure]] : [];
  });
  return new Map(entries);
}

/** Teeth and a diameter may both be meant, so these give way only at the moment when another size is entered. */
export function replacedSizes(design: unknown, [list, index = 0, name]: Path): Path[] {
  if (list !== "pulleys" || !PULLEY_SIZE.includes(String(name))) return [];
  const others = PULLEY_SIZE.filter((size) => size !== name).map((size): Path => [list, index, size]);
  return others.filter((path) => placeholderAt(path, valueAt(design, path)));
}

/** The placeholders that give way to what has been given. */
export function settledPlaceholders(design: unknown, fields: Field): string[] {
  const placeholders = placeholdersIn(design, fields);
  const isGiven = (field: string): boolean => fieldValue(design, field) !== undefined && !placeholders.has(field);
  const pulleys = [fieldValue(design, "pulleys")].flat();
  const arePlaced = pulleys.every((_, index) => isGiven(`pulleys[${index}].x`) && isGiven(`pulleys[${index}].y`));
  const isSettled = (field: string): boolean =>
    (SETTLED_BY[field] ?? []).some(isGiven) || (arePlaced && LOOP_SIZE.includes(field));
  return [...placeholders.keys()].filter(isSettled);
}

export interface SplitDesign {
  /** What has been given. A slot or a list that holds a placeholder is left out whole. */
  given: unknown;
  /** The fields that have yet to be given. */
  placeholders: string[];
  /** The design with those at their figures, if there are any. */
  sketch?: unknown;
}

export function splitAtPlaceholders(design: unknown, fields: Field): SplitDesign {
  const all = placeholdersIn(design, fields);
  if (!all.size) return { given: design, placeholders: [] };
  const settled = settledPlaceholders(design, fields);
  let [given, sketch] = [design, design];
  for (const [field, figure] of all) {
    const path = parsePath(field);
    given = withValue(given, path.slice(0, path[0] === "pulleys" ? 3 : 2), undefined);
    sketch = withValue(sketch, path, settled.includes(field) ? undefined : figure);
  }
  const placeholders = [...all.keys()].filter((field) => !settled.includes(field));
  return { given, placeholders, sketch: placeholders.length ? sketch : undefined };
}
