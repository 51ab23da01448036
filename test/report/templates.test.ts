import { readFileSync } from "node:fs";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";

const LONGEST_LINE = 200;

// A line that begins with `{{~` continues the one above it. Where no tag is at hand, the empty comment `{{~!}}` serves.
test(`no line of a template has more than ${LONGEST_LINE} characters`, () => {
  const files = globSync("{templates,scripts,examples}/**/*.hbs");
  const tooLong = files.flatMap((file) =>
    readFileSync(file, "utf8")
      .split(/\r?\n/)
      .flatMap((line, index) => (line.length > LONGEST_LINE ? `${file}:${index + 1}` : [])),
  );
  expect(files).toContain("templates/html/report.hbs");
  expect(tooLong).toEqual([]);
});
