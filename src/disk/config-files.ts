import { existsSync, realpathSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { type ConfigChain, configOf, parseConfig, sheetIn } from "../engine/load/config-file.js";
import type { Config } from "../generated/config.js";
import { isRecord, valueAt } from "../input/paths.js";
import { InvalidInput, quote } from "../input/problem.js";
import { refusal } from "../input/refusal.js";
import { parseJsonFile } from "../input/text/text-file.js";
import { houseRulesAt } from "./house-rule-files.js";
import { isOrdinaryFile, readTextFile } from "./read.js";

/** Configs that each extend the next one twice would double the chain at every step. */
const LONGEST_CHAIN = 1000;

const besideConfig = (file: string, path: string): string => (isAbsolute(path) ? path : join(dirname(file), path));

/** By the name of each data sheet, the path of its table as the config writes it. */
const tablePaths = (config: Config): [name: string, path: string][] =>
  Object.keys(isRecord(config?.dataSheets) ? config.dataSheets : {}).flatMap((name): [string, string][] => {
    const { table } = sheetIn(config, name);
    return typeof table === "string" ? [[name, table]] : [];
  });

/** A config, those that it extends, and their rules and tables: as many as can be told, if one is broken. */
export function pathsBehind(file: string, seen = new Set<string>()): string[] {
  try {
    const config = configOf(parseJsonFile(readTextFile(file)).value, []);
    const named = (key: keyof Config): string[] =>
      [valueAt(config, [key])].flat().flatMap((path) => (typeof path === "string" ? besideConfig(file, path) : []));
    const identity = realpathSync(file);
    const parents = seen.has(identity) ? [] : named("extends");
    seen.add(identity);
    const tables = tablePaths(config).map(([, path]) => besideConfig(file, path));
    return [file, ...named("houseRules"), ...tables, ...parents.flatMap((parent) => pathsBehind(parent, seen))];
  } catch (error) {
    if (error instanceof InvalidInput) return [file];
    throw error;
  }
}

/** A config that is reached twice stands twice, so that it wins where it is the later one. Its house rules stand once. */
function chainOf(file: string, read: Set<string>, above: string[]): ConfigChain {
  const source = readTextFile(file);
  const { config, map } = parseConfig(source);
  const identity = realpathSync(file);
  const lineage = [...above, identity];
  const chain: ConfigChain = [];
  for (const [index, path] of [config.extends ?? []].flat().entries()) {
    const parent = besideConfig(file, path);
    const fault = (message: string): InvalidInput =>
      refusal([{ path: Array.isArray(config.extends) ? ["extends", index] : ["extends"], message }], map, file);
    if (!existsSync(parent)) throw fault(`There is no file ${quote(path)}. Give its path from this config's folder.`);
    if (lineage.includes(realpathSync(parent)))
      throw fault(`${quote(path)} leads back to this config. Break the loop.`);
    chain.push(...chainOf(parent, read, lineage));
    if (chain.length > LONGEST_CHAIN) throw fault(`This leads to more than ${LONGEST_CHAIN} configs. Extend fewer.`);
  }
  const houseRules = (read.has(identity) ? [] : (config.houseRules ?? [])).flatMap((path, index) => {
    const rules = houseRulesAt(besideConfig(file, path));
    const message = `There is no rule file at ${quote(path)}. Give the path of a rule, or of a folder that holds rules, from this config's folder.`;
    if (!rules.length) throw refusal([{ path: ["houseRules", index], message }], map, file);
    return rules;
  });
  const tables = tablePaths(config).map(([name, path]) => {
    if (isOrdinaryFile(besideConfig(file, path))) return [name, readTextFile(besideConfig(file, path))];
    const message = `There is no file ${quote(path)}. Give the path of the rating table from this config's folder.`;
    throw refusal([{ path: ["dataSheets", name, "table"], message }], map, file);
  });
  read.add(identity);
  return [...chain, { ...source, houseRules, ratingTables: Object.fromEntries(tables) }];
}

/** Reads the config at `file`, all that it extends, and their house rules and rating tables. Throws `InvalidInput`. */
export function readConfig(file: string | undefined): ConfigChain {
  return file === undefined ? [] : chainOf(file, new Set(), []);
}
