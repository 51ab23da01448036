import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { check, report } from "../../src/index.js";
import { FORMATS } from "../../src/report/formats/formats.js";
import { folderWith } from "../support/command.js";
import { design } from "../support/designs.js";
import { twoStages } from "../support/machines.js";
import { schemaErrors } from "../support/schemas.js";
import { PLANT, SHARED, tableOf } from "../support/tables.js";

const textOf = async (input, format, options = {}) =>
  (await report(input, { format, ...(typeof input === "string" && { defaults: SHARED }), ...options })).text;
const rowsOf = async (...parts) => parse(await textOf(...parts), { columns: true, bom: true });
const REPORTS = FORMATS.filter((format) => format !== "dxf" && format !== "svg");

describe("the summary", () => {
  // Two pulleys of 100 mm at 500 mm, with a run-in tension of 320 N. An SPA belt has 0.123 kg/m.
  const SET = { belt: "SPA", driven: "100 mm", centres: "500 mm", tension: "320 N" };

  test("has plain numbers, with their units in the headings", async () => {
    const [row] = await rowsOf(tableOf({ ...SET, Area: "Roof" }), "summary");
    expect(row).toMatchObject({ Row: "2", Drive: "Fan", Verdict: "pass", "First cause": "", Area: "Roof" });
    const expected = {
      "Tension, new (N)": 1.3 * 320,
      "Tension, run in (N)": 320,
      "Deflection (mm)": 500 / 64,
      "Deflection force, new (N)": 26,
      "Deflection force, run in (N)": 20,
      "Frequency, new (Hz)": Math.sqrt(416 / 0.123),
      "Frequency, run in (Hz)": Math.sqrt(320 / 0.123),
      "Required service factor": 1.1,
    };
    for (const [heading, figure] of Object.entries(expected))
      expect(Number(row[heading]) / figure, heading).toBeCloseTo(1, 2);
  });

  test("has one unit in a column, and no grouping in a large figure", async () => {
    const table = tableOf(
      { ...SET, centres: "12000 mm" },
      { ...SET, driver: "4 in", driven: "4 in", centres: "20 in", tension: "72 lbf", power: "5 hp" },
      SET,
    );
    expect((await rowsOf(table, "summary")).map((row) => row["Span (mm)"])).toEqual(["12000", "508", "500"]);
    expect((await rowsOf(table, "summary", { units: "imperial" }))[1]["Tension, run in (lbf)"]).toBe("72");
  });

  test("gives the tension to set, beside a stated one that fails", async () => {
    const [slack, unstated] = await rowsOf(tableOf({ ...SET, tension: "50 N" }, { ...SET, tension: null }), "summary");
    expect(slack).toMatchObject({
      Verdict: "fail",
      "Stated tension (N)": "50",
      "Tension, run in (N)": unstated["Tension, run in (N)"],
    });
    expect(slack["First cause"]).toMatch(/^Slip: /);
  });

  test("requires of a timing belt the higher of its two guides' factors", async () => {
    // York asks 1.5 of any drive, and Gates 1.2 of a lathe that runs for 8 hours.
    const [row] = await rowsOf(
      tableOf({ belt: "1200-8M-30", driver: "36T", driven: "56T", machine: "lathe" }),
      "summary",
    );
    expect(row["Required service factor"]).toBe("1.5");
  });

  test.each(["metric", "imperial"])(
    "has a gauge's figures that read back as no less than its tension, in %s units",
    async (units) => {
      const light = { belts: "1", driver: "20T", driven: "40T", power: "20 W", machine: null };
      const drives = ["480H100", "450-5M-15", "240L050", "200-2GT-6"].map((belt) => ({ ...light, belt }));
      const [force, length] = units === "metric" ? ["N", "mm"] : ["lbf", "in"];
      const set = await rowsOf(tableOf(...drives, {}), "summary", { units });
      const readings = set.map(
        (row) => `${row[`Deflection force, run in (${force})`]} ${force} at ${row[`Deflection (${length})`]} ${length}`,
      );
      const tensions = async (rows) =>
        (await check(tableOf(...rows), { defaults: SHARED })).designs.map(({ values }) => values.staticTension.value);
      const [advised, read] = [
        await tensions([...drives, {}]),
        await tensions([...drives, {}].map((row, index) => ({ ...row, tension: readings[index] }))),
      ];
      for (const [index, tension] of read.entries())
        expect(tension / advised[index]).toSatisfy((ratio) => ratio >= 1 && ratio < 1.08);
    },
  );

  test("says how a name was read, and why a row was not checked", async () => {
    const rows = await rowsOf(tableOf({ belt: "13x1250" }, { power: "x" }, { speed: "" }), "summary");
    expect(rows[0].Assumed).toMatch(/inside length/);
    expect(rows[1]["First cause"]).toMatch(/^Invalid input: Row 3, column F/);
    expect(rows[2]["First cause"]).toBe("Missing input: motor speed.");
  });

  test("fails the drive of a machine that passes only alone", async () => {
    const rows = await rowsOf(twoStages({ "second.load.speed": "400 rpm" }), "summary");
    expect(rows.map(({ Verdict }) => Verdict)).toEqual(["pass", "fail"]);
    expect(rows[1]["First cause"]).toMatch(/400 rpm/);
  });

  test("shows a machine that is invalid", async () => {
    const rows = await rowsOf(twoStages({ "drives[1].drivenBy.pulley": "none" }), "summary");
    expect(rows.at(-1).Verdict).toBe("invalid");
  });
});

describe("the parts", () => {
  test("add up, in whichever units their drives are written", async () => {
    const inInches = { name: "B", belts: "3", driver: `${100 / 25.4} in`, driven: `${200 / 25.4} in`, power: "5 hp" };
    const rows = await rowsOf(
      tableOf({ name: "A", belts: "3" }, inInches, { name: "C", belts: "1" }, { name: "D", power: "x" }),
      "parts",
    );
    expect(rows.map(({ Quantity, Part, For }) => `${Quantity} ${Part} ${For}`).slice(0, 6)).toEqual([
      "7 belt A; B; C [fail]",
      "2 pulley A (driver); B (driver)",
      "2 pulley A (driven); B (driven)",
      "1 pulley C [fail] (driver)",
      "1 pulley C [fail] (driven)",
      " note D",
    ]);
  });

  test("count a design twice that a machine uses twice", () => {
    const drives = ["left", "right"].map((id) => ({ id, file: "fan.belt.json" }));
    const { run } = folderWith({ "fan.belt.json": design({}, "v-section"), "unit.machine.json": { drives } });
    expect(parse(run(["check", ".", "--format", "parts"]).stdout, { bom: true })[1].slice(0, 2)).toEqual(["4", "belt"]);
  });
});

describe("every report of a table", () => {
  const TABLE = tableOf({ Zone: "Roof" }, { name: "<b>=1+1</b>", Zone: "=cmd()<i>", belts: "1" });

  test.each(REPORTS)("in %s names the carried column once, and the defaults", async (format) => {
    const text = await textOf(TABLE, format);
    // JSON also has each row's own cell under its heading.
    expect(text.match(/Zone/g)).toHaveLength(format === "json" ? 3 : 1);
    expect(text.replace(/\s+/g, " ")).toMatch(/running hours per day (=|&#x3D;) 8/);
  });

  test.each(["html", "cards", "junit", "markdown"])("in %s keeps cells as text", async (format) => {
    expect(await textOf(TABLE, format)).not.toMatch(/(?<!\\)<b>=1|(?<!\\)<i>/);
  });

  test("in the summary runs no formula", async () => {
    expect((await rowsOf(TABLE, "summary"))[1].Zone).toBe("'=cmd()<i>");
  });

  test("in HTML opens with what failed", async () => {
    const [summary] = (await textOf(TABLE, "html")).split("<article");
    expect(summary).toMatch(/To fix.*href="#design-2".*<table.*2 × SPA 1500.*The drive needs 2 belts/s);
  });

  test("in JSON keeps to the schema", async () => {
    const result = JSON.parse(await textOf(PLANT, "json"));
    expect([schemaErrors("result.schema.json", result), result.tables[0].rows, result.designs[0].row]).toEqual([
      [],
      9,
      3,
    ]);
  });
});

describe("the command", () => {
  const files = { "plant.belt.csv": tableOf({}), "shared.json": SHARED };
  const checkIn = (folder, ...parts) => folder.run(["check", ...parts, "--defaults", "shared.json"]);

  test("finds a table in a folder, and skips its own reports under a table's name", () => {
    const folder = folderWith(files);
    const outputs = ["csv", "summary", "parts"].flatMap((format) => ["--output", `${format}=${format}.belt.csv`]);
    expect(checkIn(folder, ".", ...outputs).status).toBe(0);
    expect(checkIn(folder, ".", ...outputs)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/1 design checked.*3 files skipped/),
    });
    expect(checkIn(folder, "summary.belt.csv").stdout).toMatch(/report that beltcheck wrote/);
  });

  test.each([
    ["plant.belt (1).csv", tableOf({ belts: "1" }), /would not be checked/],
    ["mill.belt.xlsx", Uint8Array.of(80, 75, 3, 4), /workbook/],
  ])("does not skip %s", (name, content, message) => {
    expect(checkIn(folderWith({ ...files, [name]: content }), ".")).toMatchObject({
      status: 2,
      stdout: expect.stringMatching(message),
    });
  });

  test.each([
    ["plant.belt.csv", files["plant.belt.csv"]],
    ["shared.json", JSON.stringify(SHARED)],
    ["other.belt.csv", "Riemen;Leistung\n"],
    ["survey.csv", tableOf({})],
    ["survey.txt", Buffer.from(`\uFEFF${tableOf({}).replaceAll(",", "\t")}`, "utf16le")],
    ["survey.xlsx", Buffer.of(80, 75, 3, 4)],
  ])("never overwrites %s", (name, content) => {
    const folder = folderWith({ ...files, [name]: content });
    expect(checkIn(folder, "plant.belt.csv", "--output", `summary=${name}`).stderr).toMatch(/never overwritten/);
    expect(readFileSync(folder.path(name))).toEqual(Buffer.from(content));
  });

  test.each([
    ["summary", "out.csv", /^\uFEFFFile,Row,Drive/],
    ["parts", "out.csv", /^\uFEFFQuantity,Part/],
    ["cards", "out.html", /<h1>Installation cards/],
  ])("writes --format %s to %s", (format, output, start) => {
    const folder = folderWith(files);
    expect(checkIn(folder, "plant.belt.csv", "--format", format, "--output", output).stdout).toMatch(/^PASS/);
    expect(folder.read(output)).toMatch(start);
  });

  test("names the defaults in a quiet pass, and refuses them without a table", () => {
    const folder = folderWith({ ...files, "a.belt.json": design() });
    expect(checkIn(folder, "plant.belt.csv", "--quiet").stdout.trim()).toMatch(
      /^plant.belt.csv: These figures are defaults/,
    );
    expect(checkIn(folder, "a.belt.json")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/none of the inputs is a table/),
    });
  });

  test("names the config of each table", () => {
    const config = { rules: { "v/stock-parts": { off: true, reason: "We have no stores." } } };
    const inFolders = ["a", "b"].flatMap((name) => [
      [`${name}/plant.belt.csv`, tableOf({})],
      [`${name}/beltcheck.config.json`, config],
    ]);
    const { stdout } = checkIn(folderWith({ "shared.json": SHARED, ...Object.fromEntries(inFolders) }), ".");
    expect(stdout.match(/^Config .*/gm)).toEqual(["Config a/beltcheck.config.json", "Config b/beltcheck.config.json"]);
  });

  test("writes a table to fill in, which passes", () => {
    const { run } = folderWith();
    expect(run(["init", "table", "--output", "plant.belt.json"]).status).toBe(2);
    expect([run(["init", "table", "--output", "plant.belt.csv"]).status, run(["check", "."]).status]).toEqual([0, 0]);
  });

  test("compares two tables by the names of their rows", () => {
    const { run } = folderWith({ ...files, "new.belt.csv": tableOf({ name: "Pump" }, { power: "4.4 kW" }) });
    const diff = JSON.parse(
      run(["diff", "plant.belt.csv", "new.belt.csv", "--defaults", "shared.json", "--format", "json"]).stdout,
    );
    expect([diff.added.length, diff.removed.length, diff.designs.length]).toEqual([1, 0, 1]);
  });

  test("a machine cannot name a table", () => {
    const { run } = folderWith({ ...files, "a.machine.json": { drives: [{ id: "a", file: "plant.belt.csv" }] } });
    expect(run(["check", "a.machine.json"])).toMatchObject({
      status: 2,
      stdout: expect.stringMatching(/This is a table/),
    });
  });
});
