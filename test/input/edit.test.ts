import fc from "fast-check";
import iconv from "iconv-lite";
import { parse as parseJson } from "jsonc-parser";
import { describe, expect, test } from "vitest";
import { parse as parseYaml, stringify } from "yaml";
import { check } from "../../src/index.js";
import { appendEntry, insertItem, setField, swapWithNext } from "../../src/input/edit/edit.js";
import { leavesOf, parsePath, withValue } from "../../src/input/paths.js";
import { decode, isUnicode, reencoded } from "../../src/input/text/encoding.js";
import { design, findingOf, SEEDED } from "../support/designs.js";

const RULE = "sync/prototype-test";
const EARLIER = { rule: "sync/handling", who: "First", date: "2026-01-01" };
const commented = (text, mark) => text.replace(/(indoor"?,?|"?3GT"?,?)$/gm, `$1  ${mark} kept`);

const LAYOUTS = [
  ["json", (value) => JSON.stringify(value)],
  ["json", (value) => `// top\n${commented(JSON.stringify(value, null, 2), "//")}\n`],
  ["json", (value) => JSON.stringify(value, null, "\t").replace(/([^,{[\n])\n/g, "$1,\n")],
  ["yaml", (value) => `# top\n${commented(stringify(value), "#")}# end\n`],
  ["yaml", (value) => stringify(value, { indent: 4, indentSeq: false }).trimEnd()],
  ["yaml", (value) => `---\n${stringify(value, { nullStr: "" })}...\n`],
  ["yaml", (value) => stringify(value, { collectionStyle: "flow" })],
] as const;
const LINE_ENDS = ["\n", "\r\n", "\r"];

function holdsInOrder(whole, part) {
  let found = 0;
  for (const byte of whole) if (byte === part[found]) found += 1;
  return found === part.length;
}

test("a sign-off only adds bytes, and reads back, in any syntax, layout, encoding and line end", {
  tags: "sweep",
}, async () => {
  const { fingerprint } = await check(design());
  const encodings = fc.constantFrom(
    ["utf-8", "Größe\u3000一", false],
    ["utf-8", "Größe", true],
    ["utf-16le", "Größe 𠮷", true],
    ["utf-16be", "Größe", true],
    ["windows-1252", "Größe – 5\u00A0µm", false],
    ["windows-1251", "Привод подающего ролика", false],
    ["Shift_JIS", "表のベルトを交換しました", false],
    ["gbk", "一号输送机的同步带传动设计", false],
  );
  const forms = fc.record({
    layout: fc.constantFrom(...LAYOUTS),
    encoding: encodings,
    lineEnd: fc.constantFrom(...LINE_ENDS),
    signoffs: fc.constantFrom(undefined, [], [EARLIER]),
    last: fc.constantFrom({}, { description: "Two\nlines\n" }, { description: "Kept\n\n" }),
    space: fc.constantFrom(" ", "\u00A0"),
    fenced: fc.boolean(),
    who: fc.oneof(
      fc.constant('Łukasz "#1" 测试\u00A0\u2028'),
      fc.string({ unit: "grapheme", minLength: 1 }).map((text) => `A${text}`),
    ),
  });
  await fc.assert(
    fc.asyncProperty(forms, async ({ layout: [syntax, write], encoding: [encoding, name, addBOM], ...form }) => {
      const body = write({ ...design({ name, signoffs: form.signoffs }), ...form.last });
      const text = (form.fenced ? `\`\`\`${syntax}\n${body}\n\`\`\`\n` : body)
        .replace(/(type"?:) /, `$1${encoding.startsWith("utf") ? form.space : " "}`)
        .replaceAll("\n", form.lineEnd);
      const original = iconv.encode(text, encoding, { addBOM });
      const source = decode(original);
      const entry = { rule: RULE, who: form.who, date: "2026-02-03", fingerprint };
      const edited = appendEntry(source.text, syntax, "signoffs", entry, !isUnicode(source));
      const bytes = reencoded(original, edited);

      expect(holdsInOrder(bytes, original)).toBe(true);
      if (text.includes(form.lineEnd)) expect(edited.replaceAll(form.lineEnd, "")).not.toMatch(/[\r\n]/);
      const result = await check(bytes, { file: `a.${syntax}` });
      expect([result.name, findingOf(result, RULE).signoff]).toEqual([
        (await check(original, { file: `a.${syntax}` })).name,
        { who: form.who, date: "2026-02-03", stale: false },
      ]);
    }),
    { ...SEEDED, numRuns: 100 },
  );
});

test("any field can be set or removed, as another parser confirms", () => {
  const paths = [
    ...leavesOf(design()).map(([path]) => path),
    "belt",
    "pulleys",
    "pulleys[0]",
    "pulleys[1]",
    "pulleys[2]",
    "belt.cord",
    "pulleys[0].x",
    "load.cases[0]",
    "storage.time.long",
  ];
  const values = fc.constantFrom(undefined, undefined, 12, true, "12 mm", "1095", "a: #b", { x: "1 mm", y: [1] }, [
    { id: "a" },
    { id: "b" },
  ]);
  fc.assert(
    fc.property(
      fc.constantFrom(...LAYOUTS),
      fc.constantFrom("\n", "\r\n"),
      fc.constantFrom(...paths),
      values,
      ([syntax, write], lineEnd, path, value) => {
        const edited = setField(write(design()).replaceAll("\n", lineEnd), syntax, parsePath(path), value);
        const errors = [];
        const read = syntax === "json" ? parseJson(edited, errors, { allowTrailingComma: true }) : parseYaml(edited);
        expect([read, errors]).toEqual([withValue(design(), parsePath(path), value), []]);
      },
    ),
    { ...SEEDED, numRuns: 300 },
  );
});

describe("comments stay with their fields", () => {
  const JSONC = '{\n  "a": 1, // of a\n  // above b\n  "b": 2, // of b\n  "c": 3 /* of c */\n}';
  const YAML = "# top\na: 1 # of a\n# above b\nb: 2 # of b\nc: 3 # of c";
  test.each([
    [JSONC, "b", undefined, '{\n  "a": 1, // of a\n  "c": 3 /* of c */\n}'],
    [JSONC, "c", undefined, '{\n  "a": 1, // of a\n  // above b\n  "b": 2 // of b\n}'],
    [JSONC, "d", 4, JSONC.replace("3 /* of c */", '3, /* of c */\n  "d": 4')],
    ['{ "p": { "a": 1, "b": 2 /* of b */, "c": 3 } }', "p.b", undefined, '{ "p": { "a": 1, "c": 3 } }'],
    ['{ "p": { "a": 1, "b": 2 } }', "p.b", undefined, '{ "p": { "a": 1 } }'],
    ['{ "p": { "a": 1 } }', "p.x", "1 mm", '{ "p": { "a": 1, "x": "1 mm" } }'],
    ['{ "Belt": { "WIDTH": 1 } }', "belt.width", 2, '{ "Belt": { "WIDTH": 2 } }'],
    [YAML, "a", undefined, "# top\n# above b\nb: 2 # of b\nc: 3 # of c"],
    [YAML, "b", undefined, "# top\na: 1 # of a\nc: 3 # of c"],
    [YAML, "c", undefined, "# top\na: 1 # of a\n# above b\nb: 2 # of b"],
    [YAML, "b", "-9 mm", YAML.replace("b: 2", "b: -9 mm")],
    ["p:\n  - a: 1 # of a\n    b: 2 # of b\n", "p[0].a", undefined, "p:\n  - b: 2 # of b\n"],
    ["p: # none yet\nq: 1\n", "p[0]", { a: 1 }, "p: # none yet\n  - a: 1\nq: 1\n"],
  ])("%j, with %s as %j", (text, path, value, expected) => {
    expect(setField(text, text.startsWith("{") ? "json" : "yaml", parsePath(path), value)).toBe(expected);
  });

  test.each([
    [
      "json",
      '{ "p": [\n  // one\n  1, // first\n  2 // second\n] }',
      '{ "p": [\n  2, // second\n  // one\n  1 // first\n] }',
      '{ "p": [\n  { "a": 0 },\n  // one\n  1, // first\n  2 // second\n] }',
    ],
    [
      "yaml",
      "p:\n  # one\n  - 1 # first\n  - b: 2\n",
      "p:\n  - b: 2\n  # one\n  - 1 # first\n",
      "p:\n  - a: 0\n  # one\n  - 1 # first\n  - b: 2\n",
    ],
  ])("as items of a list move, in %s", (syntax, text, swapped, inserted) => {
    expect(swapWithNext(text, syntax, "p", 0)).toBe(swapped);
    expect(insertItem(text, syntax, "p", 0, { a: 0 })).toBe(inserted);
  });
});

describe("YAML that shares values", () => {
  const SHARED = "a: &first # mine\n  teeth: 20\n  bore: 5\nb:\n  <<: *first # same\n";

  test("a merged field is overridden, and what borrows a changed one keeps its value", () => {
    expect(setField(SHARED, "yaml", ["b", "teeth"], 30)).toBe(`${SHARED}  teeth: 30\n`);
    expect(setField(SHARED, "yaml", ["a", "teeth"], 30)).toBe(`${SHARED.replace("20", "30")}  teeth: 20\n`);
  });

  test("an edit that would change more is refused, with the cause", () => {
    expect(() => setField(SHARED, "yaml", ["b", "bore"], undefined)).toThrow(/b\.bore .* merge/);
  });
});

test("a file whose bytes its encoding would not give back is refused", () => {
  // Shift-JIS as Windows has it holds this sign twice, at 81E6 and at FA5B.
  const original = Buffer.concat([iconv.encode("name: ベルトを交換しました", "Shift_JIS"), Buffer.from([0xfa, 0x5b])]);
  expect(() => reencoded(original, `${decode(original).text}\n`)).toThrow(/Shift_JIS would alter/);
});
