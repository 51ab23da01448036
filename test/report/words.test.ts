import { describe, expect, test } from "vitest";
import { check } from "../../src/check.js";
import { builtInRuleset } from "../../src/engine/load/ruleset.js";
import { errorInWords, labelOf, valueLabel } from "../../src/form/labels.js";
import { leavesOf } from "../../src/input/paths.js";
import { checklistIn } from "../../src/report/formats/documents.js";
import { CHECKLIST_FORMATS, reportIn, written } from "../../src/report/formats/formats.js";
import { designView } from "../../src/report/views/design-view.js";
import { allDesigns, design, EXAMPLES, findingOf } from "../support/designs.js";

const PATH = /\b(belt|layout|load|application|environment|storage|requirements|pulleys\[\d*\])\.[a-z]\w*/g;
const CAMEL_CASE = /\b[a-z]{2,}[A-Z][a-z]\w*/g;
const RULE_IDS = builtInRuleset().rules.keys();

const report = async (input, format, settings = {}) =>
  written(await reportIn(format, { verbose: true }), [await check(input, settings)]);
const checklist = async (input, format) => written(checklistIn(format, {}), [await check(input)]);

/** The words that a reader sees, in any markup. */
const plain = (document) =>
  document
    .replace(/<style>.*<\/style>/s, "")
    .replace(/<[^>]*>/g, "")
    .replaceAll("&quot;", '"')
    .replaceAll("&#x27;", "'")
    .replaceAll("&amp;", "&")
    .replaceAll("\\", "")
    .replace(/(?<=\d)\u00A0/g, "")
    .replace(/\s+/g, " ");
const largePrint = (html) => plain(html.replace(/<small>.*?<\/small>/gs, ""));
const escaped = (text) => text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");

describe("the design as stated", () => {
  /** A field's label, then its value: a figure by its number, and a choice by its words. */
  function patternFor(field, value) {
    const { label, name } = labelOf(field);
    const figure = /^-?[\d.]+(?= |$)/.exec(value)?.[0];
    const text = figure
      ? `(class )?${escaped(String(Number(figure)))}\\b`
      : `(class )?${escaped(valueLabel(field, value))}`;
    return new RegExp(`(${escaped(label)}|${escaped(name)})"?(: |,"?'?)${text}`, "i");
  }

  test.each(EXAMPLES)("of $name has every stated field, in each report and checklist", async ({ text }) => {
    const { $schema, schemaVersion, name, revision, description, waivers, signoffs, ...inputs } = JSON.parse(text);
    const documents = await Promise.all([
      ...["html", "markdown", "text"].map((format) => report(text, format)),
      ...CHECKLIST_FORMATS.map((format) => checklist(text, format)),
    ]);
    for (const document of documents.map(plain)) {
      const absent = leavesOf(inputs).filter(([field, value]) =>
        /\.(id|name)$/.test(field) ? !document.includes(value) : !patternFor(field, value).test(document),
      );
      expect(absent).toEqual([]);
    }
    for (const document of documents.slice(0, -1).map(plain))
      for (const words of [name, description].filter(Boolean)) expect(document).toContain(words);
  });

  test("has the machine and its hours above the signatures", async () => {
    const html = await report(design({ "application.machineClass": 5, "application.hoursPerDay": 16 }), "html");
    const firstPage = plain(html.slice(0, html.indexOf("Approved by")));
    expect(firstPage).toMatch(/class 5 \(such as [^,()]{3,40}\)/);
    expect(plain(html.slice(html.indexOf("Approved by")))).toMatch(/class 5 \([^:]*\bfan\b/);
    expect(firstPage).toContain(": 16 h");
  });

  test("keeps each figure's own unit and digits, and gives a bare number its unit", async () => {
    const stated = design({
      units: "imperial",
      "load.torque": "0.81234 N*m",
      "belt.tension": "95 Hz",
      "pulleys[0].bore": 0.25,
    });
    const text = plain(await report(stated, "html", { units: "metric" }));
    for (const figure of [": 0.81234 N·m", ": 95 Hz", ": 0.25 in"]) expect(text).toContain(figure);
  });
});

describe("where people read", () => {
  test(
    "no finding or assumption of any rule's example names a field by its path",
    { tags: "sweep" },
    async () => {
      const found = new Set();
      for (const input of allDesigns()) {
        const view = designView(await check(input), { full: false, labels: true });
        const sentences = [
          ...view.findings.flatMap(({ status, message, fix }) => (status === "needs-input" ? message : [message, fix])),
          ...view.missing.flatMap(({ fieldName, advice }) => [fieldName, advice]),
          ...view.notChecked.map(({ fieldName }) => fieldName),
          ...[...view.assumed, ...view.notices].map(({ message }) => message),
          ...view.routine,
        ].join(" ");
        for (const word of [PATH, CAMEL_CASE].flatMap((pattern) => sentences.match(pattern) ?? [])) found.add(word);
      }
      expect([...found]).toEqual([]);
    },
    120_000,
  );

  const troubled = design({
    "load.peakTorque": null,
    "pulleys[0].flanges": null,
    "pulleys[1].flanges": null,
    "environment.ozone": "150 pphm",
    waivers: [
      { rule: "sync/ozone", reason: "Enclosed, see belt.width.", approvedBy: "Lead" },
      { rule: "sync/oil", reason: "Old.", approvedBy: "Lead" },
    ],
    signoffs: [{ rule: "sync/handling", who: "Lead", date: "2026-01-01" }],
  });

  test.each([...EXAMPLES, { name: "a design with waivers and gaps", text: troubled }])(
    "the HTML report and checklist of $name have no path, and rule ids only in small print",
    async ({ text }) => {
      for (const html of [await report(text, "html"), await checklist(text, "html")]) {
        const words = largePrint(html).replaceAll("see belt.width", "");
        expect(words.match(PATH)).toBeNull();
        expect(RULE_IDS.filter((id) => words.includes(id))).toEqual([]);
      }
    },
  );

  test("the user's own words are kept, and the terminal keeps the paths", async () => {
    expect(await report(troubled, "html")).toContain("Enclosed, see belt.width.");
    for (const format of ["text", "json", "csv"])
      expect(await report(troubled, format)).toContain("pulleys[1].flanges");
  });

  test("an input error names its field by the label", async () => {
    expect(plain(await report(JSON.stringify(design({ "belt.width": "wide" })), "html"))).toContain(
      "Line 1, belt width: ",
    );
  });

  test("a waived item has its own heading", async () => {
    const waived = design({ "environment.ozone": "150 pphm", waivers: troubled.waivers.slice(0, 1) });
    expect(largePrint(await report(waived, "html"))).toMatch(/Nothing to fix Waived ≈ waived Ozone/);
  });
});

test("a belt that is sold in millimetres keeps its size in an imperial report, and an inch belt does not", async () => {
  const metric = design({
    "belt.section": "8GT",
    "belt.width": "50 mm",
    "belt.teeth": 120,
    "layout.centerDistance": null,
  });
  for (const format of ["text", "markdown", "html"]) {
    const text = plain(await report(metric, format, { units: "imperial" }));
    expect(text).toContain("120 teeth, 960 mm long, 50 mm wide");
    expect(text).not.toContain("1.969 in wide");
  }
  const inch = design({ "belt.section": "XL", "belt.width": "9.525 mm" });
  expect(await report(inch, "text", { units: "imperial" })).toContain("XL, 0.375 in wide");
});

test.each([
  [{ "layout.takeUp": "none", "layout.takeUpTravel": "5 mm" }, 'yet “method of take-up” is "fixed centres"'],
  [{ "belt.length": "330 mm" }, "“Belt length” is 330 mm"],
  [{ "layout.centerDistanse": "5 mm" }, 'Did you mean "centerDistance"?'],
])("an input error names labels, unless it is about a key: %j", async (patch, words) => {
  const given = design(patch);
  expect(errorInWords((await check(given)).result.errors[0], given)).toContain(words);
});

test("a finding points to the field in which the design states the belt", async () => {
  const tooFar = { "layout.centerDistance": "3 m", "layout.takeUp": "slot", "layout.takeUpTravel": "20 mm" };
  const fieldIn = async (given) => findingOf((await check(given)).result, "drive/belt-fits").field;
  const byLength = { "belt.designation": null, "belt.section": "SPA", "belt.length": "1600 mm" };
  const named = { "belt.designation": "SPA 1600", "belt.section": null, "belt.length": null };
  expect(await fieldIn(design({ ...tooFar, ...byLength }, "v-section"))).toBe("belt.length");
  expect(await fieldIn(design({ ...tooFar, ...named }, "v-section"))).toBe("belt.designation");
  expect(await fieldIn(design(tooFar))).toBe("belt.teeth");
});
