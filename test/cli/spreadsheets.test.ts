import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { csvCell } from "../../src/report/templating/escape.js";
import { folderWith } from "../support/command.js";
import { design, SEEDED } from "../support/designs.js";

/** The cells that a spreadsheet would run, whether or not it heeds the quotes. */
const formulasIn = (csv) =>
  [",", ";", "\t"]
    .flatMap((separator) => csv.split(/\r?\n/).flatMap((line) => line.split(separator)))
    .filter((cell) => /^[\s"]*[=+@-]/.test(cell) && !/^-[\d.]+$/.test(cell));

test("a waiver's reason starts no formula where the separator is a semicolon", () => {
  const waivers = [{ rule: "sync/ozone", reason: "Tested;=1+1;ok", approvedBy: "Lead" }];
  const { run } = folderWith({ "a.json": design({ "environment.ozone": "150 pphm", waivers }) });
  for (const command of ["check", "checklist"]) {
    const csv = run([command, "a.json", "--format", "csv"]).stdout;
    expect(formulasIn(csv)).toEqual([]);
    expect(parse(csv, { bom: true }).flat()).toContain("Tested;'=1+1;ok");
  }
});

test("no text starts a formula, and a cell gains nothing but apostrophes", () =>
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'=+-@,;\t" a1'), maxLength: 12 }), (text) => {
      const row = `${csvCell(text)},end`;
      expect(formulasIn(row.replace(/^-1+,/, ""))).toEqual([]);
      expect(parse(row)[0][0].replaceAll("'", "")).toBe(text);
    }),
    { ...SEEDED, numRuns: 2000 },
  ));

test("a negative number stays a number", () => expect([-3.5, "-1e-7"].map(csvCell)).toEqual(["-3.5", "-1e-7"]));
