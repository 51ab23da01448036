import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseDesignation } from "../../src/belts/synchronous/designation.js";
import { SECTIONS } from "../../src/belts/synchronous/sections.js";
import { builtInRuleset } from "../../src/engine/load/ruleset.js";
import { Unreadable } from "../../src/input/problem.js";
import { parseDate } from "../../src/input/schema/date.js";
import { parseQuantity } from "../../src/input/units/quantity.js";
import { DIMENSIONS } from "../../src/input/units/units.js";
import { SEEDED } from "../support/designs.js";

const sections = builtInRuleset().catalogue(SECTIONS);
const MANY = { ...SEEDED, numRuns: 5000 };

/** Strings made of the pieces that a parser looks for, which get far deeper into it than random ones. */
const madeOf = (...pieces) =>
  fc.oneof(
    fc.string({ unit: "grapheme" }),
    fc.array(fc.constantFrom(...pieces), { maxLength: 7 }).map((parts) => parts.join("")),
  );

function valueOrRefusal(parse) {
  try {
    return parse();
  } catch (error) {
    expect(error).toBeInstanceOf(Unreadable);
    expect(error.message).toMatch(/\w+ \w+.*\.$/s);
    return undefined;
  }
}

describe("quantities", () => {
  // Factors from NIST Special Publication 811, appendix B.
  test.each([
    [
      "torque",
      0.8,
      [
        "0.8 N·m",
        "0.8Nm",
        "0,8 N m",
        "0.8 n-M",
        "800 mN*m",
        "80 Ncm",
        "０．８ Ｎ·ｍ",
        "0.8\u00A0N⋅m",
        "8e-1 N.m",
        ".8 Nm",
      ],
    ],
    ["torque", 0.007061552, ["1 oz-in", "1 in·oz", "1 OZF*IN"]],
    ["torque", 0.1129848, ["1 in-lbs", "1 lb-in", "1 lbf in", "1 inch pounds"]],
    ["torque", 1.355818, ["1 ft-lb"]],
    ["torque", 0.0980665, ["1 kgf cm", "1 kg·cm"]],
    ["length", 9.525, ['3/8"', "3/8 in", "⅜ in", "3⁄8″", "0,375 in", "375 thou", "9525 μm", "9525 µm"]],
    ["length", 38.1, ["1 1/2 in", "1-1/2 in", "1½ in", "1.5 IN", "3.81 cm"]],
    ["length", 1e-3, ["1 um"]],
    ["length", -15, ["−15 mm", "-15 MM", "– 15 mm"]],
    [
      "rotationalSpeed",
      1450,
      ["1450 RPM", "1 450 rpm", "1\u202F450 min⁻¹", "1,450.0 rpm", "1.450,0 rpm", "1'450 1/min"],
    ],
    ["temperature", 85, ["185 °F", "185F", "185 ℉", "85 ℃", "85 deg C", "85 ºC", "358.15 K"]],
    ["dose", 1e8, ["1e8 rad", "10⁸ rads", "1×10^8 rad", "1 MGy", "100 Mrad", "100,000,000 rad"]],
    ["angle", 57.29578, ["1 rad", "57.29578°"]],
    ["stress", 6.894757, ["1000 psi", "1 ksi", "6.894757 N/mm²", "6.894757 mpa"]],
    ["power", 745.6999, ["1 hp", "0.7456999 KW"]],
    ["resistance", 3e5, ["300 kΩ", "0.3 MΩ", "300 kOhm"]],
  ])("%s of %d", (dimension, expected, spellings) => {
    for (const text of spellings) expect(parseQuantity(text, dimension).value / expected, text).toBeCloseTo(1, 5);
  });

  test.each([
    ["1,000 rpm", "rotationalSpeed", /1000 or 1\.000/],
    ["5 mw", "power", /mW \(milli\) or MW \(mega\)/],
    ["1 mrad", "dose", /Mrad \(mega\) or mrad/],
    ["0.8 N", "torque", /measures a force/],
    ["0.8 mN", "torque", /not a known unit/],
    ['1/4"', "angle", /measures a length/],
    ["1.2.3 mm", "length", /not a number/],
    ["5-10 mm", "length", /not a known unit/],
    ["10 20 mm", "length", /not a known unit/],
    ["1 3/2 in", "length", /mixed fraction/],
    ["1/0 in", "length", /out of all range/],
    ["1e999 mm", "length", /out of all range/],
    ["9", "length", /no unit/],
  ])("%s is refused as %s", (text, dimension, message) => {
    expect(() => parseQuantity(text, dimension)).toThrow(message);
  });

  test("a rounding error is zero", () => {
    expect(parseQuantity("3.06e-14 mm", "length").value).toBe(0);
  });

  test("a number in any usual dress reads as itself", () => {
    const dress = fc.constantFrom(
      (text) => text,
      (text) => text.replace(".", ","),
      (text) => text.replace("-", "−"),
      (text) => text.replace(/\d/g, (digit) => String.fromCharCode(0xff10 + Number(digit))),
    );
    const unit = fc.constantFrom(["mm", 1], ["IN", 25.4], ['"', 25.4], ["m", 1000]);
    fc.assert(
      fc.property(
        fc.integer({ min: -999999, max: 999999 }),
        dress,
        fc.constantFrom("", " ", "\u00A0"),
        unit,
        (hundredths, wear, space, [symbol, factor]) => {
          expect(parseQuantity(wear((hundredths / 100).toFixed(2)) + space + symbol, "length").value).toBeCloseTo(
            (hundredths / 100) * factor,
            6,
          );
        },
      ),
      MANY,
    );
  });

  test("any string gives a finite value or a clear error", () => {
    const text = madeOf(
      "1",
      "0",
      "25",
      "000",
      ".",
      ",",
      " ",
      "/",
      "-",
      "e",
      "^",
      "½",
      "mm",
      "in",
      "N",
      "m",
      "°",
      "C",
      '"',
      "%",
      "9".repeat(400),
    );
    fc.assert(
      fc.property(text, fc.constantFrom(...DIMENSIONS), (written, dimension) =>
        Number.isFinite(valueOrRefusal(() => parseQuantity(written, dimension).value) ?? 0),
      ),
      MANY,
    );
  });
});

describe("designations", () => {
  test.each([
    ["200-2GT-6", "2GT", 200, 6],
    ["1600-5MGT-25", "5GT", 1600, 25],
    ["345-5M-15", "5M", 345, 15],
    ["HTD 335-5M-15", "5M", 335, 15],
    ["350-5m-09", "5M", 350, 9],
    ["225-3M-13mm", "3M", 225, 13],
    ["3MR-282-09", "3GT", 282, 9],
    ["HTD5M-265-15", "5M", 265, 15],
    ["5M-280", "5M", 280, undefined],
    ["T5-500-30", "T5", 500, 30],
    ["T2.5-200-6", "T2.5", 200, 6],
    ["330XL025", "XL", 33 * 25.4, 6.35],
    ["240XL037", "XL", 24 * 25.4, 9.525],
    ["187L050", "L", 18.75 * 25.4, 12.7],
    ["B80MXL", "MXL", 80 * 0.08 * 25.4, undefined],
  ])("%s", (text, section, length, width) => {
    expect(parseDesignation(text, sections)).toMatchObject({
      section,
      length: expect.closeTo(length, 6),
      width: width && expect.closeTo(width, 6),
      doubleSided: false,
    });
  });

  test.each(["TP330XL025", "330DXL025", "TP 345-5M-15", "345-D5M-15", "D5M-280"])("%s is double-sided", (text) => {
    expect(parseDesignation(text, sections).doubleSided).toBe(true);
  });

  test.each([
    ["100MXL025", /100 teeth, 10 in or 1 in/],
    ["200-GT3-6", /"2GT".*"3GT"/],
    ["200-2GT-6-1", /not a known form/],
  ])("%s is refused", (text, message) => {
    expect(() => parseDesignation(text, sections)).toThrow(message);
  });

  test("a metric belt reads back in either order", () => {
    fc.assert(
      fc.property(
        fc.constantFrom("2GT", "3GT", "5M", "T5", "T10"),
        fc.integer({ min: 100, max: 9999 }),
        fc.integer({ min: 1, max: 99 }),
        (section, length, width) => {
          for (const text of [
            `${width} ${section}-${length}`,
            `${length}-${section}-${width}`,
            `${section.toLowerCase()} ${length} ${width}mm`,
          ])
            expect(parseDesignation(text, sections)).toMatchObject({ section, length, width });
        },
      ),
      SEEDED,
    );
  });

  test("any string gives a real belt or a clear error", () => {
    fc.assert(
      fc.property(
        madeOf(
          "200",
          "025",
          "0",
          "-",
          " ",
          "XL",
          "L",
          "MXL",
          "B",
          "D",
          "TP",
          "HTD",
          "5M",
          "2GT",
          "GT2",
          "GT3",
          "T5",
          "mm",
        ),
        (text) => {
          const belt = valueOrRefusal(() => parseDesignation(text, sections));
          return !belt || (sections.names.includes(belt.section) && (belt.length ?? 1) > 0 && (belt.width ?? 1) > 0);
        },
      ),
      MANY,
    );
  });
});

describe("dates", () => {
  test.each([
    "2027-03-25",
    "2027/3/25",
    "25.03.2027",
    "3/25/2027",
    "25 March 2027",
    "Mar 25th, 2027",
    "25-Mar-2027",
    "20270325",
    "2027-03-25T10:00:00Z",
    "2027年3月25日",
  ])("%s", (text) => {
    expect(parseDate(text)).toBe("2027-03-25");
  });

  test.each([
    ["03/04/2027", /2027-04-03 or 2027-03-04/],
    ["2027-02-30", /not a date/],
    ["25/03/27", /not a date/],
  ])("%s is refused", (text, message) => {
    expect(() => parseDate(text)).toThrow(message);
  });
});
