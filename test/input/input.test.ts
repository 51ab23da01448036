import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { check, size, suggest } from "../../src/index.js";
import { BELT_TYPES, designFields } from "../../src/input/schema/fields.js";
import { folderWith } from "../support/command.js";
import { checkWith, design, EXAMPLES } from "../support/designs.js";
import { schemaErrors } from "../support/schemas.js";

const NAMED = design({ name: "Größe – 5 µm", "environment.temperature": "40 °C", "pulleys[0].material": "aluminum" });
const JSON_TEXT = JSON.stringify(NAMED, null, 2);
const YAML_TEXT = stringify(NAMED);
const gist = ({ verdict, name, fingerprint, values, errors }) => ({ verdict, name, fingerprint, values, errors });
const messages = ({ errors }) => errors.map(({ path, message }) => `${path}: ${message}`).join("\n");

describe("files as people write them give the clean file's result", () => {
  test.each([
    ["a byte-order mark", Buffer.from(`\uFEFF${JSON_TEXT}`)],
    ["UTF-16, little-endian", Buffer.from(`\uFEFF${JSON_TEXT}`, "utf16le")],
    ["UTF-16, big-endian and unmarked", Buffer.from(JSON_TEXT, "utf16le").swap16()],
    ["Windows-1252", Buffer.from(JSON_TEXT.replace("–", "\x96"), "latin1")],
    ["CRLF", JSON_TEXT.replaceAll("\n", "\r\n")],
    ["comments and trailing commas", `// Mine\n${JSON_TEXT.replace(/"\n/g, '", /* so */\n')}`],
    ["non-breaking spaces between tokens", JSON_TEXT.replaceAll(": ", ":\u00A0")],
    ["YAML", YAML_TEXT],
    ["YAML with lone carriage returns", YAML_TEXT.replaceAll("\n", "\r")],
    ["YAML with non-breaking spaces", YAML_TEXT.replaceAll(": ", ":\u00A0")],
    [
      "YAML with an alias and a merge",
      YAML_TEXT.replace("- id: motor", "- &first\n    id: motor").replace(
        "role: driven",
        "role: driven\n    <<: [{ teeth: 1 }]",
      ),
    ],
    [
      "any letter case",
      JSON_TEXT.toUpperCase()
        .replace(/GR.*M"/, `${NAMED.name}"`)
        .replace('"MOTOR",', '"motor",')
        .replace('"ROLLER"', '"roller"'),
    ],
    ["a quoted whole number", JSON_TEXT.replace(/"teeth": (\d+)/g, '"teeth": "$1"')],
    ["a Markdown fence", `\n\`\`\`json\r\n${JSON_TEXT}\r\n\`\`\`\r\n`],
    ["YAML in a Markdown fence", `~~~\n${YAML_TEXT}~~~`],
    [
      "null and empty optional fields",
      JSON.stringify({ ...NAMED, revision: "", waivers: null, belt: { ...NAMED.belt, cord: " ", tension: null } }),
    ],
    ["a YAML key without a value", `${YAML_TEXT}storage:\n`],
    ["British spelling", JSON_TEXT.replace("aluminum", "Aluminium")],
    ["a designation", JSON.stringify({ ...NAMED, belt: { type: "synchronous", designation: "300-3gt-9" } })],
    [
      "a length in place of teeth",
      JSON.stringify({ ...NAMED, belt: { ...NAMED.belt, teeth: undefined, length: "11.81 in" } }),
    ],
  ])("%s", async (_, content) => {
    expect(gist(await check(content))).toEqual(gist(await check(JSON_TEXT)));
  });

  test("a blank field that a rule needs is missing input, not a pass", async () => {
    expect((await checkWith({ "layout.misalignment": "" })).verdict).toBe("incomplete");
  });

  test("quoted booleans are read, and false is not taken for true", async () => {
    const fingerprintAt = async (value) =>
      (await checkWith({ "environment.hazardous": value, "load.reversing": value })).fingerprint;
    expect([await fingerprintAt("false"), await fingerprintAt("TRUE")]).toEqual([
      await fingerprintAt(false),
      await fingerprintAt(true),
    ]);
  });

  test("fibreglass is fiberglass", async () => {
    const [british, american] = await Promise.all(
      ["Fibreglass", "fiberglass"].map((cord) => checkWith({ "belt.cord": cord })),
    );
    expect(british.fingerprint).toBe(american.fingerprint);
    expect(british.verdict).toBe("pass");
  });

  test("bare numbers are read in the stated system, and that is listed", async () => {
    const result = await checkWith({ units: "imperial", "belt.teeth": null, "layout.centerDistance": 4 });
    expect(result.values.centerDistance.value).toBeCloseTo(101.6, 9);
    expect(result.assumptions.map(({ field }) => field)).toContain("units");
  });

  test("GT2 is read as 2GT, and that is listed", async () => {
    const result = await checkWith({ "belt.section": "GT2" });
    expect(result.values.beltLength.value).toBeCloseTo(200, 9);
    expect(result.assumptions.map(({ field }) => field)).toContain("belt.section");
  });
});

describe("bad input", () => {
  test("every error is listed at once, with its line, column and fix", async () => {
    const text = [
      "{",
      '  "belt": { "type": "synchronous", "section": "3GT", "width": "-9 mm", "thickness": "1 mm" },',
      '  "pulleys": [',
      '    { "id": "a", "role": "driver", "teeth": 20, "teeth": 22 },',
      '    { "id": "b", "role": "driver", "teeth": "4o" }',
      "  ],",
      '  "load": { "torque": "0.8 N", "sped": "1000 rpm" }',
      "}",
    ].join("\n");
    const { verdict, errors } = await check(text);
    expect(verdict).toBe("invalid");
    expect(errors.map(({ line, column, path, message }) => [line, column, path, message])).toEqual([
      [2, 54, "belt.width", expect.stringContaining("is negative")],
      [2, 72, "belt.thickness", expect.stringContaining("for metal and flat belts")],
      [4, 49, "pulleys[0].teeth", expect.stringContaining("repeated, as 20 and as 22")],
      [5, 18, "pulleys[1].role", expect.stringContaining("second driver")],
      [5, 36, "pulleys[1].teeth", expect.stringContaining("a whole number")],
      [7, 13, "load.torque", expect.stringContaining("measures a force")],
      [7, 32, "load.sped", expect.stringContaining('Did you mean "speed"')],
    ]);
  });

  test.each([
    ["a missing comma", '{\n"a": 1\n"b": 2}', 3, /comma is missing/],
    ["a cut-off file", JSON_TEXT.slice(0, 60), 4, /JSON syntax error/],
    ["a key repeated in YAML", `${YAML_TEXT}name: again\n`, YAML_TEXT.split("\n").length, /repeated/],
    ["a key repeated in another case", JSON_TEXT.replace('"name"', '"NAME": "x", "name"'), 3, /repeated/],
    ["tabs in YAML", "belt:\n\ttype: metal\n", 2, /has a tab/],
    ["two YAML documents", "name: a\n---\nname: b\n", 2, /several YAML documents/],
    ["a YAML tag", "name: !!js/function f\n", 1, /YAML syntax error/],
    [
      "a key that would change a prototype",
      JSON_TEXT.replace('"name"', '"__proto__": { "x": 1 }, "name"'),
      3,
      /Unknown key "__proto__"/,
    ],
  ])("%s", async (_, text, line, message) => {
    expect((await check(text)).errors[0]).toMatchObject({ line, message: expect.stringMatching(message) });
  });

  test.each([
    [{ "belt.section": "GT3" }, /ambiguous/],
    [{ "belt.section": "3GTT" }, /Did you mean "3GT"/],
    [{ "belt.length": "303 mm" }, /303 mm.*100 teeth/],
    [{ "belt.teeth": null, "belt.length": "301 mm" }, /300 mm and 303 mm/],
    [{ "belt.designation": "300-3GT-6" }, /6 mm.*9 mm/],
    [{ "belt.pitch": "2 mm" }, /pitch of 3 mm, not 2 mm/],
    [{ "belt.tension": "20 MPa" }, /measures a stress/],
    [{ "pulleys[0].role": "driven" }, /No pulley is the driver/],
    [{ "pulleys[1].id": "motor" }, /used twice/],
    [{ "pulleys[0].torque": "1 N*m" }, /Only a driven pulley/],
    [
      {
        "pulleys[0].x": "0 mm",
        "pulleys[0].y": "0 mm",
        "pulleys[1].x": "90 mm",
        "pulleys[1].y": "0 mm",
        "layout.centerDistance": "95 mm",
      },
      /90.00 mm apart, not 95/,
    ],
    [
      { "environment.temperature": "50 degC", "environment.peakTemperature": "40 degC" },
      /below environment.temperature/,
    ],
    [{ "environment.temperature": "-300 degC" }, /absolute zero/],
    [{ ozone: "10 pphm" }, /belongs under "environment"/],
    [{ "environment.hazardous": "maybe" }, /true or false/],
    [{ "pulleys[0].teeth": "1.000" }, /whole number/],
    [{ "pulleys[0].id": "" }, /empty/],
    [{ "load.sped": "" }, /Unknown key/],
    [{ "pulleys[0].teeth": 20.5 }, /whole number/],
    [{ "pulleys[0].teeth": Number.NaN }, /whole number/],
    [{ schemaVersion: 2, novelty: true }, /^schemaVersion: .*upgrade beltcheck\.$/],
  ])("%j", async (patch, message) => {
    expect(messages(await checkWith(patch))).toMatch(message);
  });

  test.each([
    [""],
    ["[]"],
    ["42"],
    [null],
    [{ belt: [], pulleys: {} }],
    [{ belt: {}, pulleys: [null, 3] }],
    [Buffer.from([0x89, 0x50, 0x4e, 0, 0, 1])],
  ])("%j is invalid, and does not throw", async (input) => {
    expect((await check(input)).verdict).toBe("invalid");
  });

  test("a mistyped option does not loosen the gate", async () => {
    expect(messages(await check(design(), { failOn: "warnings" }))).toMatch(/failOn/);
    expect(messages(await check(design(), { failon: "warning" }))).toMatch(/"failon".*"failOn"/);
    expect(messages(await check(design(), { requireSignOff: true }))).toMatch(/"requireSignoff"/);
    expect(messages(await suggest(design(), { maxwidth: "9 mm" }))).toMatch(/"maxWidth"/);
  });

  test.each([
    [null],
    ["warning"],
    [[]],
    [{ file: 5 }],
    [{ config: 0 }],
    [{ config: {} }],
    [{ config: null }],
    [{ requireSignoff: "false" }],
    [{ failOn: Object.create(null) }],
    [{ profile: ["light-duty"] }],
    [{ lock: "belt.width" }],
    [{ lock: [1] }],
    [{ maxWidth: {} }],
  ])("the options %j give invalid, and do not throw", async (options) => {
    for (const call of [check, suggest, size]) expect(messages(await call(design(), options))).toMatch(/option/);
  });

  test("a bore as large as its pulley is refused", async () => {
    expect(messages(await check(design({ "pulleys[0].bore": "4 in" }, "metal")))).toMatch(/bore is not smaller/);
  });
});

describe("the limits refuse within a 256 MB heap", () => {
  const pulleys = Array.from({ length: 51 }, (_, index) => ({ id: `p${index}`, role: index ? "idler" : "driver" }));
  const laughs = Array.from(
    { length: 30 },
    (_, level) => `l${level + 1}: &l${level + 1} [${Array(9).fill(`*l${level}`)}]`,
  ).join("\n");
  test.each([
    ["large.json", JSON_TEXT.padEnd(2 ** 20 + 1), /1 MiB/],
    ["deep.json", "[".repeat(1e6), /32 levels/],
    ["mismatched.json", "[}".repeat(4e5), /32 levels/],
    ["wide.json", `[${"0,".repeat(5e5)}0]`, /20000 values/],
    ["deep.yaml", "- ".repeat(5e5), /32 levels/],
    ["deep-flow.yaml", `a: ${"[".repeat(1e6)}`, /32 levels/],
    ["wide.yaml", "- 0\n".repeat(2.5e5), /20000 values/],
    ["laughs.yaml", `l0: &l0 [0]\n${laughs}`, /100 YAML aliases/],
    ["circular.yaml", "a: &a\n  b: *a", /32 levels/],
    ["pulleys.json", design({ pulleys }), /at most 50/],
  ])("%s", (name, content, message) => {
    const { status, stdout } = folderWith({ [name]: content }).run(["check", name], {
      nodeFlags: ["--max-old-space-size=256"],
    });
    expect([status, stdout]).toEqual([2, expect.stringMatching(message)]);
  });

  test("a file of exactly 1 MiB is read", async () => {
    expect((await check(JSON.stringify(design()).padEnd(2 ** 20))).verdict).toBe("pass");
  });
});

describe("the published design schema", () => {
  const fieldsIn = (field, path) =>
    Object.entries((field.item ?? field).fields ?? {}).flatMap(([key, child]) => [
      [`${path}.${key}`, child],
      ...fieldsIn(child, `${path}.${key}`),
    ]);

  test("describes each field, gives an example, and has it belong to some belt type", () => {
    const owned = new Set(BELT_TYPES.flatMap((type) => fieldsIn(designFields(type), "").map(([path]) => path)));
    const lacking = fieldsIn(designFields(), "").filter(
      ([path, { description, examples }]) => !description || !examples.length || !owned.has(path),
    );
    expect(lacking).toEqual([]);
  });

  test("takes the examples, and refuses another belt type's field, in any validator", () => {
    for (const { text } of EXAMPLES) expect(schemaErrors("design.schema.json", JSON.parse(text))).toEqual([]);
    expect(schemaErrors("design.schema.json", design({ "belt.alloy": "1095" }))).not.toEqual([]);
  });
});
