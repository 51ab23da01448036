import { describe, expect, test } from "vitest";
import { check, size, suggest } from "../../src/index.js";
import { leavesOf, patched } from "../../src/input/paths.js";
import { starterDesign } from "../../src/page/starters.js";
import STARTERS from "../../templates/web/starters.json" with { type: "json" };
import { brief, namesIn } from "../size/briefs.js";
import { folderWith } from "../support/command.js";
import { checkWith, design, EXAMPLES, findingOf } from "../support/designs.js";

const askedBy = (result) => findingOf(result, "drive/load-plausible")?.missing ?? [];

describe("a figure that ends in a question mark", () => {
  test.each(EXAMPLES.filter(({ name }) => !/fails|incomplete/.test(name)))(
    "keeps $name from passing, unless another field settles it",
    async ({ text }) => {
      const whole = JSON.parse(text);
      const { belt, pulleys, layout, load } = whole;
      const figures = leavesOf({ belt, pulleys, layout, load }).filter(
        ([field]) => !/(id|name|type|role|partNumber)$/.test(field),
      );
      for (const [field, value] of figures) {
        const marked = await check(patched(whole, { [field]: `${value}?` }));
        if (marked.verdict !== "pass") continue;
        expect(field).toMatch(/^belt\.(section|width|teeth|length|designation)|centerDistance$/);
        expect(marked.fingerprint).toBe((await check(patched(whole, { [field]: null }))).fingerprint);
      }
    },
  );

  test("is not calculated with", async () => {
    const result = await checkWith({ "belt.teeth": null, "layout.centerDistance": "100 mm?" });
    expect([result.verdict, askedBy(result), result.values.centerDistance]).toEqual([
      "incomplete",
      ["layout.centerDistance"],
      undefined,
    ]);
    expect(findingOf(result, "drive/load-plausible").fix).toContain("placeholder");
  });

  test("gives way to a belt and its pulleys, from which the centre distance follows", async () => {
    const entered = {
      "belt.designation": "B60",
      "pulleys[0].datumDiameter": "125 mm",
      "pulleys[1].datumDiameter": "315 mm",
    };
    const result = await check(patched(starterDesign("v", "metric"), entered));
    // A B60 is 1565 mm long at its datum: 2 C + π × 220 + 95² ÷ C gives 426.3 mm.
    expect([askedBy(result), result.values.centerDistance.value]).toEqual([["belt.count"], expect.closeTo(426.3, 0)]);
  });

  test("causes no failure by the default that stands in for it, and no repair replaces it", async () => {
    const [single, unsure] = [1, "4?"].map((count) =>
      design({ "belt.count": count, "load.power": "30 kW" }, "v-section"),
    );
    expect([(await check(single)).verdict, (await check(unsure)).verdict]).toEqual(["fail", "incomplete"]);
    const hot = design({ "load.torque": "3 N*m", "layout.misalignment": "0.1 deg?" });
    expect(await suggest(hot)).toMatchObject({ outcome: "no-repair", verdict: "fail" });
  });

  test("for a pulley's teeth does not give way to its diameter, which would make it another kind of pulley", async () => {
    expect(askedBy(await checkWith({ "pulleys[0].teeth": "40?" }, "metal"))).toEqual(["pulleys[0].teeth"]);
  });

  test("for the belt's length gives way once every shaft has its position", async () => {
    const placed = {
      "pulleys[0].x": "0 mm",
      "pulleys[0].y": "0 mm",
      "pulleys[1].x": "400 mm",
      "pulleys[1].y": "50 mm",
    };
    const askedWith = async (more) =>
      askedBy(await checkWith({ "layout.centerDistance": null, "belt.length": "1500 mm?", ...placed, ...more }, "v"));
    expect(await askedWith({})).toEqual([]);
    expect(await askedWith({ "pulleys[1].y": "50 mm?" })).toEqual(expect.arrayContaining(["belt.length"]));
  });

  test("is asked for in a brief", async () => {
    expect(namesIn(await size(brief({ "requirements.maxWidth": "20 mm?" })))).toEqual(["requirements.maxWidth"]);
  });

  test("gives no pass where a config has turned off the rule that asks for it", async () => {
    const rules = { "drive/load-plausible": { off: true, reason: "Our loads are tiny." } };
    const config = folderWith({ "beltcheck.config.json": { rules } }).path("beltcheck.config.json");
    const { errors } = await checkWith({ "belt.tension": "900 N?" }, "synchronous", { config });
    expect(errors[0].message).toContain("Give the real figures for belt.tension.");
  });

  test("is plain text in a name or a part number, and hides no unknown key", async () => {
    expect(
      (await checkWith({ name: "Why?", "belt.partNumber": "A-7?", "pulleys[1].id": "fan?" }, "cable")).verdict,
    ).toBe("pass");
    expect((await checkWith({ "layout.centers": "100 mm?" })).verdict).toBe("invalid");
  });
});

test.each(Object.keys(STARTERS).filter((name) => !name.includes("brief")))(
  "the starter %s has no figure of its own, and no failure",
  async (name) => {
    for (const system of ["metric", "imperial"]) {
      const { schemaVersion: _, ...starter } = starterDesign(name, system);
      expect(leavesOf(starter).filter(([, value]) => /\d/.test(value) && !String(value).endsWith("?"))).toEqual([]);
      expect((await check(starter)).verdict).toBe("incomplete");
    }
  },
);
