import { dirname, isAbsolute, join, normalize, resolve } from "node:path";
import { cached } from "../cached.js";
import { type Checked, check, invalid, type Settings, type Valid, validOrThrow } from "../check.js";
import { readConfig } from "../disk/config-files.js";
import { findConfig, realPath } from "../disk/find-config.js";
import { attempt, linkTarget, readBounded } from "../disk/read.js";
import { loadRuleset } from "../engine/load/config.js";
import type { Ruleset } from "../engine/load/ruleset.js";
import { MAX_BYTES } from "../input/limits.js";
import { InvalidInput, inFile } from "../input/problem.js";
import type { Choices } from "../page/checker.js";
import { withSlashes } from "./files.js";
import { type Input, STANDARD_INPUT } from "./find-inputs.js";

export interface CheckFlags extends Omit<Choices, "defaults"> {
  config?: string;
  defaults?: string;
}

async function readStandardInput(): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of process.stdin) {
    chunks.push(chunk);
    length += chunk.length;
    if (length > MAX_BYTES) break;
  }
  return Buffer.concat(chunks);
}

const nameOf = (path: string): string => (path === STANDARD_INPUT ? "stdin" : path);

/** The bytes of a file, or of standard input for `-`. */
export async function readInput(path: string): Promise<{ file: string; content: Uint8Array }> {
  const content = path === STANDARD_INPUT ? await readStandardInput() : inFile(path, () => readBounded(path));
  return { file: nameOf(path), content };
}

/** Where a file is reached, and where it is stored if it or a folder above it is a link. */
const foldersOf = (file: string): [string, string] => [dirname(file), dirname(realPath(file))];

/** The configs that these files are checked under. One that is refused is reported with its design. */
export function configsOf(files: string[], { config }: CheckFlags): string[] {
  if (config !== undefined) return [config];
  const places = new Map(files.map(foldersOf).map((folders) => [folders.join("\0"), folders]));
  const found = Array.from(places.values(), (folders) => attempt(() => findConfig(...folders)) ?? []);
  return [...new Set(found.flat())];
}

/** Checks files, each under the config that is named or that stands nearest above it. */
export class FileChecker {
  private readonly configs = new Map<string, string | undefined>();
  private readonly names = new Map<string, string>();
  private readonly defaults: Settings["defaults"];
  private readonly rulesetUnder = cached((config: string | undefined) =>
    loadRuleset(readConfig(config), this.flags.profile),
  );

  constructor(private readonly flags: CheckFlags) {
    // A broken config that was asked for by name, or a broken rule file, stops the run at once.
    this.rulesetUnder(flags.config);
    const file = flags.defaults;
    this.defaults = file === undefined ? undefined : { file, content: inFile(file, () => readBounded(file)) };
  }

  rulesetOf(file: string): Ruleset {
    return this.rulesetFor(...foldersOf(file));
  }

  rulesetFor(folder: string, stored?: string): Ruleset {
    const place = `${folder}\0${stored}`;
    if (!this.configs.has(place)) this.configs.set(place, this.flags.config ?? findConfig(folder, stored));
    return this.rulesetUnder(this.configs.get(place));
  }

  /** The settings for a file. A machine's paths start at the folder in which it is stored. */
  settingsFor(path: string): Settings {
    const { failOn, requireSignoff, units } = this.flags;
    const folder = dirname(linkTarget(path) === undefined ? path : realPath(path));
    const designAt = async (written: string): Promise<Checked> => {
      const relative = written.replaceAll("\\", "/");
      const design = isAbsolute(relative) ? normalize(relative) : join(folder, relative);
      const content = readBounded(design);
      const file = this.firstName(withSlashes(design));
      return check(content, { ...this.settingsFor(design), file, designAt: undefined });
    };
    const { defaults } = this;
    return { file: nameOf(path), failOn, requireSignoff, units, ruleset: this.rulesetOf(path), designAt, defaults };
  }

  /** A file keeps the name under which this run first met it. */
  private firstName(path: string): string {
    if (!this.hasMet(path)) this.names.set(resolve(path), path);
    return this.names.get(resolve(path)) as string;
  }

  hasMet(path: string): boolean {
    return this.names.has(resolve(path));
  }

  async check({ file: path, fault }: Input): Promise<Checked> {
    try {
      if (fault) throw InvalidInput.because(fault);
      const content = path === STANDARD_INPUT ? await readStandardInput() : readBounded(path);
      this.firstName(path);
      return await check(content, this.settingsFor(path));
    } catch (error) {
      return invalid(error, { file: nameOf(path) });
    }
  }

  /** For a command that can do nothing with a machine, or with an invalid design. */
  async checkValid(file: string): Promise<Valid> {
    return validOrThrow(await this.check({ file }));
  }
}
