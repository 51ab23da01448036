import configSchema from "../../../schemas/config.schema.json" with { type: "json" };
import type { Config } from "../../generated/config.js";
import validateConfig from "../../generated/validate-config.js";
import { isRecord, valueAt } from "../../input/paths.js";
import type { Problem } from "../../input/problem.js";
import { refuse } from "../../input/refusal.js";
import { fieldsOf, type Schema } from "../../input/schema/fields.js";
import { newerFormat, schemaProblems } from "../../input/schema/schema-errors.js";
import { isBlank, respelled } from "../../input/schema/spelling.js";
import type { SourceMap } from "../../input/text/source-map.js";
import { parseJsonFile, type TextFile } from "../../input/text/text-file.js";
import { DATA_SHEETS } from "../../tables/data-sheet.js";

/** One config's text, with the texts of the house rules and the rating tables that it names. */
export interface ConfigFile extends TextFile {
  houseRules: TextFile[];
  /** By the name of the data sheet. */
  ratingTables?: Record<string, TextFile>;
}

/** A config as plain data: all that it extends, in order, and itself last. Each later one wins. */
export type ConfigChain = ConfigFile[];

/** A config with its keys spelled as the schema has them. It is sound only if no problem was added. */
export function configOf(value: unknown, problems: Problem[]): Config {
  const fields = fieldsOf(configSchema as Schema);
  const config = respelled(value, fields, problems);
  // Any other blank field counts as not stated. These would drop rules, as when a variable was not filled in.
  for (const key of ["extends", "houseRules"])
    if (isBlank(valueAt(value, [key])))
      problems.push({ path: [key], message: "This is empty. Give a path, or remove it." });
  const newer = newerFormat(config);
  // A newer format's other faults would only be things that this release does not know.
  if (newer.length) problems.splice(0, problems.length, ...newer);
  else problems.push(...schemaProblems(validateConfig, config, fields));
  return config as Config;
}

/** Throws `InvalidInput` with the line of each fault. */
export function parseConfig(source: TextFile): { config: Config; map: SourceMap } {
  const { value, problems, map } = parseJsonFile(source);
  const config = configOf(value, problems);
  refuse(problems, map, source.file);
  return { config, map };
}

/** With its keys spelled as the schema has them. Its faults are reported when it is read. */
export const sheetIn = ({ dataSheets }: Config, name: string): Record<string, unknown> => {
  const sheet = respelled(valueAt(dataSheets, [name]), fieldsOf(DATA_SHEETS.schema as Schema), []);
  return isRecord(sheet) ? sheet : {};
};

const baseName = (file: string): string => file.replace(/.*[\\/]/, "");

/** The same rules with no path of this machine and no comment, for a page or a server's answers. */
export function portable(chain: ConfigChain): ConfigChain {
  const withOnly = (source: TextFile, value: object): TextFile => ({
    ...source,
    file: baseName(source.file),
    text: JSON.stringify({ ...value, $schema: undefined }),
  });
  return chain.map((source) => {
    const { config } = parseConfig(source);
    const tables = Object.entries(source.ratingTables ?? {}).map(([name, table]) => ({
      name,
      table: { ...table, file: baseName(table.file) },
    }));
    const sheets = tables.map(({ name, table }) => [name, { ...sheetIn(config, name), table: table.file }]);
    const dataSheets = config.dataSheets && { ...config.dataSheets, ...Object.fromEntries(sheets) };
    return {
      ...withOnly(source, { ...config, dataSheets, extends: undefined, houseRules: undefined }),
      houseRules: source.houseRules.map((rule) => withOnly(rule, parseJsonFile(rule).value as object)),
      ratingTables: Object.fromEntries(tables.map(({ name, table }) => [name, table])),
    };
  });
}
