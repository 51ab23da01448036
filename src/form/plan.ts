import { cached } from "../cached.js";
import { formatPath, type Path, parsePath, valueAt } from "../input/paths.js";
import { PULLEY_SIZE, placeholderAt } from "../input/placeholders.js";
import { type Field, fieldAt, type Scalar } from "../input/schema/fields.js";
import type { UnitSystem } from "../input/units/units.js";

/** The shape of `templates/web/form.json`, which gives each field of the schema its words and its place. */

/** A design as it is written, which may be invalid. */
export type Design = Record<string, unknown>;

/** By field: the values that it may have, counting its default. All must hold; of a list of these, any. */
type Terms = Record<string, Scalar[] | "stated" | "unstated">;
export type Condition = Terms | Terms[];

export interface Wording {
  label: string;
  /** Within a sentence, where the label does not serve. */
  name?: string;
  /** The question, when the field is missing. */
  ask?: string;
  /** In place of the schema's description. */
  help?: string;
  /** Before it. */
  hint?: string;
  /** It shows only then, or when it is stated. */
  when?: Condition;
  choices?: Record<string, string>;
  /** The empty choice, where the schema's default does not always hold. */
  unstated?: string;
  /** For a bare number, where the system's usual unit is not what a nameplate has. */
  unit?: Record<UnitSystem, string>;
  /** Fields that say the same in another dimension. A question or a table's cell takes any, by the unit typed. */
  or?: string[];
  /** Another way to answer its question, which starts at this field of the form. */
  instead?: { offer: string; field: string };
  /** Published values to choose from, by what each is for. */
  figures?: Record<string, number>;
  wide?: boolean;
}

export interface ListPlan {
  path: string;
  item: string;
  as: "table" | "cards";
  /** Items come one at a time, all at once as placeholders, or from the drawing, or not from the form at all. */
  adds?: "one" | "all" | "drawn";
}

export interface Group {
  title?: string;
  folded?: boolean;
  /** Its fold then starts open, even if nothing in it is stated. */
  opens?: Condition;
  when?: Condition;
  list?: ListPlan;
  /** By path, with `[]` for the selected pulley or the list's item. A string is a label. */
  fields: Record<string, string | Wording>;
}

export interface Section {
  id: string;
  title: string;
  when?: Condition;
  /** The fields whose values stand beside the title. */
  summary: string[];
  /** Other stated fields qualify those, so they are counted there. */
  countsRest?: boolean;
  groups: Group[];
}

export interface FormPlan {
  sections: Section[];
  /** The load of an axis or a conveyor is known in other terms than those that a check asks for first. */
  questions: { when: Condition; insteadOf: string[]; ask: string[] }[];
  /** For editors and for bookkeeping. */
  textOnly: string[];
  /** For each line, phrases, of which the first that can be filled is shown. */
  drawing: { sketch: string; placeholders: string; pulley: string[][]; readings: { label: string; texts: string[] }[] };
}

/** The form tests its conditions at each step of a drag, so each pattern is parsed once. */
const parsedPath = cached(parsePath);

export const pathFor = (pattern: string, index = 0): Path => parsedPath(pattern.replace("[]", `[${index}]`));
export const patternOf = (path: Path): string => formatPath(path).replace(/\[\d+\]/, "[]");

export function wordingsIn({ fields }: Group): [pattern: string, wording: Wording][] {
  return Object.entries(fields).map(([pattern, entry]) => [
    pattern,
    typeof entry === "string" ? { label: entry } : entry,
  ]);
}

export function holds(condition: Condition | undefined, design: unknown, fields: Field, index: number): boolean {
  const met = ([pattern, wanted]: [string, Terms[string]]): boolean => {
    const path = pathFor(pattern, index);
    const value = valueAt(design, path) ?? undefined;
    // A placeholder for a size does not hide the other ways to give that size.
    if (wanted === "unstated" && PULLEY_SIZE.includes(String(path.at(-1))) && placeholderAt(path, value)) return true;
    if (typeof wanted === "string") return (value !== undefined) === (wanted === "stated");
    return wanted.includes((value ?? fieldAt(fields, path)?.default) as Scalar);
  };
  return !condition || [condition].flat().some((terms) => Object.entries(terms).every(met));
}
