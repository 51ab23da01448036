import type { Drive } from "../facts/core/drive.js";
import { parsePath } from "../input/paths.js";
import { designFields, fieldAt } from "../input/schema/fields.js";

/** `pulleys.motor.teeth` and `pulleys[].teeth` as the paths that they stand for; none if the design has no such field. */
export function pathsNamed(name: string, { pulleys, design }: Drive): string[] {
  const byId = pulleys.find(({ stated }) => `${name}.`.startsWith(`pulleys.${stated.id}.`));
  const indexed = byId ? `pulleys[${byId.index}]${name.slice(`pulleys.${byId.stated.id}`.length)}` : name;
  const paths = indexed.includes("[]") ? pulleys.map(({ index }) => indexed.replace("[]", `[${index}]`)) : [indexed];
  const path = parsePath(paths[0] ?? "");
  const namesPulley =
    path[0] !== "pulleys" || path.length === 1 || (typeof path[1] === "number" && path[1] < pulleys.length);
  return path.length && namesPulley && fieldAt(designFields(design.belt.type), path) ? paths : [];
}
