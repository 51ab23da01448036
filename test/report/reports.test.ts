import { DOMParser } from "@xmldom/xmldom";
import { parse as parseCsv } from "csv-parse/sync";
import { marked } from "marked";
import { describe, expect, test } from "vitest";
import { check } from "../../src/check.js";
import { checklistIn } from "../../src/report/formats/documents.js";
import { CHECKLIST_FORMATS, FORMATS, OVERVIEWS, reportIn, written } from "../../src/report/formats/formats.js";
import { designView } from "../../src/report/views/design-view.js";
import { beltcheck, folderWith } from "../support/command.js";
import { design, EXAMPLES } from "../support/designs.js";

const rendered = async (input, format, options = {}, settings = {}) =>
  written(await reportIn(format, options), [await check(input, { file: "a.json", ...settings })]);
const checklist = async (input, format) => written(checklistIn(format, {}), [await check(input)]);
const REPORTS = FORMATS.filter((format) => format !== "dxf" && format !== "svg" && !(format in OVERVIEWS));
const OZONE = design({ "environment.ozone": "150 pphm" });

describe.each(EXAMPLES)("$name", ({ text }) => {
  test("renders in every format, with each failure and no unfilled blank", async () => {
    const failing = (await check(text)).result.findings.filter(({ status }) => status === "fail");
    const documents = [
      ...REPORTS.map((format) => rendered(text, format, { verbose: true })),
      ...CHECKLIST_FORMATS.map((format) => checklist(text, format)),
    ];
    for (const document of await Promise.all(documents)) {
      expect(document).not.toMatch(/undefined|NaN|\[object|\{\{/);
      for (const { rule } of failing) expect(document).toContain(rule);
    }
  });
});

describe("the text report", () => {
  test("of a sound design fits on one screen, and only counts its passes", async () => {
    const text = await rendered(design(), "text");
    expect(text).toMatch(/^PASS {2}Feed roller drive/);
    expect(text.trimEnd().split("\n").length).toBeLessThanOrEqual(24);
    expect(text).not.toContain("sync/ozone");
    expect(text).toContain("because no belt.tension or pulleys[].faceWidth is given");
    const withFaces = design({ "pulleys[0].faceWidth": "12 mm", "pulleys[1].faceWidth": "12 mm" });
    expect(await rendered(withFaces, "text")).toContain("application.positioning (for miniature sizing)");
    expect(await rendered(design(), "text", { verbose: true })).toContain("sync/ozone: 10 pphm, limit ≤ 100 pphm");
  });

  test("gives failures worst first, each with its figures, source and fix, then missing input, then figures", async () => {
    const text = await rendered(
      design({
        "environment.oil": "prolonged",
        "environment.ozone": "150 pphm",
        "layout.misalignment": "0.26 deg",
        "load.peakTorque": null,
      }),
      "text",
    );
    expect(text).toMatch(
      /ERROR {2}sync\/ozone.*150 pphm, limit ≤ 100 pphm \(50 % over\).*To fix: .*Source: York.*III\.F.*ERROR {2}sync\/misalignment.*WARNING {2}sync\/oil.*Missing input.*load\.peakTorque.*Key figures.*Assumptions/s,
    );
  });

  test("asks for a field once, however many rules wait for it", async () => {
    expect((await rendered(design({ "load.speed": null }), "text")).match(/^ {2}load\.speed:/gm)).toHaveLength(1);
  });

  test("points to the preset where the environment is missing", async () => {
    expect(await rendered(design({ environment: null }), "text")).toContain('"preset": "indoor"');
    expect(await rendered(design({ "load.speed": null }), "text")).not.toContain('"preset": "indoor"');
  });

  test("counts waivers in the verdict line, and keeps the finding in sight", async () => {
    const text = await rendered(
      { ...OZONE, waivers: [{ rule: "sync/ozone", reason: "Enclosed.", approvedBy: "Lead" }] },
      "text",
    );
    expect(text).toMatch(/^PASS.*1 waiver\. Profile: standard\.\n\nWAIVED {2}sync\/ozone.*\n.*150 pphm/);
  });

  test("is in the units that the design mostly uses, unless told otherwise", async () => {
    expect(await rendered(design({}, "metal"), "text")).toContain("centre distance of 30 in");
    expect(await rendered(design({}, "metal"), "text", {}, { units: "metric" })).toContain("centre distance of 762 mm");
  });

  test("shows the miniature method step by step", async () => {
    const text = await rendered(EXAMPLES.find(({ name }) => name.startsWith("miniature")).text, "text");
    expect(text).toMatch(
      /1\. Peak.*2\. .*3\. .*4\. .*5\. .*6\. .*7\. Break strength needed.*314 N.*8\. .*9\. .*Width that meets both/s,
    );
  });
});

describe("the HTML report", () => {
  test("stands alone, and holds all that a signature rests on", async () => {
    const html = await rendered(OZONE, "html");
    const { fingerprint, ruleset } = (await check(OZONE)).result;
    expect(html).not.toMatch(/<script|https?:|\ssrc=|@import|url\(/);
    for (const part of [
      "Installation card",
      "Calculation sheet",
      "Assumptions",
      "Not checked",
      "Rated torque against speed",
      "Approved by",
      fingerprint,
      ruleset,
    ])
      expect(html).toContain(part);
  });

  test("links a pulley in the drawing to its finding", async () => {
    const html = await rendered(EXAMPLES.find(({ name }) => name.startsWith("serpentine")).text, "html");
    const [, anchor] = /<a href="#([\w-]+)"><title>Size of a backside idler/.exec(html);
    expect(html).toMatch(new RegExp(`id="${anchor}">\\n<h3>.*Size of a backside idler: tensioner`));
  });

  test("puts the margin bar's dot on the right side of its limit", async () => {
    const { failures, passes } = designView(await check(OZONE), { full: true });
    const { actual, limit } = failures[0].measure.bar;
    expect(actual / limit).toBeCloseTo(1.5, 2);
    for (const { bar } of passes.flatMap(({ measure }) => measure ?? []))
      expect(bar.actual >= bar.allowedFrom && bar.actual <= bar.allowedFrom + bar.allowedWidth).toBe(true);
  });

  test("of several designs opens with a summary, and repeats no id", () => {
    const { stdout } = beltcheck(["check", ...EXAMPLES.map(({ file }) => file), "--format", "html"]);
    expect(stdout.indexOf(`${EXAMPLES.length} designs checked`)).toBeLessThan(stdout.indexOf("<article"));
    const ids = stdout.match(/ id="[^"]+"/g);
    expect(new Set(ids).size).toBe(ids.length);
  });

  test("has the same bytes each time, at the date that SOURCE_DATE_EPOCH gives", () => {
    const [first, second] = ["UTC", "Asia/Tokyo"].map(
      (TZ) =>
        beltcheck(["check", EXAMPLES[0].file, "-f", "html"], { env: { SOURCE_DATE_EPOCH: "1700000000", TZ } }).stdout,
    );
    expect(first).toBe(second);
    expect(first).toContain("2023-11-14");
  });
});

test("a calculator gets the calculation sheet's results from its numbers", async () => {
  const SI = {
    mm: 1e-3,
    N·m: 1,
    N: 1,
    "N/mm": 1e3,
    MPa: 1e6,
    "m/s": 1,
    "m/s²": 1,
    kg: 1,
    "kg/m": 1,
    rpm: 1 / 60,
    Hz: 1,
    "°": Math.PI / 180,
    rad: 1,
    "%": 0.01,
    K: 1,
    "/K": 1,
  };
  const calculate = (text) => {
    const code = text
      .replaceAll("\u00A0", "")
      .replace(
        /([\d.]+(?:e-?\d+)?) ?(mm|N·m|N\/mm|MPa|m\/s²|m\/s|kg\/m|kg|rpm|Hz|rad|\/K|[N°%K])/g,
        (_, figure, unit) => `(${figure * SI[unit]})`,
      )
      .replace(
        /[×÷−²π√]|e\^|sin/g,
        (sign) =>
          ({
            "×": "*",
            "÷": "/",
            "−": "-",
            "²": "**2",
            π: "Math.PI",
            "√": "Math.sqrt",
            "e^": "Math.exp",
            sin: "Math.sin",
          })[sign],
      );
    return /^([\d\s.()*/+-]|e-?\d|Math\.\w+)+$/.test(code) ? new Function(`return ${code}`)() : undefined;
  };
  let followed = 0;
  for (const { text } of EXAMPLES) {
    for (const { label, working, result } of designView(await check(text, { units: "metric" }), {
      full: true,
    }).calculations.flatMap(({ steps }) => steps)) {
      const worked = calculate(working);
      if (worked === undefined) continue;
      followed += 1;
      expect(Math.abs(worked - calculate(result)), `${label}: ${working} = ${result}`).toBeLessThanOrEqual(
        0.006 * Math.abs(worked),
      );
    }
  }
  expect(followed).toBeGreaterThan(200);
});

describe("the checklist", () => {
  test("has the automatic checks filled in, and this design's questions open under their topics", async () => {
    const markdown = await checklist(OZONE, "markdown");
    expect(markdown).toMatch(/## Tension and take-up\n[^#]*- \[ \] .* \(`sync\/prototype-test`\).*\n {2}- Name: /);
    expect(markdown).toMatch(/- \[x\] \*\*pass\*\* Misalignment.*0\.1°, limit ≤ 0\.25°/);
    expect(markdown).toMatch(/- \[ \] \*\*error\*\* Ozone/);
    expect(markdown).not.toMatch(/registration|metal\//);
  });
});

describe("users' text stays text", () => {
  const HOSTILE = '=1+1 <img src=x onerror=alert(1)> [a](http://a.test) *b* | `c` "d" \x1B[31m\x9B\u202E\n# {{name}}';
  const hostile = design({
    name: HOSTILE,
    revision: "<b>",
    description: HOSTILE,
    "pulleys[0].id": "@x </text><script>\x1B]0;",
    "pulleys[0].teeth": 11,
    "environment.ozone": "150 pphm",
    waivers: [{ rule: "sync/ozone", reason: HOSTILE, approvedBy: "+SUM(A1)" }],
    signoffs: [{ rule: "sync/handling", who: "-2+3", date: "2026-01-01", note: HOSTILE }],
  });
  const both = (format) =>
    Promise.all([
      rendered(hostile, format, { verbose: true }),
      ...(CHECKLIST_FORMATS.includes(format) ? [checklist(hostile, format)] : []),
    ]);

  test.each(REPORTS)("no control sequence passes in %s", async (format) => {
    for (const document of [...(await both(format)), await rendered({ ...hostile, [HOSTILE]: 1 }, format)])
      expect(document.replace(/\r?\n/g, "")).not.toMatch(/[\p{Cc}\u202E]/u);
  });

  test("in HTML and its SVG", async () => {
    for (const html of await both("html")) {
      expect(html).not.toMatch(/<img|<script|<b>[<.]/);
      expect(html).toContain("&lt;img src");
    }
  });

  test("in Markdown", async () => {
    for (const markdown of await both("markdown")) {
      const html = marked.parse(markdown);
      expect(html).not.toMatch(/<img|<script|<a |<em>|<code>c</);
      expect(html).toContain("[a](http://a.test) *b* | `c`");
    }
  });

  test("in CSV, which Excel reads as UTF-8", async () => {
    for (const csv of await both("csv")) {
      expect(csv).toMatch(/^\uFEFF.*°.*\r\n$/s);
      const cells = parseCsv(csv, { bom: true }).flat();
      expect(cells.filter((cell) => /^[=+@-]/.test(cell))).toEqual([]);
      expect(cells).toEqual(expect.arrayContaining(["'+SUM(A1)", "'-2+3"]));
    }
  });

  test("in JUnit", async () => {
    const [xml] = await both("junit");
    const refuse = (_, message) => expect.unreachable(message);
    expect(
      new DOMParser({ onError: refuse }).parseFromString(xml, "text/xml").getElementsByTagName("script"),
    ).toHaveLength(0);
  });
});

describe("a company's own template", () => {
  const withTemplate = (name, source, ...flags) => {
    const folder = folderWith({ "a.json": design({ name: "A <b> *c*" }), [name]: source, "old.html": "old" });
    return { ...folder.run(["check", "a.json", "--template", name, ...flags]), folder };
  };

  test.each([
    ["t.hbs", "A &lt;b&gt; *c*"],
    ["t.md.hbs", "A \\<b\\> \\*c\\*"],
    ["t.txt.hbs", "A <b> *c*"],
  ])("%s escapes as its name says, and has the view model and our partials", (name, title) => {
    expect(withTemplate(name, "{{#each designs}}{{title}}|{{revision}}|{{> headline}}{{/each}}").stdout).toBe(
      `${title}||No errors, no warnings.`,
    );
  });

  test.each([
    ["bad syntax", "one\n{{#each designs}}\n{{title}\n{{/each}}", 3],
    ["a block that is not closed", "one\n{{#each designs}}\n{{/if}}", 2],
    ["a mistyped field", "one\n\n\n{{verdikt}}", 4],
    ["an unknown helper", "one\n{{shout verdict}}", 2],
    ["an unknown partial", "one\n{{#if false}}{{> hedline}}{{/if}}", 2],
  ])("with %s gets its file and line, and the old output stays whole", (_, source, line) => {
    const { status, stderr, folder } = withTemplate("t.hbs", source, "--output", "old.html");
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(`^beltcheck: t\\.hbs:${line}: The template is broken: .+\\n$`),
    ]);
    expect(folder.read("old.html")).toBe("old");
  });

  test("the example renders", () => {
    expect(
      beltcheck(["check", "examples/servo-drive.belt.json", "--template", "examples/templates/release-note.md.hbs"])
        .stdout,
    ).toContain("- **Feed roller drive**: pass.");
  });
});

describe("diff", () => {
  const before = design({ "environment.oil": "prolonged" });
  const after = design({ "belt.width": "0.9 cm", "load.torque": "1 N*m" });

  test("gives the inputs that changed, the findings that came and went, and the margins that moved", () => {
    const { run } = folderWith({ "old.json": before, "new.json": after });
    const diff = JSON.parse(run(["diff", "old.json", "new.json", "--format", "json"]).stdout);
    expect(diff.inputs).toEqual([
      { path: "load.torque", old: "0.8 N*m", new: "1 N*m" },
      { path: "environment.oil", old: "prolonged", new: null },
    ]);
    expect([diff.appeared, diff.gone].map((list) => list.map(({ rule }) => rule))).toEqual([
      ["sync/servo-running-factor"],
      ["sync/oil"],
    ]);
    const moved = diff.margins.find(({ rule }) => rule === "sync/servo-running-factor");
    expect(moved.old.actual.value / moved.new.actual.value).toBeCloseTo(1.25, 9);
    for (const format of ["text", "markdown"])
      expect(run(["diff", "old.json", "new.json", "-f", format]).stdout).toMatch(
        /PASS → FAIL.*load\.torque: 0\.8.*\n.*appeared.*disappeared.*1\.81.*1\.45/s,
      );
  });
});
