import { describe, expect, onTestFinished, test } from "vitest";
import { check } from "../../src/check.js";
import { BELT_TYPES, designFields } from "../../src/input/schema/fields.js";
import { checklistIn, illustratedView } from "../../src/report/formats/documents.js";
import { reportIn, written } from "../../src/report/formats/formats.js";
import { render } from "../../src/report/templating/render.js";
import { designView } from "../../src/report/views/design-view.js";
import { diffOf, diffView } from "../../src/report/views/diff.js";
import { marginText } from "../../src/report/views/finding-view.js";
import { shortCitation, worksIn } from "../../src/report/views/sources.js";
import wording from "../../templates/notes/assumed.json";
import { BROWSER, launch } from "../support/browser.js";
import { design, EXAMPLES } from "../support/designs.js";

const SERPENTINE = EXAMPLES.find(({ name }) => name.startsWith("serpentine")).text;
const viewOf = async (input) => illustratedView(await check(input), 0);
const rendered = async (input, format, options) => written(await reportIn(format, options), [await check(input)]);

describe.each(EXAMPLES)("$name", ({ text }) => {
  test("has a Belt line, a span for each frequency, and assumptions that name no field", async () => {
    const { keyFigures, installation, assumed, routine } = await viewOf(text);
    expect(keyFigures[0].label).toBe("Belt");
    expect(
      [...keyFigures, ...installation].filter(
        (figure) => / Hz(?!.*on the .* span)/.test(figure.text) && figure.label !== "Accuracy",
      ),
    ).toEqual([]);
    expect([...assumed.map(({ message }) => message), ...routine].join(" ")).not.toMatch(/[a-z\]]\.[a-z]/);
  });
});

describe("assumptions", () => {
  const defaultsIn = (field, path) => [
    ...(field.default === undefined ? [] : [`${path} ${field.default}`]),
    ...(field.item ? defaultsIn(field.item, `${path}[]`) : []),
    ...Object.entries(field.fields ?? {}).flatMap(([key, child]) => defaultsIn(child, path ? `${path}.${key}` : key)),
  ];

  test("have a sentence for every default of the schema", () => {
    const defaults = new Set(BELT_TYPES.flatMap((type) => defaultsIn(designFields(type), "")));
    const worded = { ...wording.defaults, ...wording.routineDefaults };
    expect([...defaults].filter((key) => !(key in worded))).toEqual(["schemaVersion 1"]);
  });

  test("open with those that could change the verdict, which the short report gives in full", async () => {
    const { assumed, routine } = await viewOf(SERPENTINE);
    const fields = assumed.map(({ field }) => field);
    expect([fields[0], fields.at(-1)]).toEqual(["load.reversing", "pulleys[1].pitchDiameter"]);
    expect(routine).toContain("Shafts are fixed, unless stated.");
    const text = (await rendered(SERPENTINE, "text")).replace(/\s+/g, " ");
    for (const { message } of assumed) expect(text).toContain(message);
  });
});

test.each([
  [0.42, "at-least", "42 % margin"],
  [0.996, "at-most", undefined],
  [9.5, "at-least", undefined],
  [-1.5, "at-most", "150 % over"],
])("a margin of %s (%s) reads %s", (margin, comparison, text) => {
  expect(marginText({ margin, comparison })).toBe(text);
});

test("passes take one line a rule, at the pulley that is closest to the limit", async () => {
  const { passes, passedRules } = await viewOf(SERPENTINE);
  expect(passedRules.map(({ rule }) => rule)).toEqual([...new Set(passes.map(({ rule }) => rule))]);
  // The belt turns a right angle at "nip", and more at the other three.
  expect(await rendered(SERPENTINE, "text", { verbose: true })).toContain(
    'sync/wrap-angle: 90°, limit ≥ 60° (50 % margin) at "nip", the worst of 4 pulleys\n',
  );
});

describe("sources", () => {
  test.each(["text", "markdown", "html"])("are short in place and once in full, in %s", async (format) => {
    const document = (await rendered(SERPENTINE, format)).replace(/\s+/g, " ");
    expect(document).toContain("York, VII.E; figures from SDP/SI Handbook, T-36");
    for (const title of [/Engineering Standards/g, /Handbook of Timing Belts/g])
      expect(document.match(title)).toHaveLength(1);
    expect(document).not.toContain("Metal Belt Design Guide");
  });

  test("list a work once, however it is spelt", () => {
    const spellings = [
      "Gates, PowerGrip GT3 Drive Design Manual 17195, p. 9",
      "Gates, PowerGrip GT3 Drive Design Manual, p. 182",
    ];
    expect(spellings.map(shortCitation)).toEqual(["Gates, p. 9", "Gates, p. 182"]);
    expect(worksIn(spellings.map(shortCitation))).toHaveLength(1);
  });

  test("that have no short name stay whole", () => {
    expect(shortCitation("Works standard 12, 4.1")).toBe("Works standard 12, 4.1");
  });
});

describe("load cases", () => {
  const cases = [{ name: "fast", speed: "3000 rpm", torque: "0.3 N*m" }];

  test("have a table, with a case and its reverse as one row, and a point each on the plot", async () => {
    const { loadCases, plot } = await viewOf(design({ "load.cases": cases, "load.reversing": true }));
    expect(loadCases.bothWays).toBe(true);
    // 20 teeth of 3 mm move 60 mm a turn, and their pitch radius is 9.549 mm.
    expect(loadCases.rows.map(({ name, cells }) => [name, cells[0], cells[1]])).toEqual([
      ["running", "1 m/s", "83.8 N"],
      ["peak", "1 m/s", "136 N"],
      ["fast", "3 m/s", "31.4 N"],
    ]);
    expect(plot.points.map(({ number, text }) => `${number} ${text}`)).toEqual(["1 0.8 N·m", "2 1.3 N·m", "3 0.3 N·m"]);
    const [running, , fast] = plot.points.map(({ x }) => x - plot.frame.left);
    expect(fast / running).toBeCloseTo(3, 2);
  });

  test.each(["text", "markdown", "html"])("show in %s only where there are several", async (format) => {
    expect(await rendered(design({ "load.cases": cases }), format)).toMatch(/Load cases.*fast.*31\.4 N/s);
    expect(await rendered(SERPENTINE, format)).not.toContain("Load cases");
  });
});

test.each([
  [{}, /^SDP\/SI Handbook.*for the GT2 generation$/],
  [{ "belt.ratedTorque": "2 N*m" }, /^the maker's figure/],
  [{ "belt.section": "AT5", "belt.width": "10 mm" }, /^Mulco/],
])("the key figures say whose rating was used, and it is plotted: %j", async (patch, whose) => {
  const { keyFigures, plot } = await viewOf(design(patch));
  expect(keyFigures.filter(({ label }) => label === "Rated by").map(({ text }) => text)).toEqual([
    expect.stringMatching(whose),
  ]);
  expect(plot.curve).toMatch(/^M.*L/);
});

test.each(["text", "markdown", "html"])("a checklist in %s says what was assumed", async (markup) => {
  const checklist = await written(checklistIn(markup, {}), [await check(SERPENTINE)]);
  expect(checklist).toContain("The drive never reverses.");
});

test.each(["text", "markdown"])("a diff in %s says which encoding was assumed", async (markup) => {
  const inLatin1 = Buffer.from(JSON.stringify(design({ name: "Förderband für Äpfel" })), "latin1");
  const diff = diffOf(await check(design()), await check(inLatin1));
  expect(await render(markup, "diff", diffView(diff))).toContain("is not UTF-8");
});

test.each(["text", "markdown", "html"])("%s asks once for the same field of several pulleys", async (format) => {
  const document = await rendered(design({ "pulleys[0].flanges": null, "pulleys[1].flanges": null }), format);
  expect(document).toMatch(
    format === "html"
      ? /Flanges of &quot;motor&quot;<br>Flanges of &quot;roller/
      : /0\\?\]\.flanges.{1,30}1\\?\]\.flanges/,
  );
  expect(document.match(/Which sides are flanged/g)).toHaveLength(1);
});

test("the parts list has the belt and each pulley, and says which are not listed", async () => {
  const odd = design({ "belt.teeth": 334 });
  const { parts, stock } = await viewOf(odd);
  expect(parts.map(({ id, listed }) => [id, listed])).toEqual([
    [undefined, false],
    ["motor", true],
    ["roller", true],
  ]);
  expect(stock.unlisted).toHaveLength(1);
  for (const format of ["text", "markdown", "html"])
    expect(await rendered(odd, format, { verbose: true })).toMatch(/334 teeth, 1002 mm long, 9 mm wide.*not listed/is);
  expect(await rendered(odd, "text")).toContain("334 teeth (1002-3GT-9)");
  expect(await rendered(odd, "text")).toContain("the belt: not in the maker's standard range");
  expect((await viewOf(design({}, "metal"))).stock).toBeUndefined();
});

test.runIf(BROWSER)(
  "each kind of example prints on five pages at most, is signed on the first, and fits a phone",
  { tags: "sweep" },
  async () => {
    const browser = await launch();
    onTestFinished(() => browser.close());
    const page = await browser.newPage({ viewport: { width: 360, height: 700 } });
    const pagesIn = async (format) => (await page.pdf({ format })).toString("latin1").match(/\/Type \/Page\b/g).length;
    for (const start of ["serpentine", "gantry", "lift", "welded-conveyor", "v-fan", "v-compressor"]) {
      await page.setContent(await rendered(EXAMPLES.find(({ name }) => name.startsWith(start)).text, "html"));
      expect(await page.evaluate("document.documentElement.scrollWidth"), start).toBe(360);
      for (const format of ["A4", "Letter"])
        expect(await pagesIn(format), `${start}, ${format}`).toBeLessThanOrEqual(5);
      await page.$$eval(".cover ~ *", (rest) => rest.map((element) => element.remove()));
      expect(await pagesIn("Letter"), `${start}, first page`).toBe(1);
    }
  },
  120_000,
);

test.runIf(BROWSER)(
  "on paper, a long first page keeps its signatures, and each page has its heading",
  { tags: "sweep" },
  async () => {
    const browser = await launch();
    onTestFinished(() => browser.close());
    const page = await browser.newPage({ viewport: { width: 700, height: 980 } });
    const long = design({ revision: "C", "document.number": "D-12", description: "A long text. ".repeat(150) });
    await page.setContent(await rendered(long, "html"));
    const head = page.locator(".page-head");
    expect(await head.isVisible()).toBe(false);
    await page.emulateMedia({ media: "print" });
    const [cover, signatures] = [
      await page.locator(".cover").boundingBox(),
      await page.locator(".signatures").boundingBox(),
    ];
    expect([cover.height > 980, signatures.y + signatures.height < 300]).toEqual([true, true]);
    expect(await head.evaluate((node) => [getComputedStyle(node).display, node.textContent])).toEqual([
      "table-header-group",
      "Feed roller drive, revision C · D-12",
    ]);
  },
);

test("the key figures give the nameplate and the driven speed, beside the required one", async () => {
  const figuresOf = async (patch) =>
    Object.fromEntries(
      designView(await check(design(patch)), { full: false }).keyFigures.map(({ label, text }) => [label, text]),
    );
  // 0.8 N·m × 1000 rpm × 2π ÷ 60 is 83.8 W.
  expect(await figuresOf({ "requirements.drivenSpeed": "505 rpm" })).toMatchObject({
    Running: "83.8 W at 1000 rpm, output 500 rpm (505 rpm required); belt pull 83.8 N at 1 m/s",
  });
});
