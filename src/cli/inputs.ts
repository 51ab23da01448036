import { basename, dirname, resolve } from "node:path";
import { cached } from "../cached.js";
import { type Checked, check, invalid, type Valid, validOrThrow } from "../check.js";
import { readConfig } from "../disk/config-files.js";
import { CONFIG_NAME, findConfig, realPath } from "../disk/find-config.js";
import { type Found, filesUnder, kindOf } from "../disk/folders.js";
import { attempt, readBounded } from "../disk/read.js";
import { loadRuleset } from "../engine/load/config.js";
import type { Ruleset } from "../engine/load/ruleset.js";
import { MAX_BYTES } from "../input/limits.js";
import { InvalidInput, inFile } from "../input/problem.js";
import type { Choices } from "../page/checker.js";
import { withSlashes } from "./files.js";

export interface Input {
  file: string;
  /** Why an argument names no design. It is reported like a file that cannot be read. */
  fault?: string;
}

export interface CheckFlags extends Choices {
  config?: string;
}

const STANDARD_INPUT = "-";
export const DESIGN_NAME = /\.belt\.(jsonc?|ya?ml)$/i;
const UNSEARCHED = ["node_modules", ".git"];

async function expand(path: string): Promise<{ inputs: Input[]; others: string[] }> {
  const kind = path === STANDARD_INPUT ? "file" : kindOf(path);
  if (kind === "file" || (!kind && !/[*?[{]/.test(path))) return { inputs: [{ file: path }], others: [] };
  const found = kind ? filesUnder(path, UNSEARCHED) : (await import("./glob.js")).filesMatching(path, UNSEARCHED);
  const isDesign = ({ file, mayHoldFiles }: Found): boolean =>
    mayHoldFiles || (kind ? DESIGN_NAME.test(file) : basename(file) !== CONFIG_NAME);
  const designs = found
    .filter(isDesign)
    .map(({ file, fault }) => ({ file: withSlashes(file), fault }))
    .sort((a, b) => (a.file < b.file ? -1 : 1));
  const fault = kind
    ? "This folder holds no design. Name each like drive.belt.json or drive.belt.yaml, or give the files themselves."
    : "This pattern matches no file.";
  return {
    inputs: designs.length ? designs : [{ file: path, fault }],
    others: found.filter((each) => !isDesign(each)).map(({ file }) => file),
  };
}

/** The designs that the arguments name, each once, and how many other files their folders hold. */
export async function findInputs(paths: string[]): Promise<{ inputs: Input[]; skipped: number }> {
  const inputs = new Map<string, Input>();
  const others = new Set<string>();
  for (const path of paths) {
    const found = await expand(path);
    for (const input of found.inputs) inputs.set(resolve(input.file), input);
    for (const file of found.others) others.add(resolve(file));
  }
  return { inputs: [...inputs.values()], skipped: [...others].filter((file) => !inputs.has(file)).length };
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
  private readonly rulesetUnder = cached((config: string | undefined) =>
    loadRuleset(readConfig(config), this.flags.profile),
  );

  constructor(private readonly flags: CheckFlags) {
    // A broken config that was asked for by name, or a broken rule file, stops the run at once.
    this.rulesetUnder(flags.config);
  }

  rulesetOf(file: string): Ruleset {
    return this.rulesetFor(...foldersOf(file));
  }

  rulesetFor(folder: string, stored?: string): Ruleset {
    const place = `${folder}\0${stored}`;
    if (!this.configs.has(place)) this.configs.set(place, this.flags.config ?? findConfig(folder, stored));
    return this.rulesetUnder(this.configs.get(place));
  }

  async check({ file: path, fault }: Input): Promise<Checked> {
    const { failOn, requireSignoff, units } = this.flags;
    const file = nameOf(path);
    try {
      if (fault) throw InvalidInput.because(fault);
      const content = path === STANDARD_INPUT ? await readStandardInput() : readBounded(path);
      return await check(content, { file, failOn, requireSignoff, units, ruleset: this.rulesetOf(path) });
    } catch (error) {
      return invalid(error, { file });
    }
  }

  /** For a command that can do nothing with an invalid design. */
  async checkValid(file: string): Promise<Valid> {
    return validOrThrow(await this.check({ file }));
  }
}
