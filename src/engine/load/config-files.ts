import { existsSync, realpathSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import configSchema from "../../../schemas/config.schema.json" with { type: "json" };
import type { Config } from "../../generated/config.js";
import validateConfig from "../../generated/validate-config.js";
import { valueAt } from "../../spec/paths.js";
import { InvalidInput, quote } from "../../spec/problem.js";
import { refusal, refuse } from "../../spec/refusal.js";
import { fieldsOf, type Schema } from "../../spec/schema/fields.js";
import { newerFormat, schemaProblems } from "../../spec/schema/schema-errors.js";
import { isBlank, respelled } from "../../spec/schema/spelling.js";
import { readJsonFile } from "../../spec/text/data-file.js";
import type { SourceMap } from "../../spec/text/source-map.js";

export interface ConfigFile {
  file: string;
  config: Config;
  map: SourceMap;
  assumedEncoding?: string;
}

/** A config, those that it extends, and their house rules' files and folders: as many as can be told, if one is broken. */
export function pathsBehind(file: string, seen = new Set<string>()): string[] {
  try {
    const config = respelled(readJsonFile(file).value, fieldsOf(configSchema as Schema), []);
    const named = (key: keyof Config): string[] =>
      [valueAt(config, [key])].flat().flatMap((path) => (typeof path === "string" ? besideConfig(file, path) : []));
    const identity = realpathSync(file);
    const parents = seen.has(identity) ? [] : named("extends");
    seen.add(identity);
    return [file, ...named("houseRules"), ...parents.flatMap((parent) => pathsBehind(parent, seen))];
  } catch (error) {
    if (error instanceof InvalidInput) return [file];
    throw error;
  }
}

export function besideConfig(file: string, path: string): string {
  return isAbsolute(path) ? path : join(dirname(file), path);
}

function readConfig(file: string): ConfigFile {
  const { value, problems, map, assumedEncoding } = readJsonFile(file);
  const fields = fieldsOf(configSchema as Schema);
  const config = respelled(value, fields, problems);
  // Any other blank field counts as not stated. These would drop rules, as when a variable was not filled in.
  for (const key of ["extends", "houseRules"])
    if (isBlank(valueAt(value, [key])))
      problems.push({ path: [key], message: "This is empty. Give a path, or remove it." });
  refuse(newerFormat(config), map, file);
  refuse([...problems, ...schemaProblems(validateConfig, config, fields)], map, file);
  return { file, config: config as Config, map, assumedEncoding };
}

/** A config after all that it extends, each once. */
export function configChain(file: string, read = new Set<string>(), above: string[] = []): ConfigFile[] {
  const own = readConfig(file);
  const lineage = [...above, realpathSync(file)];
  const inherited = [own.config.extends ?? []].flat().flatMap((path, index) => {
    const parent = besideConfig(file, path);
    const fault = (message: string) =>
      refusal([{ path: Array.isArray(own.config.extends) ? ["extends", index] : ["extends"], message }], own.map, file);
    if (!existsSync(parent)) throw fault(`There is no file ${quote(path)}. Give its path from this config's folder.`);
    const identity = realpathSync(parent);
    if (lineage.includes(identity)) throw fault(`${quote(path)} leads back to this config. Break the loop.`);
    if (read.has(identity)) return [];
    read.add(identity);
    return configChain(parent, read, lineage);
  });
  return [...inherited, own];
}
