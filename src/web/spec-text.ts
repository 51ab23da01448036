import { type ParseError, parse as parseJson } from "jsonc-parser";
import { parse as parseYaml } from "yaml";
import { setField } from "../spec/edit/edit.js";
import { isRecord, type Path, valueAt } from "../spec/paths.js";
import { designFields } from "../spec/schema/fields.js";
import { respelled } from "../spec/schema/spelling.js";
import { type Syntax, syntaxOf, withPlainSpacing } from "../spec/text/syntax.js";
import type { Spec } from "./workspace.js";

/** The text is the one copy of a spec. The form reads it and edits it in place, so what the form does not show stays. */

export const syntaxIn = ({ text, name }: Spec): Syntax => syntaxOf(text, name);

/** Nothing while the text has a syntax error. */
export function parsed(spec: Spec): Record<string, unknown> | undefined {
  try {
    const errors: ParseError[] = [];
    const text = withPlainSpacing(spec.text, syntaxIn(spec));
    const value =
      syntaxIn(spec) === "json"
        ? parseJson(text, errors, { allowTrailingComma: true })
        : parseYaml(text, { merge: true });
    return errors.length || !isRecord(value)
      ? undefined
      : (respelled(value, designFields(), []) as Record<string, unknown>);
  } catch {
    return undefined;
  }
}

/** Clearing a group's last field clears the group, which would otherwise count as stated. */
export function withField(spec: Spec, path: Path, value: unknown): string {
  const parent = path.slice(0, -1);
  const siblings = value === undefined && typeof parent.at(-1) === "string" ? valueAt(parsed(spec), parent) : undefined;
  const isLast = isRecord(siblings) && Object.keys(siblings).every((key) => key === path.at(-1));
  return isLast ? withField(spec, parent, undefined) : setField(spec.text, syntaxIn(spec), path, value);
}

/** A brief says what a drive must do, and leaves its pulleys to be chosen. */
export function isBrief(spec: Spec, design: Record<string, unknown> | undefined): boolean {
  return design?.pulleys === undefined && Boolean(spec.brief || design?.requirements);
}

export const stemOf = ({ name }: Spec): string => name.replace(/(\.belt)?\.[^.]*$/, "");

export function titleOf(spec: Spec): string {
  const design = spec.name ? undefined : parsed(spec);
  return stemOf(spec) || String(design?.name ?? (isBrief(spec, design) ? "Sizing" : "New drive"));
}
