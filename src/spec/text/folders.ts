import { type Dirent, readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { join } from "node:path";
import { fileFault, readFault } from "./data-file.js";

/** A file, or with `fault` something that cannot be read. */
export interface Found {
  file: string;
  fault?: string;
  /** It is a folder, or may be one, so any file may be hidden behind it. */
  mayHoldFiles?: boolean;
}

export const unreadableFolder = (file: string, error: unknown): Found => ({
  file,
  fault: `Cannot read this folder. ${fileFault(error)}`,
  mayHoldFiles: true,
});

export function entryOf(entry: Dirent, file: string): Found | "folder" {
  let target: Dirent | Stats = entry;
  try {
    if (entry.isSymbolicLink()) target = statSync(file);
  } catch (error) {
    return { file, fault: readFault(file, error), mayHoldFiles: !/.\.[a-z]\w*$/i.test(entry.name) };
  }
  if (target.isDirectory()) return "folder";
  return target.isFile() ? { file } : { file, fault: "Cannot read it. It is no ordinary file." };
}

/** All that is under a folder, through links, in the order of the names. Nothing is passed over for being unreadable. */
export function filesUnder(folder: string, unsearched: string[] = [], above: string[] = []): Found[] {
  let entries: Dirent[];
  let identity: string;
  try {
    identity = realpathSync(folder);
    entries = above.includes(identity) ? [] : readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    return [unreadableFolder(folder, error)];
  }
  return entries
    .filter(({ name }) => !unsearched.includes(name))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const file = join(folder, entry.name);
      const found = entryOf(entry, file);
      return found === "folder" ? filesUnder(file, unsearched, [...above, identity]) : found;
    });
}

export function kindOf(path: string): "file" | "folder" | undefined {
  try {
    return statSync(path).isDirectory() ? "folder" : "file";
  } catch {
    return undefined;
  }
}
