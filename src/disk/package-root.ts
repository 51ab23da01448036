import { fileURLToPath } from "node:url";

/** The command is bundled into `dist/`, one folder below the package's root; this file stands two below it. */
declare const IS_BUNDLED: true | undefined;

/** A path inside the package. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`${typeof IS_BUNDLED === "undefined" ? "../.." : ".."}/${relative}`, import.meta.url));
}
