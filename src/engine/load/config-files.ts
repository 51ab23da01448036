import { existsSync, realpathSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import configSchema from "../../../schemas/config.schema.json" with { type: "json" };
import type { Config } from "../../generated/config.js";
import validateConfig from "../../generated/validate-config.js";
import { quote } from "../../spec/problem.js";
import { refusal, refuse } from "../../spec/refusal.js";
import { fieldsOf, type Schema } from "../../spec/schema/fields.js";
import { newerFormat, schemaProblems } from "../../spec/schema/schema-errors.js";
import { respelled } from "../../spec/schema/spelling.js";
import { readJsonFile } from "../../spec/text/data-file.js";
import type { SourceMap } from "../../spec/text/source-map.js";

export const CONFIG_NAME = "beltcheck.config.json";

export interface ConfigFile {
  file: string;
  config: Config;
  map: SourceMap;
}

/** The nearest config in `folder` or above it, as a path from the working folder. */
export function findConfig(folder: string): string | undefined {
  const here = resolve(folder);
  const candidate = join(here, CONFIG_NAME);
  if (existsSync(candidate)) return relative(".", candidate);
  return dirname(here) === here ? undefined : findConfig(dirname(here));
}

export function besideConfig(file: string, path: string): string {
  return isAbsolute(path) ? path : join(dirname(file), path);
}

function readConfig(file: string): ConfigFile {
  const { value, problems, map } = readJsonFile(file);
  const fields = fieldsOf(configSchema as Schema);
  const config = respelled(value, fields, problems);
  refuse(newerFormat(config), map, file);
  refuse([...problems, ...schemaProblems(validateConfig, config, fields)], map, file);
  return { file, config: config as Config, map };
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
