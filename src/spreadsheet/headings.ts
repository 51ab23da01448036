import WORDS from "../../templates/headings.json" with { type: "json" };
import { once } from "../cached.js";
import { GROUPS } from "../form/form-plan.js";
import { labelOf } from "../form/labels.js";
import { pathFor, wordingsIn } from "../form/plan.js";
import { nearest } from "../input/nearest.js";
import { formatPath, type Path, parsePath } from "../input/paths.js";
import { orUnreadable, type Problem, quote, Unreadable } from "../input/problem.js";
import { converted } from "../input/schema/convert.js";
import { childField, designFields, type Field, fieldAt } from "../input/schema/fields.js";
import { markedTeeth, numberIn } from "../input/schema/notations.js";
import { folded, knownSpelling } from "../input/schema/spelling.js";
import { plainText } from "../input/typography.js";
import { DIMENSIONS } from "../input/units/units.js";
import { sentence } from "./wording.js";

/** What a heading stands for. */

/** By position. As a field, each is that pulley's size, which only the row's belt can turn into a field of the design. */
export const PULLEYS = ["driver", "driven"];

export interface Meaning {
  field: string;
  /** For the cells that have a number alone. */
  unit?: string;
}

const LONGEST_HEADING = 100;
/** The longest list that a row can fill is that of the load cases. */
const LAST_INDEX = 19;
const IN_BRACKETS = /^(.*?) ?[([]([^()[\]]*[^()[\]\d][^()[\]]*)[)\]]$/;
const LAST_WORD = /^(?:(.*?)(?: in |[ _,/]+))?(\S+)$/;
const NO_UNIT = /^(-|pcs|pieces|no\.?|qty|yes\/no|y\/n)$/i;

const keyOf = (name: string): string => folded(name).replace(/[.:,'*]/g, "");

type Pair = [heading: string, field: string];

/** By heading, the fields that it may mean. Short names go before labels, and labels before a field's own key. */
const headings = once(() => {
  const known = new Map<string, { name: string; fields: string[] }>();
  const addAll = (pairs: Pair[]): void => {
    const earlier = new Set(known.keys());
    for (const [name, field] of pairs.filter(([each]) => !earlier.has(keyOf(each)))) {
      const { fields = [] } = known.get(keyOf(name)) ?? {};
      known.set(keyOf(name), { name, fields: [...new Set([...fields, field])] });
    }
  };
  addAll(Object.entries(WORDS.twoMeanings).flatMap(([name, fields]) => fields.map((field): Pair => [name, field])));
  addAll(Object.entries(WORDS.shortNames).flatMap(([field, names]) => names.map((name): Pair => [name, field])));
  const patterns = GROUPS.flatMap((group) => (group.list ? [] : wordingsIn(group).map(([pattern]) => pattern)));
  const ofPulleys = patterns.filter((pattern) => pattern.startsWith("pulleys"));
  const ofDrive = patterns.filter((pattern) => !ofPulleys.includes(pattern));
  const namings = [
    (pattern: string) => pattern,
    (pattern: string) => labelOf(pattern)?.name ?? pattern,
    (pattern: string) => labelOf(pattern)?.label ?? pattern,
    (pattern: string) => pattern.slice(pattern.indexOf(".") + 1),
  ];
  for (const nameOf of namings) {
    addAll(ofDrive.map((pattern) => [nameOf(pattern), pattern]));
    for (const [index, pulley] of PULLEYS.entries())
      addAll(ofPulleys.map((pattern) => [`${pulley} ${nameOf(pattern)}`, formatPath(pathFor(pattern, index))]));
  }
  // These are known only so that they can be refused.
  for (const nameOf of namings) addAll(ofPulleys.map((pattern) => [nameOf(pattern), pattern]));
  return known;
});

/** A path into a list, such as `load.cases[0].torque`, in any spelling. */
function listPath(name: string): string | undefined {
  const path: (string | number)[] = [];
  let field: Field | undefined = designFields();
  for (const written of parsePath(name)) {
    const step: string | number | undefined =
      typeof written === "number" ? written : knownSpelling(written, Object.keys(field?.fields ?? {}));
    if (step === undefined || Number(step) > LAST_INDEX) return undefined;
    field = childField(field, step);
    path.push(step);
  }
  return field && !field.fields && !field.item ? formatPath(path) : undefined;
}

function fieldCalled(name: string): string | undefined {
  const [field, ...others] = headings().get(keyOf(name))?.fields ?? [listPath(name)];
  if (field?.includes("[]")) throw new Unreadable(sentence("whichPulley"));
  if (others.length) throw new Unreadable(sentence("twoMeanings", { fields: [field, ...others].join(" or ") }));
  const [list, index] = parsePath(field ?? "");
  if (list === "pulleys" && Number(index) >= PULLEYS.length) throw new Unreadable(sentence("thirdPulley"));
  return field;
}

export const schemaOf = (field: string): Field =>
  fieldAt(designFields(), (PULLEYS.includes(field) ? ["pulleys", 0, "diameter"] : parsePath(field)) as Path) as Field;

export function takesUnit(name: string, unit: string): boolean {
  const [field, sample] = [schemaOf(name), `1 ${unit}`];
  if (PULLEYS.includes(name) && markedTeeth(sample)) return true;
  if (!field.dimension) return field.notation !== undefined && numberIn(sample, false, field.notation) !== undefined;
  const problems: Problem[] = [];
  converted(sample, field, { problems, otherDimensions: DIMENSIONS, takesGaugeReading: true });
  return !problems.length;
}

/** "kW" and "Motor rpm" say what they are by their unit. */
function byUnit(name: string, unit: string): Meaning | undefined {
  const { names, fields } = WORDS.namedByUnit;
  const field = names.includes(keyOf(name)) ? fields.find((each) => takesUnit(each, unit)) : undefined;
  return field ? { field, unit } : undefined;
}

/** Nothing for a heading that is not known. It throws `Unreadable` for one that is known but cannot be used. */
export function meaningOf(heading: string): Meaning | undefined {
  if (heading.length > LONGEST_HEADING) return undefined;
  const text = plainText(heading);
  const whole = text && fieldCalled(text);
  if (whole) return { field: whole };
  const inBrackets = IN_BRACKETS.exec(text);
  const [, name = "", written = ""] = inBrackets ?? LAST_WORD.exec(text) ?? [];
  const unit = written.trim();
  const field = inBrackets ? fieldCalled(name) : orUnreadable(() => name && fieldCalled(name));
  if (typeof field === "string" && field && takesUnit(field, unit)) return { field, unit };
  const unnamed = unit.length > 1 ? byUnit(name, unit) : undefined;
  if (unnamed || !inBrackets || typeof field !== "string") return unnamed;
  if (NO_UNIT.test(unit)) return { field };
  throw new Unreadable(sentence("badUnit", { unit: quote(unit) }));
}

export function fieldOf(heading: string): string | undefined {
  const meaning = orUnreadable(() => meaningOf(heading));
  return meaning instanceof Unreadable ? undefined : meaning?.field;
}

export const isKnownHeading = (heading: string): boolean => orUnreadable(() => meaningOf(heading)) !== undefined;

/** A heading's name and its unit, if that stands in brackets. */
export const splitAtBrackets = (text: string): string[] => IN_BRACKETS.exec(text)?.slice(1) ?? [];

/** A pulley's label alone is no heading, so nothing is a slip of it. */
const usableKeys = once(() => [...headings()].flatMap(([key, { fields }]) => (fields[0]?.includes("[]") ? [] : key)));

/** The known heading that this is a slip or an abbreviation of. */
export const nearestHeading = (name: string): string | undefined =>
  headings().get(nearest(keyOf(name), usableKeys()) ?? "")?.name;
