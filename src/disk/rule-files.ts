import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { once } from "../cached.js";
import type { ShippedChange } from "../generated/result.js";
import type { RuleFiles } from "../tables/rule-files.js";
import { packagePath } from "./package-root.js";

/** The digest of all the files as the build found them. Run from source, there is none. */
declare const VETTED_DIGEST: string | undefined;

/** Where the build keeps the digest of each file. */
export const BUILT_DIGESTS = "dist/rule-digests.json";

/** Starters and citations change no verdict. */
const decidesVerdicts = ([path]: [string, string]): boolean => !/^(bases\/|guides\.json$)/.test(path);

/** Node's own hash is many times faster on so much text than the one that the core uses. */
const digestOf = (texts: string[]): string =>
  texts
    .reduce((hash, text) => hash.update(text), createHash("sha256"))
    .digest("hex")
    .slice(0, 16);

function pathsUnder(root: string, folder = ""): string[] {
  return readdirSync(`${root}/${folder}`, { withFileTypes: true })
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      if (entry.isDirectory()) return pathsUnder(root, `${folder}${entry.name}/`);
      return /\.jsonc?$/i.test(entry.name) ? [folder + entry.name] : [];
    });
}

export function digestsByFile(texts: RuleFiles["texts"]): Record<string, string> {
  const deciding = Object.entries(texts).filter(decidesVerdicts);
  return Object.fromEntries(deciding.map(([path, text]) => [path, digestOf([text])]));
}

function changesSinceBuild(now: Record<string, string>): ShippedChange[] {
  const built: Record<string, string> = JSON.parse(readFileSync(packagePath(BUILT_DIGESTS), "utf8"));
  return Object.keys({ ...built, ...now })
    .filter((path) => built[path] !== now[path])
    .sort()
    .map((path) => ({ file: `rules/${path}`, change: !now[path] ? "deleted" : built[path] ? "edited" : "added" }));
}

/** The folder `rules/` as it now stands on the disk. */
export const ruleFiles = once((): RuleFiles => {
  const folder = packagePath("rules");
  const entries = pathsUnder(folder).map((path): [string, string] => [path, readFileSync(`${folder}/${path}`, "utf8")]);
  const texts = Object.fromEntries(entries);
  const digest = digestOf(entries.filter(decidesVerdicts).flat());
  const differs = typeof VETTED_DIGEST === "string" && VETTED_DIGEST !== digest;
  return { folder, texts, digest, changes: differs ? changesSinceBuild(digestsByFile(texts)) : [] };
});
