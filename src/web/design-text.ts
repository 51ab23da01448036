import { type ParseError, parse as parseJson } from "jsonc-parser";
import { parse as parseYaml } from "yaml";
import type { Design } from "../form/plan.js";
import { setField } from "../input/edit/edit.js";
import { isMachine, isTable } from "../input/kinds.js";
import { isRecord, type Path, valueAt } from "../input/paths.js";
import { designFields } from "../input/schema/fields.js";
import { respelled } from "../input/schema/spelling.js";
import { type Syntax, syntaxOf, withPlainSpacing } from "../input/text/syntax.js";
import { kindOfText, stemOf } from "../page/download-name.js";
import type { StoredDesign } from "./storage.js";

/** The text is the one copy of a design. The form reads it and edits it in place, so what the form does not show stays. */

type NamedText = Pick<StoredDesign, "name" | "text">;

export const syntaxIn = ({ text, name }: NamedText): Syntax => syntaxOf(text, name);

export const holdsTable = ({ text, name }: NamedText): boolean => isTable(text, name);

function parse(design: NamedText): Design | undefined {
  if (holdsTable(design)) return undefined;
  try {
    const errors: ParseError[] = [];
    const text = withPlainSpacing(design.text, syntaxIn(design));
    const value =
      syntaxIn(design) === "json"
        ? parseJson(text, errors, { allowTrailingComma: true })
        : parseYaml(text, { merge: true });
    return errors.length || !isRecord(value) ? undefined : (respelled(value, designFields(), []) as Design);
  } catch {
    return undefined;
  }
}

const lastParsed = new WeakMap<NamedText, { text: string; values: Design | undefined }>();

/** Nothing while the text has a syntax error. */
export function parsed(design: NamedText): Design | undefined {
  const { text } = design;
  if (lastParsed.get(design)?.text !== text) lastParsed.set(design, { text, values: parse(design) });
  return lastParsed.get(design)?.values;
}

/** Pasted text may be of another syntax than the file that it replaces. The name follows once it reads as a design. */
export function nameFor(design: StoredDesign): string {
  const syntax = kindOfText(design.text);
  if (syntax === kindOfText(design.text, design.name)) return design.name;
  const { belt, load } = parse({ ...design, name: "" }) ?? {};
  return (belt ?? load) || syntax === "csv" ? design.name.replace(/\.\w+$/, `.${syntax}`) : design.name;
}

/** Clearing a group's last field clears the group, which would otherwise count as stated. */
export function withField(design: NamedText, path: Path, value: unknown): string {
  const parent = path.slice(0, -1);
  const siblings =
    value === undefined && typeof parent.at(-1) === "string" ? valueAt(parsed(design), parent) : undefined;
  const isLast = isRecord(siblings) && Object.keys(siblings).every((key) => key === path.at(-1));
  return isLast ? withField(design, parent, undefined) : setField(design.text, syntaxIn(design), path, value);
}

/** A brief says what a drive must do, and leaves its pulleys to be chosen. */
export function isBrief(design: StoredDesign): boolean {
  const values = parsed(design);
  return values?.pulleys === undefined && Boolean(design.brief || values?.requirements);
}

export const holdsMachine = (design: NamedText): boolean => isMachine(parsed(design), design.name);

export function titleOf(design: StoredDesign): string {
  if (holdsTable(design)) return stemOf(design.name) || "Table of drives";
  return stemOf(design.name) || String(parsed(design)?.name ?? (isBrief(design) ? "Sizing" : "New design"));
}
