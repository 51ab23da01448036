import { DOMParser } from "@xmldom/xmldom";
import DxfParser from "dxf-parser";
import { describe, expect, test } from "vitest";
import { check } from "../../src/check.js";
import { canBeDrawn } from "../../src/report/cad/layers.js";
import { reportIn, written } from "../../src/report/formats/formats.js";
import { design, EXAMPLES } from "../support/designs.js";

const example = (start) => EXAMPLES.find(({ name }) => name.startsWith(start)).text;
const drawn = async (format, input, settings) => written(await reportIn(format), [await check(input, settings)]);

async function readBack(input, settings) {
  const dxf = new DxfParser().parseSync(await drawn("dxf", input, settings));
  return { ...dxf, on: (layer) => dxf.entities.filter((entity) => entity.layer === layer) };
}

const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const endsOf = ({ vertices, center, radius, startAngle, endAngle }) =>
  vertices ??
  [startAngle, endAngle].map((angle) => ({
    x: center.x + radius * Math.cos(angle),
    y: center.y + radius * Math.sin(angle),
  }));
const lengthOf = (entities) =>
  entities.reduce(
    (sum, { vertices, radius, startAngle, endAngle }) =>
      sum + (vertices ? apart(...vertices) : radius * ((endAngle - startAngle + 2 * Math.PI) % (2 * Math.PI))),
    0,
  );
const looseEnds = (entities) => {
  const ends = entities.flatMap(endsOf);
  return ends.filter((end) => ends.filter((other) => apart(end, other) < 1e-5).length !== 2);
};

describe("the DXF, read back by another library", () => {
  test("has a path as long as the belt: 200 teeth of 5 mm, round a backside idler", async () => {
    const belt = (await readBack(example("serpentine"))).on("BELT");
    expect(belt.map(({ type }) => type).sort()).toEqual([...Array(5).fill("ARC"), ...Array(5).fill("LINE")]);
    expect(lengthOf(belt)).toBeCloseTo(1000, 4);
  });

  test.each(EXAMPLES.filter(({ name }) => !name.startsWith("impossible")))(
    "of $name is one unbroken path, of the length that the result gives",
    async ({ text }) => {
      const belt = (await readBack(text, { units: "metric" })).on("BELT");
      expect(lengthOf(belt)).toBeCloseTo((await check(text)).result.values.beltLength.value, 4);
      expect(looseEnds(belt)).toHaveLength(text.includes('"clamps"') ? 2 : 0);
    },
  );

  test("is the same path when the belt runs clockwise", async () => {
    const { pulleys, layout, ...rest } = JSON.parse(example("serpentine"));
    const { on } = await readBack({ ...rest, pulleys: pulleys.toReversed(), layout: { ...layout, rotation: "cw" } });
    expect(lengthOf(on("BELT"))).toBeCloseTo(1000, 4);
    expect(looseEnds(on("BELT"))).toEqual([]);
  });

  test("has the pulleys, their centres and the slot where the design has them", async () => {
    const { on, header, tables } = await readBack(example("serpentine"));
    expect(header.$INSUNITS).toBe(4);
    expect(Object.keys(tables.layer.layers).join(" ")).toBe(
      "0 BELT PITCH OUTSIDE FLANGES CENTRES SLOTS CARRIAGE DIMENSIONS LABELS",
    );
    const nip = on("PITCH")[3];
    expect([nip.center.x, nip.center.y]).toEqual([260, 150]);
    expect(2 * nip.radius).toBeCloseTo((36 * 5) / Math.PI, 6);
    expect(2 * on("OUTSIDE")[1].radius).toBe(22);
    expect(on("CENTRES")[6].vertices.map(({ y }) => y)).toEqual([150, 150]);
    expect(on("SLOTS")[0].vertices).toMatchObject([
      { x: 130, y: -15 },
      { x: 130, y: 75 },
    ]);
  });

  test("is in inches for an imperial design", async () => {
    const { on, header } = await readBack(design({}, "metal"));
    expect([header.$INSUNITS, header.$MEASUREMENT]).toEqual([1, 0]);
    expect(apart(...on("PITCH").map(({ center }) => center))).toBeCloseTo(30, 6);
  });

  test("has a flange of stated height, and no outside diameter that nobody knows", async () => {
    const { on } = await readBack(design({ "pulleys[0].flangeHeight": "2 mm" }));
    expect(on("FLANGES").map(({ radius }) => radius - on("OUTSIDE")[0].radius)).toEqual([expect.closeTo(2, 6)]);
    expect((await readBack(design({}, "cable"))).on("OUTSIDE")).toEqual([]);
  });

  test("of an impossible layout has the pulleys and a note, but no belt", async () => {
    const { on } = await readBack(example("impossible"));
    expect([on("PITCH").length, on("BELT").length]).toEqual([3, 0]);
    expect(on("LABELS").map(({ text }) => text)).toContain("No belt can follow this layout.");
  });

  test("keeps a name as text", async () => {
    const { on } = await readBack(design({ name: "a\n0\nEOF %%d ^J \\U+0041 Ł" }));
    expect(on("LABELS").map(({ text }) => text)).toContainEqual(
      expect.stringContaining("a 0 EOF %%%%%%d ^ J \\U+005CU+0041 \\U+0141"),
    );
  });

  test("names a code page, and reads the same in that as in UTF-8", async () => {
    const named = design({ name: "Ø 40 Förderband 从动轮" });
    const { header, on } = await readBack(named);
    expect([header.$ACADVER, header.$DWGCODEPAGE]).toEqual(["AC1021", "ANSI_1252"]);
    expect(await drawn("dxf", named)).toMatch(/^[ -~\n]+$/);
    expect(on("LABELS").map(({ text }) => text)).toContain("\\U+00D8 40 F\\U+00F6rderband \\U+4ECE\\U+52A8\\U+8F6E");
  });
});

describe("the dimensions", () => {
  const textsOf = async (input) => (await readBack(input)).on("DIMENSIONS").flatMap(({ text }) => text ?? []);
  const lineOfLength = (entities, length) =>
    entities.find(({ vertices }) => vertices && Math.abs(apart(...vertices) - length) < 1e-6)?.vertices;
  const placed = { "belt.teeth": null, "layout.centerDistance": "120 mm", "layout.takeUpTravel": "14 mm" };

  test.each([
    ["two pulleys", design(placed), ["120 mm", "take-up 14 mm"]],
    ["a serpentine", example("serpentine"), ["x 260 mm, y 150 mm", "x 0 mm, y 150 mm", "take-up 90 mm"]],
    ["an axis", example("gantry"), ["2000 mm", "stroke 1600 mm"]],
    ["V belts", example("v-fan"), ["take-up needed: 65 mm"]],
  ])("of %s are in the report's drawing, the SVG and the DXF", async (_, input, texts) => {
    const [figure] = /<figure class="drawing">.*?<\/svg>/s.exec(await drawn("html", input));
    for (const drawing of [figure, await drawn("svg", input), (await textsOf(input)).join("\n")])
      for (const text of texts) expect(drawing).toContain(text);
  });

  test("are lines of the length that they give, clear of the pulleys", async () => {
    const entities = (await readBack(design(placed))).on("DIMENSIONS");
    const [centres, travel] = [lineOfLength(entities, 120), lineOfLength(entities, 14)];
    expect(centres.map(({ x }) => x)).toEqual([0, 120]);
    // The larger pulley has 40 teeth of 3 mm.
    expect(centres[0].y).toBeLessThan(-60 / Math.PI);
    expect(travel.map(({ x }) => Math.round(x))).toEqual([-7, 7]);
  });

  test("put the take-up at the shaft that moves, for every kind of belt", async () => {
    const moving = { "belt.length": null, "belt.designation": null, "pulleys[1].mount": "adjustable" };
    const layout = { "layout.centerDistance": "500 mm", "layout.takeUpTravel": "80 mm" };
    const entities = (await readBack(design({ ...moving, ...layout }, "v"))).on("DIMENSIONS");
    expect(
      lineOfLength(entities, 80)
        .map(({ x }) => Math.round(x))
        .sort(),
    ).toEqual([460, 540]);
  });

  test("put the stroke about the middle of the span, with a carriage as long as the gap between the clamps", async () => {
    const { on } = await readBack(example("gantry"));
    const ends = lineOfLength(on("DIMENSIONS"), 1600).map(({ x }) => Math.round(x));
    expect(ends.sort((a, b) => a - b)).toEqual([200, 1800]);
    expect(lineOfLength(on("CARRIAGE"), 100)).toBeDefined();
  });

  test("are left out of an impossible layout", async () => {
    expect((await readBack(example("impossible"))).on("DIMENSIONS")).toEqual([]);
  });
});

test("the SVG is at full size, with y up, and keeps a name as text", async () => {
  const text = await drawn("svg", { ...JSON.parse(example("serpentine")), name: "</title><script>" });
  const svg = new DOMParser({ onError: (_, message) => expect.unreachable(message) }).parseFromString(text, "text/xml");
  const [, , width, height] = svg.documentElement.getAttribute("viewBox").split(" ");
  expect(["width", "height"].map((name) => svg.documentElement.getAttribute(name))).toEqual([
    `${width}mm`,
    `${height}mm`,
  ]);
  const nip = svg.getElementById("PITCH").getElementsByTagName("circle")[3];
  expect([nip.getAttribute("cx"), nip.getAttribute("cy")]).toEqual(["260", "-150"]);
  expect(svg.getElementById("BELT").getElementsByTagName("path")).toHaveLength(5);
  expect(svg.getElementsByTagName("script")).toHaveLength(0);
});

describe.each(["dxf", "svg"])("%s is refused, with the cause,", (format) => {
  test.each([
    ["a pulley of no size", { "pulleys[1].teeth": null }, /State or correct pulleys\[1\]\.teeth/],
    ["a belt too short to place the shafts", { "belt.teeth": 30, "layout.centerDistance": null }, /belt\.teeth/],
    ["an invalid design", { "belt.width": "wide" }, /belt\.width/],
  ])("for %s", async (_, patch, cause) => {
    expect(canBeDrawn(await check(design(patch)))).toBe(false);
    await expect(drawn(format, design(patch))).rejects.toThrow(cause);
  });

  test("for several designs", async () => {
    const checked = await check(design());
    expect(canBeDrawn(checked)).toBe(true);
    await expect(written(await reportIn(format), [checked, checked])).rejects.toThrow("one design, not 2");
  });
});
