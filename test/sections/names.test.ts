import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { findTimingBelt, parseDesignation, parseSection } from "../../src/belts/synchronous/designation.js";
import { SECTIONS, soldWidths } from "../../src/belts/synchronous/sections.js";
import { writeDesignation } from "../../src/belts/synchronous/write-designation.js";
import { builtInRuleset } from "../../src/engine/load/ruleset.js";
import { check } from "../../src/index.js";
import { didYouMean } from "../../src/input/nearest.js";
import { table } from "../../src/tables/tables.js";
import { checkWith, design, SEEDED } from "../support/designs.js";

const sections = builtInRuleset().catalogue(SECTIONS);
const errorOf = async (patch) => (await checkWith(patch)).errors.map(({ message }) => message).join(" ");

describe("reading a designation", () => {
  test.each([
    ["2400-8MGT-50", "8GT", 2400, 50],
    ["14MGT-2310-55", "14GT", 2310, 55],
    ["700-5MGT-15", "5GT", 700, 15],
    ["HTD 1610-14M-40", "14M", 1610, 40],
    ["480H100", "H", 1219.2, 25.4],
    ["480-H-075", "H", 1219.2, 19.05],
    ["16 T5/455", "T5", 455, 16],
    ["16T5/455", "T5", 455, 16],
    ["6 T2,5/177,5", "T2.5", 177.5, 6],
    ["100 AT10/1500", "AT10", 1500, 100],
    ["AT 5/300", "AT5", 300, undefined],
    ["700 XH 200", "XH", 1778, 50.8],
    ["507XH300", "XH", 1289.05, 76.2],
    ["16 AT3/300", "AT3", 300, 16],
    ["50 T20/1460", "T20", 1460, 50],
    ["250-S8M-1200", "S8M", 1200, 25],
    ["250S8M1200", "S8M", 1200, 25],
    ["150-S8M-352", "S8M", 352, 15],
    ["1200-S14M-1008", "S14M", 1008, 120],
    ["1200-S8M-25", "S8M", 1200, 25],
    ["1400-S14M-120", "S14M", 1400, 120],
    ["60-S8M-1200", "S8M", 1200, 60],
    ["S5M-300-15", "S5M", 300, 15],
    ["288 RPP8", "RPP8", 288, undefined],
    ["180RPP5", "RPP5", 180, undefined],
    ["1200 RPP8 30", "RPP8", 1200, 30],
    ["GT2-200mm", "2GT", 200, undefined],
    ["GT2-6mm", "2GT", undefined, 6],
    ["HTD 5mm", "5M", undefined, undefined],
  ])("%s", (text, section, length, width) => {
    const read = parseDesignation(text, sections);
    expect([read.section, read.length, read.width]).toEqual([
      section,
      length && expect.closeTo(length, 6),
      width && expect.closeTo(width, 6),
    ]);
  });

  test.each([
    ["HTD 5mm", "5M"],
    ["8 mm HTD", "8M"],
    ["HTD-14M", "14M"],
    ["8MGT", "8GT"],
    ["3 mm GT", "3GT"],
    ["at 10", "AT10"],
  ])("the section %s is %s", (text, section) => {
    expect(parseSection(text, sections).section).toBe(section);
  });

  test.each([
    "3L290",
    "4L410",
    "5L 500",
    "E",
    "E 180",
    "Y",
    "Y 315",
    "8V1600",
    "4-5V 1600",
    "3/5V1000",
    "6PK1230",
    "400J6",
    "795 L 6",
    "795L6",
    "10 PL 1075",
    "630 M 12",
    "630M12",
  ])("%s is left to the other kinds of belt", (text) => {
    expect(findTimingBelt(text, sections)).toBeUndefined();
  });

  test("a section that carries a width is the same design as the two stated apart", async () => {
    const joined = await checkWith({ "belt.section": "GT2-6mm", "belt.width": null });
    const apart = await checkWith({ "belt.section": "2GT", "belt.width": "6 mm" });
    expect(joined.fingerprint).toMatch(/^\w{16}$/);
    expect(joined.fingerprint).toBe(apart.fingerprint);
  });

  test.each([
    [{ "belt.section": "GT2-6mm", "belt.width": "9 mm" }, /a width of 6 mm, but "width" is 9 mm/],
    [{ "belt.section": "GT2-3mm" }, /3 mm may be the pitch .* or the width/],
    [{ "belt.section": "300-3GT-9" }, /Move it to belt.designation/],
    [{ "belt.designation": "16 T5/457" }, /no whole number of 5 mm pitches/],
    [{ "belt.designation": "100-S8M-1200" }, /a width of 10 mm or of 100 mm/],
    [{ "belt.section": "5M", "belt.generation": "GT3" }, /Only GT belts come in generations/],
  ])("%j is refused", async (patch, message) => {
    expect(await errorOf(patch)).toMatch(message);
  });
});

describe("writing a designation", () => {
  test.each([
    [{ section: "8GT", teeth: 300, width: 50 }, "2400-8MGT-50"],
    [{ section: "2GT", teeth: 100, width: 6 }, "200-2GT-6"],
    [{ section: "5GT", teeth: 140, width: 15, generation: "GT3" }, "700-5MGT-15"],
    [{ section: "5M", teeth: 69, width: 15, doubleSided: true }, "345-D5M-15"],
    [{ section: "H", teeth: 96, width: 25.4 }, "480H100"],
    [{ section: "L", teeth: 50, width: 12.7 }, "187L050"],
    [{ section: "L", teeth: 33, width: 12.7 }, "124L050"],
    [{ section: "XL", teeth: 120, width: 9.525 }, "240XL037"],
    [{ section: "MXL", teeth: 80, width: 6.35 }, "B80MXL025"],
    [{ section: "T5", teeth: 91, width: 16 }, "16 T5/455"],
    [{ section: "XH", teeth: 80, width: 50.8 }, "700XH200"],
    [{ section: "S8M", teeth: 150, width: 25 }, "250-S8M-1200"],
    [{ section: "S8M", teeth: 150 }, "S8M-1200"],
    [{ section: "RPP8", teeth: 36, width: 20 }, "288-RPP8-20"],
    [{ section: "8GT", teeth: 160, width: 36, generation: "poly-chain" }, "8MGT-1280-36"],
    [{ section: "8GT", teeth: 160, width: 12, generation: "poly-chain" }, "8MGT-1280-12 Poly Chain"],
    [{ section: "8GT", teeth: 160, width: 36 }, "1280-8MGT-36"],
    [{ section: "3GT", teeth: 100 }, "300-3GT"],
    [{ section: "3GT", width: 9 }, undefined],
    [{ section: "3GT", teeth: 5 }, undefined],
    [{ section: "custom", teeth: 100, width: 9 }, undefined],
  ])("%j is %s", (belt, text) => {
    expect(writeDesignation(belt, sections)).toBe(text);
  });

  test("every listed belt has one, which reads back as that belt", async () => {
    const belts = fc.constantFrom(
      ...sections.names.flatMap((section) => soldWidths(sections.get(section)).map((width) => ({ section, width }))),
    );
    await fc.assert(
      fc.asyncProperty(belts, fc.integer({ min: 20, max: 900 }), fc.boolean(), async (size, teeth, doubleSided) => {
        const belt = { ...size, teeth, ...(doubleSided && { doubleSided }) };
        const [named, stated] = await Promise.all(
          [{ designation: writeDesignation(belt, sections) }, { ...belt, width: `${belt.width} mm` }].map((fields) =>
            check({ ...design(), belt: { type: "synchronous", ...fields } }),
          ),
        );
        expect(named.verdict).not.toBe("invalid");
        expect(named.fingerprint).toBe(stated.fingerprint);
      }),
      SEEDED,
    );
  });
});

describe("hints", () => {
  test.each(table("other-sections"))("$name is known to be real, and can be described as shown", async ({ name }) => {
    const message = await errorOf({ "belt.section": name });
    expect(message).toContain(`${name} is a real section`);
    expect(message).not.toContain("Did you mean");
    const [, pitch] = /"pitch": "([^"]+)"/.exec(message);
    expect((await checkWith({ "belt.section": "custom", "belt.pitch": pitch })).verdict).not.toBe("invalid");
  });

  test.each(["700XXH200", "16 AT15/300", "S3M-300-15", "2000-20M-115"])("%s names a real section", (text) => {
    expect(() => parseDesignation(text, sections)).toThrow(/is a real section/);
  });

  test.each([
    ["3GTT", "3GT"],
    ["GT5", "5GT"],
    ["TA10", "AT10"],
    ["4GT", undefined],
    ["T25", undefined],
    ["5 mm", undefined],
    ["QPZ", undefined],
  ])("the section %s hints at %s", async (section, meant) => {
    const message = await errorOf({ "belt.section": section });
    expect(message).toContain("Unknown section");
    expect(/Did you mean "(.*?)"/.exec(message)?.[1]).toBe(meant);
  });

  test.each([
    ["widht", ["width", "teeth"], "width"],
    ["temprature", ["minTemperature", "temperature"], "temperature"],
    ["temp", ["minTemperature", "temperature"], "temperature"],
    ["ozone", ["sync/oil", "sync/ozone"], "sync/ozone"],
    ["count", ["type", "mount"], undefined],
    ["XH", ["XL", "H"], undefined],
    ["z", ["x", "y"], undefined],
    ["maxTension", ["minTension", "tension"], undefined],
    ["outputTorque", ["torque", "peakTorque"], undefined],
    ["303-full-hard", ["301-full-hard", "302-full-hard"], undefined],
    ["take-up", ["sync/take-up", "metal/take-up"], undefined],
  ])("%s among %j hints at %s", (word, known, meant) => {
    expect(didYouMean(word, known)).toBe(meant ? ` Did you mean "${meant}"?` : "");
  });

  test("a key that is close to none says what to do", async () => {
    expect(await errorOf({ "belt.colour": "red" })).toBe('Unknown key "colour". Remove it, or correct its name.');
    expect(await errorOf({ "storage.shelf": 2 })).toMatch(/Remove it, or use one of: .*humidity/);
  });
});
