import type { Dirent, readdirSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { globSync } from "tinyglobby";
import { entriesIn, entryOf, type Found, kindOf, unreadableFolder } from "../disk/folders.js";
import { withSlashes } from "./files.js";

/** The leading folders that exist are taken as they are written, whatever signs their names hold. */
function split(pattern: string): [base: string, rest: string] {
  const ends = Array.from(pattern.matchAll(/\//g), ({ index }) => index + 1);
  const end = ends.findLast((each) => kindOf(pattern.slice(0, each)) === "folder") ?? 0;
  return [pattern.slice(0, end) || ".", pattern.slice(end).replace(/(?<![?*+@!\\])\(([^()|]*)\)/g, "\\($1\\)")];
}

/** The folders or files that a pattern names outright, as `{a,b}/*.json` names two. A shell would miss neither. */
function namedOutright(pattern: string): string[] {
  const [, before, choices, after] = /^([^*?[{(]*)\{([^{}]*,[^{}]*)\}(.*)$/.exec(pattern) ?? [];
  if (choices) return choices.split(",").flatMap((choice) => namedOutright(before + choice + after));
  const wildcard = pattern.search(/[*?[{(]/);
  return [wildcard < 0 ? pattern : pattern.slice(0, pattern.lastIndexOf("/", wildcard) + 1)];
}

/** The files that a pattern matches, and each folder that it would have searched but could not. */
export function filesMatching(pattern: string, unsearched: string[]): Found[] {
  const [base, rest] = split(withSlashes(pattern));
  const named = rest.includes("{") ? namedOutright(rest).map((path) => join(base, path)) : [];
  const unreadable: Found[] = named
    .filter((file) => !kindOf(file))
    .map((file) => ({ file, fault: "The pattern names this, but it does not exist.", mayHoldFiles: true }));
  const descends = /\/|\*\*/.test(rest);
  // Left to itself, the library passes over both a folder that it cannot read and a link that leads nowhere.
  const list = (folder: string): Dirent[] => {
    const shown = join(base, relative(resolve(base), folder));
    try {
      return entriesIn(folder).map((entry) => {
        const found = entryOf(entry, join(shown, entry.name));
        if (found === "folder" || !found.fault || !entry.isSymbolicLink()) return entry;
        if (found.mayHoldFiles && descends && !unsearched.includes(entry.name)) unreadable.push(found);
        return Object.assign(entry, { isFile: () => true });
      });
    } catch (error) {
      const absent = ["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "");
      if (!absent) unreadable.push(unreadableFolder(shown, error));
      return [];
    }
  };
  const files = globSync(rest, {
    cwd: base,
    dot: true,
    expandDirectories: false,
    ignore: unsearched.map((name) => `**/${name}/**`),
    fs: { readdirSync: list as unknown as typeof readdirSync },
  });
  return [...files.map((file) => ({ file: join(base, file) })), ...unreadable];
}
