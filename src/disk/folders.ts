import { type Dirent, readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { join } from "node:path";
import { attempt, fileFault, readFault } from "./read.js";
import { isSubmodule } from "./submodules.js";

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

/** A folder's entries. A submodule that is not checked out only looks empty, so it counts as unreadable. */
export function entriesIn(folder: string): Dirent[] {
  const entries = readdirSync(folder, { withFileTypes: true });
  if (!entries.length && isSubmodule(folder))
    throw new Error(
      'It is a submodule that is not checked out. Run "git submodule update --init", or name other folders.',
    );
  return entries;
}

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
export function filesUnder(folder: string, unsearched: string[], above: string[] = []): Found[] {
  let entries: Dirent[];
  let identity: string;
  try {
    identity = realpathSync(folder);
    entries = above.includes(identity) ? [] : entriesIn(folder);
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
  return attempt(() => (statSync(path).isDirectory() ? "folder" : "file"));
}
