import { existsSync, readdirSync, realpathSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import configSchema from "../../schemas/config.schema.json" with { type: "json" };
import { InvalidInput } from "../input/problem.js";
import { parseJsonFile } from "../input/text/text-file.js";
import { pathsBehind } from "./config-files.js";
import { attempt, isOrdinaryFile, linkTarget, readTextFile } from "./read.js";

export const CONFIG_NAME = "beltcheck.config.json";

/** Names that someone could take for the config's. */
export const isConfigName = (name: string): boolean =>
  /^[._]?belt-?check[._-]?(config|conf|cfg|rc)(\.(json[c5]?|ya?ml|toml|[cm]?[jt]s|txt))*$/i.test(name);

/** A report or a pipeline is often called so too, and only the content tells. */
const BARE_NAME = /^[._]?belt-?check\.(json[c5]?|ya?ml|toml)$/i;
const SETTINGS = Object.keys(configSchema.properties).filter((key) => !["$schema", "schemaVersion"].includes(key));

/** Whether a file is a JSON config, or has a config's settings at its top in YAML or TOML. */
export function holdsConfig(file: string): boolean {
  if (!isOrdinaryFile(file)) return false;
  try {
    if (/\.(ya?ml|toml)$/i.test(file))
      return new RegExp(`^\\[?(${SETTINGS.join("|")})\\s*[:=.\\]]`, "m").test(readTextFile(file).text);
    const keys = Object.keys(parseJsonFile(readTextFile(file)).value ?? {});
    return (
      keys.some((key) => SETTINGS.includes(key)) && keys.every((key) => Object.hasOwn(configSchema.properties, key))
    );
  } catch {
    return false;
  }
}

function configNamesIn(folder: string): string[] {
  try {
    return readdirSync(folder).filter(
      (name) => isConfigName(name) || (BARE_NAME.test(name) && holdsConfig(join(folder, name))),
    );
  } catch {
    // A folder may let its files be opened, but not listed.
    const file = join(folder, CONFIG_NAME);
    return existsSync(file) || linkTarget(file) ? [CONFIG_NAME] : [];
  }
}

/** The nearest config in `folder` or above it, as a path from the working folder. A near name is refused, not ignored. */
function nearestConfig(folder: string): string | undefined {
  const here = resolve(folder);
  const names = configNamesIn(here);
  if (!names.length) return dirname(here) === here ? undefined : nearestConfig(dirname(here));
  const config = relative(".", join(here, CONFIG_NAME));
  const others = names.filter((name) => name !== CONFIG_NAME).map((name) => join(here, name));
  // Where the file system ignores letter case, the one name may be the config's own.
  const read =
    others.length && existsSync(config) ? pathsBehind(config).map((path) => resolve(path).toLowerCase()) : [];
  const stray = others.find((file) => !read.includes(file.toLowerCase()));
  if (!stray) return config;
  throw InvalidInput.because(
    `This looks like a config, but only ${CONFIG_NAME} is read, as JSON. Put its settings there, and remove it.`,
    relative(".", stray),
  );
}

/** The path without links. One that leads nowhere stays as it is, and is reported when it is read. */
export const realPath = (path: string): string => attempt(() => realpathSync.native(path)) ?? resolve(path);

/**
 * The config for what is reached in `folder` and is really stored in `stored`. The one above the stored place applies by
 * any path. Another above the link is refused, unless it is above both, and so is simply the farther of the two.
 */
export function findConfig(folder: string, stored = realPath(folder)): string | undefined {
  const own = nearestConfig(stored);
  const byLink = resolve(folder) === stored ? undefined : nearestConfig(folder);
  if (!own || !byLink) return own ?? byLink;
  const isAboveBoth = join(stored, sep).startsWith(join(realPath(dirname(byLink)), sep));
  if (isAboveBoth || realPath(own) === realPath(byLink)) return own;
  throw InvalidInput.because(
    `Two configs could apply, because the path leads through a link: ${byLink} above the link, and ${own} above its target. Choose one with --config, or remove one.`,
  );
}
