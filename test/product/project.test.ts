import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { coverage, referencePages } from "../../scripts/reference-pages.js";
import { beltcheck } from "../support/command.js";

const read = (file) => readFileSync(file, "utf8");

describe("the docs", () => {
  test.each(referencePages())("%s is not stale; `npm run docs` writes it", (path, text) => {
    expect(read(path)).toBe(text);
    expect(text).not.toMatch(/undefined|\[object/);
  });

  test("each section of each guide has rules or a reason, and not both", () => {
    const sections = coverage().guides.flatMap((guide) => guide.sections);
    expect(sections.filter(({ rules, noRule }) => rules.length > 0 === Boolean(noRule))).toEqual([]);
  });

  test.each([
    "README.md",
    "CONTRIBUTING.md",
    ...readdirSync("docs")
      .filter((name) => name.endsWith(".md"))
      .map((name) => `docs/${name}`),
  ])("every link in %s leads somewhere", (page) => {
    const anchorsOf = (file) =>
      Array.from(read(file).matchAll(/^#+ (.*)/gm), ([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
    const broken = Array.from(read(page).matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)).filter(([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });

  test("the README shows real output", () => {
    const [, command, output] = /```console\n\$ npx beltcheck (.*)\n([^`]*)…/.exec(read("README.md"));
    expect(beltcheck(command.split(" ")).stdout).toContain(output);
  });
});

describe("the architecture", () => {
  const sources = readdirSync("src", { recursive: true })
    .map((file) => join("src", file).replaceAll("\\", "/"))
    .filter((file) => file.endsWith(".ts") && !file.includes("generated"));
  const LAYERS = [
    ["mechanics"],
    ["input"],
    [
      "tables",
      "design",
      "facts",
      "proposals",
      "belts",
      "engine",
      "disk",
      "search",
      "suggest",
      "size",
      "form",
      "report",
    ],
    ["layout"],
    ["page"],
    ["web", "server"],
    ["cli"],
  ];
  const layerOf = (file) => LAYERS.findIndex((folders) => folders.includes(file.split(/[\\/]/)[1]));

  test("each folder has its layer", () => {
    expect(sources.filter((file) => layerOf(file) < 0 && dirname(file) !== "src")).toEqual([]);
  });

  test("only the outermost folders use Node, or import from one that does", () => {
    const USES_NODE = /from "node:|import\("node:|\bBuffer\.|(?<![.\w])process\.|"[./]+\/(disk|server|cli)\//;
    const core = sources.filter((file) => !/^src\/(disk|server|cli)\//.test(file));
    // The library's option `config` names a file.
    expect(core.filter((file) => USES_NODE.test(read(file)))).toEqual(["src/index.ts"]);
  });

  test("no layer imports from a later one", () => {
    const backwards = sources
      .filter((file) => layerOf(file) >= 0)
      .flatMap((file) =>
        Array.from(read(file).matchAll(/(?:from |import\()"(\.[^"]+)"/g), ([, path]) => join(dirname(file), path))
          .filter((target) => target.startsWith("src") && layerOf(target) > layerOf(file))
          .map((target) => `${file} imports ${target}`),
      );
    expect(backwards).toEqual([]);
  });

  test("no file imports itself by way of others, even for a type", () => {
    const importsOf = (file) =>
      Array.from(read(file).matchAll(/from "(\.[^"]+)\.js"/g), ([, path]) =>
        `${join(dirname(file), path)}.ts`.replaceAll("\\", "/"),
      ).filter((target) => sources.includes(target));
    const [done, circles] = [new Set(), []];
    const visit = (file, trail) => {
      if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(" → "));
      else if (!done.has(file)) for (const target of importsOf(file)) visit(target, [...trail, file]);
      done.add(file);
    };
    for (const file of sources) visit(file, []);
    expect(circles).toEqual([]);
  });

  test("one file imports the rules engine", () => {
    expect(sources.filter((file) => read(file).includes('from "json-rules-engine"'))).toEqual([
      "src/engine/run/engine.ts",
    ]);
  });
});
