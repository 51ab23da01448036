import { expect, test } from "vitest";
import { check } from "../../src/check.js";
import { designView } from "../../src/report/views/design-view.js";
import { design } from "../support/designs.js";

const partsOf = async (patch, base?) => designView(await check(design(patch, base)), { full: true }).parts;

test("a belt has its material and its cord, and what nobody stated is marked", async () => {
  const [belt] = await partsOf({ "belt.cord": "aramid" });
  expect(belt.sizes.slice(-2)).toEqual(["neoprene (assumed)", "aramid cord"]);
});

test("a round belt is ordered by its cut length, which needs its stretch", async () => {
  const pulleys = {
    "pulleys[0].diameter": "37 mm",
    "pulleys[1].diameter": "37 mm",
    "belt.diameter": "3 mm",
    "layout.centerDistance": "200 mm",
  };
  // (2 × 200 + 40π) mm ÷ 1.1
  expect((await partsOf({ ...pulleys, "belt.stretch": "10 %" }, "round"))[0].sizes.join()).toContain(
    "cut to 477.88 mm",
  );
  expect((await partsOf({ ...pulleys, "belt.stretch": null }, "round"))[0].sizes.join()).toMatch(
    /fitted length 525.66 mm; the length to cut is shorter/,
  );
});

test("each of several belts has its own pulleys, unless one has a groove for each", async () => {
  const quantities = async (base) => (await partsOf({ "belt.count": 2 }, base)).map(({ quantity }) => quantity);
  expect([await quantities("conveyor"), await quantities("v-section")]).toEqual([
    [2, 2, 2],
    [2, 1, 1],
  ]);
});

test("a pulley has its stated bore, or the one that is required", async () => {
  const [, motor, roller] = await partsOf({ "pulleys[0].bore": "5 mm", "requirements.drivenBore": "12 mm" });
  expect([motor.sizes.at(-1), roller.sizes.at(-1)]).toEqual(["bore 5 mm", "bore 12 mm"]);
});

test("a metric bore stays metric in an imperial report, and a missing one is named", async () => {
  const checked = await check(design({ "pulleys[0].bore": "5 mm", "pulleys[1].faceWidth": "0.5 in" }), {
    units: "imperial",
  });
  const [, motor, roller] = designView(checked, { full: true }).parts;
  expect(motor.sizes).toContain("bore 5 mm");
  expect(roller.sizes).toEqual(expect.arrayContaining(["12.7 mm wide", "bore not stated"]));
});
