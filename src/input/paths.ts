/** Where a value stands in a document. */
export type Path = readonly (string | number)[];

export function formatPath(path: Path): string {
  return path.map((step, index) => (typeof step === "number" ? `[${step}]` : index ? `.${step}` : step)).join("");
}

/** Reads `pulleys[0].teeth`. */
export function parsePath(text: string): Path {
  return Array.from(text.matchAll(/\[(\d+)\]|[^.[\]]+/g), ([key, index]) => (index ? Number(index) : key));
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function childOf(node: unknown, step: string | number): unknown {
  const holds = typeof node === "object" && node !== null && Object.hasOwn(node, step);
  return holds ? (node as Record<string | number, unknown>)[step] : undefined;
}

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce(childOf, root);
}

/** The value of a field that is named like `pulleys[0].teeth`. */
export const fieldValue = (root: unknown, field: string): unknown => valueAt(root, parsePath(field));

export const states = (root: unknown, field: string): boolean => fieldValue(root, field) !== undefined;

/** A copy of `root` with one value replaced, or removed if `value` is undefined. */
export function withValue<Root>(root: Root, path: Path, value: unknown): Root {
  const [step, ...rest] = path;
  if (step === undefined) return value as Root;
  if (value === undefined && childOf(root, step) === undefined) return root;
  const child = withValue(childOf(root, step), rest, value);
  if (typeof step === "number") {
    const items: unknown[] = Array.isArray(root) ? root : [];
    return (child === undefined ? items.toSpliced(step, 1) : items.toSpliced(step, 1, child)) as Root;
  }
  const record = { ...(isRecord(root) ? root : {}), [step]: child };
  if (child === undefined) delete record[step];
  return record as Root;
}

/** Applies `{ "pulleys[0].teeth": 20, "load.torque": null }`, in which null removes a field. */
export function patched<Root>(root: Root, patch: Record<string, unknown>): Root {
  return Object.entries(patch).reduce(
    (next, [path, value]) => withValue(next, parsePath(path), value ?? undefined),
    root,
  );
}

/** Every value that is neither an object nor a list, by its path. */
export function leavesOf(value: unknown, path: Path = []): [string, unknown][] {
  if (Array.isArray(value)) return value.flatMap((item, index) => leavesOf(item, [...path, index]));
  if (isRecord(value)) return Object.entries(value).flatMap(([key, item]) => leavesOf(item, [...path, key]));
  return [[formatPath(path), value]];
}
