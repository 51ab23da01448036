import { describe, expect, test } from "vitest";
import { check } from "../../src/check.js";
import { BELT_TYPES } from "../../src/input/schema/fields.js";
import { previewOf } from "../../src/page/preview.js";
import { starterDesign } from "../../src/page/starters.js";
import { allDesigns, design, givenStarter } from "../support/designs.js";

const preview = async (given) => previewOf(await check(given));
const asked = ({ questions }, list) => questions.filter((each) => each.list === list).map(({ field }) => field);

describe("what the page is told", () => {
  test.each(BELT_TYPES)("a new %s drive is drawn, and does not pass before it is given a load", async (type) => {
    const shown = await preview(starterDesign(type, "metric"));
    expect([shown.verdict, shown.scene.spans.length]).toEqual(["incomplete", 2]);
    // The metal starter is a conveyor, whose load is known as a mass.
    expect(asked(await preview(givenStarter(type)), "needed")).toContain(
      type === "metal" ? "load.mass" : "load.torque",
    );
  });

  test("a stepper is asked for its holding torque, and a servo for its peak", async () => {
    const on = async (motor) =>
      asked(await preview(design({ load: { speed: "300 rpm", torque: "0.2 N*m", motor } })), "needed");
    expect([await on("stepper"), await on("servo")]).toEqual([["load.holdingTorque"], ["load.peakTorque"]]);
  });

  test("one question stands for all the conditions, and each pulley's stand together", async () => {
    const unplaced = { "pulleys[0].x": null, "pulleys[0].y": null, "pulleys[1].x": null, environment: null };
    const shown = await preview(design(unplaced, "idler"));
    expect(asked(shown, "needed")).toEqual(["pulleys[0].x", "pulleys[0].y", "pulleys[1].x", "environment.preset"]);
    expect(asked(shown, "conditions")).toContain("environment.temperature");
  });

  test("a failure at two pulleys can be waived at each, by its own figures", async () => {
    const { waivable } = await preview(
      design({ "pulleys[0].maxShaftLoad": "10 N", "pulleys[1].maxShaftLoad": "20 N" }),
    );
    const bounds = Object.values(waivable)
      .flat()
      .filter(({ subject, bound }) => subject && bound.acceptedLimit)
      .map(({ subject, bound }) => `${subject} ${bound.acceptedLimit}`);
    expect(bounds).toEqual(expect.arrayContaining(["motor 10 N", "roller 20 N"]));
  });

  test("no finding names a field by its path, or another rule by its id", { tags: "sweep" }, async () => {
    const found = new Set();
    for (const given of allDesigns()) {
      const { html } = await preview(given);
      // The script puts a label into each link to a field, and a finding's own id stays in small print.
      const words = html.replace(/<(span data-names-field|code)[^>]*>[^<]*|<[^>]*>/g, " ");
      const written =
        /\b(belt|layout|load|application|environment|requirements|pulleys\[\d*\])\.[a-z]\w*|\b(sync|drive|metal|v)\/[\w-]+/g;
      for (const [name] of words.matchAll(written)) found.add(name);
    }
    expect([...found]).toEqual([]);
  });

  test("the user's words stay text", async () => {
    const { html, headline } = await preview(
      design({ "pulleys[0].id": "<img src=x>", "pulleys[0].maxShaftLoad": "1 N" }),
    );
    expect(html + headline).toMatch(/^(?!.*<img).*&lt;img/s);
  });
});
