import { describe, expect, test } from "vitest";
import { check } from "../../src/check.js";
import { patched } from "../../src/input/paths.js";
import { illustratedView } from "../../src/report/formats/documents.js";
import { FORMATS, OVERVIEWS, reportIn, written } from "../../src/report/formats/formats.js";
import { diffOf } from "../../src/report/views/diff.js";
import { design, EXAMPLES } from "../support/designs.js";

const example = (name, patch = {}) =>
  patched(JSON.parse(EXAMPLES.find((each) => each.name.startsWith(name)).text), patch);
const byLabel = (figures) => Object.fromEntries(figures.map(({ label, text }) => [label, text]));

async function viewOf(input, settings = {}) {
  const view = await illustratedView(await check(input, settings), 0);
  return { ...view, key: byLabel(view.keyFigures), card: byLabel(view.installation) };
}

test.each(FORMATS.filter((format) => format !== "json" && !(format in OVERVIEWS)))(
  "%s gives the direction of each shaft load",
  async (format) => {
    // Equal pulleys, one above the other: each is pulled straight towards the other.
    const upright = design({
      "belt.teeth": null,
      "pulleys[1].teeth": 20,
      ...{ "pulleys[0].x": "0 mm", "pulleys[0].y": "0 mm", "pulleys[1].x": "0 mm", "pulleys[1].y": "120 mm" },
    });
    const text = (await written(await reportIn(format), [await check(upright)])).replaceAll("\\U+00B0", "°");
    expect(text).toMatch(/(at |,)90°.*(at |,)270°/s);
  },
);

describe("the tension in the key figures", () => {
  test("names the load case that set it", async () => {
    const cases = [{ name: "cutting", speed: "500 rpm", torque: "1.1 N*m" }];
    expect((await viewOf(design({ "load.cases": cases }))).key.Tension).toMatch(/advised for the load case "cutting"$/);
  });

  test("tells a stated tension from the advised one", async () => {
    expect((await viewOf(design({ "belt.tension": "60 N" }))).key.Tension).toMatch(
      /^60 N per span, as stated; .* advised/,
    );
  });

  test("raises a metal belt's stress by the added force over the cross-section", async () => {
    const stressAt = async (tension) =>
      Number.parseFloat((await viewOf(example("metal-conveyor.", { "belt.tension": tension }))).key.Stress);
    // 500 N more on 0.25 mm × 100 mm.
    expect((await stressAt("1000 N")) - (await stressAt("500 N"))).toBeCloseTo(20, 0);
  });
});

test.each(["text", "markdown", "html"])("%s shows a stated figure beside the built-in one", async (format) => {
  // The table gives 0.964 N·m for 6 mm, and a factor of 1.5 for 9 mm.
  const report = await written(await reportIn(format), [await check(design({ "belt.ratedTorque": "1.5 N*m" }))]);
  expect(report).toContain("rated torque 1.5 N·m (built-in figure 1.45 N·m)");
});

describe("accuracy", () => {
  const axis = (patch) => example("gantry", { "belt.stiffness": "412000 N", "layout.stroke": null, ...patch });

  test("is in the key figures of an axis, with the remark on the cords, and plotted over the stroke", async () => {
    const { key, strokePlots } = await viewOf(axis());
    // At the far end, 1930 mm and 2090 mm of belt lie between the carriage and the middle of the driver's wrap.
    // So the stiffness is 412 000 N × (1 ÷ 1930 mm + 1 ÷ 2090 mm), or 410.6 N/mm.
    expect(key.Stiffness).toMatch(/^411 N\/mm.* cords.*softer/);
    expect(key.Stiffness).not.toContain("estimated");
    // (130 N + 1.9 N for the belt itself) ÷ 410.6 N/mm, and √(410 600 N/m ÷ 20 kg) ÷ 2π.
    expect(key.Accuracy).toMatch(/0\.321 mm.*22\.8 Hz/);
    expect(strokePlots.map(({ kind, limit }) => [kind, limit?.text])).toEqual([
      ["stiffness", undefined],
      ["positionError", "0.4 mm"],
      ["naturalFrequency", "20 Hz"],
    ]);
    for (const { curve } of strokePlots) expect(curve).toMatch(/^M[\d. ]+(L[\d. ]+){10,}$/);
  });

  test("is shown for a rotary drive only where it is wanted, and says that EA is an estimate", async () => {
    expect((await viewOf(design())).key.Stiffness).toBeUndefined();
    for (const patch of [{ "application.duty": "registration" }, { "requirements.maxPositionError": "1 deg" }]) {
      const { key, strokePlots } = await viewOf(design(patch));
      expect([key.Stiffness, key.Accuracy]).toEqual([
        expect.stringMatching(/estimated EA/),
        expect.stringMatching(/° at the/),
      ]);
      expect(strokePlots).toEqual([]);
    }
  });

  test("asks for EA where there is none", async () => {
    const custom = { "belt.section": "custom", "belt.pitch": "5 mm", "belt.stiffness": null };
    expect((await viewOf(axis(custom))).key.Stiffness).toMatch(/^not known, because .*EA.* is not given/);
  });

  test("differs between revisions when a limit changes from a length to an angle", async () => {
    const [length, angle] = await Promise.all(
      ["1 mm", "1 deg"].map((limit) => check(design({ "requirements.maxPositionError": limit }))),
    );
    expect(diffOf(length, angle).inputs).toEqual([
      { path: "requirements.maxPositionError", old: "1 mm", new: "1 deg" },
    ]);
  });
});

test.each([
  // 2 × 2000 mm + 24 × 5 mm, less the gap of 100 mm.
  ["gantry", "cut to 4020 mm (804 teeth)", "4020 mm"],
  // 2 × 2480 mm + 40 × 10 mm.
  ["welded-conveyor", "order welded to 5360 mm (536 teeth)", "5360 mm"],
])("the parts list and the key figures of the %s give the length to buy", async (name, words, length) => {
  const { parts, key } = await viewOf(example(name));
  expect(parts[0].sizes).toContain(words);
  expect(key["To order"]).toContain(length);
});

test("each load case of a lift shows the rating that its service factor comes from", async () => {
  const { columns, rows } = (await viewOf(example("lift"))).loadCases;
  expect(rows).toHaveLength(2);
  for (const { cells } of rows) {
    const cell = (label) => Number.parseFloat(cells[columns.indexOf(label)]);
    const pitchRadius = (24 * 0.005) / (2 * Math.PI);
    expect(cell("Rating") / (cell("Belt pull") * pitchRadius)).toBeCloseTo(cell("Service factor"), 1);
  }
});

test("the installation card gives a deflection only together with its force", async () => {
  for (const { text } of EXAMPLES) {
    const { card } = await viewOf(text);
    expect("Deflection at mid-span" in card).toBe("Deflection force" in card);
  }
});

test("what is not given is named once for all pulleys, and never as a section that the design has", async () => {
  const fieldsOf = async (input) => (await viewOf(input)).notChecked.map(({ field }) => field);
  expect(await fieldsOf(design())).toEqual(expect.arrayContaining(["requirements", "pulleys[].bore"]));
  expect(await fieldsOf(design({ "pulleys[0].bore": "5 mm" }))).toContain("pulleys[1].bore");
  const ofGantry = await fieldsOf(example("gantry"));
  expect(ofGantry).toContain("requirements.maxWidth");
  expect(ofGantry).not.toContain("requirements");
});

describe("V belts", () => {
  // The maker's worked example: 22.3 kW per belt, 593 N run in, and 20 mm and 45 mm of travel.
  test("have their rating, and a card for new and run-in belts", async () => {
    const { key, card } = await viewOf(example("v-fan"));
    expect(key).toMatchObject({
      Belt: "8 × SPB 4000",
      Rating: expect.stringMatching(/^22\.3 kW per belt.*1\.3 required/),
    });
    expect(card["Tension per span"]).toMatch(/^new: 771 N to 847 N; run in: 593 N to 651 N/);
    expect(card["Centre travel needed"]).toMatch(/^20 mm inwards.*45 mm outwards/);
  });

  test("are ordered by designation and count, and pulleys by groove, datum diameter and bush, in any units", async () => {
    const [belt, motor] = (await viewOf(example("v-fan"), { units: "imperial" })).parts;
    expect([belt.quantity, belt.designation, belt.sizes.at(-1)]).toEqual([8, "SPB 4000", "4000 mm long"]);
    expect(motor.sizes).toEqual([
      "SPB groove profile",
      "8 grooves",
      "datum Ø 280 mm",
      "taper bush 3535",
      "bore not stated",
    ]);
  });

  test("name the nearest listed belts where none is chosen", async () => {
    const open = example("v-fan", {
      "belt.designation": null,
      "belt.section": "SPB",
      "layout.centerDistance": "1400 mm",
    });
    const { key, parts } = await viewOf(open);
    for (const text of [key.Belt, parts[0].sizes.join()]) expect(text).toMatch(/SPB 4000.* and SPB 4\d{3}/);
  });
});
