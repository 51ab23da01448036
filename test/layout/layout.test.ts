import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { stockOf } from "../../src/belts/synchronous/facts/stock.js";
import { check, validOrThrow } from "../../src/check.js";
import { leavesOf, patched } from "../../src/input/paths.js";
import { syntaxOf } from "../../src/input/text/syntax.js";
import { Draft } from "../../src/layout/draft.js";
import { arrange } from "../../src/layout/gestures.js";
import { sceneOf } from "../../src/layout/scene.js";
import { starterDesign } from "../../src/page/starters.js";
import { design, EXAMPLES, findingOf, givenStarter, statusOf } from "../support/designs.js";

const checked = async (given) => validOrThrow(await check(given));
const move = (index, x, y, more = {}) => ({
  kind: "move",
  handle: "shaft",
  index,
  to: { x, y },
  grid: 1,
  reach: 0,
  keepBelt: false,
  ...more,
});
const add = (what, inSlot, span = 0) => ({ kind: "add", what, span, along: 0.5, inSlot });
const faultsOf = ({ findings }) =>
  findings.filter(({ status, severity }) => status === "fail" && severity !== "advice").map(({ rule }) => rule);

async function arranged(given, gesture) {
  const text = typeof given === "string" ? given : JSON.stringify(given, null, 2);
  const answer = await arrange(await Draft.of(text), gesture, text, syntaxOf(text));
  const after = await checked(answer.text);
  return { ...answer, ...after, input: after.examination.drive.parsed.input, scene: sceneOf(after) };
}

/** Two equal pulleys of 20 teeth and 3 mm pitch: the belt is 60 mm and twice the centres. */
const PAIR = design({ "pulleys[1].teeth": 20 });

describe("moving a shaft", () => {
  test("it lands on the grid, and the pair keeps to a centre distance while it stays level", async () => {
    const { input } = await arranged(design({}, "v"), move(1, 403.4, 0.2, { grid: 5 }));
    expect([input.layout.centerDistance, input.pulleys[1].x]).toEqual(["405 mm", undefined]);
    const raised = await arranged(design({}, "v"), move(1, 350, 41, { grid: 5 }));
    expect([raised.input.layout.centerDistance, raised.input.pulleys.map(({ x, y }) => [x, y])]).toEqual([
      undefined,
      [
        ["0 mm", "0 mm"],
        ["350 mm", "40 mm"],
      ],
    ]);
  });

  test("a V-belt pulley snaps to a listed belt", async () => {
    // Two 100 mm pulleys: an SPA 1250 fits at (1250 − 100 π) / 2 = 467.92 mm.
    const pair = patched(givenStarter("v"), { "pulleys[1].datumDiameter": "100 mm" });
    const { input, scene } = await arranged(pair, move(1, 466, 0, { reach: 3 }));
    expect(input.belt.length).toBe("1250 mm");
    expect(scene.pulleys[1].x).toBeCloseTo(467.92, 1);
  });

  test("it snaps to where a listed belt fits, and that belt is chosen", async () => {
    const teeth = stockOf((await checked(PAIR)).examination.drive).beltTeeth.find((count) => count > 150);
    const centres = (3 * teeth - 60) / 2;
    const { input, result, marks } = await arranged(PAIR, move(1, centres + 0.3, 0, { grid: 0.1, reach: 0.5 }));
    expect([input, faultsOf(result)]).toEqual([{ ...PAIR, belt: { ...PAIR.belt, teeth } }, []]);
    for (const mark of marks) expect(mark.x).toBeCloseTo((3 * Number(mark.name) - 60) / 2, 6);
  });

  test("a belt that is to be kept stays, and the check says that it no longer fits", async () => {
    const { input, result } = await arranged(PAIR, move(1, 200, 0, { keepBelt: true, reach: 5 }));
    expect([input.belt.teeth, faultsOf(result)]).toEqual([100, ["drive/belt-fits"]]);
  });

  test("a designation gives way to its parts, and a maker's rating for the old belt is called into doubt", async () => {
    const named = design({ belt: { type: "synchronous", designation: "300-3GT-9", ratedTorque: "2 N*m" } });
    const { input, note } = await arranged(named, move(1, 160, 0, { reach: 20 }));
    expect(input.belt).toEqual({
      type: "synchronous",
      section: "3GT",
      width: "9 mm",
      teeth: expect.any(Number),
      ratedTorque: "2 N*m",
    });
    expect(note).toContain("belt.ratedTorque");
  });

  test("only the moved coordinate changes in the text, in its own unit", async () => {
    const text = `# Mine\n${stringify(design({ "pulleys[1].x": "5.5 cm" }, "idler"))}`.replace(
      "5.5 cm",
      "5.5 cm # mid",
    );
    expect((await arranged(text, move(1, 60, -30, { keepBelt: true }))).text).toBe(text.replace("5.5 cm", "6 cm"));
    const bare = design({ units: "imperial", "layout.centerDistance": 30 }, "metal");
    expect((await arranged(bare, move(1, 815, 0, { grid: 12.7 }))).input.layout.centerDistance).toBe(32);
  });

  test("a slot goes with its pulley", async () => {
    const slot = { from: { x: "55 mm", y: "-20 mm" }, to: { x: "55 mm", y: "-40 mm" } };
    const { input } = await arranged(design({ "pulleys[1].slot": slot }, "idler"), move(1, 65, -32));
    expect(input.pulleys[1].slot).toEqual({ from: { x: "65 mm", y: "-22 mm" }, to: { x: "65 mm", y: "-42 mm" } });
  });
});

describe("adding a pulley", () => {
  const BASES = ["synchronous", "idler", "square", "v", "round"];
  const cases = BASES.flatMap((base) =>
    ["inside", "backside"].flatMap((what) => [true, false].map((inSlot) => [base, what, inSlot])),
  );

  test.each(cases)(
    "%s drive, %s idler, in a slot: %s. It works, and no other pulley moves",
    async (base, what, inSlot) => {
      const before = await checked(design({}, base));
      const { result, scene, added } = await arranged(design({}, base), add(what, inSlot));
      // The square's pulleys have 7.5 teeth in mesh, and an inside tensioner with enough travel unwraps more than 1.5.
      // That would be an error, so warnings of too little travel are preferred.
      const isCramped = base === "square" && what === "inside" && inSlot;
      const unavoidable = isCramped ? ["sync/take-up-travel", "sync/take-up-position"] : [];
      const raised = faultsOf(result).filter((rule) => !faultsOf(before.result).includes(rule));
      expect([...new Set(raised)]).toEqual(unavoidable);
      scene.pulleys.toSpliced(added, 1).forEach(({ x, y }, index) => {
        const old = sceneOf(before).pulleys[index];
        expect(Math.hypot(x - old.x, y - old.y)).toBeLessThan(0.01);
      });
      const { slot, x, y } = scene.pulleys[added];
      // A tensioner that stands at the end of its slot can tension nothing.
      if (inSlot)
        expect(Math.min(...[slot.from, slot.to].map((end) => Math.hypot(end.x - x, end.y - y)))).toBeGreaterThan(2);
    },
  );

  test("every span of every example with a real belt takes an idler, and keeps a real belt", {
    tags: "sweep",
  }, async () => {
    for (const { name, text } of EXAMPLES) {
      const { examination, ...rest } = await check(text);
      const { spans = [], problem } = examination ? sceneOf({ examination, ...rest }) : {};
      for (const span of problem ? [] : spans.keys()) {
        const { scene } = await arranged(text, add("inside", false, span));
        expect([scene.problem, scene.spans.length], `${name}, span ${span}`).toEqual([undefined, spans.length + 1]);
      }
    }
  });

  test("a tensioner takes a longer belt, and the note names both", async () => {
    const { input, note } = await arranged(design(), add("inside", true));
    expect(input.belt.teeth).toBeGreaterThan(100);
    expect(note).toContain(`The belt is now ${input.belt.teeth} teeth, and was 100 teeth.`);
  });

  test.each(["synchronous", "v-section"])(
    "a %s belt that is to be kept stays, and the shafts close up",
    async (base) => {
      const given = design({ "layout.centerDistance": null }, base);
      const { input, result, note } = await arranged(given, { ...add("inside", true), keepBelt: true });
      expect([input.belt, statusOf(result, "drive/belt-fits")]).toEqual([given.belt, "pass"]);
      expect(note).toMatch(/^To keep the belt, the centre distance was shortened from/);
    },
  );

  test("shafts that the design has placed stay too, and the note says that the kept belt is too short", async () => {
    const given = patched(PAIR, { "layout.centerDistance": "120 mm" });
    const { input, result, note } = await arranged(given, { ...add("inside", true), keepBelt: true });
    expect([input.belt.teeth, input.pulleys[2].x, result.verdict]).toEqual([100, "120 mm", "fail"]);
    expect(note).toContain("does not fit the new path");
  });

  test("where there is no room, it says so and changes nothing", async () => {
    const cramped = design({ "belt.teeth": null, "pulleys[1].teeth": 20, "layout.centerDistance": "21 mm" });
    await expect(arranged(cramped, add("inside", false)).then(({ text }) => text)).rejects.toThrow("no room");
  });
});

describe("rearranging", () => {
  test("a removed pulley takes its waivers with it, and the take-up is asked for again", async () => {
    const waivers = [{ rule: "sync/idler-inside-size", subject: "idler", reason: "Tested", approvedBy: "Lead" }];
    const { input } = await arranged(design({ waivers }, "idler"), { kind: "remove", index: 1 });
    expect([input.pulleys.map(({ id }) => id), input.waivers, input.layout.takeUp]).toEqual([
      ["motor", "roller"],
      [],
      undefined,
    ]);
  });

  test("a slot lies along the belt's pull, and is long enough", async () => {
    const { result, scene } = await arranged(design(), { kind: "slot", index: 0 });
    const { slot, x } = scene.pulleys[0];
    expect([faultsOf(result), slot.from.y, slot.to.y, slot.from.x * slot.to.x < 0, Math.abs(x) < 0.01]).toEqual([
      [],
      0,
      0,
      true,
      true,
    ]);
  });

  test("reversing keeps the path, and puts the idler on the tight side", async () => {
    const { input, result, scene } = await arranged(design({}, "idler"), { kind: "reverse" });
    expect([input.pulleys.map(({ id }) => id), input.layout.rotation]).toEqual([["motor", "roller", "idler"], "cw"]);
    expect(result.values.beltLength.value).toBeCloseTo(
      (await check(design({}, "idler"))).result.values.beltLength.value,
      6,
    );
    expect(scene.spans.map(({ kind }) => kind)).toEqual(["slack", "tight", "tight"]);
  });

  test.each([move(2, 0, 0), add("inside", false, 9), move(0, 0, 0, { handle: "clamp" })])(
    "the gesture %j is refused, since its part is gone",
    async (gesture) => {
      await expect(arranged(design(), gesture)).rejects.toThrow("does not have that part");
    },
  );
});

test("the page draws an open metal belt's carriage, which travels the span less its own length", async () => {
  const tape = {
    belt: { type: "metal", form: "open", alloy: "301-full-hard", thickness: "0.1 mm", width: "20 mm" },
    pulleys: [
      { id: "drive", role: "driver", diameter: "100 mm" },
      { id: "end", role: "idler", diameter: "100 mm" },
    ],
    layout: { centerDistance: "600 mm", clampGap: "80 mm" },
  };
  const { from, to, length } = sceneOf(await checked(tape)).carriage;
  expect([length, Math.round(from.x), Math.round(to.x)]).toEqual([80, 40, 560]);
});

describe("a gesture on a sketch", () => {
  const written = async (given, gesture) => JSON.parse((await arranged(given, gesture)).text);

  test("a drag gives the centre distance, and the placeholder of the belt's length gives way to it", async () => {
    const { belt, layout } = await written(starterDesign("synchronous", "metric"), move(1, 150, 0));
    expect([belt, layout]).toEqual([
      { type: "synchronous", section: "3GT?", width: "9 mm?" },
      { centerDistance: "150 mm" },
    ]);
  });

  test("a move straight up and back gives no distance between the shafts", async () => {
    const raised = await written(starterDesign("v", "metric"), move(1, 500, 1));
    const lowered = await written(raised, move(1, 500, 0));
    expect([raised.pulleys[1], lowered.pulleys[1]]).toMatchObject([
      { x: "500 mm?", y: "1 mm" },
      { x: "500 mm?", y: "0 mm" },
    ]);
    expect((await written(lowered, move(1, 420, 0))).pulleys[1].x).toBe("420 mm");
  });

  test("a clamp that is moved sideways keeps the placeholder of its height", async () => {
    const clamped = await written(design({}, "axis"), { kind: "clamp" });
    const { y } = clamped.layout.clamps[0];
    const moved = await written(clamped, move(0, 300, Number.parseFloat(y), { handle: "clamp" }));
    expect(moved.layout.clamps[0]).toEqual({ x: "300 mm", y: expect.stringMatching(/\?$/) });
  });

  test.each([add("inside", true), add("driven", false), { kind: "slot", index: 1 }])(
    "$kind writes no figure that could pass for the user's",
    async (gesture) => {
      const { belt, pulleys, layout } = await written(starterDesign("v", "metric"), gesture);
      const figures = leavesOf({ belt, pulleys, layout }).filter(
        ([field, value]) => !field.endsWith(".id") && /[1-9]/.test(String(value)),
      );
      expect(figures.length).toBeGreaterThan(3);
      expect(figures.filter(([, value]) => !String(value).endsWith("?"))).toEqual([]);
    },
  );

  test("a drag lands on the grid, and neither snaps to a belt nor changes one that was given", async () => {
    const given = patched(starterDesign("v", "metric"), {
      "belt.designation": "B60",
      "belt.section": null,
      layout: null,
    });
    const { belt, layout } = await written(given, move(1, 441, 0, { grid: 5, reach: 100 }));
    expect([belt.designation, layout.centerDistance]).toEqual(["B60", "440 mm"]);
    await expect(written(given, { kind: "longer", index: 1 })).rejects.toThrow("Replace the placeholders first");
  });

  test("on a whole design, a new driven pulley and new clamps are placeholders, and the belt stays", async () => {
    const driven = await arranged(design(), add("driven", false));
    expect([driven.input.belt, findingOf(driven.result, "drive/load-plausible").missing]).toEqual([
      design().belt,
      ["pulleys[1].teeth", "pulleys[1].x", "pulleys[1].y"],
    ]);
    const { result } = await arranged(design({}, "axis"), { kind: "clamp" });
    expect([result.verdict, findingOf(result, "drive/load-plausible").missing]).toEqual([
      "incomplete",
      ["layout.clamps[0].x", "layout.clamps[0].y", "layout.clamps[1].x", "layout.clamps[1].y"],
    ]);
  });
});
