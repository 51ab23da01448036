import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";
import { folderWith } from "../support/command.js";
import { checkDrive, drive, STEEL } from "./drives.js";

const BY_TABLE = {
  source: "A test",
  pitch: "10 mm",
  profile: "trapezoidal",
  minTeeth: 10,
  rating: {
    unit: "N*m",
    widths: [{ width: "25 mm", factor: 1 }],
    teeth: [10, 30],
    rows: [
      [500, 2, 4],
      [1500, 1, 3],
    ],
  },
};
const { AT15 } = JSON.parse(
  /```json\n([^`]*)```/.exec(readFileSync("scripts/docs/sections.md.hbs", "utf8"))[1],
).sections;

const withSections = (sections, belt, patch) =>
  check(drive({ width: "25 mm", ...belt }, 20, 1000, patch), {
    config: folderWith({ "config.json": { sections } }).path("config.json"),
  });

// The fingerprints are those that the first release gives.
describe("a stored design keeps its fingerprint", () => {
  test.each([
    [{ section: "L" }, "b99d62801f09bd3c"],
    [{ section: "8M" }, "c80f5989f6b7f3f0"],
    [{ section: "T5" }, "c10e8076d512c8ae"],
    [{ section: "T10" }, "cebc9b7cbe181f6c"],
    [{ section: "T10", ...STEEL }, "0e375ceaae5f074f"],
  ])("on %j", async (belt, fingerprint) => {
    expect((await checkDrive({ width: "25 mm", ...belt }, 20, 1000)).fingerprint).toBe(fingerprint);
  });

  test.each([
    ["AT10", { section: "AT10" }, "d350ea7cee5b840e"],
    ["at10", { section: "AT10" }, "232c839aed48cbd8"],
    ["AT-10", { section: "at10" }, "001c1318ca8e00b7"],
    ["8gt", { section: "8MGT" }, "9b56dc45192464b4"],
    ["8MGT", { section: "8MGT" }, "c177760b74d62ba0"],
    ["HTD14M", { section: "HTD 14M" }, "36921ef414f44995"],
    ["H", { designation: "800-H-025" }, "273a5f4d275956c1"],
    ["XH", { designation: "800-XH-25" }, "ccc9095ad9812a63"],
    ["t5", { section: "T5", ...STEEL }, "0a6c8a5acc3d6249"],
  ])("and its rating, on a config's own %s", async (name, belt, fingerprint) => {
    const result = await withSections({ [name]: BY_TABLE }, belt);
    expect([result.fingerprint, result.values.ratedTorque.value]).toEqual([fingerprint, expect.closeTo(2.5, 9)]);
  });
});

describe("the default material", () => {
  const materialOf = ({ assumptions }) => assumptions.find(({ field }) => field === "belt.material").default;

  test("is the section's where it has one", async () => {
    expect(materialOf(await checkDrive({ section: "AT10", width: "25 mm" }, 20, 1000))).toBe("urethane");
    expect(materialOf(await checkDrive({ section: "T10", width: "25 mm" }, 20, 1000))).toBe("neoprene");
  });

  test("does not pass to a config's section of the same name", async () => {
    expect(materialOf(await withSections({ AT10: BY_TABLE }, { section: "AT10" }))).toBe("neoprene");
  });
});

describe("a config's section", () => {
  test.each([
    [{ "environment.temperature": "120 degC", "environment.minTemperature": "-10 degC" }, "pass"],
    [{ "environment.temperature": "121 degC" }, "fail"],
    [{ "environment.minTemperature": "-11 degC" }, "fail"],
    [{ "environment.minTemperature": "-11 degC", "belt.construction": "low-temperature" }, "fail"],
  ])("holds a belt to its own temperatures: %j gives %s", async (patch, verdict) => {
    const own = { ...BY_TABLE, minTemperature: "-10 degC", maxTemperature: "120 degC" };
    expect((await withSections({ own }, { section: "own" }, patch)).verdict).toBe(verdict);
  });

  test.each([
    [{ cord: "carbon" }, "pass"],
    [{}, "incomplete"],
  ])("rates a carbon belt only if it is for that cord: %j gives %s", async (build, verdict) => {
    const own = { ...BY_TABLE, ...build };
    expect((await withSections({ own }, { section: "own", cord: "carbon" })).verdict).toBe(verdict);
  });

  test("may be rated by tooth force, as the manual shows", async () => {
    const { values } = await withSections({ AT15 }, { designation: "50 AT15/1200", width: "50 mm" });
    // 80 N/cm × 10 teeth × 5 cm, at a radius of 300 mm ÷ 2π.
    expect(values.ratedTorque.value).toBeCloseTo((4000 * 0.15) / Math.PI, 6);
  });

  test.each([
    [{ ...AT15, rating: BY_TABLE.rating }, /rated in one way/],
    [{ ...AT15, toothForce: { ...AT15.toothForce, rows: AT15.toothForce.rows.toReversed() } }, /rising order/],
    [{ ...AT15, thickness: "5 mm", toothHeight: "5 mm" }, /must be lower/],
    [{ ...AT15, variants: ["AT15-aramid"] }, /no variant "AT15-aramid"/],
    [{ ...AT15, minTemperature: "80 degC", maxTemperature: "-20 degC" }, /must be lower than "maxTemperature"/],
    [{ ...AT15, widths: ["50 mm", "25 mm"] }, /rising order/],
  ])("that contradicts itself is refused: %#", async (section, message) => {
    expect((await withSections({ AT15: section }, { section: "AT15" })).errors[0].message).toMatch(message);
  });
});
