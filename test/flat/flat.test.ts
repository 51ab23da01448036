import { expect, test } from "vitest";
import { report } from "../../src/index.js";
import { askedFor, checkWith, design, findingOf, statusOf } from "../support/designs.js";

const checkFlat = (patch) => checkWith(patch, "flat");

test("Esband's example needs a tension of 330.3 N at the exact wrap", async () => {
  const patch = { "belt.thickness": null, "belt.tension": "300 N" };
  expect(findingOf(await checkFlat(patch), "drive/slip").message).toMatch("it needs 331 N");
});

test("the belt runs half its thickness above the pulleys", async () => {
  const { pulleys } = (await checkFlat({})).values;
  expect(pulleys.spindle.speed.value).toBeCloseTo((2900 * 141.4) / 53.4, 6);
});

test("no figure of the data sheet has a default", async () => {
  const bare = await checkFlat({ belt: { type: "flat" } });
  expect([bare.verdict, askedFor(bare)]).toEqual([
    "incomplete",
    ["belt.friction", "belt.massPerLength", "belt.minPulleyDiameter", "belt.workingLoad"],
  ]);
});

test("a slow belt needs no mass", async () => {
  const at = async (beltSpeed) =>
    (await checkFlat({ "belt.massPerLength": null, load: { beltSpeed, force: "100 N" } })).verdict;
  expect([await at("10 m/s"), await at("10.1 m/s")]).toEqual(["pass", "incomplete"]);
});

test("a named machine has the class that it has for V belts, whatever its hours", async () => {
  const result = await checkFlat({ application: { machine: "piston compressor" } });
  expect(findingOf(result, "flat/service-factor").limit.value).toBeCloseTo(1 / 0.75, 9);
});

test.each([
  ["a breaking strength as the working load", { "belt.workingLoad": "13600 N" }, "drive/stated-figure-limit", "fail"],
  ["a friction above any that is published", { "belt.friction": 1.5 }, "drive/stated-figure", "review"],
])("%s does not pass quietly", async (_, patch, rule, status) => {
  expect(statusOf(await checkFlat(patch), rule)).toBe(status);
});

test.each([
  ["45 mm", "140 mm", "56.7 mm, with a crown of 0.4 mm"],
  ["300 mm", "450 mm", "375 mm, with a crown of 1 mm"],
])("a belt of %s on a driver of %s needs a face of %s", async (width, diameter, text) => {
  const patch = { "belt.width": width, "pulleys[0].diameter": diameter, "layout.centerDistance": "1 m" };
  expect((await report(design(patch, "flat"), { format: "markdown" })).text).toMatch(text);
});

test("the parts list orders the crown with its pulley", async () => {
  const { text } = await report(design({}, "flat"), { format: "parts" });
  expect(text.split("\n").filter((line) => line.includes("a crown of 0.4 mm"))).toEqual([
    expect.stringContaining("140 mm"),
  ]);
});
