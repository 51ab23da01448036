import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

/** Whether Git keeps a submodule in this folder, by the nearest list of them above it. */
export function isSubmodule(folder: string, above = dirname(resolve(folder))): boolean {
  const list = join(above, ".gitmodules");
  if (!existsSync(list)) return dirname(above) !== above && isSubmodule(folder, dirname(above));
  const paths = readFileSync(list, "utf8").matchAll(/^\s*path\s*=\s*"?(.*?)"?\s*$/gm);
  return [...paths].some(([, path = ""]) => resolve(above, path) === resolve(folder));
}
