import { describe, expect, test } from "vitest";
import { check } from "../../src/check.js";
import { checklistIn } from "../../src/report/formats/documents.js";
import { reportIn, written } from "../../src/report/formats/formats.js";
import { render } from "../../src/report/templating/render.js";
import { byCause } from "../../src/report/views/causes.js";
import { designView } from "../../src/report/views/design-view.js";
import { diffOf, diffView } from "../../src/report/views/diff.js";
import { design } from "../support/designs.js";

/** The findings here are made up, so that these tests hold whichever rules name a cause. */

const mm = (value) => ({ value, unit: "mm" });
const failure = (rule, rest = {}) => ({
  rule,
  title: `Title of ${rule}`,
  severity: "error",
  status: "fail",
  message: `Message of ${rule}.`,
  fix: `Remedy for ${rule}.`,
  source: "beltcheck",
  ...rest,
});
const tooSmall = (subject, size, rest = {}) =>
  failure("t/small", {
    subject,
    message: `"${subject}" is only ${size} mm across.`,
    actual: mm(size),
    limit: mm(40),
    comparison: "at-least",
    margin: size / 40 - 1,
    ...rest,
  });

async function withFindings(findings, rest = {}) {
  const checked = await check(design());
  return { ...checked, result: { ...checked.result, verdict: "fail", findings, ...rest } };
}

const flowed = (text) => text.replace(/\s+/g, " ").replaceAll("&quot;", '"');
const DOCUMENTS = ["text", "markdown", "html"].flatMap((markup) => [
  [`${markup} report`, async (checked) => flowed(await written(await reportIn(markup), [checked]))],
  [`${markup} checklist`, async (checked) => flowed(await written(checklistIn(markup, {}), [checked]))],
]);
const afterCover = (document) => document.split("<h2>Findings").at(-1);

describe("a finding's cause", () => {
  const placeOf = (subject, causeSubjects) =>
    byCause([
      ...causeSubjects.map((each) => failure("t/root", { subject: each, message: `Root ${each}` })),
      failure("t/effect", { subject, dueTo: "t/root" }),
    ]).find(({ consequences }) => consequences.length).message;

  test("is the one at the same pulley, else the drive's, else the first", () => {
    expect(placeOf("b", ["a", undefined, "b"])).toBe("Root b");
    expect(placeOf("c", ["a", undefined, "b"])).toBe("Root undefined");
    expect(placeOf("c", ["a", "b"])).toBe("Root a");
  });

  test("that is not there leaves the finding on its own", () => {
    expect(byCause([failure("t/effect", { dueTo: "t/root" })])).toMatchObject([{ rule: "t/effect" }]);
  });

  test("is counted once, while a template's list of failures stays whole", async () => {
    const findings = [
      tooSmall("a", 20),
      tooSmall("b", 30),
      failure("t/effect", { dueTo: "t/small", severity: "warning" }),
    ];
    const { counts, failures } = designView(await withFindings(findings), { full: true });
    expect([counts.errors, counts.warnings, failures.length]).toEqual([1, 0, 3]);
  });
});

test("one rule's failures stay apart where they say different things", () => {
  const other = tooSmall("b", 30, { message: '"b" has no teeth.' });
  const waivedByAnother = ["x", "y"].map((approvedBy) => tooSmall(approvedBy, 20, { waiver: { approvedBy } }));
  expect(byCause([tooSmall("a", 20), other])).toHaveLength(2);
  expect(byCause(waivedByAnother)).toHaveLength(2);
});

describe.each(DOCUMENTS)("the %s", (_, documentOf) => {
  test("gives what follows from a cause one line under it", async () => {
    const findings = [failure("t/effect", { dueTo: "t/root" }), failure("t/root"), failure("t/other")];
    const document = await documentOf(await withFindings(findings));
    expect(document).toContain("2 errors, no warnings.");
    expect(afterCover(document)).toMatch(
      /Message of t\/root.*Related finding.*Message of t\/effect.*Message of t\/other/,
    );
    expect(document).not.toContain("Remedy for t/effect");
  });

  test("words a failure on several pulleys once, with each one's figures, and its fix where that differs", async () => {
    const findings = [tooSmall("a", 20), tooSmall("b", 30), tooSmall("c", 36, { fix: "Use 44 mm." })];
    const document = afterCover(await documentOf(await withFindings(findings)));
    expect(document.match(/is only/g)).toHaveLength(1);
    expect(document).toContain('At "b": 30 mm, limit ≥ 40 mm (25 % under).');
    expect(document).toContain('At "c": 36 mm, limit ≥ 40 mm (10 % under). Use 44 mm.');
  });

  test("says where a consequence is, if not at the pulleys of its cause", async () => {
    const effects = [failure("t/here", { subject: "a" }), failure("t/there", { subject: "b" })];
    const findings = [tooSmall("a", 20), ...effects.map((effect) => ({ ...effect, dueTo: "t/small" }))];
    expect(await documentOf(await withFindings(findings))).toMatch(/\(error\): Message of t\/here.*\(error\) at "b": /);
  });

  test("names the load case, with figures or without", async () => {
    const findings = [tooSmall("a", 20, { case: "heavy cut" }), failure("t/other", { case: "jam" })];
    expect(await documentOf(await withFindings(findings))).toMatch(/case:? "?heavy cut.*case: jam/);
  });

  test("names the profile, and says when another would pass the design", async () => {
    const relaxed = "fails only on rules that are less strict under the light-duty profile";
    const standard = await documentOf(await withFindings([failure("t/root")], { passesUnder: "light-duty" }));
    expect(standard).toMatch(/Profile: standard|standard profile/);
    expect(standard).toContain(relaxed);
    const light = await documentOf(await withFindings([failure("t/root")], { profile: "light-duty" }));
    expect(light).toMatch(/Profile: light-duty|light-duty profile/);
    expect(light).not.toContain(relaxed);
  });

  test("shows a waiver's bound, and once why a waiver does not cover a failure", async () => {
    const waiver = { reason: "Tested.", approvedBy: "Lead", accepted: mm(28) };
    const notices = [{ kind: "waiver-exceeded", rule: "t/small", subject: "a", message: "Worse than accepted." }];
    const findings = [tooSmall("a", 20), tooSmall("b", 30, { status: "waived", waiver })];
    const document = await documentOf(await withFindings(findings, { notices }));
    expect(document).toContain("Waived by Lead, for a value no worse than 28 mm: Tested.");
    expect(document.match(/Worse than accepted/g)).toHaveLength(1);
  });
});

test("a quiet run still says why a waiver does not cover", async () => {
  const notices = [{ kind: "waiver-unbounded", rule: "t/effect", message: "It has no bound." }];
  const checked = await withFindings([failure("t/root"), failure("t/effect", { dueTo: "t/root" })], { notices });
  expect(await written(await reportIn("text", { quiet: true }), [checked])).toContain("It has no bound.");
});

test("every link in the HTML report leads somewhere, those of folded findings too", async () => {
  const effects = ["motor", "roller"].map((subject) => failure("t/effect", { subject, dueTo: "t/root" }));
  for (const findings of [
    [failure("t/root"), ...effects],
    [tooSmall("motor", 20), tooSmall("roller", 30)],
  ]) {
    const html = await written(await reportIn("html"), [await withFindings(findings)]);
    const targets = Array.from(html.matchAll(/href="#([^"]+)"/g), ([, id]) => id);
    expect(targets).toHaveLength(3);
    for (const id of targets) expect(html).toContain(` id="${id}"`);
  }
});

test.each(["text", "markdown"])("a diff in %s folds what appeared and what went", async (markup) => {
  const sound = await withFindings([]);
  const failing = await withFindings([failure("t/effect", { dueTo: "t/root" }), failure("t/root", { case: "jam" })]);
  const diff = async (...sides) => flowed(await render(markup, "diff", diffView(diffOf(...sides))));
  expect(await diff(sound, failing)).toMatch(/profile: standard.*t\/root.*case: jam.*Related finding: `?t\/effect/);
  expect(await diff(failing, sound)).toMatch(/disappeared.*t\/root.*Related finding: `?t\/effect/);
});
