import type { ErrorObject } from "ajv";
import { MAX_ERRORS } from "../limits.js";
import { didYouMean } from "../nearest.js";
import { formatPath, type Path, valueAt } from "../paths.js";
import { type Problem, quote } from "../problem.js";
import { BELT_TYPES, designFields, type Field, fieldAt } from "./fields.js";

export interface Validator {
  (value: unknown): boolean;
  errors?: ErrorObject[] | null;
}

const MOST_KEYS_LISTED = 16;

const TYPE_NAMES: Record<string, string> = {
  string: "text in quotes",
  number: "a number",
  integer: "a whole number",
  boolean: "true or false",
  object: "an object, { … }",
  array: "a list, [ … ]",
};

function pathOf(pointer: string): Path {
  const steps = pointer.split("/").slice(1);
  return steps.map((step) => (/^\d+$/.test(step) ? Number(step) : step.replaceAll("~1", "/").replaceAll("~0", "~")));
}

const shown = (value: unknown): string => (value === null ? "an empty value" : quote(value));

function suchAs(field: Field | undefined): string {
  const example = field?.examples[0];
  return example === undefined || typeof example === "object" ? "" : `, such as ${quote(example)}`;
}

/** A number or a boolean that was written as text. */
function isQuoted(value: unknown, wanted: unknown): boolean {
  const form = { integer: /^\d+$/, number: /^-?\d*\.?\d+$/, boolean: /^(true|false)$/ }[String(wanted)];
  return typeof value === "string" && Boolean(form?.test(value));
}

function unknownKey(key: string, parent: Field | undefined, root: Field | undefined): string {
  const home = Object.entries(root?.fields ?? {}).find(([, field]) =>
    Object.hasOwn((field.item ?? field).fields ?? {}, key),
  );
  const keys = Object.keys(parent?.fields ?? {}).filter((known) => known !== "$schema");
  const choice = keys.length && keys.length <= MOST_KEYS_LISTED ? `use one of: ${keys.join(", ")}` : "correct its name";
  const hint = home ? ` It belongs under "${home[0]}".` : didYouMean(key, keys);
  return `Unknown key ${quote(key)}.${hint || ` Remove it, or ${choice}.`}`;
}

/** Only a design's schema lists property names: those of each belt type. */
function foreignField(path: Path, design: unknown): Problem[] {
  const owners = BELT_TYPES.filter((type) => fieldAt(designFields(type), path));
  const message = `This field is for ${new Intl.ListFormat("en-GB").format(owners)} belts, not for a ${valueAt(design, ["belt", "type"])} belt. Remove it.`;
  return owners.length ? [{ path, message }] : [];
}

function explain(error: ErrorObject, document: unknown, root: Field | undefined): Problem[] {
  const { keyword, params, propertyName } = error;
  const path = pathOf(error.instancePath);
  const field = root && fieldAt(root, path);
  const value = valueAt(document, path);
  const here = (message: string): Problem[] => [{ path, message }];
  if (propertyName !== undefined) {
    const keyPath = [...path, propertyName];
    return keyword === "enum"
      ? foreignField(keyPath, document)
      : [{ path: keyPath, message: `The name must match ${params.pattern}.` }];
  }
  switch (keyword) {
    case "if":
    case "propertyNames":
      return [];
    case "additionalProperties": {
      const key: string = params.additionalProperty;
      return [{ path: [...path, key], message: unknownKey(key, field, root) }];
    }
    case "required": {
      const missing = [...path, params.missingProperty];
      return [{ path: missing, message: `This field is required. Add it${suchAs(root && fieldAt(root, missing))}.` }];
    }
    case "type": {
      if (isQuoted(value, params.type)) return here(`Found the text ${quote(value)}. Write it without the quotes.`);
      const types = [params.type].flat().map((type: string) => TYPE_NAMES[type] ?? type);
      const wanted = field?.kind === "quantity" ? "a number with its unit" : types.join(" or ");
      return here(`Found ${shown(value)}. Write ${wanted}${field?.kind === "boolean" ? "" : suchAs(field)}.`);
    }
    case "enum":
      return here(`Found ${shown(value)}. Use one of: ${(field?.choices ?? params.allowedValues).join(", ")}.`);
    case "minimum":
    case "maximum":
    case "exclusiveMinimum":
      return here(
        `${value} is out of range. Use a value ${{ minimum: "of at least", maximum: "of at most", exclusiveMinimum: "above" }[keyword]} ${params.limit}.`,
      );
    case "minItems":
    case "maxItems":
      return here(
        `The list has ${(value as unknown[]).length} entries; the limit is ${keyword === "minItems" ? "at least" : "at most"} ${params.limit}.`,
      );
    case "const":
      return here(`Found ${shown(value)}. Write ${quote(params.allowedValue)}.`);
    case "maxLength":
      return here(`The text is longer than the limit of ${params.limit} characters. Shorten it.`);
    case "pattern":
    case "minLength":
      return here(
        String(value).trim()
          ? `${quote(value)} has the wrong form. It must match ${params.pattern}.`
          : "The text is empty. Fill it in.",
      );
    default:
      return here(`The value breaks the schema's "${keyword}".`);
  }
}

/** Checks a value against a schema, and words each fault once, with its fix. */
export function schemaProblems(validate: Validator, value: unknown, fields?: Field): Problem[] {
  if (validate(value)) return [];
  const problems = (validate.errors ?? []).slice(0, 4 * MAX_ERRORS).flatMap((error) => explain(error, value, fields));
  return [...new Map(problems.map((problem) => [formatPath(problem.path), problem])).values()];
}

/** A file from a later release may use fields that this one would misread, so nothing else in it is judged. */
export function newerFormat(value: unknown): Problem[] {
  const version = valueAt(value, ["schemaVersion"]);
  if (typeof version !== "number" || version <= 1) return [];
  return [
    {
      path: ["schemaVersion"],
      message: `This file has format version ${version}, and this beltcheck reads up to version 1. Please upgrade beltcheck.`,
    },
  ];
}
