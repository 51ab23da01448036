import type { Drive } from "../facts/core/drive.js";

/** `pulleys.motor.teeth` and `pulleys[].teeth` as the paths that they stand for. */
export function pathsNamed(name: string, { pulleys }: Drive): string[] {
  const byId = pulleys.find(({ stated }) => `${name}.`.startsWith(`pulleys.${stated.id}.`));
  const indexed = byId ? `pulleys[${byId.index}]${name.slice(`pulleys.${byId.stated.id}`.length)}` : name;
  return indexed.startsWith("pulleys[]") ? pulleys.map(({ index }) => indexed.replace("[]", `[${index}]`)) : [indexed];
}
