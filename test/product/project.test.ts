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
