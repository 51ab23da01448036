import { expect, test } from "vitest";
import { check } from "../../src/check.js";
import { isRecord } from "../../src/input/paths.js";
import { illustratedView } from "../../src/report/formats/documents.js";
import { customReport, written } from "../../src/report/formats/formats.js";
import { SOMETIMES_ABSENT } from "../../src/report/formats/strict-fields.js";
import { design, EXAMPLES } from "../support/designs.js";

const waiver = { reason: "So.", approvedBy: "Lead" };
const FAILING = design({
  "environment.ozone": "150 pphm",
  "environment.oil": "prolonged",
  waivers: [
    { rule: "sync/oil", ...waiver },
    { rule: "sync/ozone", accepted: "120 pphm", ...waiver },
  ],
});

async function filled(template, name = "t.txt.hbs") {
  return written(await customReport({ file: name, text: template }), [await check(FAILING)]);
}
const inDesign = (body) => `{{#each designs as |design|}}\n${body}{{/each}}`;

test.each([
  "{{#if failurs}}Failures{{else}}No failures{{/if}}",
  "{{#unless failurs}}No failures{{/unless}}",
  "{{#each failurs}}x{{/each}}",
  "{{#with failurs}}x{{/with}}",
  "{{#if passes.[999]}}x{{else if failurs}}y{{/if}}",
  "{{#if counts.failurs}}x{{/if}}",
  "{{#if ../failurs}}x{{/if}}",
  "{{#if @root.failurs}}x{{/if}}",
  "{{#if (eq failurs.length 0)}}x{{/if}}",
  "{{upper (either name failurs)}}",
  "{{> headline counts=failurs}}",
  "{{#if design.failurs}}x{{/if}}",
  "{{design.failurs}}",
  '{{#if (lookup this "failurs")}}x{{/if}}',
  "{{^design.failurs}}No failures{{/design.failurs}}",
])("a mistyped field in %s is an error, with its line", async (body) => {
  await expect(filled(inDesign(body))).rejects.toThrow(/t\.txt\.hbs:2: .*no field "failurs"/);
});

test.each([
  ["{{#if ../../summary.fail}}x{{/if}}", /:2: .*leads above the top/],
  ["{{#if (eq verdict)}}x{{/if}}", /:2: .*compares two values/],
])("%s is an error too, and does not count as false", async (body, message) => {
  await expect(filled(inDesign(body))).rejects.toThrow(message);
});

test("so is a real field in the wrong place, and an unknown @ name", async () => {
  await expect(filled("{{#if failures}}x{{else}}No failures{{/if}}")).rejects.toThrow(/no field "failures" here/);
  await expect(filled(inDesign("{{#if @frist}}x{{/if}}"))).rejects.toThrow(/no @frist/);
});

test.each([
  ["{{#if failures.length}}red{{/if}} {{design.verdict}} {{upper @root.verdict}}", "red fail FAIL"],
  ['{{count failures "failure"}} {{lookup this "verdict"}} {{upper ../verdict}}', "1 failure fail FAIL"],
  ["{{#if revision}}x{{else}}none{{/if}} {{#if config.changes}}x{{else}}none{{/if}}", "none none"],
  ["{{#each notices}}{{#if line}}x{{else}}no line{{/if}}{{#if @last}}.{{/if}}{{/each}}", "no line."],
  ["{{#design.counts}}{{errors}}{{/design.counts}}{{^design.revision}} none{{/design.revision}}", "1 none"],
  ['{{#*inline "p"}}{{#if bold}}B{{else}}n{{/if}}{{/inline}}{{> p bold=true}}{{> p}}', "Bn"],
  ["{{#if name}}\n  kept\n{{/if}}\n", "  kept\n"],
])("%j gives %j", async (body, text) => {
  expect(await filled(inDesign(body))).toBe(text);
});

test.each(["\n", "\r\n"])("a CSV template with %j line ends gives CRLF", async (lineEnd) => {
  const template = '{{#each designs}}\n{{csv verdict "a,b"}}\n{{/each}}\n'.replaceAll("\n", lineEnd);
  expect(await filled(template, "t.csv.hbs")).toBe('\uFEFFfail,"a,b"\r\n');
});

test("a field that one design's view has, every design's has, so that a template may ask for it", async () => {
  const bounded = design({
    "environment.ozone": "150 pphm",
    waivers: [{ rule: "sync/ozone", accepted: "150 pphm", expires: "2999-01-01", ...waiver }],
  });
  const seen = new Map<string, string[][]>();
  const visit = (value, path) => {
    if (Array.isArray(value)) for (const item of value) visit(item, path);
    if (!isRecord(value)) return;
    seen.set(path, [...(seen.get(path) ?? []), Object.keys(value)]);
    for (const [key, item] of Object.entries(value)) visit(item, `${path}.${key}`);
  };
  for (const input of [FAILING, bounded, "{ nope", ...EXAMPLES.map(({ text }) => text)])
    visit(await illustratedView(await check(input), 0), "design");
  const uneven = [...seen].flatMap(([path, all]) =>
    [...new Set(all.flat())]
      .filter((key) => !SOMETIMES_ABSENT.includes(key) && all.some((keys) => !keys.includes(key)))
      .map((key) => `${path}.${key}`),
  );
  expect(uneven).toEqual([]);
});
