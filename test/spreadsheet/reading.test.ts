import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { GROUPS } from "../../src/form/form-plan.js";
import { wordingsIn } from "../../src/form/plan.js";
import { check, size, suggest } from "../../src/index.js";
import { orUnreadable, Unreadable } from "../../src/input/problem.js";
import { meaningOf } from "../../src/spreadsheet/headings.js";
import { checkWith, design, statusOf } from "../support/designs.js";
import { SHARED, tableOf } from "../support/tables.js";

const checked = (table, defaults: object | string = SHARED) => check(table, { file: "plant.belt.csv", defaults });
const rowOf = async (change, defaults?) => (await checked(tableOf(change), defaults)).designs[0];
const messages = ({ errors = [] }) => errors.map(({ message }) => message).join("\n");
const asDesign = (patch = {}) =>
  checkWith(
    { "pulleys[0].id": "driver", "pulleys[1].id": "driven", application: { machine: "fan", hoursPerDay: 8 }, ...patch },
    "v-section",
  );
const isDesign = async (row, patch?) => {
  expect(row.errors).toBeUndefined();
  expect(row.fingerprint).toBe((await asDesign(patch)).fingerprint);
};

describe("a table gives the same result however it was saved", () => {
  const CELLS = [
    ["Name", "Belt", "Belts", "Driver (mm)", "Driven (in)", "Power (kW)", "Speed (rpm)", "Machine"],
    ["Lüfter Süd", "SPA 1500", "2", "100", "7.875", "3.7", "1440", "fan"],
  ];
  const joined = (delimiter, end = "\n", cells = CELLS) => cells.map((row) => row.join(delimiter)).join(end);
  const SAVED = {
    commas: joined(","),
    "semicolons and decimal commas": joined(";", "\r\n").replaceAll(".", ","),
    "points that mark thousands": joined(";").replaceAll(".", ",").replace("1440", "1.440"),
    "commas that mark thousands": joined("\t").replace("1440", "1,440"),
    "a separator line, a title and empty rows": `sep=;\nSurvey, by belt, 2027;;\n\n;;;\n${joined(";", "\n;;\n\n")}\n;;\n`,
    "capitals and spaces": joined(" , ", "\r").replace(/^[^\r]*/, (headings) => headings.toUpperCase()),
    "units in a row of their own": `name,belt,belts,driver,driven,power,speed,machine\n,,,[mm],in,kW,1/min,\n${CELLS[1]}`,
    "units without brackets": `name,belt,belts,driver_mm,Driven in,Motor kW,RPM,machine\n${CELLS[1]}`,
    "repeated headings": `${joined(",")}\n${CELLS[0]}`,
    "whole numbers with a point": joined(",").replace(",2,", ",2.0,"),
    "UTF-16": iconv.encode(`\uFEFF${joined("\t")}`, "utf-16le"),
    "Windows-1252": iconv.encode(joined(";"), "windows-1252"),
  };

  test.each(Object.entries(SAVED))("%s", async (_, table) => {
    // Without a name, the text alone has to show that it is a table.
    const { verdict, designs } = await check(table, { defaults: SHARED });
    expect([verdict, designs.length, designs[0].name]).toEqual(["pass", 1, "Lüfter Süd"]);
    await isDesign(designs[0], { "load.power": "3.7 kW", "pulleys[1].datumDiameter": "7.875 in" });
  });

  test("an encoding that was assumed is named", async () => {
    expect((await checked(SAVED["Windows-1252"])).notes[0]).toMatch(/read as windows-1252/);
  });

  test("where nothing shows the decimal mark, 1,440 is not guessed", async () => {
    expect(messages(await rowOf({ speed: "1,440 rpm" }))).toMatch(/ambiguous/);
    expect((await rowOf({ speed: "1.440 rpm" })).verdict).toBe("incomplete");
  });

  test.each([
    [Uint8Array.of(80, 75, 3, 4, 20, 0), /workbook.*Save its sheet as "CSV UTF-8"/],
    ["a,b,c\n1,2,3", /No row of headings/],
    ["name,belt,power\n", /no drive/],
    [`Plant,2\nAmbient temperature:,80 °C\n${tableOf({})}`, /Row 2 gives a figure above the headings/],
    ['name,belt,power,speed,area\nA,B60,1 kW,900 rpm,"\nB,B60,45 kW,900 rpm,"', /row 2 starts with a quotation mark/],
    ["name,belt,power\n,,hp\nA,B60,1\n,,kW\nB,B60,1", /Row 4 has other headings or units/],
    ["name,belt,power (hp)\nA,B60,1\nname,belt,power (kW)\nB,B60,1", /Row 3 has other headings or units/],
    [`name,belt,belts,driver,driven\nFan,B60,1,100,200\n${tableOf({})}`, /Row 2 looks like a drive/],
    ['name,belt,power\n"Fan,SPA 1500,4 kW\nPump,SPA 1500,4 kW', /row 2 starts with a quotation mark/],
    [`name,belt\n${"a,B60\n".repeat(5001)}`, /limit of 5000 rows/],
  ])("a file that is no table says why (%#)", async (table, message) => {
    expect(messages(await checked(table))).toMatch(message);
  });

  test("a table is no design to repair, and no brief", async () => {
    expect(messages(await suggest(tableOf({})))).toMatch(/This is a table of drives/);
    expect((await size(tableOf({}))).outcome).toBe("invalid");
  });
});

describe("a bad row", () => {
  test("has its row and its column, and does not stop the others", async () => {
    const table = `Title\n${tableOf({ name: "Two\nlines" }, { power: "4 kN" }, { belts: "1" })}`;
    const { verdict, designs } = await checked(table);
    expect([verdict, ...designs.map((each) => `${each.row} ${each.verdict}`)]).toEqual([
      "invalid",
      "3 pass",
      "4 invalid",
      "5 fail",
    ]);
    expect(designs[1]).toMatchObject({ name: "Fan", errors: [{ path: "load.power", line: 5, column: 6 }] });
    expect(messages(designs[1])).toMatch(/^Row 4, column F \("power"\): "kN" measures a force/);
  });

  test.each([
    ["Fan,SPA 1500,2,100,200,1440,7,5,", /more cells than there are headings/],
    ["Fan,SPA 1500,2,100,200,1440,7,5,Roof", /more cells than there are headings/],
    ["Total,,,,,,,", /no figure of a drive/],
  ])("%s is not checked", async (row, message) => {
    const headings = "name,belt,belts,driver (mm),driven (mm),speed (rpm),power (kW),area";
    const whole = { ...design({}, "v-section"), name: undefined };
    expect(messages((await checked(`${headings}\n${row}`, whole)).designs[0])).toMatch(message);
  });

  test.each([
    [{ power: "4" }, /no unit.*may also stand in the heading/],
    [{ power: "?" }, /not a power/],
    [{ driver: "24T" }, /not for a v belt/],
    [{ belt: "3 x SPA 1500" }, /gives the same field/],
    [{ Material: "Rubber", belt: "1200-8M-30" }, /head it "Note: Material"/],
    [
      { belt: "1200-8M-30", driver: "56", driven: "48T" },
      /^Row 2, column D \("driver"\): A toothed pulley goes by its teeth[^\n]*$/,
    ],
    [{ Location: "Outdoors" }, /Use one of: indoor/],
    [{ power: "11/15 kW" }, /a fraction or two figures/],
    [{ power: "15/20 hp" }, /a fraction or two figures/],
    [{ speed: "1450/2900 rpm" }, /a fraction or two figures/],
    [{ "driver role": "driven", "driven role": "driver" }, /first pulley of a row is the driver/],
  ])("%j", async (change, message) => {
    expect(messages(await rowOf(change))).toMatch(message);
  });
});

describe("headings", () => {
  test("each field of the form goes by its path, and a pulley's by its position", () => {
    const patterns = GROUPS.flatMap((group) => wordingsIn(group).map(([pattern]) => pattern.replace("[]", "[1]")));
    expect(patterns.filter((path) => meaningOf(path.toUpperCase())?.field !== path)).toEqual([]);
  });

  test("each label of the form is a heading of its own field, or is refused for having two meanings", () => {
    const entries = GROUPS.flatMap((group) => (group.list ? [] : wordingsIn(group)));
    const astray = entries.flatMap(([pattern, { label }]) => {
      const heading = pattern.startsWith("pulleys") ? `Driven ${label}` : label;
      const meaning = orUnreadable(() => meaningOf(heading));
      return meaning instanceof Unreadable || meaning?.field === pattern.replace("[]", "[1]") ? [] : heading;
    });
    // These are labels only within their group of the form, and each has a commoner meaning.
    expect(astray).toEqual(["Driven Diameter", "Driven Face width", "Driven Bore", "Temperature"]);
  });

  test.each([
    [{ "Peak torque (Nm)": "50" }, { "load.peakTorque": "50 N*m" }],
    [{ "Shock loads": "no", "Tensioned by": "a shaft in a slot" }, { "load.shock": false }],
    [
      { "Driven bore": "24 mm", "pulleys[0].bore [mm]": "28" },
      { "pulleys[1].bore": "24 mm", "pulleys[0].bore": "28 mm" },
    ],
    [{ "Temperature (°C)": "50" }, { "environment.temperature": "50 degC" }],
    [{ "centers (mm)": "510", "hours (h/day)": "8" }, { "layout.centerDistance": "510 mm" }],
    [{ "tension (N at 8 mm)": "14" }, { "belt.tension": "14 N at 8 mm" }],
    [{ belt: "2 x SPA 1500", belts: null }, {}],
    [
      { "load.cases[1].name": "Jam", "load.cases[1].kind": "peak", "load.cases[1].torque": "40 Nm" },
      { "load.cases": [{ name: "Jam", kind: "peak", torque: "40 N*m" }] },
    ],
  ])("%j", async (change, patch) => isDesign(await rowOf(change), patch));

  test("a pulley's size is as its kind of belt is sold", async () => {
    const sizes = async (change) => (await rowOf(change)).values.pulleys.driver.pitchDiameter.value;
    // An SPA groove's rim stands 2.8 mm above its datum line, and 24 teeth of 8 mm make 61.115 mm.
    expect(await sizes({})).toBe(100);
    expect(await sizes({ driver: null, "driver outside diameter": "105.6 mm" })).toBeCloseTo(100);
    expect(await sizes({ belt: "1200-8M-30", driver: "24T", driven: "48T" })).toBeCloseTo(61.115, 2);
    const wedge = {
      belt: { designation: "5V800", count: 2 },
      "pulleys[0].datumDiameter": null,
      "pulleys[1].datumDiameter": null,
    };
    await isDesign(await rowOf({ belt: "5V800" }), {
      ...wedge,
      "pulleys[0].diameter": "100 mm",
      "pulleys[1].diameter": "200 mm",
    });
  });

  test("a column that is not known is carried, and named", async () => {
    const { notes, designs } = await checked(
      tableOf({ Area: "Roof", "Belt supplier": "Stores", "Note: peak load": "9 kW" }),
    );
    expect(designs[0]).toMatchObject({ verdict: "pass", carried: { Area: "Roof", "Note: peak load": "9 kW" } });
    expect(notes[0]).toMatch(/"Area", "Belt supplier", "Note: peak load"\.$/);
  });

  test.each([
    ["Pwoer (kW)", "9", /Did you mean "power"/],
    ["load.peakTorqe", "9", /Did you mean/],
    ["Starting load", "9", /may hold a figure/],
    ["Leistung (kW)", "9", /may hold a figure/],
    ["Puissance", "9 kW", /may hold a figure/],
    ["", "90 Nm", /may hold a figure/],
    ["Max. temperature", "90 °C", /environment.temperature or belt.maxTemperature/],
    ["As found", "5 N at 9 mm", /may hold a figure/],
    ["Reading", "15 Hz", /may hold a figure/],
    ["Operation", "24/7", /may hold a figure/],
    ["Umgebung", "95 °C", /may hold a figure/],
    ["Achsabstand [mm]", "500", /may hold a figure/],
    ["Motor", "11 kW", /may hold a figure/],
    ["Flanges", "both", /which pulley/],
    ["pulleys[2].teeth", "20", /two pulleys/],
    ["Motor power", "9 kW", /Column F gives the same field/],
    ["hours (per week)", "20", /no unit of this column/],
  ])("%j is refused", async (heading, cell, message) => {
    const result = await checked(tableOf({ [heading]: cell }));
    expect(result).toMatchObject({ verdict: "invalid", errors: [{ line: 1, column: 9 }] });
    expect(messages(result)).toMatch(message);
  });
});

test("a machine under another heading is not passed over, unless a column gives the machine", async () => {
  expect(messages(await checked(tableOf({ machine: null, Equipment: "Stone crusher 2" })))).toMatch(
    /Did you mean "machine"/,
  );
  const harmless = {
    Equipment: "Fan 2",
    Location: "Roof",
    Motor: "IE3",
    ID: "12C",
    Site: "North",
    "Cost centre": "4711",
  };
  await isDesign(await rowOf(harmless));
  await isDesign(await rowOf({ Location: "an ordinary room" }, { ...SHARED, environment: {} }));
});

describe("defaults", () => {
  test("fill only what a row leaves out, and are named with their rows", async () => {
    const { notes, designs } = await checked(
      tableOf({ hours: "24" }, { hours: "-" }),
      "application: { hoursPerDay: 8 }",
    );
    expect(designs.map(({ defaults }) => defaults)).toEqual([undefined, ["application.hoursPerDay"]]);
    expect(notes).toEqual(["These figures are defaults: running hours per day = 8 (row 3)."]);
    expect(designs[1].assumptions[0].field).toBe("defaults");
  });

  test("give way to the same thing in another form, and to another kind of belt", async () => {
    const defaults = {
      ...SHARED,
      belt: { type: "timing", section: "8M", material: "urethane" },
      pulleys: [{ teeth: 20, flanges: "both" }, { diameter: "300 mm" }],
      load: { ...SHARED.load, torque: "1 N*m" },
      application: { hoursPerDay: 8, machineClass: "light" },
    };
    await isDesign(await rowOf({}, defaults));
    expect((await rowOf({ machine: "compressor" }, defaults)).verdict).toBe("incomplete");
  });

  test("pulleys match by position", async () => {
    const row = await rowOf({}, { ...SHARED, pulleys: [{ id: "motor" }, { maxShaftLoad: "100 N" }] });
    expect([Object.keys(row.values.pulleys), statusOf(row, "drive/shaft-load", "driven")]).toEqual([
      ["motor", "driven"],
      "fail",
    ]);
  });

  test.each([
    [{ enviroment: { preset: "indoor" } }, /Did you mean "environment"/],
    [{ environment: { temperature: "hot" } }, /not a temperature/],
    [{ pulleys: [{}, {}, {}] }, /two pulleys/],
    ["[1]", /a part of a design/],
  ])("%j is refused", async (defaults, message) => {
    expect(messages(await checked(tableOf({}), defaults))).toMatch(message);
  });

  test("are refused beside a design, which they would not change", async () => {
    expect(messages(await check(design(), { defaults: SHARED }))).toMatch(/none of the inputs is a table/);
  });
});
