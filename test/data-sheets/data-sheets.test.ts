import { describe, expect, test } from "vitest";
import { RIBBED_SECTIONS } from "../../src/belts/ribbed/sections.js";
import { SECTIONS, variantsOf } from "../../src/belts/synchronous/sections.js";
import { V_SECTIONS } from "../../src/belts/v/sections.js";
import { readConfig } from "../../src/disk/config-files.js";
import { loadRuleset } from "../../src/engine/load/config.js";
import { portable } from "../../src/engine/load/config-file.js";
import { check } from "../../src/index.js";
import { basicPower } from "../../src/mechanics/power-rating.js";
import { builtInCatalogue } from "../../src/tables/catalogue.js";
import { folderWith } from "../support/command.js";
import { design, statusOf } from "../support/designs.js";

const SHEET = {
  source: "A test",
  section: "SPA",
  table: "table.csv",
  unit: "kW",
  minTemperature: "-20 degC",
  maxTemperature: "90 degC",
  cord: "aramid",
  lengthFactors: [{ length: "300 mm", factor: 1 }],
};
const TIMING = { material: "neoprene", cord: "fiberglass", widthFactors: [{ width: "25 mm", factor: 1 }] };
const ROWS = [
  ["rpm", 100, 125, 160],
  [700, "2.0", "3.0", "4.4"],
  [1450, "3.5", "5.4", "8.0"],
  [2900, "5.5", "8.8", "13.0"],
];

const csv = (rows, delimiter = ",") => rows.map((row) => row.map((cell) => cell ?? "-").join(delimiter)).join("\n");
const swapped = (rows) => rows[0].map((_, column) => rows.map((row) => row[column]));
const edited = (row, column, cell) => ROWS.with(row, ROWS[row].with(column, cell));

function configWith(text, sheet = {}, name = "Own") {
  const files = { "c.json": { dataSheets: { [name]: { ...SHEET, ...sheet } } }, "table.csv": text };
  return folderWith(files).path("c.json");
}

const ON_EQUAL_PULLEYS = { "belt.section": "Own", "pulleys[1].datumDiameter": "100 mm", "load.speed": "1450 rpm" };
const checkOwn = (text, sheet = {}, patch = {}) =>
  check(design({ ...ON_EQUAL_PULLEYS, ...patch }, "v-section"), { config: configWith(text, sheet) });
const refusalOf = async (text, sheet = {}) => (await checkOwn(text, sheet)).errors?.[0];

describe("a table is read as it was pasted", () => {
  test.each([
    ["with commas", csv(ROWS)],
    ["with tabs and Windows line ends", csv(ROWS, "\t").replaceAll("\n", "\r\n")],
    ["with semicolons and decimal commas", csv(ROWS, ";").replaceAll(".", ",")],
    ["with quoted decimal commas", csv(ROWS).replace(/(\d+)\.(\d)/g, '"$1,$2"')],
    ["with spaces, and no corner", csv(ROWS.with(0, ROWS[0].slice(1)), " ").replaceAll(".", ",")],
    ["with a title and a footnote", `Ratings of SPA 1500, in kW\n\n${csv(ROWS)}\nAbove 30 m/s, ask us.`],
    ["with the motors' speeds first, and again", csv([ROWS[0], ROWS[2], ...ROWS.slice(1)])],
    ["with an empty column before it", csv(ROWS.map((row) => ["", ...row]))],
    ["with a mark for thousands", csv(edited(2, 0, '"1,450"'))],
  ])("%s", async (_, text) => {
    expect((await checkOwn(text)).values.ratedPower.value).toBeCloseTo(3500, 6);
  });

  test("in inches and horsepower", async () => {
    const text = csv(ROWS.with(0, ["rpm", 4, 5, 6.3]));
    const patch = { "pulleys[0].datumDiameter": "4 in", "pulleys[1].datumDiameter": "4 in" };
    const { values } = await checkOwn(text, { unit: "hp", diameterUnit: "in" }, patch);
    expect(values.ratedPower.value).toBeCloseTo(3.5 * 745.7, 1);
  });
});

describe("the rating of a V belt", () => {
  const ratingAt = async (diameter, speed, text = csv(ROWS)) => {
    const size = `${diameter} mm`;
    const patch = { "pulleys[0].datumDiameter": size, "pulleys[1].datumDiameter": size, "load.speed": `${speed} rpm` };
    return (await checkOwn(text, {}, patch)).values.ratedPower?.value;
  };

  test.each([
    ["between the cells", 112.5, 1075, (2000 + 3000 + 3500 + 5400) / 4],
    ["below the lowest speed", 100, 350, 1000],
    ["past the largest pulley", 320, 725, 8000],
  ])("%s", async (_, diameter, speed, watts) => {
    expect(await ratingAt(diameter, speed)).toBeCloseTo(watts, 6);
  });

  test("there is none on a smaller pulley, at a higher speed, or beside an empty cell", async () => {
    const ratings = [ratingAt(95, 1450), ratingAt(100, 2950), ratingAt(140, 2000, csv(edited(3, 3, "-")))];
    expect(await Promise.all(ratings)).toEqual([undefined, undefined, undefined]);
  });

  test("a table of twice the built-in rating is remarked on in each result", async () => {
    const doubled = ROWS.map((row, index) => row.map((cell, at) => (index && at ? 2 * cell : cell)));
    expect(JSON.stringify((await checkOwn(csv(doubled))).assumptions)).toMatch(
      /table is about 2\.\d times the built-in/,
    );
  });

  test("the temperatures are the sheet's, and not the section's", async () => {
    const statusAt = async (environment) =>
      statusOf(await checkOwn(csv(ROWS), {}, { environment }), "drive/temperature-rating");
    const indoor = { preset: "indoor" };
    expect(await statusAt({ ...indoor, temperature: "90 degC" })).toBe("pass");
    expect(await statusAt({ ...indoor, minTemperature: "-30 degC" })).toBe("fail");
  });
});

test("a ribbed belt's table is for one rib, and the result no longer names the standard", async () => {
  const text = "rpm,50,72.5,100\n1450,0.17,0.28,0.40\n2900,0.29,0.48,0.69";
  const input = design({ "pulleys[1].diameter": "72.5 mm" }, "ribbed");
  const result = await check(input, { config: configWith(text, { section: undefined }, "PJ") });
  expect(result.values.ratedPower.value).toBeCloseTo(8 * 480, 6);
  expect(JSON.stringify(result.assumptions)).not.toMatch("JB/T");
});

test("a timing section that had no rating keeps its designations, and gets the sheet's rating, range and cord", async () => {
  const text = "rpm,24,30,40\nmm,61.12,76.39,101.86\n500,40,52,72\n1500,34,44,61";
  const widthFactors = [...TIMING.widthFactors, { width: "40 mm", factor: 1.7 }];
  const config = configWith(text, { ...TIMING, section: undefined, unit: "N*m", widthFactors }, "S8M");
  const checkOn = (patch) =>
    check(
      design({
        belt: { designation: "400-S8M-1200" },
        "pulleys[0].teeth": 30,
        "pulleys[1].teeth": 30,
        load: { speed: "1000 rpm", torque: "30 N*m" },
        ...patch,
      }),
      { config },
    );
  const result = await checkOn({});
  expect([result.verdict, result.values.ratedTorque.value]).toEqual(["pass", expect.closeTo(48 * 1.7, 6)]);
  expect((await checkOn({ "environment.temperature": "95 degC" })).verdict).toBe("fail");
  expect((await checkOn({ "belt.cord": "steel" })).verdict).toBe("incomplete");
});

describe("a table that cannot be right is refused", () => {
  const scaled = (factor) => ROWS.map((row, index) => row.map((cell, at) => (index && at ? cell * factor : cell)));

  test.each([
    ["swapped", csv(swapped(ROWS)), {}, 1, /rows and columns seem to be swapped/],
    ["a lost decimal point", csv(edited(2, 2, "54")), {}, 3, /54 for size 125 at 1450 rpm is too high/],
    ["one in the first row", csv(edited(1, 3, "44")), {}, 2, /44 for size 160 at 700 rpm is too high/],
    ["a cell that is too low", csv(edited(2, 2, "0.54")), {}, 4, /beside that of 0.54 for size 125/],
    ["a footnote mark", csv(edited(3, 3, "13.0*")), {}, 4, /"13.0\*" is not a figure/],
    ["a mistyped speed", csv(edited(2, 0, "145O")), {}, 3, /"145O" is not a figure/],
    ["two rows for one speed", csv(edited(2, 0, 700)), {}, 3, /other ratings for 700 rpm/],
    ["a mistyped size", csv(edited(0, 1, "1OO")), {}, 1, /heading "1OO" is not the size/],
    ["sizes out of order", csv(edited(0, 2, 225)), {}, 1, /must rise/],
    [
      "a column for the ratio",
      csv(ROWS.map((row, index) => [...row, index ? "0.2" : "i > 1.57"])),
      {},
      1,
      /speed ratio/,
    ],
    ["a cell too many", csv(ROWS.with(2, [...ROWS[2], "0.4"])), {}, 3, /4 ratings for 3 sizes/],
    ["a lost cell between spaces", csv(ROWS.with(3, [2900, "8.8", "13.0"]), " "), {}, 4, /Write a dash/],
    ["no row of sizes", csv(ROWS.slice(1)), {}, 1, /must hold the pulley sizes/],
    ["inches as mm", csv(ROWS.with(0, ["rpm", 4, 5, 6.3])), {}, 1, /do not suit this section/],
    ["kW as W", csv(ROWS), { unit: "W" }, 1, /carries far more/],
    ["W as kW", csv(scaled(1000)), {}, 1, /No belt of this size/],
    ["power as torque", csv(ROWS), { unit: "N*m" }, 1, /seem to be power/],
    ["torque as power", "rpm,100,125\n700,27,41\n1450,23,36", {}, 1, /seem to be torque/],
    ["a table for four belts", csv(scaled(4)), {}, 1, /times the section's built-in/],
    [
      "a lost first column",
      csv(ROWS.map((row, index) => (index ? row.toSpliced(1, 1) : row))),
      {},
      1,
      /No row has a rating for size 160/,
    ],
    ["a title in another unit", `Basic rating (hp)\n${csv(ROWS)}`, {}, 2, /in hp, but "unit" is kW/],
    ["a title for several ribs", `Ratings for 2 ribs\n${csv(ROWS)}`, {}, 2, /for 2 ribs/],
    ["an empty file", "\n", {}, undefined, /no rating table|empty/],
  ])("%s", async (_, text, sheet, line, message) => {
    const error = await refusalOf(text, sheet);
    expect([error.file, error.line, error.message]).toEqual([
      expect.stringMatching(/table\.csv$/),
      line,
      expect.stringMatching(message),
    ]);
  });

  test.each([
    [{ table: "other.csv" }, /no file "other.csv"/],
    [{ section: "SPQ" }, /Unknown section/],
    [{ section: undefined }, /"Own" is no known section/],
    [{ unit: "N" }, /not a unit of torque or power/],
    [{ maxTemperature: "-30 degC" }, /above "minTemperature"/],
    [{ cord: undefined }, /required/],
    [{ section: "8M" }, /A timing belt needs this/],
    [TIMING, /This is for timing belts/],
    [
      {
        wrapFactors: [
          { wrap: "120 deg", factor: 1.22 },
          { wrap: "180 deg", factor: 1 },
        ],
      },
      /more wrap never lowers/,
    ],
    [
      {
        lengthFactors: [
          { length: "1 m", factor: 1.5 },
          { length: "2 m", factor: 0.95 },
        ],
      },
      /a longer belt never lowers/,
    ],
    [{ widthFactors: [...TIMING.widthFactors, { width: "40 mm", factor: 15.7 }] }, /in proportion to the width/],
    [{ widthFactors: [{ width: "40 mm", factor: 1.57 }] }, /with a factor of 1/],
  ])("and so is a sheet with %j", async (sheet, message) => {
    expect((await refusalOf(csv(ROWS), sheet)).message).toMatch(message);
  });
});

describe("every maker's table that is built in is accepted, and is refused when swapped", () => {
  const faultOf = (rows, sheet) => {
    try {
      loadRuleset(readConfig(configWith(csv(rows), sheet)));
      return undefined;
    } catch (error) {
      return error.message;
    }
  };
  const timing = builtInCatalogue(SECTIONS).names.flatMap((section) => {
    const own = builtInCatalogue(SECTIONS).get(section);
    return [own, ...variantsOf(own)].flatMap(({ rating }) => {
      if (!rating) return [];
      // The table of XH is for one inch, which is not sold.
      const widths = section === "XH" ? [{ width: 25.4, factor: 1 }, ...rating.widths] : rating.widths;
      const widthFactors = widths.map(({ width, factor }) => ({ width: `${width} mm`, factor }));
      return [
        [section, [["rpm", ...rating.teeth], ...rating.rows], { ...TIMING, section, unit: rating.unit, widthFactors }],
      ];
    });
  });
  const grooved = [V_SECTIONS, RIBBED_SECTIONS].flatMap((kind) =>
    builtInCatalogue(kind).names.flatMap((section) => {
      const { rating, maxSpeed } = builtInCatalogue(kind).get(section);
      if (!rating) return [];
      const steps = (least, most) =>
        Array.from({ length: 8 }, (_, step) => Math.ceil(least * (most / least) ** (step / 8)));
      const sizes = steps(rating.minDiameter, rating.maxDiameter);
      const cellAt = (diameter, rpm) => {
        const watts = (Math.PI * diameter * rpm) / 6e4 <= maxSpeed ? basicPower(rating, { diameter, rpm }) : undefined;
        return watts && (watts / 1e3).toFixed(2);
      };
      const rows = steps(rating.minRpm, rating.maxRpm).map((rpm) => [rpm, ...sizes.map((size) => cellAt(size, rpm))]);
      return [[section, [["rpm", ...sizes], ...rows], { section }]];
    }),
  );

  test.each([...timing, ...grooved])("%s", (_, rows, sheet) => {
    expect(faultOf(rows, sheet)).toBeUndefined();
    expect(faultOf(swapped(rows), sheet)).toMatch("seem to be swapped");
  });
});

test("a page or a server gets the table, and no path", () => {
  const chain = portable(readConfig(configWith(csv(ROWS))));
  expect(JSON.stringify(chain)).not.toMatch("beltcheck-test");
  expect(loadRuleset(chain).catalogue(V_SECTIONS).get("Own").rating.rows[1]).toEqual(
    [1450, 3500, 5400, 8000].map((cell) => expect.closeTo(cell, 6)),
  );
});

test("another table is another set of rules", () => {
  const digestOf = (rows) => loadRuleset(readConfig(configWith(csv(rows)))).digest;
  expect(digestOf(ROWS)).not.toBe(digestOf(edited(2, 2, "5.5")));
});

test("a sheet whose table was not read never leaves the built-in rating in use", () => {
  const chain = readConfig(configWith(csv(ROWS), {}, "SPA")).map((config) => ({ ...config, ratingTables: undefined }));
  expect(() => loadRuleset(chain)).toThrow("was not read");
});
