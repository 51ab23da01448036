import { fileURLToPath } from "node:url";

/** A path inside the package. This file and the bundles in `dist/` both stand one folder below its root. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../${relative}`, import.meta.url));
}
