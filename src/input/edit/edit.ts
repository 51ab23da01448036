import { formatPath, isRecord, leavesOf, type Path, parsePath, valueAt, withValue } from "../paths.js";
import { InvalidInput } from "../problem.js";
import { knownSpelling } from "../schema/spelling.js";
import { parseJson } from "../text/json.js";
import type { Syntax } from "../text/syntax.js";
import { parseYaml } from "../text/yaml.js";
import { Layout } from "./layout.js";
import type { Member, Value } from "./outline.js";
import { exchange, insertion, removal, replacement, spliced } from "./splices.js";
import { type Style, Writer } from "./writer.js";

/**
 * Changes to a design's text. Each alters only its own characters, and is read back before it is returned; one that
 * cannot be made so throws `InvalidInput`. The web page runs these too.
 */

export type Entry = Record<string, string | number | string[] | object[] | undefined>;

const read = (text: string, syntax: Syntax): unknown => (syntax === "json" ? parseJson : parseYaml)(text).value;

/** The path with each key as the text spells it. */
function asWritten(path: Path, root: unknown): Path {
  return path.reduce<Path>((written, step) => {
    const parent = valueAt(root, written);
    const keys = isRecord(parent) && typeof step === "string" ? Object.keys(parent) : [];
    return written.concat(keys.find((key) => knownSpelling(key, [step])) ?? step);
  }, []);
}

function memberOf({ members = [], isList }: Value, step: string | number | undefined): Member | undefined {
  return isList ? members.find((_, index) => index === step) : members.findLast(({ key }) => key === step);
}

/** The paths of the values in which a text differs from what was wanted. */
function differences(text: string, syntax: Syntax, wanted: unknown): string[] {
  const stated = (value: unknown) => new Map(leavesOf(value).filter(([, leaf]) => leaf !== undefined));
  const [has, wants] = [stated(read(text, syntax)), stated(wanted)];
  return [...new Set([...has.keys(), ...wants.keys()])].filter((path) => has.get(path) !== wants.get(path));
}

function verified(edit: () => string, syntax: Syntax, wanted: unknown, path: Path): string {
  try {
    const edited = edit();
    if (!differences(edited, syntax, wanted).length) return edited;
  } catch (error) {
    if (!(error instanceof InvalidInput)) throw error;
  }
  const cause =
    syntax === "yaml" ? "a YAML anchor, alias or merge shares it, or its layout is unusual" : "its layout is unusual";
  throw InvalidInput.because(
    `${formatPath(path)} cannot be changed without changing more: ${cause}. Edit the text by hand.`,
  );
}

/** Makes the text hold what `wanted` holds at `path`, in the innermost map or list on the way that is written out. */
function written(text: string, syntax: Syntax, path: Path, wanted: unknown, style: Style): string {
  const layout = new Layout(text, syntax);
  const writer = new Writer(syntax, style);
  let container = layout.root;
  for (const [depth, step] of path.entries()) {
    const member = memberOf(container, step);
    const next = path[depth + 1];
    if (member?.value.members && next !== undefined && member.value.isList === (typeof next === "number")) {
      container = member.value;
      continue;
    }
    const value = valueAt(wanted, path.slice(0, depth + 1));
    if (value === undefined) return member ? spliced(text, removal(layout, container, member)) : text;
    if (member) return spliced(text, replacement(layout, writer, container, member, value));
    return spliced(text, insertion(layout, writer, container, container.isList ? undefined : String(step), value));
  }
  return text;
}

/** Sets one field, or removes it if `value` is undefined. The index after a list's last adds an item. */
export function setField(text: string, syntax: Syntax, path: Path, value: unknown, style: Style = {}): string {
  const before = read(text, syntax);
  const target = asWritten(path, before);
  if (value === undefined && valueAt(before, target) === undefined) return text;
  const wanted = withValue(before, target, value);
  // An item that is removed leaves its index to the next.
  const gap =
    value === undefined && typeof target.at(-1) === "number" ? withValue(before, target.slice(0, -1), []) : wanted;
  const edit = (): string => {
    const edited = written(text, syntax, target, gap, style);
    // What borrowed the old value through an anchor now states it.
    const restate = (sofar: string, borrower: string) => written(sofar, syntax, parsePath(borrower), wanted, style);
    return differences(edited, syntax, wanted).reduce(restate, edited);
  };
  return verified(edit, syntax, wanted, path);
}

function listIn(text: string, syntax: Syntax, list: string) {
  const before = read(text, syntax);
  const path = asWritten([list], before);
  const found = valueAt(before, path);
  const items: unknown[] = Array.isArray(found) ? found : [];
  const layout = new Layout(text, syntax);
  const changed = (edit: () => string, next: unknown[]) => verified(edit, syntax, withValue(before, path, next), path);
  return { items, layout, container: memberOf(layout.root, path[0])?.value, changed };
}

/** Adds a waiver or a sign-off to a valid design. */
export function appendEntry(
  text: string,
  syntax: Syntax,
  list: "waivers" | "signoffs",
  entry: Entry,
  asciiOnly = false,
): string {
  return setField(text, syntax, [list, listIn(text, syntax, list).items.length], entry, { quoted: true, asciiOnly });
}

/** Puts an item into a top-level list, before `index` or else at the end. */
export function insertItem(text: string, syntax: Syntax, list: string, index: number, value: unknown): string {
  const { items, layout, container, changed } = listIn(text, syntax, list);
  const next = container?.members?.[index];
  if (!container || !next)
    return index < items.length
      ? setField(text, syntax, [list], items.toSpliced(index, 0, value))
      : setField(text, syntax, [list, items.length], value);
  const splices = insertion(layout, new Writer(syntax, {}), container, undefined, value, next);
  return changed(() => spliced(text, splices), items.toSpliced(index, 0, value));
}

/** Swaps an item of a top-level list with the next, each with its comments. */
export function swapWithNext(text: string, syntax: Syntax, list: string, index: number): string {
  const { items, layout, container, changed } = listIn(text, syntax, list);
  const [first, second] = container?.members?.slice(index) ?? [];
  if (!container || !first || !second) return text;
  const swapped = items.toSpliced(index, 2, items[index + 1], items[index]);
  return changed(() => spliced(text, exchange(layout, text, container, first, second)), swapped);
}

/** Makes a repair's changes, in which null removes a field. */
export function withChanges(text: string, syntax: Syntax, changes: { path: string; new: unknown }[]): string {
  return changes.reduce(
    (edited, change) => setField(edited, syntax, parsePath(change.path), change.new ?? undefined),
    text,
  );
}
