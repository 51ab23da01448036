import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { BELT_TYPES } from "../../src/input/schema/fields.js";

const read = (file) => readFileSync(file, "utf8");
const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .map((file) => join(folder, file).replaceAll("\\", "/"))
    .filter((file) => file.endsWith(ending) && !file.includes("generated"));

const SOURCES = filesIn("src", ".ts");
const IMPORTS = SOURCES.flatMap((file) =>
  Array.from(read(file).matchAll(/(from |import\()"(\.[^"]+)\.js"/g), ([, keyword, path]) => ({
    file,
    target: `${join(dirname(file), path)}.ts`.replaceAll("\\", "/"),
    onUse: keyword !== "from ",
  })),
).filter(({ target }) => SOURCES.includes(target));
const importsThat = (test) => IMPORTS.filter(test).map(({ file, target }) => `${file} imports ${target}`);

// Folders on one line are of one layer.
describe.each([
  [
    "src",
    "mechanics, input, tables, facts, proposals, belts, design, engine, machine, disk, search, suggest, size, margins, form, spreadsheet, report, layout, page, web server, cli",
  ],
  ["src/facts", "core, belt, layout, load, friction, grooved, requirements, stage, stock, stated-figures"],
])("the layers of %s", (root, order) => {
  const layers = order.split(", ").map((layer) => layer.split(" "));
  const layerOf = (file) => layers.findIndex((folders) => folders.some((name) => file.startsWith(`${root}/${name}/`)));

  test("each folder has its layer", () => {
    const inFolders = SOURCES.filter((file) => dirname(file).startsWith(`${root}/`));
    expect(inFolders.filter((file) => layerOf(file) < 0)).toEqual([]);
  });

  test("no layer imports from a later one", () => {
    expect(importsThat(({ file, target }) => layerOf(file) >= 0 && layerOf(target) > layerOf(file))).toEqual([]);
  });
});

describe("the families of belts", () => {
  const familyOf = (file) => BELT_TYPES.find((type) => file.startsWith(`src/belts/${type}/`));

  test("each has a folder, and there is no other", () => {
    const folders = readdirSync("src/belts", { withFileTypes: true }).filter((entry) => entry.isDirectory());
    expect(folders.map(({ name }) => name).sort()).toEqual([...BELT_TYPES].sort());
  });

  test("only the table of families imports from one", () => {
    const outsiders = importsThat(({ file, target }) => familyOf(target) && familyOf(target) !== familyOf(file));
    expect(outsiders.sort()).toEqual(
      BELT_TYPES.map((type) => `src/belts/families.ts imports src/belts/${type}/family.ts`).sort(),
    );
  });

  test("no code names a belt type outside that type's folder", () => {
    const naming = SOURCES.flatMap((file) => {
      const code = read(file).replace(/\/\*[\s\S]*?\*\/|^\s*\/\/.*/gm, "");
      return BELT_TYPES.filter(
        (type) => type !== familyOf(file) && new RegExp(`["'\`]${type}["'\`]|FAMILIES\\.${type}\\b`).test(code),
      ).map((type) => `${file} names ${type}`);
    });
    expect(naming).toEqual([]);
  });

  test("no template asks for the belt type", () => {
    expect(filesIn("templates", ".hbs").filter((file) => read(file).includes("beltType"))).toEqual([]);
  });
});

test("only the outermost folders use Node, or import from one that does", () => {
  const USES_NODE = /from "node:|import\("node:|\bBuffer\.|(?<![.\w])process\.|"[./]+\/(disk|server|cli)\//;
  const core = SOURCES.filter((file) => !/^src\/(disk|server|cli)\//.test(file));
  // The library's option `config` names a file.
  expect(core.filter((file) => USES_NODE.test(read(file)))).toEqual(["src/index.ts"]);
});

test("no file imports itself by way of others, even for a type", () => {
  const [done, circles] = [new Set(), []];
  const visit = (from, trail) => {
    if (trail.includes(from)) circles.push([...trail.slice(trail.indexOf(from)), from].join(" → "));
    else if (!done.has(from))
      for (const { target } of IMPORTS.filter(({ file, onUse }) => file === from && !onUse))
        visit(target, [...trail, from]);
    done.add(from);
  };
  for (const file of SOURCES) visit(file, []);
  expect(circles).toEqual([]);
});

test("one file imports the rules engine", () => {
  expect(SOURCES.filter((file) => read(file).includes('from "json-rules-engine"'))).toEqual([
    "src/engine/run/engine.ts",
  ]);
});
