import { isRecord, type Path } from "../paths.js";
import type { Problem } from "../problem.js";
import { repeatedKey } from "../text/tree.js";
import { plainText } from "../typography.js";
import { childField, type Field } from "./fields.js";
import { numberIn } from "./notations.js";

const SYNONYMS: Record<string, string> = {
  aluminium: "aluminum",
  fibre: "fiber",
  centre: "center",
  mould: "mold",
  anodis: "anodiz",
  kevlar: "aramid",
  stainlesssteel: "stainless",
  polyurethane: "urethane",
};
const VARIANTS = new RegExp(Object.keys(SYNONYMS).join("|"), "g");

/** What is left of a name once letter case, separators, British spelling and synonyms are set aside. */
export function folded(name: string): string {
  return plainText(name)
    .toLowerCase()
    .replace(/[\s_-]/g, "")
    .replace(VARIANTS, (variant) => SYNONYMS[variant] ?? variant);
}

/** The known name that `written` is a spelling of. */
export function knownSpelling(written: string, known: readonly unknown[]): string | undefined {
  if (known.includes(written)) return written;
  const wanted = folded(written);
  return known.find((name): name is string => typeof name === "string" && folded(name) === wanted);
}

const ANSWERS: [RegExp, boolean][] = [
  [/^(true|yes|y|on)$/i, true],
  [/^(false|no|n|off)$/i, false],
];

/** A number or a boolean that is written as text, by a spreadsheet, a form or YAML. */
function unquoted(text: string, { kind, choices, notation }: Field): unknown {
  const plain = plainText(text);
  if (kind === "integer" || kind === "number") return numberIn(plain, kind === "integer", notation) ?? text;
  if (kind !== "boolean" && !choices) return text;
  const [, answer] = ANSWERS.find(([form]) => form.test(plain)) ?? [];
  if (kind === "boolean" || choices?.includes(true)) return answer ?? text;
  return answer === false && choices?.includes("none") ? "none" : text;
}

/** The choice that is written so, or that goes by this name in the trade. */
function choiceNamed(written: string, { choices, otherNames }: Field): string | undefined {
  const known = choices && knownSpelling(written, choices);
  if (known || !otherNames) return known;
  const name = folded(written).replace(/belts?$/, "");
  return Object.entries(otherNames).find(([choice, names]) => knownSpelling(name, [choice, ...names]))?.[0];
}

export const isBlank = (value: unknown): boolean => value === null || (typeof value === "string" && !value.trim());

/** A copy of `value` with its keys and choices spelled as the schema spells them, and without blank optional fields. */
export function respelled(value: unknown, field: Field | undefined, problems: Problem[], path: Path = []): unknown {
  if (typeof value === "string" && field) return choiceNamed(value, field) ?? unquoted(value, field);
  // The alloy 1095 is a number to YAML.
  if (typeof value === "number" && field?.table) return String(value);
  if (Array.isArray(value) && field?.item)
    return value.map((item, index) => respelled(item, field.item, problems, [...path, index]));
  if (!isRecord(value) || field?.kind !== "object") return value;

  const entries = new Map<string, unknown>();
  for (const [written, item] of Object.entries(value)) {
    if (item === undefined) continue;
    const known = !field.fields || Object.hasOwn(field.fields, written);
    const key = known ? written : (knownSpelling(written, Object.keys(field.fields ?? {})) ?? written);
    if (entries.has(key))
      problems.push({ path: [...path, written], message: repeatedKey(key, entries.get(key), item) });
    entries.set(key, respelled(item, childField(field, key), problems, [...path, key]));
  }
  const isOptional = (key: string): boolean => Object.hasOwn(field.fields ?? {}, key) && !field.required?.includes(key);
  return Object.fromEntries([...entries].filter(([key, item]) => !(isBlank(item) && isOptional(key))));
}
