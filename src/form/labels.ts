import { type Path, parsePath, valueAt } from "../input/paths.js";
import { GROUPS, PLAN } from "./form-plan.js";
import { type Group, patternOf, type Section, type Wording, wordingsIn } from "./plan.js";

/** The words for a field, which the form and the reports share. */

export interface FieldLabel {
  label: string;
  /** The label as it reads within a sentence, or away from its group. */
  name: string;
  section: Section;
  group: Group;
  /** Sorting by this gives the order of the form. */
  order: number;
  wording: Wording;
}

const FIELD_PATH =
  /`?\b(?:belt|layout|load|application|environment|storage|requirements|pulleys\[\d*\])(?:\.\w+|\[\d*\])+`?/g;

const lowerCased = (label: string): string => label.replace(/^[A-Z](?![A-Z])/, (letter) => letter.toLowerCase());

const LABELS = new Map<string, FieldLabel>();
for (const section of PLAN.sections) {
  for (const group of section.groups) {
    for (const [pattern, wording] of wordingsIn(group)) {
      const { label, name = lowerCased(label), or = [] } = wording;
      // In a table, one column holds a field and its alternatives.
      for (const each of [pattern, ...(group.list ? or : [])])
        LABELS.set(each, { label, name, section, group, order: LABELS.size, wording });
    }
  }
}

/** A list as a whole goes by the title of its group. */
const LIST_NAMES = new Map(GROUPS.flatMap(({ list, title = "" }) => (list ? [[list.path, lowerCased(title)]] : [])));

/** Nothing for a field that only the text has, such as `schemaVersion`. */
export function labelOf(field: Path | string): FieldLabel | undefined {
  return LABELS.get(patternOf(typeof field === "string" ? parsePath(field.replace("[]", "[0]")) : field));
}

/** A field's label. A path that holds several fields, such as `load.cases`, goes by the title of their group. */
export function placeInForm(path: string): Pick<FieldLabel, "name" | "section" | "order"> | undefined {
  const own = labelOf(path);
  if (own) return own;
  const start = path.replace(/\[\d+\]/g, "[]");
  const first = [...LABELS.keys()].find((field) => field.startsWith(`${start}.`) || field.startsWith(`${start}[`));
  const member = first ? labelOf(first) : undefined;
  const title = path.includes(".") ? member?.group.title : undefined;
  return member && { ...member, name: title?.toLowerCase() ?? start.replace("[]", "") };
}

/** The words for a choice or a flag. Any other value is given as it is written. */
export function wordFor(value: unknown, { choices = {} }: Partial<Wording> = {}): string {
  const key = String(value);
  if (Object.hasOwn(choices, key)) return choices[key] as string;
  return typeof value === "boolean" ? (value ? "yes" : "no") : key;
}

export const valueLabel = (field: Path | string, value: unknown): string => wordFor(value, labelOf(field)?.wording);

/** The name of the pulley or the load case that a field belongs to. */
export function ownerOf(path: Path, design: unknown): string | undefined {
  const item = path.slice(0, path.findIndex((step) => typeof step === "number") + 1);
  const name = item.length ? (valueAt(design, [...item, "id"]) ?? valueAt(design, [...item, "name"])) : undefined;
  return name === undefined ? undefined : String(name);
}

const CHOICE_OF_FIELD = new RegExp(`(${FIELD_PATH.source})( to | is | as | )"([\\w-]+)"`, "g");

/** Words the choice that follows a path as the form does: `layout.takeUp is "none"` names fixed centres. */
export const withChoiceLabels = (text: string): string =>
  text.replace(CHOICE_OF_FIELD, (_, field, link, value) => `${field}${link}"${valueLabel(field, value)}"`);

/** Replaces each path in a sentence by its label: `pulleys[1].teeth` becomes “teeth” of roller. */
export function withLabels(text: string, design: unknown): string {
  return text.replace(FIELD_PATH, (written) => {
    const field = written.replaceAll("`", "");
    const name = labelOf(field)?.name ?? LIST_NAMES.get(field);
    const owner = field.includes("[]") ? undefined : ownerOf(parsePath(field), design);
    return name ? `“${name}”${owner ? ` of ${owner}` : ""}` : written;
  });
}

/** An input error in the form's words. It quotes the keys of its neighbours, and their choices. */
export function errorInWords({ path: field, message }: { path: string; message: string }, design: unknown): string {
  const path = parsePath(field);
  // A key that the form does not have is a matter of the text.
  if (!placeInForm(field)) return withLabels(message, design);
  const written = valueAt(design, path);
  const labelFor = (key: string) => labelOf([...path.slice(0, -1), key]) ?? labelOf(["pulleys", 0, key]);
  const quoting = withChoiceLabels(message).replace(/"(\w+)"(?: is "([\w-]+)")?/g, (whole, key, value) => {
    const label = key === written ? undefined : labelFor(key);
    return label ? `“${label.name}”${value ? ` is "${wordFor(value, label.wording)}"` : ""}` : whole;
  });
  return withLabels(quoting, design).replace(/(?<=(^|\. )“)[a-z]/g, (letter) => letter.toUpperCase());
}

/** A field's description, or advice that begins with it. Between backticks it names its own choices and its neighbours. */
export function helpOn(path: Path, design: unknown, text: string, description = text): string {
  const { help, hint, choices = {} } = labelOf(path)?.wording ?? {};
  const own = help === undefined ? text : text.replace(description, () => help);
  return withLabels([hint, own].filter(Boolean).join(" "), design)
    .replace(/`([^`]+)`/g, (_, word) => `“${choices[word] ?? labelOf([...path.slice(0, -1), word])?.name ?? word}”`)
    .replace(/(?<=(^|\. )“)[a-z]/g, (letter) => letter.toUpperCase());
}
