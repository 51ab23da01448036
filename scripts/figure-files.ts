import { readdirSync, readFileSync } from "node:fs";

export const FIGURES_FOLDER = "templates/figures";

const readJson = (path: string) => JSON.parse(readFileSync(path, "utf8"));

export const figuresSchema = (): object => readJson(`${FIGURES_FOLDER}.schema.json`);

/** A folder of JSON files as one object, in the shape that `figuresSchema` describes. */
export function figureFiles(folder = FIGURES_FOLDER): Record<string, unknown> {
  return Object.fromEntries(
    readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const [path, name] = [`${folder}/${entry.name}`, /^(.*)\.json$/.exec(entry.name)?.[1]];
      if (entry.isDirectory()) return [[entry.name, figureFiles(path)]];
      return name ? [[name, readJson(path)]] : [];
    }),
  );
}
